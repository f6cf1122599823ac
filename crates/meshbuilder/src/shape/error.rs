//! What can be wrong with a shape.

/// Why a [`Shape`](crate::Shape) cannot be built.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ShapeError {
    /// It has no pieces.
    #[error("the shape has nothing in it")]
    Empty,
    /// A [`PieceGroup`](crate::PieceGroup) has too many copies.
    #[error("with all copies the shape has more than {} pieces or {} triangles", MAX_PIECES, MAX_TRIANGLES)]
    TooLarge,
    /// One of its pieces is at fault.
    #[error("the {form} {error}")]
    #[non_exhaustive]
    Piece {
        /// An index into [`Shape::pieces`](crate::Shape::pieces).
        piece: usize,
        /// Its [`Form::name`](crate::Form::name).
        form: &'static str,
        /// What is wrong with it.
        error: PieceError,
    },
}

/// What is wrong with a piece. A point is an index into its corners, outline, profile or path.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PieceError {
    /// One of its numbers is NaN or infinite.
    #[error("has a measure that is not finite")]
    NotFinite,
    /// A size is zero or less.
    #[error("has no {measure}")]
    #[non_exhaustive]
    NoSize {
        /// Such as `width`.
        measure: &'static str,
    },
    /// It has too few or too many sides, or too many points.
    #[error("has {count} {things}, and can have {least} to {most}")]
    #[non_exhaustive]
    Count {
        /// `sides` or `points`.
        things: &'static str,
        /// How many it has.
        count: usize,
        /// The fewest that it can have.
        least: usize,
        /// The most that it can have.
        most: usize,
    },
    /// Its points lie on one line.
    #[error("has no area: its points lie on one line")]
    NoArea,
    /// All of a beam's path is in one place.
    #[error("has no length: its corners are all in one place")]
    NoLength,
    /// A quad's corners do not lie in one plane.
    #[error("is bent: a corner lies {distance:.3} m off the plane of the other three")]
    #[non_exhaustive]
    Bent {
        /// In metres.
        distance: f64,
    },
    /// Two of its edges cross or touch.
    #[error("crosses itself")]
    #[non_exhaustive]
    Crosses {
        /// The point at which each starts.
        edges: [usize; 2],
    },
    /// A point of a lathe's profile has a radius below zero.
    #[error("reaches across its axis")]
    #[non_exhaustive]
    AcrossAxis {
        /// Which.
        point: usize,
    },
    /// A beam turns too sharply for a mitre.
    #[error("doubles back: it turns by {degrees:.0}°")]
    #[non_exhaustive]
    DoublesBack {
        /// Where.
        point: usize,
        /// How far it turns.
        degrees: f64,
    },
    /// The mitres at the two ends of a stretch of a beam run into each other.
    #[error("has a stretch that is too short for its mitres")]
    #[non_exhaustive]
    MitresMeet {
        /// Where the stretch starts.
        point: usize,
    },
    /// Rounding to `f32` would flatten or fold one of its faces.
    #[error("has a face that is too fine to be stored, so far from the shape's origin")]
    TooFine,
}

/// The limits of a group, which [`ShapeError::TooLarge`] names.
pub(super) const MAX_PIECES: u64 = 100_000;
pub(super) const MAX_TRIANGLES: u64 = 20_000_000;
