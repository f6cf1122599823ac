//! The door leaves of a storey, and the floor that each sweeps.

use std::f64::consts::FRAC_PI_2;

use floorplan::Drawing;
use glam::DVec2;
use polygon::{Polygon, Segment};

use super::symbols::{self, Hinge};

/// A doorway wider than this many metres has two leaves.
const WIDEST_SINGLE_DOOR: f64 = 1.5;
/// The straight pieces that stand for the arc of a leaf.
const ARC_PIECES: u32 = 8;

/// One leaf across its share of a doorway. It opens to the left.
#[derive(Clone, Copy)]
pub enum Leaf {
    Swinging(Segment, Hinge),
    Tilting(Segment),
}

/// Those of the storey with this number.
pub fn leaves(drawing: &Drawing, number: usize) -> Vec<Leaf> {
    let section = &drawing.sections[number];
    let mut leaves: Vec<Leaf> = section.garage_doors.iter().copied().map(Leaf::Tilting).collect();
    for &doorway in section.doors.iter().chain(&section.inner_doors) {
        hang(&mut leaves, doorway, Hinge::AtStart);
    }
    // Doors to the outside are drawn as they were built, so of the plan's doors only the inner ones are left.
    if let Some(storey) = drawing.plan.as_ref().and_then(|plan| plan.storeys.get(number)) {
        for door in storey.doors.iter().filter(|door| door.from.is_some()) {
            hang(&mut leaves, door.line, if door.hinged_at_end { Hinge::AtEnd } else { Hinge::AtStart });
        }
    }
    leaves
}

fn hang(leaves: &mut Vec<Leaf>, doorway: Segment, hinge: Hinge) {
    if doorway.length() > WIDEST_SINGLE_DOOR {
        leaves.push(Leaf::Swinging(Segment::new(doorway.from, doorway.middle()), Hinge::AtStart));
        leaves.push(Leaf::Swinging(Segment::new(doorway.middle(), doorway.to), Hinge::AtEnd));
    } else {
        leaves.push(Leaf::Swinging(doorway, hinge));
    }
}

impl Leaf {
    pub fn draw(self) -> String {
        match self {
            Self::Swinging(doorway, hinge) => symbols::door(doorway, hinge),
            Self::Tilting(doorway) => symbols::garage_door(doorway),
        }
    }

    /// A polygon round all of its symbol. `None` if the doorway has no width.
    pub fn swept(self) -> Option<Polygon> {
        let corners = match self {
            Self::Swinging(doorway, Hinge::AtStart) => quarter_circle(doorway.from, doorway.to, FRAC_PI_2),
            Self::Swinging(doorway, Hinge::AtEnd) => quarter_circle(doorway.to, doorway.from, -FRAC_PI_2),
            Self::Tilting(doorway) => symbols::raised_garage_door(doorway).to_vec(),
        };
        Polygon::new(corners, []).ok()
    }
}

fn quarter_circle(pivot: DVec2, latch: DVec2, turn: f64) -> Vec<DVec2> {
    let step = turn / f64::from(ARC_PIECES);
    // The corners lie a little beyond the arc, so that the pieces between them do not cut it.
    let spoke = (latch - pivot) / (step / 2.0).cos();
    let mut corners = vec![pivot];
    corners.extend((0..=ARC_PIECES).map(|piece| pivot + DVec2::from_angle(step * f64::from(piece)).rotate(spoke)));
    corners
}
