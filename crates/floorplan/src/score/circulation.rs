//! The cost of how the spaces lie to each other: which adjoin, and how one walks to each.
//!
//! There are no doors yet. Two spaces count as joined if they share enough straight wall for one.

use crate::axis::Axis;
use crate::bits::{self, ends, indices};
use crate::brief::Brief;
use crate::cells::Cells;
use crate::fault::Fault;
use crate::request::RoomKind;
use crate::score::tally::Tally;

/// The most spaces on a storey. Scores are copied for each try, so a set of them is kept to 32 bits.
pub const MOST_SPACES: usize = 32;

/// The least severity of two spaces that do not adjoin, and of a room beyond a private one. The
/// distances that are added to them can be 0, and the rule is broken all the same.
const APART: f64 = 0.1;
const BEYOND_PRIVATE: f64 = 0.01;
/// The severity of each metre from such a room to a hall, which would mend it.
const BEYOND_PRIVATE_PER_METRE: f64 = 0.5;
/// The severity of being cut off, from the entry or from one's zone. It has no degrees.
const CUT_OFF: f64 = 1.0;

/// The cost of not adjoining a hall: for a zone, whose rooms then cannot either; for a private room;
/// and for a room that may well open onto another.
const ZONE_OFF_HALL: f64 = 2.0;
const PRIVATE_OFF_HALL: f64 = 1.0;
const OTHER_OFF_HALL: f64 = 0.2;
/// The share by which that cost grows with each metre to a hall.
const OFF_HALL_PER_METRE: f64 = 0.15;
/// Metres from a hall beyond which it makes no difference.
const FAR_FROM_HALL: f64 = 4.0;

/// For each space, the set of those that it shares enough wall with for a door.
#[derive(Clone, Copy, Default)]
pub struct Adjacency([u32; MOST_SPACES]);

impl Adjacency {
    #[inline]
    pub fn set(&mut self, a: usize, b: usize, adjoin: bool) {
        self.0[a] = bits::with_bit(self.neighbours(a), b, adjoin) as u32;
        self.0[b] = bits::with_bit(self.neighbours(b), a, adjoin) as u32;
    }

    #[inline]
    fn neighbours(&self, space: usize) -> u64 {
        self.0[space].into()
    }
}

/// The cost of a layout, beyond that of its shapes. Each fault is reported.
pub fn cost(brief: &Brief, shapes: &[Cells], adjacency: &Adjacency, report: impl FnMut(Fault)) -> f64 {
    let circulation = Circulation::new(brief, shapes, adjacency);
    let mut tally = Tally::new(report);
    for index in 0..brief.spaces.len() {
        circulation.judge_neighbours(index, &mut tally);
        if !bits::has(circulation.reachable, index) {
            tally.rule(CUT_OFF, Fault::Unreachable(index));
        }
        circulation.judge_zone(index, &mut tally);
        circulation.judge_privacy(index, &mut tally);
    }
    tally.total()
}

struct Circulation<'a> {
    brief: &'a Brief<'a>,
    shapes: &'a [Cells],
    adjacency: &'a Adjacency,
    halls: u64,
    /// The spaces that can be reached from the entry.
    reachable: u64,
    /// Those that can be without crossing a private room, unless by a door that was asked for.
    politely_reachable: u64,
}

impl<'a> Circulation<'a> {
    #[inline]
    fn new(brief: &'a Brief<'a>, shapes: &'a [Cells], adjacency: &'a Adjacency) -> Self {
        let spaces = &brief.spaces;
        let halls = bits::set_of((0..spaces.len()).filter(|&index| spaces[index].kind == RoomKind::Hall));
        let reachable = flood(brief.entry, |index| adjacency.neighbours(index));
        let politely_reachable = flood(brief.entry, |index| {
            let neighbours = adjacency.neighbours(index);
            let may_be_crossed = index == brief.entry || spaces[index].kind.is_public();
            if may_be_crossed { neighbours } else { neighbours & spaces[index].door_to }
        });
        Self { brief, shapes, adjacency, halls, reachable, politely_reachable }
    }

    fn judge_neighbours(&self, index: usize, tally: &mut Tally<impl FnMut(Fault)>) {
        let missing = self.brief.spaces[index].next_to & !self.adjacency.neighbours(index);
        for other in indices(missing).filter(|&other| other > index) {
            tally.rule(APART + self.distance_from_door(index, other), Fault::Apart(index, other));
        }
    }

    /// A zone is judged once, at its first room.
    fn judge_zone(&self, index: usize, tally: &mut Tally<impl FnMut(Fault)>) {
        let zone = self.brief.spaces[index].zone;
        if bits::first(zone) != index || zone.count_ones() == 1 {
            return;
        }
        let connected = flood(index, |member| self.adjacency.neighbours(member) & zone);
        if connected != zone {
            tally.rule(CUT_OFF, Fault::ZoneTorn(index));
        }
    }

    /// Nobody should have to cross a bedroom, and private rooms are best off a hall.
    fn judge_privacy(&self, index: usize, tally: &mut Tally<impl FnMut(Fault)>) {
        if !bits::has(self.politely_reachable, index) {
            tally.rule(BEYOND_PRIVATE + BEYOND_PRIVATE_PER_METRE * self.distance_to_hall(index), Fault::Awkward(index));
            return;
        }
        let adjoins_hall = self.adjacency.neighbours(index) & self.halls != 0;
        if adjoins_hall || bits::has(self.halls, index) || self.halls == 0 {
            return;
        }

        let space = &self.brief.spaces[index];
        // Such as a bath off its bedroom, or a pantry off the kitchen.
        let is_annex = matches!(space.kind, RoomKind::Bath | RoomKind::Store) && space.next_to != 0;
        let weight = if self.brief.is_zoning {
            ZONE_OFF_HALL
        } else if is_annex || space.kind.is_public() {
            OTHER_OFF_HALL
        } else {
            PRIVATE_OFF_HALL
        };
        tally.add(weight * (1.0 + OFF_HALL_PER_METRE * self.distance_to_hall(index)));
    }

    fn distance_to_hall(&self, index: usize) -> f64 {
        let nearest = indices(self.halls).map(|hall| self.distance_from_door(index, hall)).reduce(f64::min);
        nearest.unwrap_or(0.0).min(FAR_FROM_HALL)
    }

    /// About how many metres the boxes round two spaces are from sharing a door's length of wall:
    /// they must meet in one direction, and overlap by that length in the other.
    fn distance_from_door(&self, a: usize, b: usize) -> f64 {
        // Negative where the boxes overlap.
        let gap = |axis: Axis| {
            let first = ends(self.shapes[a].used_lines(axis));
            let second = ends(self.shapes[b].used_lines(axis));
            let cells = first.start.max(second.start) as f64 - first.end.min(second.end) as f64;
            cells * self.brief.grid.cell_size
        };
        let between_rows = gap(Axis::X);
        let between_columns = gap(Axis::Y);
        let to_meet = between_rows.max(between_columns);
        let to_overlap = between_rows.min(between_columns) + self.brief.wall_for_door;
        to_meet.max(0.0) + to_overlap.max(0.0)
    }
}

/// The set of spaces that can be reached from one, if `onward` gives those that each leads to.
#[inline]
fn flood(from: usize, onward: impl Fn(usize) -> u64) -> u64 {
    let mut reached = 1 << from;
    let mut frontier = reached;
    while frontier != 0 {
        frontier = indices(frontier).fold(0, |next, space| next | onward(space)) & !reached;
        reached |= frontier;
    }
    reached
}
