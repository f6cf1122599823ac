//! What is reported about single features.

use std::sync::Arc;

/// What had to be done about a feature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum NoteKind {
    /// Its rings crossed or touched.
    #[error("repaired, as the outline crossed or touched itself")]
    Untangled,
    /// Some of its nodes or ways are not in the file.
    #[error("repaired, as some nodes or ways are missing from the file")]
    Incomplete,
    /// It has no geometry, or too little of one.
    #[error("skipped, as there is no geometry with an area or length")]
    Empty,
    /// Its geometry or properties are not what GeoJSON asks for.
    #[error("skipped, as the GeoJSON is malformed")]
    Malformed,
    /// It is off the globe, over 5 km wide, or over 1000 km from the rest.
    #[error("skipped, as the coordinates are impossible or far from all others")]
    Astray,
    /// It is a road, a field, a point and so on.
    #[error("skipped, as neither a building nor a barrier")]
    Unrelated,
    /// The building's parts stand in its place, as OSM asks.
    #[error("left to the `building:part`s that fill the outline")]
    Replaced,
    /// It is a building with `location=underground`.
    #[error("skipped, as underground")]
    Underground,
}

/// A feature that was repaired or skipped.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Note {
    /// Which.
    pub id: Arc<str>,
    /// What was done.
    pub kind: NoteKind,
}
