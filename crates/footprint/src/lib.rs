//! Building outlines and their tags, from footprint pictures, GeoJSON and OpenStreetMap files.
//! Everything comes out in metres on a plan: x east, y north.
//!
//! ```
//! let file = br#"{"type": "Feature", "properties": {"height": "30 ft"}, "geometry": {"type": "Polygon",
//!     "coordinates": [[[10, 0], [10.0001, 0], [10.0001, 0.0001], [10, 0.0001], [10, 0]]]}}"#;
//! let map = footprint::read(file, &footprint::ReadOptions::default())?;
//!
//! let building = &map.buildings[0];
//! assert!((building.outlines[0].area() - 123.1).abs() < 0.1);
//! assert_eq!(building.tags.length("height"), Ok(Some(9.144)));
//! # Ok::<(), footprint::Error>(())
//! ```
//!
//! [`trace()`] does the same for a picture.

mod crs;
mod error;
mod kind;
mod limits;
mod map;
mod tags;
mod text;
mod trace;

pub use crs::Crs;
pub use error::Error;
pub use kind::{FileKind, ForeignFormat};
pub use map::{
    Barrier, Bounds, Building, Feature, Frame, Gate, Map, MapWarning, Note, NoteKind, ReadOptions, Shape, Units, read,
    to_geojson,
};
pub use tags::{Tags, Unreadable};
pub use text::decode_text;
pub use trace::{Ink, Method, Picture, PixelNote, TraceOptions, Traced, error_sum, moore, trace, trace_image};
pub use {image, polygon};
