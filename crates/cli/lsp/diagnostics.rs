//! A load's mistakes and their fixes, in the protocol's terms.

use std::ops::Range;
use std::path::{Path, PathBuf};

use scene::editor::canonical;
use scene::{Diagnostic, Diagnostics, Position, Severity};
use serde_json::{Value, json};

use super::documents::Documents;
use super::protocol;

const ERROR: u8 = 1;
const WARNING: u8 = 2;
const INFORMATION: u8 = 3;

/// Each with the file that it is shown in. One that has no place is shown at the start of its scene.
pub fn by_file(diagnostics: &Diagnostics, scene: &Path, documents: &Documents) -> Vec<(PathBuf, Value)> {
    let mut all = vec![];
    for diagnostic in diagnostics.iter() {
        let file = diagnostic.labels().first().map(|label| canonical(&label.place().file));
        all.push((file.unwrap_or_else(|| scene.into()), to_json(diagnostic, documents)));
    }
    if diagnostics.omitted() > 0
        && let Some((file, mut last)) = all.last().cloned()
    {
        let message = format!("… and {} more", diagnostics.omitted());
        let range = last["range"].take();
        all.push((file, json!({"range": range, "severity": INFORMATION, "source": "gable", "message": message})));
    }
    all
}

fn to_json(diagnostic: &Diagnostic, documents: &Documents) -> Value {
    let range = diagnostic.labels().first().map(|label| label.place().range).unwrap_or_default();
    let mut related = vec![];
    for label in diagnostic.labels().iter().skip(1) {
        let message = if label.text().is_empty() { "and this" } else { label.text() };
        related.push(json!({"location": documents.location(&label.place()), "message": message}));
    }
    let lines: Vec<&str> = std::iter::once(diagnostic.message()).chain(diagnostic.hint()).collect();
    json!({
        "range": protocol::range(&range),
        "severity": if diagnostic.severity() == Severity::Error { ERROR } else { WARNING },
        "source": "gable",
        "message": lines.join("\n"),
        "relatedInformation": related,
    })
}

/// The fixes of all that is marked on some lines of a file.
pub fn code_actions(
    diagnostics: &Diagnostics,
    file: &Path,
    range: &Range<Position>,
    documents: &Documents,
) -> Vec<Value> {
    let mut actions = vec![];
    for diagnostic in diagnostics.iter() {
        let is_on_lines = |own: &Range<Position>| own.start.line <= range.end.line && own.end.line >= range.start.line;
        let mut places = diagnostic.labels().iter().map(scene::Label::place);
        if !places.any(|place| is_on_lines(&place.range) && canonical(&place.file) == file) {
            continue;
        }
        // One cause may show in several places, each with the same fix. Those make one action.
        for fixes in diagnostic.fixes().chunk_by(|one, other| one.place() != other.place()) {
            let mut changes = json!({});
            for fix in fixes {
                let place = fix.place();
                let edit = json!({"range": protocol::range(&place.range), "newText": fix.text()});
                match &mut changes[documents.uri(&place.file)] {
                    Value::Array(edits) => edits.push(edit),
                    none => *none = json!([edit]),
                }
            }
            actions.push(json!({
                "title": fixes[0].title(),
                "kind": "quickfix",
                "diagnostics": [to_json(diagnostic, documents)],
                "edit": {"changes": changes},
            }));
        }
    }
    actions
}
