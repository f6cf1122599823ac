//! Flat-shaded meshes from triangles, quads, boxes and polygons with holes, and the measurements
//! that show they are sound.
//!
//! The world is glTF's: metres, right-handed, Y up, and a face's corners run counter-clockwise
//! seen from its front. Geometry goes in as `f64` and is stored as `f32`.
//!
//! ```
//! use meshbuilder::{MeshBuilder, glam::DVec3};
//!
//! let mut builder = MeshBuilder::new();
//! builder.cuboid(DVec3::ZERO, DVec3::X * 2.0, DVec3::Y * 3.0, DVec3::Z * 4.0);
//! let mesh = builder.build();
//!
//! assert_eq!(mesh.volume(), 24.0);
//! assert!(mesh.faults().is_sound());
//! let positions: &[[f32; 3]] = mesh.primitives()[0].positions();
//! assert_eq!(positions.len(), 24);
//! ```

mod axes;
mod bounds;
mod builder;
mod built_in;
mod catalogue;
mod ceiling;
mod coarsen;
mod color;
mod curve;
mod edge_balance;
mod error;
mod faults;
mod feet;
mod material;
mod measure;
mod mesh;
mod model;
mod pattern;
mod picture;
mod placement;
mod primitive;
mod shape;
mod shapes;
mod shared;
mod simplify;
mod storeys;
mod texture;
mod triangulate;
mod variant;
mod view;

pub use axes::{from_plan, to_plan, uv_axes};
pub use bounds::Bounds;
pub use builder::MeshBuilder;
pub use catalogue::{Catalogue, CatalogueEntry, Geolocation};
pub use ceiling::Ceiling;
pub use color::Color;
pub use curve::Curve;
pub use error::PolygonError;
pub use faults::Faults;
pub use feet::feet;
pub use glam;
pub use material::{AlphaMode, Material};
pub use mesh::Mesh;
pub use model::{Hinge, Model, Object, Part, PartKind};
pub use pattern::Pattern;
pub use placement::Placement;
pub use primitive::Primitive;
pub use shape::{Form, Member, Motion, Piece, PieceError, PieceGroup, Shape, ShapeError};
pub use shared::SharedMeshes;
pub use storeys::Storeys;
pub use texture::{Sampling, Texture, Wrap};
pub use triangulate::triangulate;
pub use variant::{Lod, Variant};
pub use view::{Camera, Sun};
