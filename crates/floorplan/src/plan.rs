//! A finished plan.

use glam::DVec2;
use polygon::{Polygon, Segment};

use crate::request::RoomKind;

/// The rooms of every storey.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// From the ground floor up.
    pub storeys: Vec<Storey>,
    /// If the stairs serve more than one storey.
    pub stairwell: Option<Stairwell>,
    /// How many storeys from the ground up the stairs serve; 1 if there are none. The rooms of a
    /// storey above those connect only to each other.
    pub reach: u32,
}

/// Rooms that tile the outline, and the walls and doors between them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Storey {
    /// In the order of the request; on upper storeys the stair room, if any, comes first.
    pub rooms: Vec<PlacedRoom>,
    /// The centre lines of the inner walls.
    pub partitions: Vec<Partition>,
    /// Inner doors, and doors to the outside.
    pub doors: Vec<Door>,
}

/// A room in its place.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlacedRoom {
    /// As requested.
    pub name: String,
    /// What it is for.
    pub kind: RoomKind,
    /// To the centre lines of partitions.
    pub outline: Polygon,
    /// The share of the floor that it should have had, from 0 to 1.
    pub wanted_share: f64,
    /// The straight stretches of outer wall that it has, with the room on their left. Party walls
    /// are not among them. A curve is there as its short edges.
    pub outer_walls: Vec<Segment>,
}

/// A straight wall between two rooms.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Partition {
    /// Its centre line.
    pub line: Segment,
    /// The rooms on its left and right, by their place in the storey.
    pub between: [usize; 2],
}

/// A door.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Door {
    /// Across its width, on the centre line of a partition or on the outline. In a curve, it is a chord.
    pub line: Segment,
    /// The room on the line's left, which it opens into.
    pub into: usize,
    /// The room on its right; `None` for outdoors.
    pub from: Option<usize>,
    /// Whether its hinge is at the end of the line, not at its start.
    pub hinged_at_end: bool,
    /// Whether it was one of the request's openings.
    pub given: bool,
}

/// A rectangle in the stair room, in the same place on each storey served, for two flights side by side.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stairwell {
    /// The side by which it is entered, with the well on its left. A landing lies in front of it.
    pub mouth: Segment,
    /// Metres from the mouth to the far side.
    pub length: f64,
}

impl Stairwell {
    /// The point some metres along the mouth and some into the well.
    pub fn at(&self, across: f64, inward: f64) -> DVec2 {
        self.mouth.from + self.mouth.direction().rotate(DVec2::new(across, inward))
    }

    /// The well, less a margin along all sides but the mouth.
    pub fn outline(&self, margin: f64) -> Polygon {
        let far = DVec2::new(self.mouth.length(), self.length) - margin;
        Polygon::rectangle(DVec2::X * margin, far).transformed(|point| self.at(point.x, point.y))
    }
}

impl Storey {
    /// The sum over rooms of the lesser of actual and wanted share: 1 is a perfect match.
    pub fn size_match(&self) -> f64 {
        let total: f64 = self.rooms.iter().map(|room| room.outline.area()).sum();
        self.rooms.iter().map(|room| room.wanted_share.min(room.outline.area() / total)).sum()
    }
}
