//! Why a tree cannot be built.

/// What is wrong with a [`Tree`](crate::Tree).
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Its height is zero, negative, infinite or not a number.
    #[error("a tree's height must be above 0, not {0}")]
    Height(f64),
    /// Its crown is too narrow or too wide for its height.
    #[error("a crown {width:.2} m wide does not suit a tree {height:.2} m high")]
    #[non_exhaustive]
    Width {
        /// The crown's width in metres.
        width: f64,
        /// The tree's height in metres.
        height: f64,
    },
}
