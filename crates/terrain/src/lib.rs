//! Height fields, their meshes, and what covers them.
//!
//! A terrain is a rectangle centred on the origin of the plan: x east, y north, in metres.
//!
//! ```
//! use terrain::{Layer, Terrain, meshbuilder::glam::dvec2};
//!
//! let field = Terrain::new(48.0, 48.0).with_layer(Layer::sine(0.5, 12.0)).build()?;
//!
//! assert_eq!(field.height(dvec2(3.0, 7.0)), 0.5);
//! # Ok::<(), terrain::Error>(())
//! ```
//!
//! [`Elevation`] reads real ground from GeoTIFF, `.asc`, `.hgt` and `.r16` files. A [`Landscape`] cuts
//! each [`Road`], [`Patch`] and [`Water`] into it.

mod collider;
mod cover;
mod elevation;
mod error;
mod field;
mod ground;
mod heightmap;
mod landscape;
mod layer;
mod limits;
mod lod;
mod mesh;
mod noise;
mod pose;
mod surface;
mod terrain;

pub use cover::{Area, Cover, Patch, Road, Water};
pub use elevation::{Elevation, Encoding, Georeference, Note, ReadError, ReadOptions, Unit};
pub use error::Error;
pub use field::HeightField;
pub use ground::{Ground, LocalGround};
pub use heightmap::Heightmap;
pub use landscape::{BuiltLandscape, Landscape, LandscapeError};
pub use layer::Layer;
pub use meshbuilder;
pub use polygon;
pub use pose::Pose;
pub use terrain::Terrain;
