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

mod builder;
mod edge_balance;
mod error;
mod inspect;
mod material;
mod mesh;
mod model;
mod pattern;
mod triangulate;
mod view;

pub use builder::{MeshBuilder, uv_axes};
pub use error::PolygonError;
pub use glam;
pub use inspect::{Bounds, Faults};
pub use material::{Color, Material, Texture};
pub use mesh::{Mesh, Primitive};
pub use model::{Model, Object, Part, PartKind, Placement};
pub use pattern::Pattern;
pub use triangulate::triangulate;
pub use view::{Camera, Sun};

use glam::{DVec2, DVec3};

/// The world point at `height` above a point of the plan, whose x is east and y north.
#[inline]
pub fn from_plan(point: DVec2, height: f64) -> DVec3 {
    DVec3::new(point.x, height, -point.y)
}

/// The point of the plan under a world point.
#[inline]
pub fn to_plan(point: DVec3) -> DVec2 {
    DVec2::new(point.x, -point.z)
}
