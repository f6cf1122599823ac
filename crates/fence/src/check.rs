//! Refuses a fence whose numbers make no sense, or that a mesh could not hold.

use std::ops::RangeInclusive;

use crate::description::{Crosspiece, Fence, Pickets, Point, Post};
use crate::error::Error;
use crate::picket;
use crate::post::{MAX_TILT, PlantedPost};

/// Metres from the origin that a point or a gate may be.
const COORDINATES: RangeInclusive<f64> = -1e7..=1e7;

/// The finest measure of a post that has to survive rounding, as a share of its width. A cap tapers
/// to a tip, so it needs a finer one.
const PLAIN_POST_DETAIL: f64 = 0.3;
const CAPPED_POST_DETAIL: f64 = 0.06;

/// Checks each number against its range.
pub fn numbers(fence: &Fence) -> Result<(), Error> {
    in_range("spacing", fence.spacing, 0.05..=1000.0)?;
    in_range("decay", fence.decay, 0.0..=1.0)?;
    post_numbers(&fence.post)?;
    for (index, piece) in fence.crosspieces.iter().enumerate() {
        crosspiece_numbers(piece)?;
        if piece.at > fence.post.height {
            return Err(Error::CrosspieceTooHigh { crosspiece: index, at: piece.at, post_height: fence.post.height });
        }
    }
    if let Some(pickets) = &fence.pickets {
        picket_numbers(pickets)?;
    }
    for point in &fence.path {
        point_numbers(point, &fence.post)?;
    }
    Ok(())
}

fn post_numbers(post: &Post) -> Result<(), Error> {
    in_range("post height", post.height, 0.05..=100.0)?;
    in_range("post width", post.width, 0.005..=10.0)?;
    in_range("post height variation", post.height_variation, 0.0..=0.9 * post.height)?;
    in_range("post tilt", post.tilt, 0.0..=MAX_TILT)
}

fn crosspiece_numbers(piece: &Crosspiece) -> Result<(), Error> {
    in_range("crosspiece at", piece.at, 0.0..=100.0)?;
    in_range("crosspiece height", piece.height, 0.002..=10.0)?;
    in_range("crosspiece width", piece.width, 0.002..=10.0)?;
    in_range("crosspiece variation", piece.variation, 0.0..=100.0)
}

fn picket_numbers(pickets: &Pickets) -> Result<(), Error> {
    in_range("picket height", pickets.height, 0.1..=100.0)?;
    in_range("picket width", pickets.width, 0.01..=10.0)?;
    in_range("picket gap", pickets.gap, 0.002..=10.0)
}

fn point_numbers(point: &Point, post: &Post) -> Result<(), Error> {
    in_range("a point's x", point.at.x, COORDINATES)?;
    in_range("a point's y", point.at.y, COORDINATES)?;
    // A gate is measured between the centres of its posts, and must leave room for a leaf.
    let narrowest_gate = 0.4 + 1.5 * post.width;
    for gate in &point.gates {
        in_range("gate left", gate.left, COORDINATES)?;
        in_range("gate width", gate.width, narrowest_gate..=1000.0)?;
        in_range("gate swing", gate.swing, -170.0..=170.0)?;
    }
    Ok(())
}

fn in_range(name: &'static str, value: f64, range: RangeInclusive<f64>) -> Result<(), Error> {
    if !range.contains(&value) {
        return Err(Error::OutOfRange { name, value, range });
    }
    Ok(())
}

/// Checks that the thinnest piece keeps a thickness when it is stored as `f32`, whose steps grow
/// with the distance from the origin.
pub fn precision(fence: &Fence, posts: &[PlantedPost]) -> Result<(), Error> {
    let reach = posts.iter().map(|post| post.foot.abs().max_element()).fold(0.0, f64::max);
    let two_steps = 2.0 * reach * f64::from(f32::EPSILON);
    let detail = finest_detail(fence);
    if detail < two_steps {
        return Err(Error::TooFar { reach, detail });
    }
    Ok(())
}

/// The smallest measure of any piece, in metres.
fn finest_detail(fence: &Fence) -> f64 {
    let post_share = if fence.post.cap { CAPPED_POST_DETAIL } else { PLAIN_POST_DETAIL };
    let mut detail = fence.post.width * post_share;
    for piece in &fence.crosspieces {
        detail = detail.min(piece.width).min(piece.height);
    }
    if let Some(pickets) = fence.pickets {
        detail = detail.min(pickets.width / 2.0).min(picket::THICKNESS);
    }
    detail
}
