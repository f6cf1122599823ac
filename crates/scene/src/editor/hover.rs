//! What a node or field means.

use std::ops::Range;

use super::cursor::{Cursor, Slot};
use super::guide::Guide;
use crate::position::Position;
use crate::schema::{Fallback, Field, Spec};

/// Words on what is at a position.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    /// Its meaning; for a field also its unit, limits and default.
    pub markdown: String,
    /// The name or value that they are about.
    pub range: Range<Position>,
}

impl Guide {
    /// For the kind of a node, and for a field's name or value.
    pub fn hover(&self, position: Position) -> Option<Hover> {
        let cursor = Cursor::at(position, &self.page).filter(|cursor| !cursor.token.is_empty())?;
        let markdown = match cursor.slot {
            Slot::Kind { node, .. } => describe_node(node?.spec?),
            _ => describe_field(cursor.field()?),
        };
        Some(Hover { markdown, range: self.page.range(&cursor.token) })
    }
}

pub fn describe_node(spec: &Spec) -> String {
    let mut text = format!("`{}`\n\n{}", spec.usage(), spec.doc);
    let properties: Vec<&str> = spec.properties().map(|field| field.name).collect();
    let children: Vec<&str> = spec.children.iter().map(|child| child.name).collect();
    for (verb, names) in [("Takes", properties), ("Holds", children)] {
        if !names.is_empty() {
            text += &format!("\n\n{verb} `{}`.", names.join("`, `"));
        }
    }
    text
}

pub fn describe_field(field: &Field) -> String {
    let default = match field.fallback {
        Fallback::Required => "Required".into(),
        Fallback::Number(number) => format!("Default: {number}{}", field.kind.unit()),
        other => format!("Default: {}", other.describe()),
    };
    format!("`{}`: {}\n\nTakes {}. {default}.", field.name, field.doc, field.kind.describe())
}
