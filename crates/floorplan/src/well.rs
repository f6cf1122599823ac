//! The places where a stairwell and its landing could go.
//!
//! A well is placed before any room grows. Its flights are taken out of the floor, and its landing
//! anchors the stair room.
//!
//! ```text
//! +---------+
//! | flights |
//! |         |
//! +- mouth -+
//! : landing :
//! +.........+  --> axis
//! ```

use std::ops::Range;

use glam::{DVec2, dvec2};
use oorandom::Rand64;
use polygon::Segment;

use crate::axis::Axis;
use crate::bits::{ends, indices};
use crate::brief::Brief;
use crate::cells::Cells;
use crate::choose::{at_random, cheapest};
use crate::cuts::fewest_cells;
use crate::grid::{Grid, Rect};
use crate::plan::Stairwell;
use crate::request::Request;

/// Metres of floor in front of the stairs.
pub const LANDING: f64 = 1.2;
/// Metres between the flights and a given door, so that one can step in.
pub const DOOR_CLEARANCE: f64 = 0.9;

/// Places that are drawn for each pick. They are few, so that picks differ from each other.
const PLACE_TRIES: usize = 24;
/// Metres between a well and an outer wall that make a slot: a gap, but too narrow for a room.
pub const SLOT: Range<f64> = 0.2..1.3;
/// The cost of each such slot, and of having no outer wall.
pub const SLOT_COST: f64 = 2.0;
pub const INLAND_COST: f64 = 2.0;
/// The cost of each metre from the landing to the middle of the house, and to the front door.
pub const MIDDLE_PULL: f64 = 0.5;
pub const DOOR_PULL: f64 = 0.7;

/// A stairwell and its landing on the grid.
#[derive(Clone, Copy)]
pub struct Well {
    /// The axis that its mouth runs along.
    axis: Axis,
    /// The cells that it has of each of its lines along that axis.
    across: u64,
    /// The lines of its flights, and those of the landing at one end of them.
    flights: u64,
    landing: u64,
}

impl Well {
    /// All places that are inside, and keep the well from the front of any door.
    pub fn places(request: &Request, grid: &Grid, landing_length: f64) -> Vec<Self> {
        let doors = request.openings.iter().filter(|opening| opening.is_door);
        let doors: Vec<Segment> = doors.map(|door| grid.frame.line_to_grid(door.line)).collect();

        let mut places = vec![];
        for axis in Axis::BOTH {
            let lengthwise = lengthwise_places(&grid.cuts[axis.other()], request.stairwell.y, landing_length);
            for from in 0..grid.cuts[axis].len() {
                let Some(across) = fewest_cells(&grid.cuts[axis], from, request.stairwell.x) else { continue };
                for &Lengthwise { flights, landing } in &lengthwise {
                    let well = Self { axis, across, flights, landing };
                    if well.is_inside(grid) && doors.iter().all(|&door| well.is_clear_of(door, grid)) {
                        places.push(well);
                    }
                }
            }
        }
        places
    }

    fn is_inside(&self, grid: &Grid) -> bool {
        indices(self.flights | self.landing).all(|line| grid.whole.line(self.axis, line) & self.across == self.across)
    }

    fn is_clear_of(&self, door: Segment, grid: &Grid) -> bool {
        let across = ends(self.across);
        let along = ends(self.flights);
        let low = self.corner(grid, across.start, along.start);
        let high = self.corner(grid, across.end, along.end);
        let flights = Rect { low, high };
        [door.from, door.middle(), door.to].into_iter().all(|point| flights.distance(point) > DOOR_CLEARANCE)
    }

    /// A good one of a few places: backed by an outer wall, leaving no slot beside it, with its
    /// landing towards the middle of the house and near the front door.
    pub fn pick(places: &[Self], brief: &Brief, dice: &mut Rand64) -> Self {
        let grid = brief.grid;
        let house_middle = grid.outline.centroid();
        // So far, the stair room has anchors only if the front door leads into it.
        let behind_door = brief.stair_room().and_then(|room| brief.spaces[room].anchors.first());
        let front_door = behind_door.map(|&cell| grid.middle(cell));

        let tries = (0..PLACE_TRIES).map(|_| at_random(places, dice));
        cheapest(tries, |well| well.cost(grid, house_middle, front_door)).unwrap_or(places[0])
    }

