//! 2D outlines with holes: validate, repair, clean, offset, combine, and find the straight skeleton.
//! Coordinates are metres, x east and y north.
//!
//! ```
//! use polygon::{Polygon, glam::dvec2};
//!
//! let plot = Polygon::rectangle(dvec2(0.0, 0.0), dvec2(6.0, 4.0));
//! assert_eq!(plot.offset(0.5)[0].area(), 35.0);
//! assert!((plot.skeleton()?.depth() - 2.0).abs() < 1e-9);
//! # Ok::<(), polygon::Error>(())
//! ```

mod boolean;
mod clean;
mod contact;
mod error;
mod locator;
mod offset;
mod polygon;
mod polyline;
pub mod ring;
mod segment;
mod simplify;
mod skeleton;
mod untangle;
mod validate;

pub use contact::find_contact;
pub use error::Error;
pub use glam;
pub use locator::Locator;
pub use polygon::Polygon;
pub use polyline::Polyline;
pub use segment::Segment;
pub use skeleton::Skeleton;
pub use untangle::split_at_crossings;
