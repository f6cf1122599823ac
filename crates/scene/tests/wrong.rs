//! Each scene in `wrong/` against the diagnostics that its comments expect.
//!
//! `//~ 12 some words; more words` expects an error at column 12 of the line above, whose message
//! or hint holds those words. `//~ 12` alone expects a second party to an error there.

use std::collections::BTreeMap;
use std::path::Path;

fn mismatches(path: &Path) -> Vec<String> {
    let (mut expected, mut line) = (BTreeMap::new(), 0);
    let text = std::fs::read_to_string(path).unwrap();
    for (index, text) in text.lines().enumerate() {
        match text.strip_prefix("//~ ").map(|note| note.split_once(' ').unwrap_or((note, ""))) {
            Some((column, words)) => drop(expected.insert((line, column.parse().unwrap()), words)),
            None => line = index + 1,
        }
    }
    let outcome = scene::Loader::new().load(path);
    assert!(outcome.model.is_none(), "{path:?} loads");
    let mut faults = vec![];
    for diagnostic in outcome.diagnostics.iter() {
        let said = format!("{} / {}", diagnostic.message(), diagnostic.hint().unwrap_or("NO HINT"));
        for (index, at) in diagnostic.labels().iter().map(scene::Label::location).enumerate() {
            let fits =
                |words: &str| words.is_empty() == (index > 0) && words.split("; ").all(|part| said.contains(part));
            if !expected.remove(&(at.line, at.column)).is_some_and(fits) || diagnostic.hint().is_none() {
                faults.push(format!("{at}: unexpected: {said}"));
            }
        }
        assert!(outcome.diagnostics.to_string().contains(&diagnostic.labels()[0].location().to_string()));
    }
    faults.extend(
        expected.iter().map(|((line, column), words)| format!("{}:{line}:{column}: missing: {words}", path.display())),
    );
    faults
}

#[test]
fn each_mistake_is_reported_at_its_place_with_a_hint() {
    let paths: Vec<_> = std::fs::read_dir("tests/wrong").unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(paths.len() >= 40);
    let faults: Vec<_> = paths.iter().flat_map(|path| mismatches(path)).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}
