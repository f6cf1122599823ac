//! What a map holds once it is read.

use std::sync::Arc;

use glam::DVec2;
use polygon::Polygon;

use super::note::Note;
use super::options::Units;
use crate::tags::Tags;

/// What a file holds, in the file's order.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Map {
    /// Areas with a `building` or `building:part` tag, and those with no tag that says otherwise.
    pub buildings: Vec<Building>,
    /// Fences, walls, hedges and so on.
    pub barriers: Vec<Barrier>,
    /// All that was repaired or skipped. In OSM files, other kinds of feature are not noted.
    pub notes: Vec<Note>,
    /// The credit that the data asks for.
    pub attribution: Option<String>,
    /// The [origin](crate::ReadOptions::origin) that was used.
    pub origin: DVec2,
    /// The units that were used.
    pub units: Option<Units>,
    /// Whether the text was not Unicode, and was read as Windows-1252.
    pub guessed_encoding: bool,
}

/// A building, or a part of one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Building {
    /// As in `way/123`. A feature without an id has its place in the file, as in `#7`, from 0.
    pub id: Arc<str>,
    /// Its outer faces: at least one.
    pub outlines: Vec<Polygon>,
    /// Its tags.
    pub tags: Tags,
}

impl Building {
    /// A building without tags.
    pub fn new(id: impl Into<Arc<str>>, outline: Polygon) -> Self {
        Self { id: id.into(), outlines: vec![outline], tags: Tags::default() }
    }
}

/// A line with a `barrier` tag.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Barrier {
    /// As for a [`Building`].
    pub id: Arc<str>,
    /// At least two points. A ring ends on its first.
    pub line: Vec<DVec2>,
    /// Its tags.
    pub tags: Tags,
}
