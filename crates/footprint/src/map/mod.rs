//! Map data: each format gives raw features, which are then projected, sorted out and repaired.

mod features;
mod geojson;
mod osm;
mod osm_pbf;
mod osm_xml;
mod project;

use std::sync::Arc;

use glam::DVec2;
use polygon::Polygon;

pub use geojson::to_geojson;

use crate::{Error, Tags, decode_text};

/// What a file's coordinates count in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Units {
    /// Longitude and latitude.
    Degrees,
    /// Metres east and north.
    Metres,
    /// International feet, of 0.3048 m.
    Feet,
    /// US survey feet, of 1200/3937 m.
    SurveyFeet,
    /// Web Mercator (EPSG:3857), whose metres are true only on the equator.
    WebMercator,
}

/// How [`read`] places a map on the plan.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Default none: as the file's `crs` says; without one, degrees unless they plainly are not.
    pub units: Option<Units>,
    /// The point that becomes (0, 0), in the file's coordinates; for Web Mercator, longitude and
    /// latitude. Default none: the middle of the data, but plain metres within 20 km of their own
    /// origin stay where they are.
    pub origin: Option<DVec2>,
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

/// What had to be done about a feature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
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
    /// The [origin](ReadOptions::origin) that was used.
    pub origin: DVec2,
    /// The units that were used.
    pub units: Option<Units>,
    /// Whether the text was not Unicode, and was read as Windows-1252.
    pub guessed_encoding: bool,
}

/// A feature in its file's coordinates.
#[derive(Default)]
struct Raw {
    id: Arc<str>,
    tags: Tags,
    /// Each an outline and its holes.
    areas: Vec<Vec<Vec<DVec2>>>,
    lines: Vec<Vec<DVec2>>,
    note: Option<NoteKind>,
}

impl Raw {
    fn points(&self) -> impl Iterator<Item = DVec2> {
        self.areas.iter().flatten().chain(&self.lines).flatten().copied()
    }
}

#[derive(Default)]
struct RawMap {
    features: Vec<Raw>,
    attribution: Option<String>,
    /// The name of its coordinate system.
    crs: Option<String>,
}

/// Reads GeoJSON, OSM XML or OSM PBF, which it tells apart by their content.
///
/// Longitude and latitude are laid on the plane that touches the WGS 84 ellipsoid at the origin;
/// within 10 km of it, lengths are true to about one part in a million.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Map, Error> {
    if let Some(origin) = options.origin.filter(|origin| !origin.is_finite()) {
        return Err(Error::OutOfRange { name: "origin", value: origin.element_sum() });
    }
    let (raw, guessed_encoding) = if osm_pbf::is_pbf(bytes) {
        (osm_pbf::read(bytes)?, false)
    } else {
        let (text, guessed) = decode_text(bytes);
        match text.trim_start().as_bytes().first() {
            Some(b'<') => (osm_xml::read(&text)?, guessed),
            Some(b'{' | b'[' | 0x1e) => (geojson::read(&text)?, guessed),
            _ => return Err(Error::UnknownFormat),
        }
    };
    let projection = project::Projection::choose(&raw, options)?;
    let map = features::sort_out(raw.features, &projection);
    Ok(Map {
        attribution: raw.attribution,
        origin: projection.origin,
        units: Some(projection.units),
        guessed_encoding,
        ..map
    })
}
