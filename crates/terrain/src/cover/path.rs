//! From the points that were given to the line that they stand for.

use glam::DVec2;
use meshbuilder::Curve;

use crate::error::Error;
use crate::limits::{MAX_COORDINATE, MIN_LENGTH};

/// Radians that a curve turns for each of its straight pieces, on average: about 4°.
const TURN_PER_PIECE: f64 = 0.07;
/// Metres below which a piece of a curve is not worth its triangles.
const SHORTEST_PIECE: f64 = 0.25;

/// The corners of a line through some points. A closed one does not repeat its first.
pub fn corners(points: &[DVec2], is_closed: bool, is_smooth: bool) -> Result<Vec<DVec2>, Error> {
    if let Some(point) = points.iter().position(|point| !point.abs().cmple(DVec2::splat(MAX_COORDINATE)).all()) {
        return Err(Error::BadPoint { point });
    }
    let mut points = points.to_vec();
    points.dedup_by(|next, kept| next.distance(*kept) < MIN_LENGTH);
    if is_closed && points.len() > 1 && points[0].distance(points[points.len() - 1]) < MIN_LENGTH {
        points.pop();
    }
    let needed = if is_closed { 3 } else { 2 };
    if points.len() < needed {
        return Err(Error::TooFewPoints { needed, given: points.len() });
    }
    Ok(if is_smooth { curved(&points, is_closed) } else { points })
}

fn curved(points: &[DVec2], is_closed: bool) -> Vec<DVec2> {
    let count = points.len() as isize;
    // Counting past an end goes on round a closed line, and stops at the end of an open one.
    let point = |index: isize| {
        let index = if is_closed { index.rem_euclid(count) } else { index.clamp(0, count - 1) };
        points[index as usize]
    };
    let mut corners = vec![];
    for index in 0..if is_closed { count } else { count - 1 } {
        let curve = Curve::between(point(index - 1), point(index), point(index + 1), point(index + 2));
        let most = point(index).distance(point(index + 1)) / SHORTEST_PIECE;
        let pieces = (curve.turn() / TURN_PER_PIECE).min(most).ceil().max(1.0);
        corners.extend((0..pieces as u32).map(|piece| curve.at(f64::from(piece) / pieces)));
    }
    if !is_closed {
        corners.push(point(count - 1));
    }
    corners
}

/// About how many corners a line has once it is curved and follows uneven ground.
pub fn estimated_corners(points: &[DVec2], is_smooth: bool) -> f64 {
    /// Metres between two corners on the finest terrain.
    const STEP: f64 = 1.0;
    const PER_CURVE: f64 = 20.0;
    let length: f64 = points.array_windows().map(|[from, to]| from.distance(*to)).sum();
    length / STEP + points.len() as f64 * if is_smooth { PER_CURVE } else { 1.0 }
}
