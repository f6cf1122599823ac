//! Checks that some rings make a polygon. Ring 0 is the outline; the holes follow.
//!
//! Once no two edges touch, each ring lies wholly inside or wholly outside every other, so one corner
//! tells where a whole hole is.

use glam::DVec2;

use crate::contact::find_contact;
use crate::error::Error;
use crate::ring;
use crate::segment::Segment;

/// A ring of no more than this many m² encloses nothing: it is corners on a line, and their rounding.
pub const MIN_AREA: f64 = 1e-12;

/// Checks that edges which are not neighbours stay `gap` apart, that each ring has the polygon on
/// its left, and that holes lie inside.
pub fn validate(rings: &[Vec<DVec2>], gap: f64) -> Result<(), Error> {
    if let Some(ring) = rings.iter().position(|corners| corners.len() < 3) {
        return Err(Error::NoArea { ring });
    }
    // Four corners that all turn left cannot cross; most houses are that.
    let is_convex_quad = matches!(rings, [only] if only.len() == 4 && ring::is_convex(only));
    if !is_convex_quad {
        check_crossings(rings, gap)?;
    }
    let outline = &rings[0];
    if ring::signed_area(outline) <= MIN_AREA {
        return Err(Error::NoArea { ring: 0 });
    }
    check_holes(outline, &rings[1..])
}

fn check_crossings(rings: &[Vec<DVec2>], gap: f64) -> Result<(), Error> {
    let edges: Vec<Segment> = rings.iter().flat_map(|corners| ring::edges(corners)).collect();
    let mut ring_ends = Vec::with_capacity(rings.len());
    let mut end = 0;
    for corners in rings {
        end += corners.len();
        ring_ends.push(end);
    }
    // Neighbours always touch, at the corner that they share. A ring's last edge neighbours its first.
    let are_neighbours = |earlier: usize, later: usize| {
        let ring = ring_ends.partition_point(|&end| end <= earlier);
        let apart = later - earlier;
        later < ring_ends[ring] && (apart == 1 || apart + 1 == rings[ring].len())
    };
    let Some((a, b)) = find_contact(&edges, gap, are_neighbours) else { return Ok(()) };
    let shorter = if edges[a].length() < edges[b].length() { edges[a] } else { edges[b] };
    Err(Error::Crossing { near: shorter.middle() })
}

fn check_holes(outline: &[DVec2], holes: &[Vec<DVec2>]) -> Result<(), Error> {
    let boxes: Vec<_> = holes.iter().map(|hole| ring::bounds(hole)).collect();
    // The box spares most pairs of holes the walk round a ring.
    let is_in_hole = |hole: usize, point: DVec2| {
        let (low, high) = boxes[hole];
        point.clamp(low, high) == point && ring::contains(&holes[hole], point)
    };
    for (index, hole) in holes.iter().enumerate() {
        // Holes run clockwise, so their area is negative.
        if ring::signed_area(hole) >= -MIN_AREA {
            return Err(Error::NoArea { ring: index + 1 });
        }
        let corner = hole[0];
        let mut others = (0..holes.len()).filter(|&other| other != index);
        if !ring::contains(outline, corner) || others.any(|other| is_in_hole(other, corner)) {
            return Err(Error::HoleOutside { ring: index + 1 });
        }
    }
    Ok(())
}
