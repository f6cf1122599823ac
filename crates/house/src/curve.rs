//! Finds the stretches of an outline that stand for curves, so that they can be shaded as such.
//!
//! A curve is built of short, straight pieces. To hide them, the normal turns evenly along each piece,
//! from halfway to the piece before to halfway to the one after. And the texture counts its metres
//! along the whole outline, so it runs on from piece to piece.

use glam::DVec2;
use polygon::{Polygon, Segment};

/// Corners that turn by between about 0.3° and 25° may be part of a curve. These are the sines.
const LEAST_TURN: f64 = 0.005;
const SHARPEST_TURN: f64 = 0.42;
/// The pieces of one curve differ in length by at most this factor.
const UNEVENNESS: f64 = 2.5;
/// Metres within which a face lies on a piece, as carving may have moved it.
const ON_PIECE: f64 = 0.005;
/// The cosine of the angle within which it then runs along it.
const ALONG_PIECE: f64 = 0.98;

/// One straight piece of a curve.
#[derive(Clone, Copy, Debug)]
pub struct CurvePiece {
    pub line: Segment,
    /// The directions of the curve at its two ends.
    pub start_tangent: DVec2,
    pub end_tangent: DVec2,
    /// Metres along the outline to its start.
    pub distance: f64,
}

impl CurvePiece {
    /// The direction of the curve, a share of the way along the piece.
    pub fn tangent(&self, share: f64) -> DVec2 {
        self.start_tangent.lerp(self.end_tangent, share).normalize_or(self.start_tangent)
    }

    /// Metres along the outline, a share of the way along the piece.
    pub fn distance_at(&self, share: f64) -> f64 {
        self.distance + share * self.line.length()
    }

    /// The share of the way along at which a point lies beside it.
    pub fn share_at(&self, point: DVec2) -> f64 {
        let run = self.line.to - self.line.from;
        ((point - self.line.from).dot(run) / run.length_squared()).clamp(0.0, 1.0)
    }

    /// Whether an edge lies along it, either way.
    #[inline]
    pub fn holds(&self, edge: Segment) -> bool {
        let middle = edge.middle();
        let Segment { from, to } = self.line;
        if middle.x < from.x.min(to.x) - ON_PIECE || middle.x > from.x.max(to.x) + ON_PIECE {
            return false;
        }
        self.line.distance(middle) < ON_PIECE && self.line.direction().dot(edge.direction()).abs() > ALONG_PIECE
    }
}

/// The pieces of all curves in a polygon.
pub fn find_curves(polygon: &Polygon) -> Vec<CurvePiece> {
    let mut pieces = Vec::new();
    // A curve takes at least three pieces, and something to close it.
    for ring in polygon.rings().iter().filter(|ring| ring.len() > 4) {
        add_curves(&mut pieces, ring);
    }
    pieces
}

fn add_curves(pieces: &mut Vec<CurvePiece>, ring: &[DVec2]) {
    let count = ring.len();
    let edge = |index: usize| Segment::new(ring[index % count], ring[(index + 1) % count]);
    // At the start of each edge.
    let is_gentle: Vec<bool> = (0..count).map(|index| is_gentle(edge(index + count - 1), edge(index))).collect();
    // One gentle corner alone is only a kink.
    let is_smooth = |index: usize| {
        is_gentle[index % count] && (is_gentle[(index + 1) % count] || is_gentle[(index + count - 1) % count])
    };

    // The texture has to start somewhere, and a sharp corner hides that.
    let first = (0..count).find(|&index| !is_smooth(index)).unwrap_or(0);
    let mut distance = 0.0;
    for index in first + count..first + 2 * count {
        let line = edge(index);
        let halfway_to = |other: Segment| (line.direction() + other.direction()).normalize();
        // At the end of a curve, it turns as much as at the piece's other end.
        let mirrored = |tangent: DVec2| 2.0 * tangent.dot(line.direction()) * line.direction() - tangent;
        let tangents = match (is_smooth(index), is_smooth(index + 1)) {
            (true, true) => Some((halfway_to(edge(index - 1)), halfway_to(edge(index + 1)))),
            (true, false) => Some((halfway_to(edge(index - 1)), mirrored(halfway_to(edge(index - 1))))),
            (false, true) => Some((mirrored(halfway_to(edge(index + 1))), halfway_to(edge(index + 1)))),
            (false, false) => None,
        };
        if let Some((start_tangent, end_tangent)) = tangents {
            pieces.push(CurvePiece { line, start_tangent, end_tangent, distance });
        }
        distance += line.length();
    }
}

fn is_gentle(before: Segment, after: Segment) -> bool {
    let first = before.to - before.from;
    let second = after.to - after.from;
    if first.dot(second) <= 0.0 {
        return false;
    }
    let ratio = first.length() / second.length();
    let turn = first.perp_dot(second).abs() / (first.length() * second.length());
    (LEAST_TURN..SHARPEST_TURN).contains(&turn) && ratio < UNEVENNESS && ratio > 1.0 / UNEVENNESS
}
