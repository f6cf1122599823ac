//! How large an input may be.

/// The most pixels that a picture may have, which bounds the memory that tracing takes.
pub const MAX_PIXELS: u64 = 200_000_000;

/// The most bytes that a compressed map may unpack to.
pub const MAX_UNPACKED: u64 = 512 << 20;
/// How many times its own size it may unpack to. Maps reach about 30; a file that is far past that
/// is refused before it has taken much time or memory.
pub const MAX_PACKING_RATIO: u64 = 200;
/// Bytes that it may unpack to whatever its size.
pub const ALWAYS_UNPACKED: u64 = 64 << 20;

/// The most bytes that a file of this length may unpack to.
pub fn most_unpacked(length: usize) -> u64 {
    (length as u64).saturating_mul(MAX_PACKING_RATIO).clamp(ALWAYS_UNPACKED, MAX_UNPACKED)
}

/// The most nodes, tags and references that a PBF of this length may hold. Each takes one byte
/// unpacked but some 25 in memory, and real files have under one for each of their bytes.
pub fn most_pbf_items(length: usize) -> u64 {
    (length as u64).saturating_mul(4).clamp(10_000_000, 100_000_000)
}

/// The most bytes that a picture may decode to: four channels of 16 bits for each of those pixels.
pub const MAX_PICTURE_BYTES: u64 = 8 * MAX_PIXELS;

/// Metres that a pixel's side may measure: from a millimetre to a kilometre.
pub const PIXEL_SIZES: std::ops::RangeInclusive<f64> = 1e-3..=1e3;
