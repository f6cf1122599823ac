//! Grows and shrinks polygons, with mitred corners.

use glam::DVec2;

use crate::boolean::fill_positive;
use crate::{Polygon, Segment, ring};

/// A corner whose mitre would be longer than this many offsets is cut square.
const MITRE_LIMIT: f64 = 3.0;

/// An edge, and how far it moves to its right.
#[derive(Clone, Copy)]
struct Moved {
    edge: Segment,
    along: DVec2,
    distance: f64,
}

impl Moved {
    fn shift(self) -> DVec2 {
        -self.along.perp() * self.distance
    }
}

impl Polygon {
    /// The polygons, largest first, that result from moving every edge outward by `distance`, or
    /// inward if it is negative. Notches and holes that are too narrow close up.
    pub fn offset(&self, distance: f64) -> Vec<Self> {
        self.offset_edges(|_| distance)
    }

    /// Like [`Self::offset`], with a distance for each edge by its number. All have one sign, or are 0.
    pub fn offset_edges(&self, distance: impl Fn(usize) -> f64) -> Vec<Self> {
        let moved =
            |(index, edge): (usize, Segment)| Moved { edge, along: edge.direction(), distance: distance(index) };
        let edges: Vec<Moved> = self.edges().enumerate().map(moved).collect();
        if !edges.iter().all(|edge| edge.distance.abs() < 1e9) {
            return vec![];
        }
        let rings = |looped: bool| -> Option<Vec<_>> {
            let mut rest = &edges[..];
            self.rings.iter().map(|corners| offset_ring(rest.split_off(..corners.len())?, looped)).collect()
        };
        match rings(false).map(|rings| Self { rings }).filter(|plain| crate::validate::validate(&plain.rings, 1e-6).is_ok()) {
            Some(plain) => vec![plain],
            None => fill_positive(&rings(true).unwrap_or_default()),
        }
    }
}

/// Where moved edges run into each other, they are either cut at their crossing, which fails if
/// nothing is left of one, or `looped` back through their corner, for the winding rule to sort out.
fn offset_ring(edges: &[Moved], looped: bool) -> Option<Vec<DVec2>> {
    let mut corners = Vec::with_capacity(edges.len() + 2);
    let (mut before, mut first_end) = (*edges.last()?, None);
    for &after in edges {
        let start = corners.len();
        join(before, after, looped, &mut corners);
        if !looped && start > 0 && (corners[start] - corners[start - 1]).dot(before.along) <= 0.0 {
            return None;
        }
        first_end.get_or_insert(corners[start]);
        before = after;
    }
    let closes = (first_end? - *corners.last()?).dot(before.along) > 0.0;
    corners.dedup();
    (looped || closes && ring::signed_area(&corners) != 0.0).then_some(corners)
}

fn join(before: Moved, after: Moved, looped: bool, corners: &mut Vec<DVec2>) {
    let corner = after.edge.from;
    let (end, start) = (corner + before.shift(), corner + after.shift());
    let (sin, cos) = (before.along.perp_dot(after.along), before.along.dot(after.along));
    if end.distance_squared(start) < 1e-18 {
        return corners.push(end);
    }
    // How far each moved edge has to be lengthened to reach the other.
    let ahead = (after.distance - before.distance * cos) / sin;
    let behind = (before.distance - after.distance * cos) / sin;
    let (mitre, reach) = (end + before.along * ahead, before.distance.abs().max(after.distance.abs()));
    let (parting, meeting) = (ahead.min(behind) > -1e-9, ahead.max(behind) < 1e-9);
    if parting && mitre.distance(corner) <= MITRE_LIMIT * reach || meeting && !looped && mitre.is_finite() {
        corners.push(mitre);
    } else if parting {
        let square = reach * (sin.abs().atan2(cos) / 4.0).tan();
        corners.extend([end + before.along * square, start - after.along * square]);
    } else if sin * (before.distance + after.distance) < 0.0 && looped {
        corners.extend([end, corner, start]);
    } else {
        corners.extend([end, start]);
    }
}
