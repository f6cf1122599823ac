//! The plain description of a house's rooms.

use meshbuilder::Material;
use polygon::{Polygon, Segment};

use crate::check::check;
use crate::error::Error;
use crate::railing::Rail;
use crate::stairs::Stairs;
use crate::warning::Warning;

/// How much daylight a room gets if no other window falls in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RoomLight {
    /// None.
    None,
    /// A small, high window, if it has an outer wall.
    Small,
    /// Windows along all its outer walls; there is a warning if it has none.
    Full,
}

/// A room, to the centre lines of its partitions.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Room {
    /// For messages.
    pub name: String,
    /// Its floor.
    pub outline: Polygon,
    /// The stretches of the inner face that may have its windows. Default none.
    pub outer_walls: Vec<Segment>,
    /// Default full.
    pub light: RoomLight,
    /// Default none: that of the house's floors.
    pub floor: Option<Material>,
}

impl Room {
    /// A room with the defaults.
    pub fn new(name: impl Into<String>, outline: Polygon) -> Self {
        Self { name: name.into(), outline, outer_walls: vec![], light: RoomLight::Full, floor: None }
    }
}

/// A doorway in a partition.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct InnerDoor {
    /// Across its width on the centre line. It opens to the left.
    pub line: Segment,
    /// Whether its hinge is at the end of the line, not at its start.
    pub hinged_at_end: bool,
}

impl InnerDoor {
    /// A door from its two fields.
    pub fn new(line: Segment, hinged_at_end: bool) -> Self {
        Self { line, hinged_at_end }
    }
}

/// The rooms of one storey, which tile the inner face's outline.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Level {
    /// The rooms.
    pub rooms: Vec<Room>,
    /// The centre lines of the walls between them.
    pub partitions: Vec<Segment>,
    /// The doorways in those.
    pub doors: Vec<InnerDoor>,
}

/// What divides a house. The floorplan crate can work one out from a
/// [`House::shell`](crate::House::shell).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Interior {
    /// One for each storey.
    pub levels: Vec<Level>,
    /// Metres through a partition. Default 0.1.
    pub thickness: f64,
    /// A door to cut in the outer wall of the ground floor, along the inner face. Default none.
    pub front_door: Option<Segment>,
    /// Default none.
    pub stairs: Option<Stairs>,
    /// How many storeys can be walked to, from the ground up. Default none: all.
    pub reach: Option<u32>,
}

impl Interior {
    /// An interior of these storeys, without stairs.
    pub fn new(levels: Vec<Level>) -> Self {
        Self { levels, thickness: 0.1, front_door: None, stairs: None, reach: None }
    }

    pub(crate) fn storeys_reached(&self) -> u32 {
        self.reach.unwrap_or(u32::MAX).min(self.levels.len() as u32)
    }

    /// The railings of its stairs, given the inner face of each storey that they serve.
    pub(crate) fn stair_rails(&self, storey_height: f64, floors: &[&Polygon]) -> Vec<Rail> {
        let Some(stairs) = self.stairs else { return Vec::new() };
        let mut rails = Vec::new();
        for (storey, inside) in (0..).zip(floors).take(floors.len().saturating_sub(1)) {
            let walls: Vec<Segment> =
                inside.edges().chain(self.levels[storey as usize].partitions.iter().copied()).collect();
            rails.extend(stairs.rails(storey, storey_height, self.thickness, &walls));
        }
        rails
    }

    /// A warning for each room above the top of the stairs.
    pub(crate) fn unreached_rooms(&self) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for (storey, level) in (0..).zip(&self.levels).skip(self.storeys_reached() as usize) {
            warnings.extend(level.rooms.iter().map(|room| Warning::Unreached { room: room.name.clone(), storey }));
        }
        warnings
    }

    pub(crate) fn check_numbers(&self, storey_height: f64, storeys: u32) -> Result<(), Error> {
        check("partition thickness", self.thickness, 0.02..=0.2, "from 0.02 to 0.2 m")?;
        check("the height of a storey with rooms", storey_height, 1.5..=20.0, "from 1.5 to 20 m")?;
        let storeys = f64::from(storeys);
        check("the number of levels", self.levels.len() as f64, storeys..=storeys, "that of the storeys")
    }
}
