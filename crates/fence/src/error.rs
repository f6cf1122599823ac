//! What can be wrong with a fence.

use std::ops::RangeInclusive;

use crate::description::Fence;

/// Why a fence cannot be built. Indices count from 0; messages count from 1.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number is not finite, or is outside its range.
    #[error("{name} is {value}, but must be from {} to {}", .range.start(), .range.end())]
    OutOfRange {
        /// The field.
        name: &'static str,
        /// What was given.
        value: f64,
        /// What is allowed.
        range: RangeInclusive<f64>,
    },
    /// The path has fewer than two distinct corners, or three if it is closed.
    #[error("the fence's path has no length: it needs at least {needed} points in different places")]
    NoLength {
        /// How many it takes.
        needed: usize,
    },
    /// Two posts would stand in each other.
    #[error("the run from point {} puts posts {distance:.3} m apart, but they are {width} m wide", .point + 1)]
    PostsCollide {
        /// The corner at which the run starts.
        point: usize,
        /// Metres between their centres.
        distance: f64,
        /// The posts' width.
        width: f64,
    },
    /// A gate passes an end of its run, or overlaps the gate before it.
    #[error("gate {} of point {} does not fit its run: it spans {:.2} to {:.2} m, and there is room from {:.2} to {:.2} m", .gate + 1, .point + 1, .span[0], .span[1], .room[0], .room[1])]
    GateDoesNotFit {
        /// The corner at which the run starts.
        point: usize,
        /// Its place in that corner's gates.
        gate: usize,
        /// Its two posts, in metres along the run.
        span: [f64; 2],
        /// The stretch that is free.
        room: [f64; 2],
    },
    /// A crosspiece is above the top of the posts.
    #[error("crosspiece {} is at {at} m, above the posts, which are {post_height} m tall", .crosspiece + 1)]
    CrosspieceTooHigh {
        /// Its place in the list.
        crosspiece: usize,
        /// Its height above the ground.
        at: f64,
        /// The posts' height.
        post_height: f64,
    },
    /// The height function returned NaN or infinity.
    #[error("the ground's height at ({x}, {y}) is {height}")]
    GroundNotFinite {
        /// Metres east.
        x: f64,
        /// Metres north.
        y: f64,
        /// What it returned.
        height: f64,
    },
    /// The fence reaches so far from its origin that `f32` cannot hold its thinnest piece.
    #[error("the fence reaches {reach:.0} m from its origin, too far to hold a piece {detail} m thin; split it up")]
    TooFar {
        /// The largest coordinate.
        reach: f64,
        /// The measure that would be lost.
        detail: f64,
    },
    /// The fence would take more memory than is reasonable.
    #[error("the fence would have about {triangles} triangles; the limit is {}", Fence::MAX_TRIANGLES)]
    TooLarge {
        /// The estimate.
        triangles: u64,
    },
    /// Its openings leave nothing of it.
    #[error("nothing is left of the fence between its openings")]
    AllOpen,
}
