//! Puts corners where fitted walls meet.
//!
//! Each wall's line stops a little short of the next. As a rule the corner is where the two lines
//! cross. But lines that are nearly parallel cross far away or not at all, and are joined otherwise:
//!
//! ```text
//!    ------ +                              ------+           ------+
//!                     ------ + ------            |                 |
//!           |                                    +------     ------+
//!           |
//!    they cross       they run on in line    a jog           a blunt tip
//! ```

use glam::DVec2;
use polygon::Segment;

use super::wall::{Kind, Wall};

/// Pixels under which a slanted wall in a square corner is only blur.
const BLURRED_CORNER: f64 = 3.5;
/// Blurred corners are sharpened only while a ring has more walls than this, a rectangle's.
const LEAST_WALLS: usize = 4;
/// Pixels that a crossing may lie from where two walls end, beyond the gap between those ends.
const REACH: f64 = 1.5;
/// The same at a sharp tip, more of which falls between the pixels.
const TIP_REACH: f64 = 3.0;
/// The cosine of the turn past which a corner is a sharp tip: its walls are under 73° apart.
const TIP_TURN: f64 = -0.3;
/// Pixels sideways under which two walls that run the same way are in line.
const IN_LINE: f64 = 0.4;
/// Pixels from the last point on a blunt tip's side to its end, as points lie halfway along cracks.
const BLUNT_TIP: f64 = 0.5;

#[derive(Clone, Copy)]
struct WallLine {
    kind: Kind,
    line: Segment,
}

/// The ring that a border's walls make.
pub fn corners(points: &[DVec2], walls: &[Wall]) -> Vec<DVec2> {
    let mut walls: Vec<WallLine> =
        walls.iter().map(|wall| WallLine { kind: wall.kind, line: wall.line(points) }).collect();
    remove_blurred_corners(&mut walls);

    let mut corners = vec![];
    for (index, wall) in walls.iter().enumerate() {
        let next = walls[(index + 1) % walls.len()];
        join(wall.line, next.line, &mut corners);
    }
    corners
}

/// A corner that blur has rounded off shows as a short, slanted wall between two square ones.
fn remove_blurred_corners(walls: &mut Vec<WallLine>) {
    let mut index = 0;
    while index < walls.len() && walls.len() > LEAST_WALLS {
        let before = walls[(index + walls.len() - 1) % walls.len()].kind;
        let after = walls[(index + 1) % walls.len()].kind;
        let is_in_square_corner = before.is_square() && after.is_square() && before != after;
        let wall = walls[index];
        if is_in_square_corner && wall.kind == Kind::Free && wall.line.length() < BLURRED_CORNER {
            walls.remove(index);
        } else {
            index += 1;
        }
    }
}

/// Adds the one or two corners that lead from a wall to the next.
fn join(before: Segment, after: Segment, corners: &mut Vec<DVec2>) {
    let incoming = before.direction();
    let outgoing = after.direction();
    let turn_cosine = incoming.dot(outgoing);
    let gap = after.from - before.to;
    let joint = before.to.midpoint(after.from);

    // For parallel walls this is not finite, and so is never near.
    let crossing = before.to + incoming * (gap.perp_dot(outgoing) / incoming.perp_dot(outgoing));
    let reach = if turn_cosine < TIP_TURN { TIP_REACH } else { REACH };
    if crossing.distance(joint) < gap.length() + reach {
        corners.push(crossing);
        return;
    }

    if turn_cosine > 0.0 && gap.perp_dot(incoming).abs() < IN_LINE {
        corners.push(joint);
        return;
    }

    // Both walls are drawn on until they are abreast of the joint, and a short one bridges them.
    let doubles_back = turn_cosine < 0.0;
    let overshoot = if doubles_back { incoming * BLUNT_TIP } else { DVec2::ZERO };
    let joint = joint + overshoot;
    corners.push(before.to + incoming * (joint - before.to).dot(incoming));
    corners.push(after.from + outgoing * (joint - after.from).dot(outgoing));
}
