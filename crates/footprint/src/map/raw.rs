//! What every format's reader gives: features in the file's own coordinates, not yet checked.

use std::sync::Arc;

use glam::DVec2;

use super::note::NoteKind;
use crate::tags::Tags;

/// The name by which a file says that it is in plan metres, and is to stay where it is.
pub const PLAN_CRS: &str = r#"LOCAL_CS["plan",UNIT["metre",1]]"#;

/// Points in a row. As a ring, it may or may not end on its first.
pub type Line = Vec<DVec2>;

/// An outer ring, followed by its holes.
pub type Area = Vec<Line>;

/// All that a reader found in a file.
#[derive(Default)]
pub struct RawMap {
    /// In the file's order.
    pub features: Vec<RawFeature>,
    pub attribution: Option<String>,
    /// The name of its coordinate system.
    pub crs: Option<String>,
    /// Whether the text was not Unicode, and was read as Windows-1252.
    pub guessed_encoding: bool,
}

/// One thing on a map.
#[derive(Default)]
pub struct RawFeature {
    pub id: Arc<str>,
    pub tags: Tags,
    pub areas: Vec<Area>,
    pub lines: Vec<Line>,
    /// What the reader has to say about it.
    pub note: Option<NoteKind>,
}

impl RawFeature {
    pub fn points(&self) -> impl Iterator<Item = DVec2> {
        let rings = self.areas.iter().flatten();
        rings.chain(&self.lines).flatten().copied()
    }

    pub fn points_mut(&mut self) -> impl Iterator<Item = &mut DVec2> {
        let rings = self.areas.iter_mut().flatten();
        rings.chain(&mut self.lines).flatten()
    }

    pub fn first_point(&self) -> Option<DVec2> {
        self.points().next()
    }
}

/// Whether tags mark a building or a part of one.
pub fn is_building(tags: &Tags) -> bool {
    tags.has("building") || is_building_part(tags)
}

pub fn is_building_part(tags: &Tags) -> bool {
    tags.has("building:part")
}

pub fn is_barrier(tags: &Tags) -> bool {
    tags.has("barrier")
}
