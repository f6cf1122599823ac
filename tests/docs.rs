//! The example scenes and the manual, against the product.

use std::fs;
use std::path::PathBuf;

use crate::support::{Folder, repository};

pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(repository(folder)).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|found| found == extension)).collect()
}

#[test]
fn every_example_scene_is_sound_without_a_warning() {
    for scene in files("scenes", "kdl") {
        assert_eq!(Folder::new().check(&scene)["diagnostics"], serde_json::json!([]), "{scene:?}");
    }
}

/// Snippets may name the files in `scenes/`. One marked `kdl,wrong` shows a mistake.
#[test]
fn every_snippet_in_the_manual_loads() {
    let folder = Folder::new();
    for entry in fs::read_dir(repository("scenes")).unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), folder.path(entry.file_name().to_str().unwrap())).unwrap();
    }
    let mut snippets = 0;
    for page in files("docs", "md").into_iter().chain([repository("README.md")]) {
        for block in fs::read_to_string(&page).unwrap().replace('\r', "").split("```kdl").skip(1) {
            let (mark, snippet) = block.split("```").next().unwrap().split_once('\n').unwrap();
            let ran = folder.write("snippet.kdl", snippet).run(&["check", "snippet.kdl"]);
            assert_eq!(
                ran.status == 0 && ran.stderr.is_empty(),
                mark != ",wrong",
                "{page:?}:\n{snippet}\n{}",
                ran.stderr
            );
            snippets += 1;
        }
    }
    assert!(snippets > 0);
}

#[test]
fn the_reference_matches_the_loader() {
    let path = repository("docs/reference.md");
    if std::env::var_os("UPDATE").is_some() {
        fs::write(&path, scene::reference()).unwrap();
    }
    assert!(
        fs::read_to_string(path).unwrap().replace('\r', "") == scene::reference(),
        "run `UPDATE=1 cargo test reference`"
    );
}
