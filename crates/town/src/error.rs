//! Why a town, row or scatter cannot be made.

/// Why a town, row or scatter cannot be made. One bad feature of a map is a [`Note`](crate::Note) instead.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A map or picture cannot be read.
    #[error(transparent)]
    Source(#[from] footprint::Error),
    /// A map cannot be lined up with the survey's first.
    #[error("it is in other units than the town's first map")]
    MixedUnits,
    /// The town is past [`Town::MAX_TRIANGLES`](crate::Town::MAX_TRIANGLES). Nothing has been built.
    #[error("the town would have about {triangles} triangles, and the limit is {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// An estimate.
        triangles: u64,
        /// The limit.
        limit: u64,
    },
    /// Its streets and land cannot be cut into the ground.
    #[error(transparent)]
    Ground(terrain::Error),
    /// A town has no styles, or a style no pattern of windows.
    #[error("a town needs at least one style, and each style a pattern of windows")]
    NoStyle,
    /// A number is not finite, or is outside its range.
    #[error("{name} is {value}, which is out of range")]
    #[non_exhaustive]
    OutOfRange {
        /// The field.
        name: &'static str,
        /// What was given.
        value: f64,
    },
    /// A row's path has fewer than two distinct points.
    #[error("this row's path has no length")]
    NoPath,
    /// A row's path holds fewer things than were asked for.
    #[error("the path is {length:.1} m long, which holds {room} at this spacing")]
    #[non_exhaustive]
    PathTooShort {
        /// Metres.
        length: f64,
        /// How many it holds.
        room: usize,
    },
    /// A scatter's corners are too few or too many, lie on one line, or cross.
    #[error("these points do not enclose an area")]
    NoArea,
    /// A town's heightmap has no georeference, or its samples are a picture's greys.
    #[error("the heightmap does not say where on the Earth it lies, or how high")]
    HeightmapNowhere,
    /// A town's heightmap covers none of it.
    #[error(
        "the heightmap {}: it covers {file}, and the town {town}",
        if *is_guessed { "or the map has no known coordinate system, and their numbers differ" } else { "misses the town" }
    )]
    #[non_exhaustive]
    HeightmapMisses {
        /// What it covers.
        file: footprint::Bounds,
        /// The town's ground, in the system that the file was taken to be in.
        town: footprint::Bounds,
        /// Whether that was the map's, as one of the two has no known system.
        is_guessed: bool,
    },
}

/// Refuses a number that is not finite, or is less than `least`.
pub(crate) fn check_at_least(name: &'static str, value: f64, least: f64) -> Result<(), Error> {
    if value.is_finite() && value >= least { Ok(()) } else { Err(Error::OutOfRange { name, value }) }
}
