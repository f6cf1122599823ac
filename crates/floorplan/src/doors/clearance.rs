//! Whether a door that stands open is in the way.
//!
//! A door is judged by two lines: its leaf, open at a right angle, and the path that one walks
//! through its middle.
//!
//! ```text
//!        leaf |  : path        the room that it opens into
//!             |  :
//! ============o  :   ========
//!                :
//! ```

use polygon::{Polygon, Segment};

use crate::plan::Door;

/// Metres that a body needs to pass an open leaf.
const PASSAGE: f64 = 0.6;
/// The share of an outer door's leaf that reaches into the room. The rest is within the wall.
const OUTER_LEAF_SHARE: f64 = 0.8;

/// A leaf lies against a wall if the sine of the angle between them, and the metres from its middle
/// to the wall, are under these. Nobody has to get round such a leaf.
const AGAINST_WALL_SINE: f64 = 0.3;
const AGAINST_WALL_DISTANCE: f64 = 0.45;
/// Metres of a leaf by its hinge that are not tested against walls, as it touches its own there.
const HINGE_ZONE: f64 = 0.1;

/// Metres that the path through a door runs before it and after it, and that a leaf must keep from it.
const PATH_BEFORE: f64 = 0.4;
const PATH_AFTER: f64 = 0.6;
const PATH_HALF_WIDTH: f64 = 0.35;

/// Whether the open leaf leaves its room in one piece for someone walking.
pub fn leaves_way_past(door: &Door, room: &Polygon) -> bool {
    let leaf = leaf(door);
    let lies_against = |wall: Segment| {
        let is_parallel = wall.direction().perp_dot(leaf.direction()).abs() < AGAINST_WALL_SINE;
        is_parallel && wall.distance(leaf.middle()) < AGAINST_WALL_DISTANCE
    };
    if room.edges().any(lies_against) {
        return true;
    }
    let with_passage = Segment::new(leaf.at(HINGE_ZONE), leaf.at(leaf.length() + PASSAGE));
    !room.edges().any(|wall| wall.touches(with_passage, 0.0))
}

/// Whether a body could not pass between the open leaf and the stairwell.
pub fn crowds_stairs(door: &Door, well_sides: &[Segment]) -> bool {
    let leaf = leaf(door);
    well_sides.iter().any(|side| side.touches(leaf, PASSAGE))
}

/// Each leaf must stay out of the other's path, and a body must pass between them.
pub fn clash(a: &Door, b: &Door) -> bool {
    blocks_path(a, b) || blocks_path(b, a) || (a.into == b.into && leaf(a).touches(leaf(b), PASSAGE))
}

fn blocks_path(door: &Door, other: &Door) -> bool {
    let opens_into_its_room = door.into == other.into || Some(door.into) == other.from;
    opens_into_its_room && leaf(door).touches(path_through(other), PATH_HALF_WIDTH)
}

/// From the hinge to the free edge.
fn leaf(door: &Door) -> Segment {
    let hinge = if door.hinged_at_end { door.line.to } else { door.line.from };
    let share = if door.from.is_some() { 1.0 } else { OUTER_LEAF_SHARE };
    Segment::new(hinge, hinge + (door.line.to - door.line.from).perp() * share)
}

fn path_through(door: &Door) -> Segment {
    let middle = door.line.middle();
    let inward = door.line.direction().perp();
    Segment::new(middle - inward * PATH_BEFORE, middle + inward * PATH_AFTER)
}
