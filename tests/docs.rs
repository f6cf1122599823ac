//! The example scenes and the manual, against the product.

use std::fs;

use crate::support::{Folder, files, repository};

/// A fenced block of KDL.
struct Snippet<'a> {
    /// A block that is marked `kdl,wrong` shows a mistake.
    is_wrong: bool,
    text: &'a str,
}

fn snippets(page: &str) -> Vec<Snippet<'_>> {
    let mut snippets = vec![];
    for rest in page.split("```kdl").skip(1) {
        let (block, _) = rest.split_once("```").unwrap();
        let (mark, text) = block.split_once('\n').unwrap();
        snippets.push(Snippet { is_wrong: mark == ",wrong", text });
    }
    snippets
}

#[test]
fn every_example_scene_is_sound_without_a_warning() {
    for scene in files("scenes", "kdl") {
        assert_eq!(Folder::new().check(&scene)["diagnostics"], serde_json::json!([]), "{scene:?}");
    }
}

/// Snippets may name the files in `scenes/`.
#[test]
fn every_snippet_in_the_manual_loads() {
    let folder = Folder::new();
    for entry in fs::read_dir(repository("scenes")).unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), folder.path(entry.file_name().to_str().unwrap())).unwrap();
    }
    let mut pages = files("docs", "md");
    pages.push(repository("README.md"));
    let mut checked = 0;
    for page in pages {
        let markdown = fs::read_to_string(&page).unwrap().replace('\r', "");
        for Snippet { is_wrong, text } in snippets(&markdown) {
            let ran = folder.write("snippet.kdl", text).run(&["check", "snippet.kdl"]);
            let is_clean = ran.status == 0 && ran.stderr.is_empty();
            assert_eq!(is_clean, !is_wrong, "{page:?}:\n{text}\n{}", ran.stderr);
            checked += 1;
        }
    }
    assert!(checked > 0);
}

#[test]
fn the_reference_matches_the_loader() {
    let path = repository("docs/reference.md");
    if std::env::var_os("UPDATE").is_some() {
        fs::write(&path, scene::reference()).unwrap();
    }
    let page = fs::read_to_string(path).unwrap().replace('\r', "");
    assert!(page == scene::reference(), "run `UPDATE=1 cargo test reference`");
}
