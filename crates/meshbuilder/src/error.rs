//! What can be wrong with a polygon.

/// Why a polygon cannot be filled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PolygonError {
    /// A coordinate is NaN or infinite.
    #[error("a corner of the polygon is not finite")]
    NotFinite,
    /// A ring has fewer than three corners, or they lie on one line.
    #[error("a ring of the polygon encloses no area")]
    NoArea,
    /// The corners do not lie in one plane.
    #[error("the polygon is not planar")]
    NotPlanar,
    /// A ring crosses itself or another, or a hole is not inside the outline.
    #[error("the polygon crosses itself, or its holes overlap or leave it")]
    Tangled,
}
