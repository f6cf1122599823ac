//! Finds the place for a door in a wall, and keeps track of which rooms the doors connect.

use polygon::Segment;

use crate::doors::clearance;
use crate::doors::footing::Footing;
use crate::plan::{Door, Stairwell, Storey};
use crate::request::Request;

/// Metres from a door to the end of its wall, where there is room.
const NIB: f64 = 0.3;
/// Metres from a wall within which the stairwell or an opening takes up the stretch beside it.
const OBSTACLE_REACH: f64 = 0.3;
/// Metres by which a wall must be longer to be preferred, so that rounding decides no tie.
const LONGER: f64 = 1e-6;
/// Metres by which a partition may be too short for a door, as clipping moves its ends a little.
const WALL_SLACK: f64 = 1e-3;

/// A wall that is to get a door, with the room that the door opens into on its left.
#[derive(Clone, Copy)]
pub struct DoorWall {
    pub line: Segment,
    pub into: usize,
    /// `None` for outdoors.
    pub from: Option<usize>,
    /// Metres across the door.
    pub door_width: f64,
}

/// The usual places for a door, in metres from the start of its wall to its own.
pub struct Offsets {
    pub near_start: f64,
    pub centred: f64,
    pub near_end: f64,
}

impl DoorWall {
    pub fn offsets(&self) -> Offsets {
        let spare = self.line.length() - self.door_width;
        let nib = NIB.min(spare / 2.0);
        Offsets { near_start: nib, centred: spare / 2.0, near_end: spare - nib }
    }
}

/// Hangs the doors of one storey.
pub struct Joiner<'a> {
    pub request: &'a Request,
    pub storey: &'a mut Storey,
    /// The sides of the stairwell, which can have no door.
    well_sides: Vec<Segment>,
    stair_room: Option<usize>,
    /// Only on a joined outline, whose rooms may have corners that there is no way to.
    pub footing: Option<Footing>,
    /// For each room a number, which is the same for rooms that doors connect.
    groups: Vec<usize>,
}

impl<'a> Joiner<'a> {
    pub fn new(
        request: &'a Request,
        storey: &'a mut Storey,
        stairwell: Option<Stairwell>,
        stair_room: Option<usize>,
        footing: Option<Footing>,
    ) -> Self {
        let well_sides = match stairwell {
            Some(well) => well.outline(0.0).edges().collect(),
            None => vec![],
        };
        let groups = (0..storey.rooms.len()).collect();
        Self { request, storey, well_sides, stair_room, footing, groups }
    }

    /// Whether the doors so far lead from one room to another, by any way.
    pub fn are_connected(&self, a: usize, b: usize) -> bool {
        self.groups[a] == self.groups[b]
    }

    pub fn has_door(&self, a: usize, b: usize) -> bool {
        let leads = |door: &Door, from: usize, into: usize| door.from == Some(from) && door.into == into;
        self.storey.doors.iter().any(|door| leads(door, a, b) || leads(door, b, a))
    }

    /// Puts a door between two rooms, unless they have one. Returns false if there is no place for it.
    pub fn join(&mut self, a: usize, b: usize) -> bool {
        if self.has_door(a, b) {
            return true;
        }
        // It opens into the more private room if it can.
        let rooms = &self.storey.rooms;
        let (public, private) = if rooms[a].kind <= rooms[b].kind { (a, b) } else { (b, a) };
        let Some(door) = self.inner_door(public, private).or_else(|| self.inner_door(private, public)) else {
            return false;
        };
        self.storey.doors.push(door);

        let kept = self.groups[a];
        let merged = self.groups[b];
        for group in &mut self.groups {
            if *group == merged {
                *group = kept;
            }
        }
        true
    }

    fn inner_door(&self, from: usize, into: usize) -> Option<Door> {
        let line = self.wall_between(from, into)?;
        let wall = DoorWall { line, into, from: Some(from), door_width: self.request.door_width };

        // Near an end of the wall, which leaves the rest for furniture; and at the end that is nearer
        // to the middle of the room that one comes from.
        let Offsets { near_start, centred, near_end } = wall.offsets();
        let middle = self.storey.rooms[from].outline.centroid();
        if line.at(near_end).distance(middle) < line.at(near_start).distance(middle) {
            self.fit(wall, [near_end, near_start, centred])
        } else {
            self.fit(wall, [near_start, near_end, centred])
        }
    }

    /// The best wall for a door between two rooms, with the second on its left.
    pub fn wall_between(&self, right: usize, left: usize) -> Option<Segment> {
        let walls = self.storey.partitions.iter().filter_map(|partition| {
            if partition.between == [left, right] {
                Some(partition.line)
            } else if partition.between == [right, left] {
                Some(Segment::new(partition.line.to, partition.line.from))
            } else {
                None
            }
        });
        self.longest_free_stretch(walls, &[]).filter(|wall| wall.length() >= self.request.wall_for_door() - WALL_SLACK)
    }

    /// The longest stretch of some walls that is clear of the stairwell and of some openings.
    pub fn longest_free_stretch(&self, walls: impl Iterator<Item = Segment>, openings: &[Segment]) -> Option<Segment> {
        let obstacles = [&self.well_sides, openings].concat();
        let mut longest: Option<Segment> = None;
        for wall in walls {
            for [from, to] in wall.free_stretches(&obstacles, OBSTACLE_REACH) {
                let stretch = Segment::new(wall.at(from), wall.at(to));
                if longest.is_none_or(|longest| stretch.length() > longest.length() + LONGER) {
                    longest = Some(stretch);
                }
            }
        }
        longest
    }

    /// A door at the first of some offsets along a wall where, standing open, it blocks no way.
    pub fn fit(&self, wall: DoorWall, offsets: [f64; 3]) -> Option<Door> {
        let DoorWall { into, from, door_width, .. } = wall;
        for offset in offsets {
            let line = Segment::new(wall.line.at(offset), wall.line.at(offset + door_width));
            // Hinged towards the nearer corner, the leaf opens against the wall there.
            let is_nearer_end = 2.0 * offset + door_width > wall.line.length();
            for at_end in [is_nearer_end, !is_nearer_end] {
                // A door in an outer wall is always hinged at its start.
                let door = Door { line, into, from, hinged_at_end: at_end && from.is_some(), given: false };
                if self.is_clear(&door) {
                    return Some(door);
                }
            }
        }
        None
    }

    /// Whether a door can be walked up to and, standing open, blocks no way.
    pub fn is_clear(&self, door: &Door) -> bool {
        if self.footing.as_ref().is_some_and(|footing| !footing.leads_to(door)) {
            return false;
        }
        if self.stair_room == Some(door.into) && clearance::crowds_stairs(door, &self.well_sides) {
            return false;
        }
        clearance::leaves_way_past(door, &self.storey.rooms[door.into].outline)
            && !self.storey.doors.iter().any(|other| clearance::clash(door, other))
    }
}
