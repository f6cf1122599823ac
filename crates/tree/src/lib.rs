//! Seeded trees and bushes of a few hundred triangles.
//!
//! Each kind has a few meshes, which all its trees share. A tree's seed picks one and turns it, and
//! its height scales it, so a wood costs little more than the names and places of its trees.
//!
//! ```
//! use tree::meshbuilder::{Placement, glam::dvec2};
//! use tree::{Kind, Tree};
//!
//! let oak = Tree::new(Kind::Broadleaf).with_height(14.0).with_seed(7);
//! let object = oak.build("oak", Placement::new(dvec2(20.0, 5.0), 3.0, 0.0))?;
//!
//! assert!((object.bounds().unwrap().max.y - 17.0).abs() < 1e-5);
//! assert!(object.parts[0].faults().is_sound());
//! assert!(oak.crown_radius() > oak.trunk_radius());
//! # Ok::<(), tree::Error>(())
//! ```

mod canvas;
mod collider;
mod description;
mod dice;
mod error;
mod form;
mod kind;
mod kinds;
mod outline;
mod pictures;
mod sketch;
mod surface;

pub use description::Tree;
pub use error::Error;
pub use kind::Kind;
pub use meshbuilder;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/trees.md")]
struct Manual;
