//! Watertight houses from a floor plan.
//!
//! A plan is drawn like a map, in metres: x east, y north. Its point (x, y) at height h becomes
//! (x, h, −y) in the mesh. Angles are in degrees.
//!
//! ```
//! use house::{Opening, Options, Wall, build_from_plan};
//!
//! let walls = [
//!     Wall::new(0.0, 0.0).with_opening(Opening::door(1.0, 1.0, 2.0)),
//!     Wall::new(6.0, 0.0),
//!     Wall::new(6.0, 4.0),
//!     Wall::new(0.0, 4.0),
//! ];
//! let mesh = build_from_plan(&walls, 0.3, 3.0, &Options::default())?;
//!
//! assert!(mesh.faults().is_sound());
//! assert!((mesh.volume() - 18.48).abs() < 1e-4);
//! # Ok::<(), house::Error>(())
//! ```
//!
//! A [`House`] adds roof, floors, joinery, foundation and [`Wing`]s; a [`Roof`] also works on any polygon.

// Start at `house`, the description, and `assembly`, which builds its parts in order. Two modules
// do the hard geometry: `walls` for what stands upright, and `carve` for all else.

mod assembly;
mod bare_walls;
mod box_house;
mod building;
mod carve;
mod check;
mod chimney;
mod curve;
mod doorsteps;
mod dormer;
mod error;
mod extent;
mod facade;
mod finish;
mod floors;
mod footing;
mod hand_plan;
mod house;
mod hull;
mod interior;
mod joined;
mod joinery;
mod local;
mod lod;
mod opening;
mod paint;
mod painted;
mod painting;
mod palette;
mod party_walls;
mod plan;
mod plane;
mod railing;
mod roof;
mod roof_shape;
mod rounding;
mod section;
mod slab;
mod span;
mod spot;
mod stairs;
mod surface;
mod triangles;
mod trim;
mod walls;
mod warning;
mod windows;
mod wing;

pub use bare_walls::build_from_plan;
pub use box_house::BoxHouse;
pub use building::Building;
pub use chimney::Chimney;
pub use dormer::{Dormer, DormerPlace, DormerShape};
pub use error::{Error, OpeningId, WallId, WingId};
pub use facade::Facade;
pub use floors::Floors;
pub use footing::Foundation;
pub use hand_plan::description::{Bend, Partition, Staircase};
pub use house::{House, Wing};
pub use interior::description::{InnerDoor, Interior, Level, Room, RoomLight};
pub use joined::locator::Locator;
pub use joinery::description::Joinery;
pub use opening::{Balcony, Opening, OpeningKind, OpeningStyle};
pub use painting::facade::{Glazing, PaintedDoor, PaintedFacade};
pub use painting::motif::Motif;
pub use party_walls::Abutment;
pub use plan::{Options, UvRect, Wall};
pub use roof::battlements::Battlements;
pub use roof::cover::Cover;
pub use roof::description::{Rise, Roof};
pub use roof::mesh::Passage;
pub use roof_shape::RoofShape;
pub use section::{Cut, Shell, ShellStorey};
pub use spot::{Feature, OpeningSource, Spot, WallSpot};
pub use stairs::Stairs;
pub use trim::Trim;
pub use warning::Warning;
pub use windows::Windows;
pub use {meshbuilder, polygon};
