//! Finds the walls that buildings have in common.
//!
//! ```text
//!   ┌─────┬┬─────┐      ┌───────────┐
//!   │  a ←││→ b  │      │ a ┌─────┐ │
//!   └─────┴┴─────┘      └───┴══╤══┴─┘
//!    party walls face          ↓ flush walls face the same
//!    each other                  way, and would flicker
//! ```

use footprint::Building;
use glam::DVec2;
use polygon::{Polygon, Segment};
use rstar::AABB;

/// Metres within which two walls are back to back, and within which they are flush.
const PARTY_GAP: f64 = 0.5;
const FLUSH_GAP: f64 = 0.03;
/// Metres that two walls must have in common; less is a touch at a corner.
const LEAST_SHARED: f64 = 0.3;
/// The cosine of the widest angle, 18°, at which two walls count as parallel.
const PARALLEL: f64 = 0.95;

/// What one building's walls have in common with another's.
#[derive(Default)]
pub struct WallsInCommon {
    /// The stretches of its own walls that the other stands against.
    pub party_walls: Vec<Segment>,
    pub are_flush: bool,
}

/// A box that meets those of all buildings within [`PARTY_GAP`].
pub fn envelope(building: &Building) -> AABB<[f64; 2]> {
    let mut low = DVec2::INFINITY;
    let mut high = DVec2::NEG_INFINITY;
    for (outline_low, outline_high) in building.outlines.iter().map(Polygon::bounds) {
        low = low.min(outline_low);
        high = high.max(outline_high);
    }
    AABB::from_corners((low - PARTY_GAP / 2.0).to_array(), (high + PARTY_GAP / 2.0).to_array())
}

pub fn walls_in_common(own: &Building, other: &Building) -> WallsInCommon {
    let mut common = WallsInCommon::default();
    for wall in walls_of(own) {
        let along = wall.direction();
        let low = wall.from.min(wall.to) - PARTY_GAP;
        let high = wall.from.max(wall.to) + PARTY_GAP;
        for other_wall in walls_of(other).filter(|&other_wall| meets_box(other_wall, low, high)) {
            // A wall that faces this one runs the other way.
            let shared = Segment::new(wall.nearest(other_wall.to), wall.nearest(other_wall.from));
            if shared.length() <= LEAST_SHARED {
                continue;
            }
            let gap = other_wall.distance(shared.from).max(other_wall.distance(shared.to));
            let alignment = other_wall.direction().dot(along);
            if gap < PARTY_GAP && alignment < -PARALLEL {
                common.party_walls.push(shared);
            }
            if gap < FLUSH_GAP && alignment > PARALLEL {
                common.are_flush = true;
            }
        }
    }
    common
}

/// The stretches of a building's walls that are within another, and perhaps those that are flush with its walls.
pub fn walls_within(own: &Building, other: &Building, with_flush: bool) -> Vec<Segment> {
    let mut within = Vec::new();
    for wall in walls_of(own).filter(|wall| wall.length() > LEAST_SHARED) {
        // A line just beside the wall is cut where the other's walls cross it, and each piece is in or out.
        let aside = wall.direction().perp() * if with_flush { FLUSH_GAP } else { -FLUSH_GAP };
        let probe = Segment::new(wall.from + aside, wall.to + aside);
        let mut shares = vec![0.0, 1.0];
        for edge in walls_of(other).filter(|edge| probe.side(edge.from) * probe.side(edge.to) <= 0.0) {
            let share = edge.side(probe.from) / (edge.side(probe.from) - edge.side(probe.to));
            if share > 0.0 && share < 1.0 {
                shares.push(share);
            }
        }
        shares.sort_by(f64::total_cmp);
        for ends in shares.windows(2) {
            let piece = Segment::new(wall.from.lerp(wall.to, ends[0]), wall.from.lerp(wall.to, ends[1]));
            if piece.length() > LEAST_SHARED
                && other.outlines.iter().any(|outline| outline.contains(piece.middle() + aside))
            {
                within.push(piece);
            }
        }
    }
    within
}

fn walls_of(building: &Building) -> impl Iterator<Item = Segment> {
    building.outlines.iter().flat_map(Polygon::edges)
}

/// Whether the box round a wall meets another box.
fn meets_box(wall: Segment, low: DVec2, high: DVec2) -> bool {
    wall.from.max(wall.to).cmpge(low).all() && wall.from.min(wall.to).cmple(high).all()
}
