//! The bounds on a terrain's description.

/// The most metres that any length or height may be: a thousand kilometres, far beyond any real terrain.
pub const MAX_METRES: f64 = 1e6;

/// The fewest metres that a side, a cell or a wavelength may be. All of them are divided by.
pub const MIN_LENGTH: f64 = 0.01;

/// The most triangles in one terrain. Their mesh takes over half a gigabyte.
pub const MAX_TRIANGLES: u64 = 20_000_000;
