//! What was filled in or guessed while reading.

/// Where an [`Elevation`](crate::Elevation) is not simply what its file says. Its text is about "it", the file.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Note {
    /// Samples without a height were filled in.
    #[error("it has no height at {count} of its {of} samples; those were filled from the ground round them")]
    #[non_exhaustive]
    Voids {
        /// How many.
        count: usize,
        /// How many samples there are.
        of: usize,
    },
    /// It has a georeference, but its samples are plainly no metres.
    #[error("its samples are on a scale of {black} to {white}, so it was taken for a picture without size or heights")]
    #[non_exhaustive]
    FullRange {
        /// The sample that stands for the lowest ground.
        black: f64,
        /// And for the highest.
        white: f64,
    },
    /// It has heights, but no georeference.
    #[error("it does not say how large it is")]
    NoSize,
    /// Its georeference gives a size that no terrain can have.
    #[error("it says that it measures {width:.3} × {length:.3} m, which no terrain can")]
    #[non_exhaustive]
    UnusableSize {
        /// Metres from west to east.
        width: f64,
        /// Metres from south to north.
        length: f64,
    },
    /// It names no coordinate system, and its coordinates look like longitude and latitude.
    #[error("it names no coordinate system, and its cells are so small that they were taken for degrees")]
    GuessedDegrees,
    /// The length of its coordinate system's unit is not known.
    #[error("its coordinate system is not known, and was taken to count in true metres")]
    UnknownSystem,
    /// Its plan is in feet, and it names no unit for its heights.
    #[error("its plan is in feet, so its heights, which have no unit, were taken for feet too")]
    GuessedFeet,
    /// It names a unit for its heights that is not known.
    #[error("the unit of its heights is not known, and was taken for the metre")]
    UnknownHeightUnit,
    /// Its rows do not run from west to east.
    #[error("its grid is turned by {degrees:.1}° from north, and was laid straight")]
    #[non_exhaustive]
    Turned {
        /// Counter-clockwise.
        degrees: f64,
    },
}