    fn cost(&self, grid: &Grid, house_middle: DVec2, front_door: Option<DVec2>) -> f64 {
        let cells = self.cells(self.flights | self.landing);
        let bounds = grid.bounds(&cells);
        let Rect { low, high } = bounds;
        let middle = bounds.middle();

        let mut cost = 0.0;
        for side in [middle.with_x(low.x), middle.with_x(high.x), middle.with_y(low.y), middle.with_y(high.y)] {
            let (_, wall) = grid.outline.nearest_edge(side);
            if SLOT.contains(&wall.distance(side)) {
                cost += SLOT_COST;
            }
        }
        if cells.count_shared(&grid.street) == 0 {
            cost += INLAND_COST;
        }

        let landing = grid.bounds(&self.cells(self.landing)).middle();
        cost += MIDDLE_PULL * landing.distance(house_middle);
        if let Some(door) = front_door {
            cost += DOOR_PULL * landing.distance(door);
        }
        cost
    }

    /// Takes the well out of the floor, and gives the landing to the stair room.
    pub fn build_into(&self, brief: &mut Brief) {
        brief.well = self.cells(self.flights);
        brief.floor = brief.floor.without(&brief.well);
        if let Some(room) = brief.stair_room() {
            brief.spaces[room].anchors.extend(self.cells(self.landing).iter());
        }
    }

    /// The well on the plan.
    pub fn stairwell(&self, grid: &Grid) -> Stairwell {
        let across = ends(self.across);
        let along = ends(self.flights);
        let landing_is_first = self.landing < self.flights;
        let mouth_cut = if landing_is_first { along.start } else { along.end };
        let low = grid.frame.point_to_plan(self.corner(grid, across.start, mouth_cut));
        let high = grid.frame.point_to_plan(self.corner(grid, across.end, mouth_cut));

        // The well has to be on the mouth's left. Higher lines are left of x, but right of y.
        let well_is_on_left = match self.axis {
            Axis::X => landing_is_first,
            Axis::Y => !landing_is_first,
        };
        let mouth = if well_is_on_left { Segment::new(low, high) } else { Segment::new(high, low) };
        Stairwell { mouth, length: grid.length(self.axis.other(), self.flights) }
    }

    /// Where two cuts cross, given by their numbers across the well and along it.
    fn corner(&self, grid: &Grid, across: usize, along: usize) -> DVec2 {
        let across = grid.cuts[self.axis][across];
        let along = grid.cuts[self.axis.other()][along];
        match self.axis {
            Axis::X => dvec2(across, along),
            Axis::Y => dvec2(along, across),
        }
    }

    /// Its cells on some of its lines.
    fn cells(&self, lines: u64) -> Cells {
        let mut cells = Cells::default();
        cells.toggle_block(self.axis, lines, self.across);
        cells
    }
}

/// The lines that flights and their landing could take.
struct Lengthwise {
    flights: u64,
    landing: u64,
}

/// Each way to lay flights and a landing end to end between some cuts.
fn lengthwise_places(cuts: &[f64], flights_length: f64, landing_length: f64) -> Vec<Lengthwise> {
    let mut places = vec![];
    for from in 0..cuts.len() {
        for (first_length, second_length) in [(flights_length, landing_length), (landing_length, flights_length)] {
            let Some(first) = fewest_cells(cuts, from, first_length) else { continue };
            let Some(second) = fewest_cells(cuts, ends(first).end, second_length) else { continue };
            if first_length == flights_length {
                places.push(Lengthwise { flights: first, landing: second });
            } else {
                places.push(Lengthwise { flights: second, landing: first });
            }
        }
    }
    places
}
