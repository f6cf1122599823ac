//! What can be wrong with a terrain.

use crate::limits::{MAX_METRES, MAX_TRIANGLES};

/// Why a terrain cannot be built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number is not finite, or is outside its range.
    #[error("{name} is {value}, but must be from {least} to {}", MAX_METRES)]
    OutOfRange {
        /// The field or argument.
        name: &'static str,
        /// What was given.
        value: f64,
        /// The lowest value allowed.
        least: f64,
    },
    /// The cells are so small that the mesh would take more memory than is reasonable.
    #[error("the terrain would have {triangles} triangles, and the limit is {}; use larger cells", MAX_TRIANGLES)]
    TooLarge {
        /// How many it would have.
        triangles: u64,
    },
    /// A heightmap has fewer than 2 × 2 samples, or not as many as its size says.
    #[error("a heightmap of {columns} × {rows} has {samples} samples; it needs one a pixel, and at least 2 × 2")]
    HeightmapSize {
        /// Samples across.
        columns: usize,
        /// Samples down.
        rows: usize,
        /// Samples given.
        samples: usize,
    },
}

/// Checks that a named number of metres is from `least` to the most that any may be.
pub fn check_range(name: &'static str, value: f64, least: f64) -> Result<(), Error> {
    if (least..=MAX_METRES).contains(&value) { Ok(()) } else { Err(Error::OutOfRange { name, value, least }) }
}
