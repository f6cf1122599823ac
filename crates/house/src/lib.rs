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

mod box_house;
mod error;
mod palette;
mod plan;
mod walls;

pub use box_house::BoxHouse;
pub use error::{Error, OpeningId, WallId};
pub use meshbuilder;
pub use plan::{Opening, OpeningKind, Options, UvRect, Wall};
pub use walls::build_from_plan;
