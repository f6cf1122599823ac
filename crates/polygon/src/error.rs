//! What can be wrong with an outline.

use glam::DVec2;

/// Why some rings are no polygon. Ring 0 is the outline; the holes follow.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A coordinate is NaN or infinite.
    #[error("a corner is not finite")]
    NotFinite,
    /// A ring has fewer than three corners, or they lie on one line.
    #[error("ring {ring} encloses no area")]
    NoArea {
        /// Which.
        ring: usize,
    },
    /// Two edges cross or touch.
    #[error("the outline crosses or touches itself near ({:.3}, {:.3})", .near.x, .near.y)]
    Crossing {
        /// The middle of the shorter of them.
        near: DVec2,
    },
    /// A hole lies outside the outline, or inside another hole.
    #[error("ring {ring} is not inside the polygon")]
    HoleOutside {
        /// Which.
        ring: usize,
    },
    /// No straight skeleton was found, for numerical reasons.
    #[error("no straight skeleton was found")]
    Skeleton,
}
