//! The files that the editor has open.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use scene::editor::canonical;
use scene::{Place, Position, Unsaved};
use serde_json::{Value, json};

use super::protocol::{self, Refusal, read_range, read_uri};
use super::uri;

struct Document {
    /// As the editor spells it.
    uri: String,
    version: Option<i64>,
}

/// Each is known by its [`canonical`] path.
#[derive(Default)]
pub struct Documents {
    open: BTreeMap<PathBuf, Document>,
    pub unsaved: Unsaved,
}

impl Documents {
    pub fn open(&mut self, parameters: &Value) -> Result<PathBuf, Refusal> {
        let text = parameters["textDocument"]["text"].as_str().ok_or_else(|| Refusal::lacks("textDocument.text"))?;
        self.set(parameters, text)
    }

    pub fn change(&mut self, parameters: &Value) -> Result<PathBuf, Refusal> {
        let file = uri::to_path(read_uri(parameters)?);
        let mut text = self.unsaved.get(&file).unwrap_or_default().to_string();
        for change in parameters["contentChanges"].as_array().ok_or_else(|| Refusal::lacks("contentChanges"))? {
            let new = change["text"].as_str().ok_or_else(|| Refusal::lacks("text"))?;
            let mut replaced = 0..text.len();
            if !change["range"].is_null() {
                let range = read_range(&change["range"])?;
                replaced = offset(range.start, &text)..offset(range.end.max(range.start), &text);
            }
            text.replace_range(replaced, new);
        }
        self.set(parameters, &text)
    }

    fn set(&mut self, parameters: &Value, text: &str) -> Result<PathBuf, Refusal> {
        let uri = read_uri(parameters)?;
        let file = uri::to_path(uri);
        self.unsaved.insert(&file, text);
        let version = parameters["textDocument"]["version"].as_i64();
        self.open.insert(file.clone(), Document { uri: uri.into(), version });
        Ok(file)
    }

    pub fn close(&mut self, file: &Path) {
        self.open.remove(file);
        self.unsaved.remove(file);
    }

    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.open.keys()
    }

    pub fn is_open(&self, file: &Path) -> bool {
        self.open.contains_key(file)
    }

    pub fn version(&self, file: &Path) -> Option<i64> {
        self.open.get(file)?.version
    }

    /// For any path of any file.
    pub fn uri(&self, file: &Path) -> String {
        let file = canonical(file);
        match self.open.get(&file) {
            Some(document) => document.uri.clone(),
            None => uri::from_path(&file),
        }
    }

    pub fn location(&self, place: &Place) -> Value {
        json!({"uri": self.uri(&place.file), "range": protocol::range(&place.range)})
    }
}

/// In text whose lines end as the editor has them. Past the end of its line, a position stands for that end.
fn offset(position: Position, text: &str) -> usize {
    let mut at = Position::default();
    for (offset, letter) in text.char_indices() {
        let is_line_end = matches!(letter, '\r' | '\n');
        if at.line == position.line && (at.column >= position.column || is_line_end) {
            return offset;
        }
        at.column += letter.len_utf16();
        if is_line_end && !text[offset..].starts_with("\r\n") {
            at = Position::new(at.line + 1, 0);
        }
    }
    text.len()
}
