//! The rules that a layout can break, and how a user is told of them.

use crate::error::Error;
use crate::request::Room;

/// The most faults that a message lists, to keep it readable.
const MOST_LISTED: usize = 6;

/// A rule that a layout breaks, by the spaces at fault.
#[derive(Clone, Copy, PartialEq)]
pub enum Fault {
    /// It is narrower than its least width somewhere, or in pieces, or has no floor.
    Narrow(usize),
    /// It lies on two opposite sides of another space.
    Wraps(usize),
    /// One of its walls runs into a given door or window.
    SplitsOpening(usize),
    /// It lacks floor that it must have, behind the front door or in front of the stairs.
    Misplaced(usize),
    /// It is the entrance, but has too little outer wall for a door.
    NoFrontDoor(usize),
    /// The two must adjoin, but share too little wall for a door.
    Apart(usize, usize),
    /// No chain of doors can lead to it.
    Unreachable(usize),
    /// The rooms of its zone do not lie together.
    ZoneTorn(usize),
    /// The one soft rule: a room lacks its window, or lies beyond a private room.
    Awkward(usize),
}

impl Fault {
    /// Whether a plan may have it, if none without is found.
    #[inline]
    pub fn is_soft(self) -> bool {
        matches!(self, Self::Awkward(_))
    }
}

/// The error for a storey whose best layout has these faults.
pub fn no_plan(storey: u32, rooms: &[Room], faults: &[Fault]) -> Error {
    let mut explanation = Explanation { rooms, names: vec![] };
    let mut faults: Vec<String> = faults.iter().take(MOST_LISTED).map(|&fault| explanation.describe(fault)).collect();
    faults.dedup();
    Error::NoPlan { storey, names: explanation.names, faults }
}

/// Puts faults into words, and notes each room that it names.
struct Explanation<'a> {
    rooms: &'a [Room],
    names: Vec<String>,
}

impl Explanation<'_> {
    fn describe(&mut self, fault: Fault) -> String {
        match fault {
            Fault::Narrow(room) => format!("{} is narrower than {} m", self.name(room), self.rooms[room].least_width),
            Fault::Wraps(room) => format!("{} wraps round another room", self.name(room)),
            Fault::SplitsOpening(room) => format!("a wall of {} runs into a door or window", self.name(room)),
            Fault::Misplaced(room) => format!("{} does not reach the front door or the stairs", self.name(room)),
            Fault::NoFrontDoor(room) => format!("{} has no outer wall for the front door", self.name(room)),
            Fault::Apart(a, b) => format!("{} does not adjoin {}", self.name(a), self.name(b)),
            Fault::Unreachable(room) => format!("{} cannot be reached", self.name(room)),
            Fault::ZoneTorn(room) => format!("the zone of {} is in pieces", self.name(room)),
            Fault::Awkward(room) => format!("{} is awkwardly placed", self.name(room)),
        }
    }

    fn name(&mut self, room: usize) -> String {
        let name = &self.rooms[room].name;
        if !self.names.contains(name) {
            self.names.push(name.clone());
        }
        format!("`{name}`")
    }
}
