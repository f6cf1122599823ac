//! Plans a whole house, from the ground floor up.
//!
//! The ground floor places the stairs and shapes the room round them, and each storey above has to
//! keep both. If that leaves no good way to lay out those storeys, another ground floor is tried.

use oorandom::Rand64;

use crate::brief::Brief;
use crate::error::Error;
use crate::grid::Grid;
use crate::plan::Plan;
use crate::request::{Request, Room};
use crate::search::{GROUND_FLOORS, SolvedStorey, Stairs, StoreySearch};
use crate::well::{LANDING, Well};
use crate::{joined, one_hall, rooms};

impl Request {
    /// Finds a plan. In every plan returned, the rooms tile the outline, each constraint is met, no
    /// room is narrower than its least width or wraps round another, no partition runs into an
    /// opening, and every room can be reached from the front door, on the storeys that the stairs
    /// [reach](Plan::reach).
    pub fn solve(&self) -> Result<Plan, Error> {
        if self.one_hall_upstairs { one_hall::solve(self, Self::search) } else { self.search() }
    }

    fn search(&self) -> Result<Plan, Error> {
        if !self.floors.is_empty() {
            return joined::solve(self);
        }
        let rooms = rooms::by_storey(self)?;
        let grid = Grid::new(self);
        let mut solver = Solver::new(self, &grid, &rooms)?;

        let ground = solver.ground_floor()?;
        let mut best = solver.build_up(ground);
        for _ in 1..GROUND_FLOORS {
            if awkwardness(&best) == 0 {
                break;
            }
            let next = solver.ground_floor().and_then(|ground| solver.build_up(ground));
            if awkwardness(&next) < awkwardness(&best) {
                best = next;
            }
        }
        Ok(best?.plan)
    }
}

/// A plan, and how often its upper storeys break the soft rule.
struct Attempt {
    plan: Plan,
    awkwardness: usize,
}

/// What attempts are ranked by. Any plan is better than none.
fn awkwardness(attempt: &Result<Attempt, Error>) -> usize {
    match attempt {
        Ok(attempt) => attempt.awkwardness,
        Err(_) => usize::MAX,
    }
}

struct Solver<'a> {
    request: &'a Request,
    grid: &'a Grid,
    /// The rooms and the brief of each storey.
    rooms: &'a [Vec<Room>],
    briefs: Vec<Brief<'a>>,
    /// The places for the stairs; none if the house needs none.
    wells: Vec<Well>,
    dice: Rand64,
}

impl<'a> Solver<'a> {
    fn new(request: &'a Request, grid: &'a Grid, rooms: &'a [Vec<Room>]) -> Result<Self, Error> {
        let mut briefs = Vec::with_capacity(rooms.len());
        for (level, rooms) in (0..).zip(rooms) {
            briefs.push(Brief::new(request, grid, level, rooms)?);
        }
        let wells = match rooms[0].iter().find(|room| room.stairs) {
            Some(stair_room) => places_for_stairs(request, grid, stair_room)?,
            None => vec![],
        };
        Ok(Self { request, grid, rooms, briefs, wells, dice: Rand64::new(request.seed.into()) })
    }

    fn ground_floor(&mut self) -> Result<SolvedStorey, Error> {
        let stairs = if self.wells.is_empty() { Stairs::Absent } else { Stairs::ToPlace(&self.wells) };
        let search =
            StoreySearch { request: self.request, level: 0, rooms: &self.rooms[0], brief: &self.briefs[0], stairs };
        search.run(&mut self.dice)
    }

    /// Adds the upper storeys to a ground floor.
    fn build_up(&mut self, ground: SolvedStorey) -> Result<Attempt, Error> {
        let stairs = ground.well.map_or(Stairs::Absent, Stairs::Placed);
        let mut storeys = vec![ground.storey];
        let mut awkwardness = 0;
        for level in 1..self.rooms.len() {
            if self.repeats_storey_below(level) {
                storeys.push(storeys[level - 1].clone());
                continue;
            }
            let mut brief = self.briefs[level].clone();
            brief.fix_landing(ground.stair_room_cells.clone(), ground.well_cells.clone());
            let rooms = &self.rooms[level];
            let search = StoreySearch { request: self.request, level: level as u32, rooms, brief: &brief, stairs };
            let solved = search.run(&mut self.dice)?;
            awkwardness += solved.awkwardness;
            storeys.push(solved.storey);
        }
        let stairwell = ground.well.map(|well| well.stairwell(self.grid));
        Ok(Attempt { plan: Plan { storeys, stairwell, reach: self.request.storeys }, awkwardness })
    }

    /// Upper storeys that ask for the same get the same, as in a block of flats.
    fn repeats_storey_below(&self, level: usize) -> bool {
        let below = level - 1;
        if below == 0 {
            return false;
        }
        let has_openings =
            self.request.openings.iter().any(|opening| [below, level].contains(&(opening.storey as usize)));
        let rooms_on = |level: usize| self.rooms[level].iter().map(|room| Room { storey: 0, ..room.clone() });
        !has_openings && rooms_on(level).eq(rooms_on(below))
    }
}

fn places_for_stairs(request: &Request, grid: &Grid, stair_room: &Room) -> Result<Vec<Well>, Error> {
    let places = Well::places(request, grid, LANDING.max(stair_room.least_width));
    if places.is_empty() {
        return Err(Error::NoRoomForStairs {
            name: stair_room.name.clone(),
            width: request.stairwell.x,
            length: request.stairwell.y + LANDING,
        });
    }
    Ok(places)
}
