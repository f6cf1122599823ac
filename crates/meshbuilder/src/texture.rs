//! Pictures for materials.

use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

/// What a picture shows beyond its edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wrap {
    /// Itself again.
    #[default]
    Repeat,
    /// Its mirror image, and then itself again.
    Mirror,
    /// The pixels of the edge.
    Clamp,
}

/// How a picture is read. By default it repeats, and its pixels are blended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Sampling {
    /// Along u, and along v.
    pub wrap: [Wrap; 2],
    /// Whether its pixels show as squares from close by.
    pub pixelated: bool,
}

/// A picture. Clones share their pixels.
#[derive(Clone)]
pub struct Texture {
    width: u32,
    height: u32,
    pixels: Arc<[[u8; 4]]>,
    /// A hash of the pixels, so that hashing and most comparisons need not read them again.
    digest: u64,
    sampling: Sampling,
}

impl Texture {
    /// Takes sRGB pixels with alpha, top row first. `None` unless there are `width × height` of
    /// them, and at least one.
    pub fn new(width: u32, height: u32, pixels: Vec<[u8; 4]>) -> Option<Self> {
        if pixels.is_empty() || pixels.len() as u64 != u64::from(width) * u64::from(height) {
            return None;
        }
        let digest = rustc_hash::FxBuildHasher.hash_one(pixels.as_flattened());
        Some(Self { width, height, pixels: pixels.into(), digest, sampling: Sampling::default() })
    }

    /// Changes how it is read.
    #[must_use]
    pub fn with_sampling(self, sampling: Sampling) -> Self {
        Self { sampling, ..self }
    }

    /// How it is read.
    pub fn sampling(&self) -> Sampling {
        self.sampling
    }

    /// Pixels across.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// Pixels down.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The pixels, top row first.
    pub fn pixels(&self) -> &[[u8; 4]] {
        &self.pixels
    }
}

impl PartialEq for Texture {
    fn eq(&self, other: &Self) -> bool {
        if self.sampling != other.sampling {
            return false;
        }
        if Arc::ptr_eq(&self.pixels, &other.pixels) {
            return true;
        }
        self.digest == other.digest && self.width == other.width && self.pixels == other.pixels
    }
}

impl Eq for Texture {}

impl Hash for Texture {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.digest.hash(state);
    }
}

impl fmt::Debug for Texture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Texture({} × {})", self.width, self.height)
    }
}
