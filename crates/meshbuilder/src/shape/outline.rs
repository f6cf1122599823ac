//! The closed lines that sheets, prisms and lathes are made from.

use glam::DVec2;

use super::error::PieceError;
use crate::triangulate::geometry::double_area;
use crate::triangulate::triangulate;

/// Points, or edges, that are nearer than this many metres meet.
pub const TOUCHING: f64 = 1e-6;

/// The indices of a ring's points, counter-clockwise and without repeats, if it encloses one area.
pub fn simple_ring(points: &[DVec2]) -> Result<Vec<usize>, PieceError> {
    let count = points.len();
    let starts_edge = |&index: &usize| points[index].distance(points[(index + 1) % count]) >= TOUCHING;
    let mut kept: Vec<usize> = (0..count).filter(starts_edge).collect();
    let ring: Vec<DVec2> = kept.iter().map(|&index| points[index]).collect();
    if is_straight(&ring) {
        return Err(PieceError::NoArea);
    }
    if let Some(edges) = first_contact(&ring) {
        return Err(PieceError::Crosses { edges: edges.map(|edge| kept[edge]) });
    }
    if double_area(&ring) < 0.0 {
        kept.reverse();
    }
    Ok(kept)
}

/// The counter-clockwise triangles of a ring that is known to be simple.
pub fn fill(ring: &[DVec2]) -> Result<Vec<[u32; 3]>, PieceError> {
    // How thin a triangle may be goes by the size of its coordinates, which the piece's place may yet undo.
    let near_origin: Vec<DVec2> = ring.iter().map(|point| point - ring[0]).collect();
    triangulate(&near_origin, &[]).map_err(|_| PieceError::TooFine)
}

fn is_straight(ring: &[DVec2]) -> bool {
    let Some(&first) = ring.first() else { return true };
    let offsets = || ring.iter().map(|point| point - first);
    let longest = offsets().max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()));
    let along = longest.unwrap_or_default().normalize_or_zero();
    offsets().all(|offset| along.perp_dot(offset).abs() < TOUCHING)
}

/// Two edges that meet, and are not neighbours. Neighbours that fold onto each other need no test of
/// their own: the shorter one ends on the longer, and so the edge beyond it meets that too.
fn first_contact(ring: &[DVec2]) -> Option<[usize; 2]> {
    let count = ring.len();
    let edge = |index: usize| [ring[index], ring[(index + 1) % count]];
    for first in 0..count {
        let end = if first == 0 { count - 1 } else { count };
        if let Some(second) = (first + 2..end).find(|&second| meet(edge(first), edge(second))) {
            return Some([first, second]);
        }
    }
    None
}

fn meet([a, b]: [DVec2; 2], [c, d]: [DVec2; 2]) -> bool {
    let gap_between_boxes = (a.min(b) - c.max(d)).max(c.min(d) - a.max(b));
    if gap_between_boxes.max_element() > TOUCHING {
        return false;
    }
    let straddles = |from: DVec2, to: DVec2, [p, q]: [DVec2; 2]| {
        (to - from).perp_dot(p - from) * (to - from).perp_dot(q - from) < 0.0
    };
    let lies_on = |point: DVec2, from: DVec2, to: DVec2| {
        let share = (point - from).dot(to - from) / from.distance_squared(to);
        point.distance(from.lerp(to, share.clamp(0.0, 1.0))) < TOUCHING
    };
    let cross = straddles(a, b, [c, d]) && straddles(c, d, [a, b]);
    cross || lies_on(a, c, d) || lies_on(b, c, d) || lies_on(c, a, b) || lies_on(d, a, b)
}
