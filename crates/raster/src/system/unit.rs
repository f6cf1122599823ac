//! What coordinates count in.

/// Metres in the international foot.
pub const FOOT: f64 = 0.3048;
/// Metres in the US survey foot.
pub const SURVEY_FOOT: f64 = 1200.0 / 3937.0;

/// What the coordinates of a grid count in.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Unit {
    /// Longitude and latitude.
    Degrees,
    /// A length on a projected map.
    Length {
        /// How long it is there, such as 0.3048 for a foot.
        metres: f64,
    },
}

/// The unit of most projected maps.
pub const METRE: Unit = Unit::Length { metres: 1.0 };
