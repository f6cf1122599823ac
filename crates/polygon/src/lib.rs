//! 2D outlines in metres, x east and y north.
//!
//! ```
//! use polygon::{glam::dvec2, ring};
//!
//! let triangle = [dvec2(0.0, 0.0), dvec2(4.0, 0.0), dvec2(0.0, 3.0)];
//! assert_eq!(ring::signed_area(&triangle), 6.0);
//! ```

pub mod ring;
mod segment;

pub use glam;
pub use segment::{Segment, find_contact};
