//! Reads a feature's tags, and notes those that make no sense.

use std::ops::RangeInclusive;

use footprint::{Tags, Unreadable};
use meshbuilder::{Color, Material};

use crate::warning::Note;

/// No building is taller than this many metres.
pub const TALLEST: f64 = 1000.0;

pub struct TagReader<'a> {
    pub tags: &'a Tags,
    pub notes: &'a mut Vec<Note>,
}

impl TagReader<'_> {
    /// Metres.
    pub fn length(&mut self, key: &str, credible: RangeInclusive<f64>) -> Option<f64> {
        self.within(key, self.tags.length(key), credible)
    }

    pub fn number(&mut self, key: &str, credible: RangeInclusive<f64>) -> Option<f64> {
        self.within(key, self.tags.number(key), credible)
    }

    /// Degrees clockwise from north.
    pub fn direction(&mut self, key: &str) -> Option<f64> {
        self.readable(key, self.tags.direction(key))
    }

    /// The colour of the first of a key's spellings that has one.
    pub fn color(&mut self, spellings: [&str; 2]) -> Option<Material> {
        let rgb = spellings.into_iter().find_map(|key| self.readable(key, self.tags.color(key)))?;
        Some(Color(rgb).into())
    }

    pub fn note_unusable(&mut self, key: &str) {
        self.notes.push(Note::UnusableTag { key: key.into() });
    }

    fn readable<T>(&mut self, key: &str, value: Result<Option<T>, Unreadable>) -> Option<T> {
        if value.is_err() {
            self.note_unusable(key);
        }
        value.ok()?
    }

    fn within(
        &mut self,
        key: &str,
        value: Result<Option<f64>, Unreadable>,
        credible: RangeInclusive<f64>,
    ) -> Option<f64> {
        let value = self.readable(key, value)?;
        if !credible.contains(&value) {
            self.note_unusable(key);
            return None;
        }
        Some(value)
    }
}
