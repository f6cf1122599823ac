//! Where one can stand in each room. By curves, necks and free-standing stairs, a room can have
//! corners that there is no way to, and a door must not lead into one.

use glam::DVec2;
use polygon::{Polygon, Segment};

use crate::brief::Brief;
use crate::cells::Cells;
use crate::plan::{Door, Stairwell, Storey};

/// Metres that the middle of a body keeps from the stairwell and from the border of a room.
const HALF_BODY: f64 = 0.35;
/// Metres in front of a door, or of the stairs, at which one stands.
const STEP: f64 = 0.5;
/// Metres across a neck that is surely wide enough to walk through.
const NARROWEST_WAY: f64 = 0.95;

/// For each room, the piece of floor that one walks on, if it has any.
pub struct Footing(Vec<Option<Polygon>>);

impl Footing {
    /// That is the piece in front of the stairs, or else the one with the most of the room's own cells.
    pub fn new(brief: &Brief, shapes: &[Cells], storey: &Storey, stairwell: Option<Stairwell>) -> Self {
        let grid = brief.grid;
        let mut floors = vec![];
        for (index, room) in storey.rooms.iter().enumerate() {
            let mut pieces = room.outline.offset(-HALF_BODY);
            if let Some(well) = stairwell
                && brief.stair_room() == Some(index)
            {
                let flights = well.outline(0.0).offset(HALF_BODY);
                pieces = pieces.iter().flat_map(|piece| piece.difference(&flights)).collect();
                pieces.retain(|piece| piece.contains(well.at(well.mouth.length() / 2.0, -STEP)));
            }
            if pieces.len() > 1 {
                let middles: Vec<DVec2> =
                    shapes[index].iter().map(|cell| grid.frame.point_to_plan(grid.middle(cell))).collect();
                pieces.sort_by_cached_key(|piece| middles.iter().filter(|&&middle| piece.contains(middle)).count());
            }
            floors.push(pieces.pop());
        }
        Self(floors)
    }

    /// Whether one can walk up to a door from each of its rooms.
    pub fn leads_to(&self, door: &Door) -> bool {
        let middle = door.line.middle();
        let inward = door.line.direction().perp() * STEP;
        self.holds(door.into, middle + inward) && door.from.is_none_or(|from| self.holds(from, middle - inward))
    }

    fn holds(&self, room: usize, point: DVec2) -> bool {
        self.0[room].as_ref().is_some_and(|floor| floor.contains(point))
    }
}

/// Whether one could walk up to an outer door from the main part of a floor, if that were bare.
pub fn is_in_the_open(door: Segment, floor: &Polygon) -> bool {
    let before = door.middle() + door.direction().perp() * STEP;
    floor.offset(-NARROWEST_WAY / 2.0).first().is_some_and(|main_part| main_part.contains(before))
}
