//! How a house can differ from its description.

use glam::DVec2;

use crate::error::WingId;
use crate::roof_shape::RoofShape;

/// Where a house was built otherwise than described.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// The outline does not allow the roof's shape.
    #[error("a {} roof does not suit this outline, so it is {}", .asked.name(), .built.name())]
    RoofShape {
        /// What was asked for.
        asked: RoofShape,
        /// What it got.
        built: RoofShape,
    },
    /// A wall that was named as a gable has an eave.
    #[error("a wall cannot be a gable, as the slopes beside it do not meet over it")]
    NoGable {
        /// The point by which it was named.
        wall: DVec2,
    },
    /// A pattern of windows placed none.
    #[error("no wall has room for the windows of pattern {}", .pattern + 1)]
    NoWindows {
        /// Which of the house's `windows`, from 0.
        pattern: usize,
    },
    /// A room that should have a window has no outer wall with room for one.
    #[error("`{room}` on storey {storey} has no outer wall with room for a window")]
    Dark {
        /// The room's name.
        room: String,
        /// From 0.
        storey: u32,
    },
    /// Dormers that were to be spread found no place.
    #[error("no slope of the roof has room for its dormers")]
    #[non_exhaustive]
    NoDormers {
        /// Which of the house's `dormers`, from 0.
        dormer: usize,
    },
    /// With some of its pieces, the trim would more than double the triangles of a finished house.
    #[error("the trim goes without {what}, so as not to more than double the house's triangles")]
    #[non_exhaustive]
    TrimLeftOut {
        /// Which pieces, in words.
        what: &'static str,
    },
    /// A room is above the top of the stairs.
    #[error("`{room}` on storey {storey} cannot be walked to, as no stairs reach that storey")]
    #[non_exhaustive]
    Unreached {
        /// The room's name.
        room: String,
        /// From 0.
        storey: u32,
    },
    /// In a house with rooms, no way leads to a floor: it is on another level, or not joined widely enough.
    #[error("storey {storey} cannot be walked to from the rooms")]
    #[non_exhaustive]
    NoWayIn {
        /// From 0, as its own volume counts.
        storey: u32,
    },
    /// A wing on the ground touches no other volume.
    #[error("{wing} stands apart from the rest")]
    #[non_exhaustive]
    WingApart {
        /// Which.
        wing: WingId,
    },
    /// A wing differs from its description.
    #[error("in {wing}, {warning}")]
    #[non_exhaustive]
    InWing {
        /// Which.
        wing: WingId,
        /// How.
        warning: Box<Warning>,
    },
}
