//! What every format's reader gives: features in the file's own coordinates, not yet checked.

use std::sync::Arc;

use glam::DVec2;

use super::note::{MapWarning, NoteKind};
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

/// The values of `barrier` for what stands on a line, as a kerb or a ditch does not.
const STANDING_BARRIERS: [&str; 8] =
    ["fence", "railing", "guard_rail", "handrail", "wall", "retaining_wall", "city_wall", "hedge"];

/// The values of `building` for one that is not there.
const ABSENT_BUILDINGS: [&str; 8] = ["no", "false", "none", "demolished", "razed", "destroyed", "removed", "proposed"];

pub const OSM_CREDIT: &str = "© OpenStreetMap contributors, ODbL 1.0";

/// Points in a row. As a ring, it may or may not end on its first.
pub type Line = Vec<DVec2>;

/// An outer ring, followed by its holes.
pub type Area = Vec<Line>;

/// All that a reader found in a file.
#[derive(Default)]
pub struct RawMap {
    /// In the file's order.
    pub features: Vec<RawFeature>,
    /// Streets, land and so on, if they are wanted. Each has a point, lines or areas, and never two of those.
    pub surroundings: Vec<RawFeature>,
    pub attribution: Option<String>,
    /// The name of its coordinate system.
    pub crs: Option<String>,
    /// Whether the text was not Unicode, and was read as Windows-1252.
    pub guessed_encoding: bool,
    pub scheme: Scheme,
    pub warnings: Vec<MapWarning>,
}

/// What a file's properties are, which is decided once for all its features.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scheme {
    /// A survey's columns. Every area is a building, and `landuse` or `level` says something about it.
    #[default]
    Columns,
    /// OSM's tags, perhaps written by hand: an area that has nothing but a height is a building too.
    Tags,
    /// OSM's data, through a converter. Only a tag makes a building.
    Export,
    /// OSM's data in one of its own formats. As `Export`, but what is not wanted goes without a note.
    Extract,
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
    /// One without geometry.
    pub fn new(id: &Arc<str>, tags: Tags) -> Self {
        Self { id: id.clone(), tags, ..Self::default() }
    }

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
    let is_absent = |kind: &str| ABSENT_BUILDINGS.iter().any(|absent| absent.eq_ignore_ascii_case(kind));
    tags.get("building").is_some_and(|kind| !is_absent(kind)) || is_building_part(tags)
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

pub fn is_standing_barrier(tags: &Tags) -> bool {
    tags.get("barrier").is_some_and(|kind| STANDING_BARRIERS.iter().any(|known| known.eq_ignore_ascii_case(kind)))
}

/// A point as something to hash and compare. The same numbers in a file give the same key.
pub fn point_key(point: DVec2) -> [u64; 2] {
    point.to_array().map(f64::to_bits)
}

/// Adds a tag, unless the key has a value already.
pub fn add_missing_tag(tags: &mut Tags, key: &Arc<str>, value: &Arc<str>) {
    if tags.get(key).is_none() {
        tags.0.retain(|(own, _)| own != key);
        tags.0.push((key.clone(), value.clone()));
    }
}
