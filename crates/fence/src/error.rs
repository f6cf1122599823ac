//! What can be wrong with a fence, and the checks that need no path.

use std::ops::RangeInclusive;

use crate::Fence;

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
}

pub(crate) fn check(name: &'static str, value: f64, range: RangeInclusive<f64>) -> Result<(), Error> {
    if range.contains(&value) { Ok(()) } else { Err(Error::OutOfRange { name, value, range }) }
}

impl Fence {
    pub(crate) fn check_numbers(&self) -> Result<(), Error> {
        let post = self.post;
        check("spacing", self.spacing, 0.05..=1000.0)?;
        check("decay", self.decay, 0.0..=1.0)?;
        check("post height", post.height, 0.05..=100.0)?;
        check("post width", post.width, 0.005..=10.0)?;
        check("post height variation", post.height_variation, 0.0..=0.9 * post.height)?;
        check("post tilt", post.tilt, 0.0..=30.0)?;
        for (crosspiece, piece) in self.crosspieces.iter().enumerate() {
            check("crosspiece at", piece.at, 0.0..=100.0)?;
            check("crosspiece height", piece.height, 0.002..=10.0)?;
            check("crosspiece width", piece.width, 0.002..=10.0)?;
            check("crosspiece variation", piece.variation, 0.0..=100.0)?;
            if piece.at > post.height {
                return Err(Error::CrosspieceTooHigh { crosspiece, at: piece.at, post_height: post.height });
            }
        }
        if let Some(pickets) = self.pickets {
            check("picket height", pickets.height, 0.1..=100.0)?;
            check("picket width", pickets.width, 0.01..=10.0)?;
            check("picket gap", pickets.gap, 0.002..=10.0)?;
        }
        for point in &self.path {
            check("a point's x", point.at.x, -1e7..=1e7)?;
            check("a point's y", point.at.y, -1e7..=1e7)?;
            for gate in &point.gates {
                check("gate left", gate.left, -1e7..=1e7)?;
                check("gate width", gate.width, 0.4 + 1.5 * post.width..=1000.0)?;
                check("gate swing", gate.swing, -170.0..=170.0)?;
            }
        }
        Ok(())
    }
}
