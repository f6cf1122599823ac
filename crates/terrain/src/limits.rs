//! The bounds on a terrain's description.

/// The most metres that any length or height may be: a thousand kilometres, far beyond any real terrain.
pub const MAX_METRES: f64 = 1e6;

/// The fewest metres that a side, a cell or a wavelength may be. All of them are divided by.
pub const MIN_LENGTH: f64 = 0.01;

/// The most metres from the origin to a point of a road or an outline. It leaves room for survey coordinates.
pub const MAX_COORDINATE: f64 = 1e8;

/// The most triangles in one terrain. Their mesh takes over half a gigabyte.
pub const MAX_TRIANGLES: u64 = 20_000_000;

/// The most samples in an elevation file: half a gigabyte of them. The USGS's tiles have 117 million.
pub const MAX_SAMPLES: u64 = 125_000_000;

/// The most bytes that a gzipped elevation file may unpack to: ten times the finest SRTM tile.
pub const MAX_UNPACKED_BYTES: u64 = 256 << 20;
