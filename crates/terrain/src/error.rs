//! What can be wrong with a terrain.

use crate::limits::{MAX_METRES, MAX_TRIANGLES};

/// Why a terrain, or what covers it, cannot be built.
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
    /// A line or ring has too few points that differ.
    #[error("it needs {needed} points in different places, and has {given}")]
    #[non_exhaustive]
    TooFewPoints {
        /// How many it takes.
        needed: usize,
        /// How many it has.
        given: usize,
    },
    /// A point is not finite, or is absurdly far away.
    #[error("point {} is not on the plan", point + 1)]
    #[non_exhaustive]
    BadPoint {
        /// Its index.
        point: usize,
    },
    /// Two sides of a ring cross or touch.
    #[error("its outline crosses itself: the side from point {} meets that from point {}", sides[0] + 1, sides[1] + 1)]
    #[non_exhaustive]
    CrossesItself {
        /// The indices of the points at which they start.
        sides: [usize; 2],
    },
    /// A ring is sound, but the curve through its points is not.
    #[error("the curve through its points crosses itself")]
    CurveCrossesItself,
    /// A ring's points lie on one line.
    #[error("its points enclose no area")]
    NoArea,
    /// A hole is no sound ring, or lies outside its area.
    #[error("hole {} crosses itself, encloses nothing, or lies outside", hole + 1)]
    #[non_exhaustive]
    BadHole {
        /// Its index.
        hole: usize,
    },
    /// A road has more than [`Road::MAX_LANES`](crate::Road::MAX_LANES).
    #[error("it has {lanes} lanes, which is too many")]
    #[non_exhaustive]
    TooManyLanes {
        /// How many it has.
        lanes: u32,
    },
    /// What is cut into one sheet of ground lies so far apart that a mesh would blur it.
    #[error("its ground would reach {kilometres:.0} km from its middle, which is too far for one mesh to hold")]
    #[non_exhaustive]
    TooWide {
        /// How far.
        kilometres: f64,
    },
    /// Roads and borders are so long that their mesh would take more memory than is reasonable.
    #[error("its roads, patches and water would have {triangles} triangles, and the limit is {}", MAX_TRIANGLES)]
    #[non_exhaustive]
    TooMuchCover {
        /// About how many they would have.
        triangles: u64,
    },
}

/// Checks that a named number of metres is from `least` to the most that any may be.
pub fn check_range(name: &'static str, value: f64, least: f64) -> Result<(), Error> {
    if (least..=MAX_METRES).contains(&value) { Ok(()) } else { Err(Error::OutOfRange { name, value, least }) }
}
