//! Each scene in `wrong/` against the diagnostics that its comments expect.
//!
//! `//~ 12 some words; more words` expects an error at column 12 of the line above, whose message
//! or hint holds those words. `//~ 12` alone expects a second party to an error there.

use std::collections::BTreeMap;
use std::path::Path;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Position {
    line: usize,
    column: usize,
}

/// The words that the comments of a scene expect at each place.
fn expectations(text: &str) -> BTreeMap<Position, &str> {
    let mut expected = BTreeMap::new();
    let mut line_above = 0;
    for (index, line) in text.lines().enumerate() {
        let Some(note) = line.strip_prefix("//~ ") else {
            line_above = index + 1;
            continue;
        };
        let (column, words) = note.split_once(' ').unwrap_or((note, ""));
        expected.insert(Position { line: line_above, column: column.parse().unwrap() }, words);
    }
    expected
}

fn mismatches(path: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(path).unwrap();
    let mut expected = expectations(&text);
    let outcome = scene::Loader::new().load(path);
    assert!(outcome.model.is_none(), "{path:?} loads");

    let mut faults = vec![];
    for diagnostic in outcome.diagnostics.iter() {
        let said = format!("{} / {}", diagnostic.message(), diagnostic.hint().unwrap_or("NO HINT"));
        for (index, label) in diagnostic.labels().iter().enumerate() {
            let at = label.location();
            let is_second_party = index > 0;
            let is_expected = match expected.remove(&Position { line: at.line, column: at.column }) {
                Some("") => is_second_party,
                Some(words) => !is_second_party && words.split("; ").all(|part| said.contains(part)),
                None => false,
            };
            if !is_expected || diagnostic.hint().is_none() {
                faults.push(format!("{at}: unexpected: {said}"));
            }
        }
        let main_place = diagnostic.labels()[0].location().to_string();
        assert!(outcome.diagnostics.to_string().contains(&main_place));
    }
    for (Position { line, column }, words) in expected {
        faults.push(format!("{}:{line}:{column}: missing: {words}", path.display()));
    }
    faults
}

#[test]
fn each_mistake_is_reported_at_its_place_with_a_hint() {
    let paths: Vec<_> = std::fs::read_dir("tests/wrong").unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(paths.len() >= 40);
    let faults: Vec<_> = paths.iter().flat_map(|path| mismatches(path)).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}
