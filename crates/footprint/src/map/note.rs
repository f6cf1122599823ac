//! What is reported about single features, and about whole files.

use std::sync::Arc;

use super::bounds::Bounds;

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
    /// Its tags say that nothing of it is above the ground.
    #[error("skipped, as underground")]
    Underground,
    /// It is a room or a corridor, mapped within a building.
    #[error("skipped, as indoors")]
    Indoors,
    /// The property that holds its tags ends too soon, as it does after a way through a shapefile.
    #[error("built without some tags, as `other_tags` is cut short")]
    TagsCutShort,
    /// It is a lake, a wood or the like, and where the rest of it lies cannot be guessed.
    #[error("skipped, as too little of the outline is in the file")]
    Unclosed,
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

impl Note {
    /// A note from its two fields.
    pub fn new(id: impl Into<Arc<str>>, kind: NoteKind) -> Self {
        Self { id: id.into(), kind }
    }
}

/// What is in doubt about a whole file. Its text completes "the map …".
///
/// ```
/// let file = br#"{"elements": [], "remark": "runtime error: Query timed out"}"#;
/// let map = footprint::read(file, &Default::default())?;
/// assert!(matches!(map.warnings[0], footprint::MapWarning::Remark(_)));
/// # Ok::<(), footprint::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum MapWarning {
    /// Overpass has left a remark, as it does when a query runs out of time or memory.
    #[error("may be incomplete, as Overpass remarks: {0}")]
    Remark(String),
    /// An OSM file lists ways, but no places for their nodes.
    #[error("has ways but no coordinates")]
    NoCoordinates,
    /// So many values are `NaN` or `Infinity`, which JSON does not allow.
    #[error("has `NaN` or `Infinity` for {0} of its values, which were read as missing")]
    NotFinite(usize),
    /// The file names no coordinate system, and is neither in degrees nor a local plan.
    #[error("names no coordinate system and is not in degrees, so metres were assumed")]
    AssumedMetres,
    /// The second coordinates cannot be latitudes, but the first can.
    #[error("seems to have latitude before longitude, and was read that way")]
    AssumedLatitudeFirst,
    /// The coordinates are nowhere near the region that their system, with this EPSG code, is for.
    #[error("lies far outside its coordinate system, EPSG:{0}, so its lengths were taken as they are")]
    OutsideCrs(u32),
    /// Nothing is within the bounds that were asked for. These are the map's own.
    #[error("has nothing within the bounds; its own are {0}")]
    OutsideBounds(Bounds),
}
