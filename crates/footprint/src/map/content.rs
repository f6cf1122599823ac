//! What a map holds once it is read.

use std::sync::Arc;

use glam::DVec2;
use polygon::Polygon;

use super::bounds::Bounds;
use super::frame::Frame;
use super::note::{MapWarning, Note};
use super::options::Units;
use crate::crs::Crs;
use crate::tags::Tags;

/// What a file holds, in the file's order.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Map {
    /// Of OSM data, the areas with a `building` or `building:part` tag; of a survey, all areas. Their
    /// tags have OSM's keys, whatever tool wrote the file.
    pub buildings: Vec<Building>,
    /// Outlines that are left out of `buildings`, as their parts fill nine tenths of them or more.
    /// Their tags still speak for the building as a whole.
    pub replaced: Vec<Building>,
    /// Fences, walls, hedges and so on.
    pub barriers: Vec<Barrier>,
    /// Streets, land, water, trees, entrances and shops, if they were [asked for](crate::ReadOptions::surroundings).
    /// A line that leaves the file and comes back is several, with one id. Ways that share a node have
    /// exactly the same point there.
    pub features: Vec<Feature>,
    /// What was repaired or skipped of those. `notes` is the same whether or not they are asked for.
    pub feature_notes: Vec<Note>,
    /// All that was repaired or skipped. In OSM files, other kinds of feature are not noted.
    pub notes: Vec<Note>,
    /// What is in doubt about the file as a whole.
    pub warnings: Vec<MapWarning>,
    /// The credit that the data asks for.
    pub attribution: Option<String>,
    /// The [origin](crate::ReadOptions::origin) that was used.
    pub origin: DVec2,
    /// The units that were used; none if they are rarer ones, such as links or grads.
    pub units: Option<Units>,
    /// The system that the plan follows: its grid's north is the plan's. None for plain metres or feet.
    pub crs: Option<Crs>,
    /// Whether the text was not Unicode, and was read as Windows-1252.
    pub guessed_encoding: bool,
    /// The way back from the plan to the map's coordinates.
    pub frame: Frame,
    /// The [bounds](crate::ReadOptions::bounds) that it was cut down to.
    pub bounds: Option<Bounds>,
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
    /// A key that an outline and its parts share if the file says that they are one building: the id
    /// of a `type=building` relation, or of an Overture building. Most parts only lie in their outline.
    pub whole: Option<Arc<str>>,
}

impl Building {
    /// A building without tags.
    pub fn new(id: impl Into<Arc<str>>, outline: Polygon) -> Self {
        Self { id: id.into(), outlines: vec![outline], tags: Tags::default(), whole: None }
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
    /// The ways through it, in order along the line.
    pub gates: Vec<Gate>,
}

/// A way through a [`Barrier`]: a gate, a stile, a plain gap and so on.
///
/// ```
/// let file = br#"<osm><node id="1" lon="25" lat="60"/><node id="3" lon="25.002" lat="60"/>
///     <node id="2" lon="25.001" lat="60"><tag k="barrier" v="gate"/></node>
///     <way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="barrier" v="wall"/></way></osm>"#;
/// let wall = &footprint::read(file, &Default::default())?.barriers[0];
/// assert_eq!(wall.gates[0].at, wall.line[1]);
/// # Ok::<(), footprint::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gate {
    /// Its middle, which is one of the line's corners.
    pub at: DVec2,
    /// Its tags, such as `barrier=gate` and `width`.
    pub tags: Tags,
}

/// Something that is neither a building nor a barrier.
///
/// ```
/// let file = br#"<osm><node id="1" lon="25" lat="60"/><node id="2" lon="25.001" lat="60"/>
///     <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="path"/></way></osm>"#;
/// let mut options = footprint::ReadOptions::default();
/// options.surroundings = true;
/// let path = &footprint::read(file, &options)?.features[0];
/// assert!(matches!(&path.shape, footprint::Shape::Line(line) if line.len() == 2));
/// # Ok::<(), footprint::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Feature {
    /// As for a [`Building`].
    pub id: Arc<str>,
    /// Where it is.
    pub shape: Shape,
    /// Its tags.
    pub tags: Tags,
}

impl Feature {
    /// A feature from its three fields.
    pub fn new(id: impl Into<Arc<str>>, shape: Shape, tags: Tags) -> Self {
        Self { id: id.into(), shape, tags }
    }
}

/// The geometry of a [`Feature`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Shape {
    /// One place.
    Point(DVec2),
    /// Two points or more, in the direction in which they were drawn. A loop repeats its first.
    Line(Vec<DVec2>),
    /// At least one polygon.
    Area(Vec<Polygon>),
}
