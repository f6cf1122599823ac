//! The most that a model may hold. Each is checked before the work that it bounds.

/// Bytes of the file, and again of all the files that it names.
pub const BYTES: u64 = 512 << 20;
/// Values in its JSON.
pub const VALUES: u64 = 4_000_000;
/// Triangles, with a mesh counted for each node that shows it.
pub const TRIANGLES: u64 = 5_000_000;
/// Primitives, counted likewise.
pub const PRIMITIVES: u64 = 1_000_000;
/// Entries of all sparse accessors.
pub const SPARSE_ENTRIES: u64 = 3 * TRIANGLES;
/// Materials.
pub const MATERIALS: u64 = 10_000;
/// Pixels along a side of a picture.
pub const PICTURE_SIDE: u64 = 8192;
/// Pixels of all pictures: 1 GiB of them.
pub const PIXELS: u64 = 1 << 28;
/// Metres from the origin to a vertex, along an axis.
pub const REACH: f64 = 1e8;
