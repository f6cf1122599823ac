//! The example scenes and the manual, against the product.

use std::fs;

use crate::support::{Folder, files, repository};

/// A fenced block of KDL.
struct Snippet {
    /// A block that is marked `kdl,wrong` shows a mistake.
    is_wrong: bool,
    /// One that is marked `kdl,in-house` has been put into the house of the block before it.
    text: String,
}

fn snippets(page: &str) -> Vec<Snippet> {
    let mut snippets: Vec<Snippet> = vec![];
    for rest in page.split("```kdl").skip(1) {
        let (block, _) = rest.split_once("```").unwrap();
        let (mark, text) = block.split_once('\n').unwrap();
        let mut text = text.to_string();
        if mark == ",in-house" {
            let (house, _) = snippets.last().unwrap().text.rsplit_once('}').unwrap();
            text = format!("{house}{text}}}\n");
        }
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
            let ran = folder.write("snippet.kdl", &text).run(&["check", "snippet.kdl"]);
            let is_clean = ran.status == 0 && ran.stderr.is_empty();
            assert_eq!(is_clean, !is_wrong, "{page:?}:\n{text}\n{}", ran.stderr);
            checked += 1;
        }
    }
    assert!(checked > 0);
}

#[test]
fn the_steps_of_the_tutorial_add_up_to_one_scene() {
    let steps = snippets(&fs::read_to_string(repository("docs/tutorial.md")).unwrap().replace('\r', ""));
    // Before the wings, each step replaces the one before.
    let whole: String = steps.into_iter().map(|step| step.text).skip_while(|text| !text.contains("wing")).collect();
    let folder = Folder::new();
    let report = folder.write("hamlet.kdl", whole).check(&folder.path("hamlet.kdl"));
    assert_eq!(report["diagnostics"], serde_json::json!([]));
    assert!(report["objects"].as_array().unwrap().len() > 65);
}

/// Each page's name and title, and the nodes at which a run of its sections starts.
const SUBJECTS: [(&str, &str, &[&str]); 6] = [
    ("scenes", "Settings, materials and copies", &["scene", "group in file"]),
    ("houses", "Houses", &["house", "box-house"]),
    ("ground", "Terrains, roads and water", &["terrain", "road"]),
    ("fences", "Fences", &["fence"]),
    ("things", "Trees, shapes and props", &["shape", "tree"]),
    ("towns", "Towns", &["town"]),
];

/// The loader's reference as an index and a page for each subject, by their paths in `docs`.
fn reference_pages() -> Vec<(String, String)> {
    let whole = scene::reference();
    let sections: Vec<&str> = whole.split("\n## ").collect();
    let [introduction, nodes @ .., limits] = &sections[..] else { panic!("{whole}") };
    let mut pages = SUBJECTS.map(|(_, title, _)| format!("# {title}\n\nA part of the [reference](../reference.md).\n"));
    let mut homes = vec![];
    let mut subject = 0;
    for node in nodes {
        let title = node.lines().next().unwrap();
        subject = SUBJECTS.iter().position(|(.., firsts)| firsts.contains(&title)).unwrap_or(subject);
        pages[subject] += &format!("\n## {node}").replace("](", "](../").replace("](../#", "](#");
        homes.push((title.replace(' ', "-"), SUBJECTS[subject].0));
    }
    let relinked = |text: &str, folder: &str| {
        let link = |text: String, (anchor, page): &(String, &str)| {
            text.replace(&format!("](#{anchor})"), &format!("]({folder}{page}.md#{anchor})"))
        };
        homes.iter().fold(text.to_string(), link)
    };
    let list: String = SUBJECTS.iter().map(|(name, title, _)| format!("- [{title}](reference/{name}.md)\n")).collect();
    let mut all =
        vec![("reference.md".into(), relinked(&format!("{introduction}\n{list}\n## {limits}"), "reference/"))];
    all.extend(
        SUBJECTS.iter().zip(&pages).map(|((name, ..), page)| (format!("reference/{name}.md"), relinked(page, ""))),
    );
    all
}

#[test]
fn the_reference_matches_the_loader() {
    for (name, expected) in reference_pages() {
        let path = repository("docs").join(name);
        if std::env::var_os("UPDATE").is_some() {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(&path, &expected).unwrap();
        }
        let page = fs::read_to_string(path).unwrap().replace('\r', "");
        assert!(page == expected, "run `UPDATE=1 cargo test reference`");
    }
}

#[test]
fn every_link_in_the_manual_leads_somewhere() {
    let mut pages = [files("docs", "md"), files("docs/reference", "md")].concat();
    pages.push(repository("README.md"));
    for page in pages {
        for rest in fs::read_to_string(&page).unwrap().split("](").skip(1).filter(|rest| !rest.starts_with("http")) {
            let (link, _) = rest.split_once(')').unwrap();
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(target.exists(), "{page:?}: {link}");
            let has_anchor = |text: String| text.lines().filter_map(anchor_of).any(|own| own == anchor);
            assert!(anchor.is_empty() || has_anchor(fs::read_to_string(target).unwrap()), "{page:?}: {link}");
        }
    }
}

fn anchor_of(line: &str) -> Option<String> {
    let title = line.strip_prefix('#')?.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    Some(title.replace(|c: char| !c.is_alphanumeric() && c != '-', ""))
}

/// Those that draw are only checked, so that this needs no GL.
#[test]
#[cfg(unix)]
fn every_command_in_the_manual_runs() {
    let mut count = 0;
    for page in files("docs", "md") {
        let folder = Folder::new();
        std::os::unix::fs::symlink(repository("scenes"), folder.path("scenes")).unwrap();
        let markdown = fs::read_to_string(&page).unwrap();
        let blocks = markdown.split("```sh").skip(1).map(|rest| rest.split_once("```").unwrap().0);
        for line in blocks.flat_map(str::lines).filter_map(|line| line.strip_prefix("gable ")) {
            let mut words: Vec<&str> = line.split(' ').take_while(|&word| word != "|").collect();
            if words[0] == "render" {
                words.truncate(2);
            }
            if matches!(words[0], "view" | "render") {
                words[0] = "check";
            }
            let output = folder.command(&words).output().unwrap();
            assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
            count += 1;
        }
    }
    assert!(count >= 10);
}
