//! How large an input may be.

/// The most pixels that a picture may have, which bounds the memory that tracing takes.
pub const MAX_PIXELS: u64 = 200_000_000;
