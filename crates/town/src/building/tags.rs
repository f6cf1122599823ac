//! Reads a feature's tags, and notes those that make no sense.

use std::ops::RangeInclusive;

use footprint::{Tags, Unreadable};

use crate::warning::Note;

/// No building is taller than this many metres.
pub const TALLEST: f64 = 1000.0;
pub const MOST_LEVELS: f64 = 300.0;

/// The spellings of a key that are in use, the standard one first.
pub type Spellings<'a> = &'a [&'a str];

pub const HEIGHT: Spellings = &["height", "building:height", "est_height"];
pub const MIN_HEIGHT: Spellings = &["min_height", "building:min_height"];
pub const LEVELS: Spellings = &["building:levels", "building:levels:aboveground", "levels"];
pub const MIN_LEVEL: Spellings = &["building:min_level", "building:min_levels", "building:minlevel"];
pub const WALL_COLOUR: Spellings = &["building:colour", "building:color", "building:facade:colour", "colour"];
pub const WALL_MATERIAL: Spellings =
    &["building:material", "building:facade:material", "building:wall:material", "building:cladding", "material"];
pub const ROOF_SHAPE: Spellings = &["roof:shape", "building:roof:shape"];
pub const ROOF_HEIGHT: Spellings = &["roof:height", "building:roof:height"];
pub const ROOF_LEVELS: Spellings = &["roof:levels", "building:roof:levels"];
pub const ROOF_ANGLE: Spellings = &["roof:angle", "building:roof:angle"];
pub const ROOF_DIRECTION: Spellings = &["roof:direction", "roof:slope:direction"];
pub const ROOF_ORIENTATION: Spellings = &["roof:orientation", "building:roof:orientation"];
pub const ROOF_COLOUR: Spellings = &["roof:colour", "roof:color", "building:roof:colour"];
pub const ROOF_MATERIAL: Spellings = &["roof:material", "building:roof:material"];

/// Tags without a namespace mean something of a building only among OSM's. In a survey's columns,
/// `material` or `levels` may be anything.
const BARE_SPELLINGS: [&str; 3] = ["levels", "colour", "material"];

pub struct TagReader<'a> {
    pub tags: &'a Tags,
    pub notes: &'a mut Vec<Note>,
}

/// A key as a feature spells it, and its value.
#[derive(Clone, Copy)]
pub struct Tag<'a> {
    pub key: &'a str,
    pub value: &'a str,
}

pub fn is_part(tags: &Tags) -> bool {
    tags.has("building:part")
}

/// The first of some spellings that a feature has.
pub fn find<'a>(tags: &'a Tags, spellings: Spellings<'a>) -> Option<Tag<'a>> {
    // Most features have few tags, and none of these.
    if tags.0.is_empty() {
        return None;
    }
    let tag = spellings.iter().find_map(|&key| Some(Tag { key, value: tags.get(key)? }))?;
    let is_foreign = BARE_SPELLINGS.contains(&tag.key) && !tags.has("building") && !is_part(tags);
    if is_foreign { None } else { Some(tag) }
}

impl TagReader<'_> {
    /// Metres.
    pub fn length(&mut self, spellings: Spellings, credible: RangeInclusive<f64>) -> Option<f64> {
        let key = find(self.tags, spellings)?.key;
        self.within(key, self.tags.length(key), credible)
    }

    pub fn number(&mut self, spellings: Spellings, credible: RangeInclusive<f64>) -> Option<f64> {
        let key = find(self.tags, spellings)?.key;
        self.within(key, self.tags.number(key), credible)
    }

    /// Whether a tag has a number below zero, which for the start of a building means a cellar.
    pub fn is_negative(&self, spellings: Spellings) -> bool {
        let digits = find(self.tags, spellings).and_then(|tag| tag.value.strip_prefix('-'));
        digits.is_some_and(|digits| digits.starts_with(|first: char| first.is_ascii_digit()))
    }

    /// Degrees clockwise from north.
    pub fn direction(&mut self, spellings: Spellings) -> Option<f64> {
        let key = find(self.tags, spellings)?.key;
        self.within(key, self.tags.direction(key), 0.0..=360.0)
    }

    pub fn note_unusable(&mut self, key: &str) {
        self.notes.push(Note::UnusableTag { key: key.into() });
    }

    /// Notes that a tag, if it is there, could not be followed.
    pub fn note_overruled(&mut self, spellings: Spellings) {
        if let Some(tag) = find(self.tags, spellings) {
            self.notes.push(Note::Overruled { key: tag.key.into() });
        }
    }

    fn within(
        &mut self,
        key: &str,
        value: Result<Option<f64>, Unreadable>,
        credible: RangeInclusive<f64>,
    ) -> Option<f64> {
        match value {
            Ok(Some(value)) if credible.contains(&value) => Some(value),
            _ => {
                self.note_unusable(key);
                None
            }
        }
    }
}
