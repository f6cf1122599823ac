//! What every format's reader gives: features in the file's own coordinates, not yet checked.

use std::sync::Arc;

use glam::DVec2;

use super::note::NoteKind;
use crate::tags::Tags;

/// The name by which a file says that it is in plan metres, and is to stay where it is.
pub const PLAN_CRS: &str = r#"LOCAL_CS["plan",UNIT["metre",1]]"#;

/// The values of `barrier` that make a node of a line a way through it. Bollards, blocks and chains
/// stand in a gap, too.
const GATES: [&str; 24] = [
    "gate",
    "entrance",
    "lift_gate",
    "swing_gate",
    "sliding_gate",
    "sliding_beam",
    "wicket_gate",
    "kissing_gate",
    "hampshire_gate",
    "bump_gate",
    "lych_gate",
    "stile",
    "horse_stile",
    "turnstile",
    "full-height_turnstile",
    "sally_port",
    "door",
    "cattle_grid",
    "cycle_barrier",
    "motorcycle_barrier",
    "height_restrictor",
    "bollard",
    "block",
    "chain",
];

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
    /// Where it is, if it is a single point.
    pub point: Option<DVec2>,
    /// As [`Building::whole`](crate::Building::whole).
    pub whole: Option<Arc<str>>,
    /// What the reader has to say about it.
    pub note: Option<NoteKind>,
}

impl RawFeature {
    pub fn points(&self) -> impl Iterator<Item = DVec2> {
        let rings = self.areas.iter().flatten();
        rings.chain(&self.lines).flatten().chain(&self.point).copied()
    }

    pub fn points_mut(&mut self) -> impl Iterator<Item = &mut DVec2> {
        let rings = self.areas.iter_mut().flatten();
        rings.chain(&mut self.lines).flatten().chain(&mut self.point)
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

/// Whether a node with these tags is a way through the barrier that it lies on.
pub fn is_gate(tags: &Tags) -> bool {
    match tags.get("barrier") {
        Some(kind) => GATES.contains(&kind),
        None => tags.has("entrance"),
    }
}

/// Whether a node's tags are worth reading, as one with this key may be a gate.
pub fn is_gate_key(key: &str) -> bool {
    matches!(key, "barrier" | "entrance")
}
