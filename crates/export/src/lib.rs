//! Writes models as GLB, OBJ and STL, in metres with Y up, and floor plans as SVG and GeoJSON.
//!
//! ```
//! use export::meshbuilder::{MeshBuilder, Model, Object, Part, PartKind, glam::DVec3};
//!
//! let mut builder = MeshBuilder::new();
//! builder.cuboid(DVec3::ZERO, DVec3::X, DVec3::Y, DVec3::Z);
//! let model = Model::from_iter([Object::new("crate", vec![Part::new(PartKind::Solids, builder.build())])]);
//!
//! let mut bytes = vec![];
//! export::write_glb(&model, &export::Options::default(), &mut bytes)?;
//! assert_eq!(&bytes[..4], b"glTF");
//! # Ok::<(), export::Error>(())
//! ```

mod chunks;
mod error;
mod file;
mod format;
mod glb;
mod grid;
mod hints;
mod layout;
mod lightmap;
mod numbered;
mod obj;
mod options;
mod output;
mod plans;
mod png;
mod reworked;
mod slivers;
mod snap;
mod stl;
mod svg;
mod tangents;
mod tiles;

pub use error::{Error, Warning};
pub use file::{abandon_writes, write_atomically, write_new};
pub use format::Format;
pub use glb::write_glb;
pub use grid::compression_grid;
pub use meshbuilder;
pub use options::Options;
pub use output::{Output, save};
pub use plans::geojson::plans_geojson;
pub use plans::sheet::plans_svg;
pub use stl::{write_stl, write_stl_with};
pub use svg::outlines_svg;
pub use tiles::{Tileset, write_tileset};
