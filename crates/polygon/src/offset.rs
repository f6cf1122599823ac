//! Grows and shrinks polygons, with mitred corners.
//!
//! Every edge is moved sideways. At each corner the two moved edges then either part, and are
//! lengthened until they meet in a mitre, or run into each other, and are trimmed at their crossing.
//!
//! ```text
//!   parting: a mitre        crossing: trimmed
//!
//!   . . . . . . .           ##|   .                  ###  the polygon
//!               .           ##|   .                  ---  its edges
//!   --------+   .           ##|   . . . . .          . .  the moved edges
//!   ########|   .           ##|
//!   ########|   .           ##+------------
//! ```
//!
//! That is all that most polygons need. It fails when the shape changes: an edge is trimmed to
//! nothing, a notch closes, or a neck breaks. The rings are then drawn again without trimming, with a
//! loop back through each such corner. They cross themselves, but wind counter-clockwise round exactly
//! the right area, which a boolean picks out.

use glam::DVec2;

use crate::boolean::{MAX_COORDINATE, fill_positive};
use crate::polygon::Polygon;
use crate::ring;
use crate::segment::Segment;
use crate::validate::validate;

/// A corner whose mitre would be longer than this many offsets is cut square. That happens to
/// corners sharper than about 39°.
const MITRE_LIMIT: f64 = 3.0;

/// Trimmed rings whose edges come within this many metres of each other count as touching, and are
/// left to the boolean.
const MIN_GAP: f64 = 1e-6;

/// Lengths below this many metres are only rounding.
const NEGLIGIBLE: f64 = 1e-9;

/// The square of [`NEGLIGIBLE`], in m².
const NEGLIGIBLE_SQUARED: f64 = 1e-18;

/// An edge, and how far it moves to its right, which is outward.
#[derive(Clone, Copy)]
struct MovedEdge {
    /// Where it starts before it is moved.
    from: DVec2,
    direction: DVec2,
    distance: f64,
}

impl MovedEdge {
    fn new(edge: Segment, distance: f64) -> Self {
        Self { from: edge.from, direction: edge.direction(), distance }
    }

    fn shift(self) -> DVec2 {
        -self.direction.perp() * self.distance
    }
}

/// What is done where two moved edges run into each other.
#[derive(Clone, Copy, PartialEq)]
enum Crossings {
    /// Both end at their crossing. This fails if nothing is left of one.
    Trim,
    /// Both keep their length, and are linked through their old corner.
    Loop,
}

impl Polygon {
    /// The polygons, largest first, that result from moving every edge outward by `distance`, or
    /// inward if it is negative. Notches and holes that are too narrow close up.
    pub fn offset(&self, distance: f64) -> Vec<Self> {
        self.offset_edges(|_| distance)
    }

    /// Like [`Self::offset`], with a distance for each edge by its number. All have one sign, or are 0.
    pub fn offset_edges(&self, distance: impl Fn(usize) -> f64) -> Vec<Self> {
        let edges: Vec<_> =
            self.edges().enumerate().map(|(index, edge)| MovedEdge::new(edge, distance(index))).collect();
        if !edges.iter().all(|edge| edge.distance.abs() < MAX_COORDINATE) {
            return vec![];
        }
        if let Some(rings) = self.offset_rings(&edges, Crossings::Trim)
            && validate(&rings, MIN_GAP).is_ok()
        {
            return vec![Self { rings }];
        }
        let looped = self.offset_rings(&edges, Crossings::Loop).unwrap_or_default();
        fill_positive(&looped)
    }

    /// Joins up the moved edges of each ring. `edges` has those of all rings, in order.
    fn offset_rings(&self, mut edges: &[MovedEdge], crossings: Crossings) -> Option<Vec<Vec<DVec2>>> {
        let mut rings = Vec::with_capacity(self.rings.len());
        for corners in &self.rings {
            let ring_edges = edges.split_off(..corners.len())?;
            rings.push(offset_ring(ring_edges, crossings)?);
        }
        Some(rings)
    }
}

/// The ring through some moved edges. `None` if trimming uses up one of them.
fn offset_ring(edges: &[MovedEdge], crossings: Crossings) -> Option<Vec<DVec2>> {
    let is_trimmed = crossings == Crossings::Trim;
    let mut corners = Vec::with_capacity(edges.len() + 2);
    let mut before = *edges.last()?;
    for &after in edges {
        let joint = corners.len();
        push_joint(before, after, crossings, &mut corners);
        // An edge that is trimmed by more than its length comes out running backward.
        if is_trimmed && joint > 0 && (corners[joint] - corners[joint - 1]).dot(before.direction) <= 0.0 {
            return None;
        }
        before = after;
    }
    // The last edge, which closes the ring, has only now got both its ends.
    let last_runs_forward = (*corners.first()? - *corners.last()?).dot(before.direction) > 0.0;
    corners.dedup();
    if is_trimmed && (!last_runs_forward || ring::signed_area(&corners) == 0.0) {
        return None;
    }
    Some(corners)
}

/// Adds the one to three corners that lead from one moved edge to the next.
fn push_joint(before: MovedEdge, after: MovedEdge, crossings: Crossings, corners: &mut Vec<DVec2>) {
    let old_corner = after.from;
    let end = old_corner + before.shift();
    let start = old_corner + after.shift();
    if end.distance_squared(start) < NEGLIGIBLE_SQUARED {
        corners.push(end);
        return;
    }

    // How far each moved edge has to be lengthened to reach the other's line. For parallel edges
    // this divides by zero, and the mitre is not finite.
    let sin = before.direction.perp_dot(after.direction);
    let cos = before.direction.dot(after.direction);
    let past_end = (after.distance - before.distance * cos) / sin;
    let before_start = (before.distance - after.distance * cos) / sin;
    let mitre = end + before.direction * past_end;
    let edges_part = past_end.min(before_start) > -NEGLIGIBLE;
    let edges_cross = past_end.max(before_start) < NEGLIGIBLE;

    let offset = before.distance.abs().max(after.distance.abs());
    let is_mitred = edges_part && mitre.distance(old_corner) <= MITRE_LIMIT * offset;
    let is_trimmed = edges_cross && crossings == Crossings::Trim && mitre.is_finite();
    let turns_towards_offset = sin * (before.distance + after.distance) < 0.0;
    if is_mitred || is_trimmed {
        corners.push(mitre);
    } else if edges_part {
        // Lengthening both by this much puts the square cut one offset from the old corner.
        let turn = sin.abs().atan2(cos);
        let extension = offset * (turn / 4.0).tan();
        corners.extend([end + before.direction * extension, start - after.direction * extension]);
    } else if turns_towards_offset && crossings == Crossings::Loop {
        corners.extend([end, old_corner, start]);
    } else {
        // Edges that are nearly in line, and move by different distances, are joined by a step.
        corners.extend([end, start]);
    }
}
