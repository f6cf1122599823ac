//! Loads a gable scene: KDL text in, a [`Model`] of meshes out, and each mistake at its line.
//!
//! ```
//! let model = scene::load_str(r#"
//!     house "inn" ply=0.3 height=3 { wall 0 0; wall 6 0; wall 6 4; wall 0 4 }
//! "#)?;
//!
//! let walls = &model.object("inn").unwrap().parts[0].mesh;
//! assert!((walls.volume() - 19.08).abs() < 1e-4);
//! # Ok::<(), scene::Diagnostics>(())
//! ```
//!
//! A [`Loader`] also gives warnings, takes a seed, and rebuilds only what changed.

mod arrange;
mod build;
mod catalogue;
mod description;
mod diagnostic;
pub mod editor;
mod expand;
mod files;
mod finding;
mod implied;
mod inspector;
mod land;
mod limits;
mod loader;
mod nodes;
mod position;
mod problem;
mod prop_file;
mod schema;
mod source;
mod standing;
mod syntax;
mod unsaved;

use std::path::Path;

pub use diagnostic::{Diagnostic, Diagnostics, Fix, Label, Severity};
pub use finding::{Coordinates, Finding, FoundNode};
pub use footprint::Bounds;
pub use implied::{MapOptions, NotAMap};
pub use inspector::Inspector;
pub use loader::{Loader, Outcome};
use meshbuilder::Model;
pub use position::{Place, Position};
pub use source::Location;
pub use town::Detail;
pub use unsaved::Unsaved;
pub use {floorplan, meshbuilder};

/// Loads a scene file.
pub fn load(path: impl AsRef<Path>) -> Result<Model, Diagnostics> {
    Loader::new().load(path).into_result()
}

/// Loads a scene from text. Paths in it are relative to the working directory.
pub fn load_str(text: &str) -> Result<Model, Diagnostics> {
    Loader::new().load_str(text).into_result()
}

/// Every node and property of the scene format, with units and defaults, as Markdown.
pub fn reference() -> String {
    schema::reference(&nodes::ROOT)
}

#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;
