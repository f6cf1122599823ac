//! Decides what a feature is.

use glam::DVec2;

use crate::map::raw::{RawFeature, is_barrier, is_building};

/// Keys that mark an area as something other than a building. `building` and `barrier` are among
/// them for when their value is `no`.
const OTHER_KEYS: [&str; 12] = [
    "landuse", "natural", "leisure", "highway", "railway", "waterway", "water", "boundary", "place", "barrier",
    "parking", "building",
];

pub enum Class {
    /// It is tagged as a building, or as a part of one.
    Building,
    /// No tag says what it is. It is taken for a building, as a file of footprints often has no tags.
    BareArea,
    Barrier,
    /// A point, which may lie on a barrier.
    Gate(DVec2),
    Unrelated,
}

impl Class {
    pub fn of(feature: &RawFeature) -> Self {
        let tags = &feature.tags;
        if let Some(point) = feature.point {
            return Self::Gate(point);
        }
        if is_building(tags) {
            return Self::Building;
        }
        if is_barrier(tags) {
            return Self::Barrier;
        }
        let has_only_lines = feature.areas.is_empty() && !feature.lines.is_empty();
        if has_only_lines || OTHER_KEYS.iter().any(|key| tags.get(key).is_some()) {
            return Self::Unrelated;
        }
        Self::BareArea
    }
}
