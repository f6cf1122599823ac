//! What a point of a built house belongs to, in the terms of its description.

use glam::DVec2;

use crate::error::WallId;

/// What a [`Locator`](crate::Locator) finds at a point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spot {
    /// Which of the house's wings it is in, or `None` for the house itself.
    pub wing: Option<usize>,
    /// The point on the plan of that wing, or else of the house.
    pub at: DVec2,
    /// The wall that it is on, if any.
    pub wall: Option<WallSpot>,
    /// What is there, if that is more than the wall.
    pub feature: Option<Feature>,
}

/// A place on a wall, measured as an [`Opening`](crate::Opening) is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct WallSpot {
    /// Which of the house's partitions it is, or `None` for an outer wall.
    pub partition: Option<usize>,
    /// Which wall, or in a partition which point of its path.
    pub id: WallId,
    /// Metres along the inner face from the wall's own corner.
    pub left: f64,
    /// The storey, as the wall's wing or house counts. `None` above the walls, in a gable.
    pub storey: Option<u32>,
    /// Metres above that storey's floor, or in a gable above the top of the walls.
    pub height: f64,
    /// Metres below that storey's top, which is negative in a gable.
    pub top: f64,
}

/// Something that a house or wing has besides bare walls. Numbers are places in its lists, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feature {
    /// A door or window, with its joinery and doorsteps.
    Opening(OpeningSource),
    /// The balcony of one of the wall's openings.
    Balcony(usize),
    /// The roof.
    Roof,
    /// One of the chimneys.
    Chimney(usize),
    /// One of the dormers, or of a row of them.
    Dormer(usize),
    /// A floor or ceiling.
    Floors,
    /// What is under the ground floor.
    Foundation,
    /// Gutters, timbers and other trim.
    Trim,
    /// A partition, door or stair of the house's [`Interior`](crate::Interior).
    Interior,
    /// One of the house's staircases.
    Staircase(usize),
}

/// What asked for an opening.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OpeningSource {
    /// It is this one of its wall's openings.
    Given(usize),
    /// It is of this one of the patterns of [`Windows`](crate::Windows).
    Pattern(usize),
    /// The house's [`Interior`](crate::Interior) needed it, as a front door or for daylight.
    Interior,
}
