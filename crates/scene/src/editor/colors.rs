//! The colours that are written in a file.

use std::ops::Range;

use meshbuilder::Color;

use super::cursor::choices;
use super::guide::Guide;
use crate::position::Position;
use crate::schema::Kind;

/// A colour in the text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Swatch {
    /// What it is.
    pub color: Color,
    /// Where it is written, within its quotes. Another may be written there as `#rrggbb`.
    pub range: Range<Position>,
}

impl Guide {
    /// Each colour in a field that takes one, also among choices.
    pub fn swatches(&self) -> Vec<Swatch> {
        let mut swatches = vec![];
        for (entry, field) in self.page.nodes().flat_map(|node| node.fields()) {
            if !field.is_some_and(|field| matches!(field.kind, Kind::Color | Kind::Material)) {
                continue;
            }
            for choice in choices(&entry.value, &self.page) {
                if choice != entry.value
                    && let Some(color) = Color::parse(self.page.draft.written(&choice))
                {
                    swatches.push(Swatch { color, range: self.page.range(&choice) });
                }
            }
        }
        swatches
    }
}
