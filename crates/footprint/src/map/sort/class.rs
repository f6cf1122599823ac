//! Decides what a feature is.

use super::underground;
use crate::map::dialect::is_bare_building;
use crate::map::note::NoteKind;
use crate::map::raw::{RawFeature, Scheme, is_barrier, is_building, is_gate, is_standing_barrier};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    /// A building, or a part of one.
    Building,
    Barrier,
    /// A point, which may lie on a barrier.
    Gate,
    /// Other features build all of it.
    Repeated,
    Skipped(NoteKind),
}

impl Class {
    pub fn of(feature: &RawFeature, scheme: Scheme) -> Self {
        if let Some(kind @ (NoteKind::Malformed | NoteKind::Unrelated)) = feature.note {
            return Self::Skipped(kind);
        }
        if feature.point.is_some() {
            return if is_gate(&feature.tags) { Self::Gate } else { Self::Skipped(NoteKind::Unrelated) };
        }
        let class = Self::by_tags(feature, scheme);
        let hidden = match class {
            Self::Building => underground::of_building(&feature.tags, scheme),
            Self::Barrier => underground::of_barrier(&feature.tags),
            _ => None,
        };
        hidden.map_or(class, Self::Skipped)
    }

    fn by_tags(feature: &RawFeature, scheme: Scheme) -> Self {
        let tags = &feature.tags;
        if is_building(tags) {
            return Self::Building;
        }
        let has_only_lines = feature.areas.is_empty() && !feature.lines.is_empty();
        // A survey's `barrier` may say that a building is free of them.
        let is_column = scheme == Scheme::Columns && !has_only_lines && !is_standing_barrier(tags);
        if is_barrier(tags) && !is_column {
            return Self::Barrier;
        }
        match scheme {
            Scheme::Columns if !has_only_lines => Self::Building,
            Scheme::Tags if !has_only_lines && is_bare_building(tags) => Self::Building,
            _ => Self::Skipped(NoteKind::Unrelated),
        }
    }

    /// Whether a feature of this class will stand in the town.
    pub fn is_built(self, feature: &RawFeature) -> bool {
        self == Self::Building || (self == Self::Barrier && is_standing_barrier(&feature.tags))
    }
}
