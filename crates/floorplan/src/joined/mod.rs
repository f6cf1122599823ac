//! Plans a house whose storeys each have an outline of their own.
//!
//! Such storeys can share no grid, so the stairwell is placed first, on the true outlines, and each
//! storey is then laid out round it by itself. Places that serve all storeys are tried first, then
//! those that serve one fewer, and so on.

mod furnish;
mod places;
mod site;

use oorandom::Rand64;

use crate::check;
use crate::error::Error;
use crate::plan::{Plan, Stairwell, Storey};
use crate::request::{Request, Room};
use crate::search::{GROUND_FLOORS, SolvedStorey, Stairs, StoreySearch};
use furnish::Programme;
use site::Site;

/// The most places for stairs that are looked at for one reach.
const MOST_PLACES: usize = 60;
/// The most places round which rooms are laid out, of any reach, so that a hopeless request ends.
const MOST_ATTEMPTS: usize = 3 * GROUND_FLOORS;
/// The shares of its area that a storey's default rooms are picked for, until some fit.
const THINNING: [f64; 4] = [1.0, 0.6, 0.3, 0.0];
/// How many awkward rooms each step of that thinning is as bad as.
const THINNED_AWKWARDNESS: usize = 3;
/// How many times its share of the floor makes a room count as awkward.
const OVERSIZED: f64 = 2.2;

/// Some storeys from the ground up, and how often they break the soft rule.
#[derive(Default)]
struct Attempt {
    storeys: Vec<Storey>,
    stairwell: Option<Stairwell>,
    awkwardness: usize,
}

/// Plans a request that has floors.
pub fn solve(request: &Request) -> Result<Plan, Error> {
    check::request(request)?;
    let mut solver = Solver { request, dice: Rand64::new(request.seed.into()) };
    let mut attempt = solver.served_storeys()?;
    let reach = attempt.storeys.len().max(1);

    let unserved = attempt.storeys.len()..request.floors.len();
    let programme = Programme::new(request, reach, attempt.stairwell);
    for level in unserved {
        solver.add_storey(&mut attempt, &Site::new(request, level), &programme)?;
    }
    Ok(Plan { storeys: attempt.storeys, stairwell: attempt.stairwell, reach: reach as u32 })
}

struct Solver<'a> {
    request: &'a Request,
    dice: Rand64,
}

impl Solver<'_> {
    /// As many storeys as stairs can serve; none if no stairs fit.
    fn served_storeys(&mut self) -> Result<Attempt, Error> {
        let request = self.request;
        let landing = furnish::landing_length(request);
        let mut failures = vec![];
        for (reach, common) in places::common_floors(request).iter().rev() {
            let wells = places::ranked(request, *reach, common, landing, &mut self.dice);
            let sited = wells.into_iter().take(MOST_PLACES).filter_map(|well| {
                let sites = (0..*reach).map(|level| Site::with_stairs(request, level, well, landing));
                Some((well, sites.collect::<Option<Vec<Site>>>()?))
            });

            let mut best: Option<Attempt> = None;
            for (well, sites) in sited.take(GROUND_FLOORS) {
                let to_beat = best.as_ref().map_or(usize::MAX, |best| best.awkwardness);
                match self.round_stairs(well, &sites, to_beat) {
                    Ok(Some(attempt)) if attempt.awkwardness == 0 => return Ok(attempt),
                    Ok(better) => best = better.or(best),
                    Err(error) => failures.push(error),
                }
            }
            if let Some(best) = best {
                return Ok(best);
            }
            if failures.len() >= MOST_ATTEMPTS {
                break;
            }
        }
        // Where stairs fit, rooms that do not are no reason to go without them.
        match failures.pop() {
            Some(error) => Err(error),
            None => Ok(Attempt::default()),
        }
    }

    /// Lays out the storeys that some stairs serve. Gives up once they are as awkward as `to_beat`.
    fn round_stairs(&mut self, well: Stairwell, sites: &[Site], to_beat: usize) -> Result<Option<Attempt>, Error> {
        let programme = Programme::new(self.request, sites.len(), Some(well));
        let mut attempt = Attempt { stairwell: Some(well), ..Attempt::default() };
        for site in sites {
            self.add_storey(&mut attempt, site, &programme)?;
            if attempt.awkwardness >= to_beat {
                return Ok(None);
            }
        }
        Ok(Some(attempt))
    }

    /// Lays out the next storey. Rooms that find no plan are tried square to the stairs, and default
    /// rooms then give way to fewer.
    fn add_storey(&mut self, attempt: &mut Attempt, site: &Site, programme: &Programme) -> Result<(), Error> {
        let level = site.level;
        if programme.repeats_storey_below(level) {
            attempt.storeys.push(attempt.storeys[level - 1].clone());
            return Ok(());
        }
        let mut thinned = 0;
        loop {
            let rooms = programme.rooms(level, site.area() * THINNING[thinned])?;
            let mut solved = self.lay_out(site, &rooms);
            if solved.is_err()
                && let Some(turned) = site.turned_to_stairs(furnish::landing_length(self.request))
            {
                attempt.awkwardness += 1;
                solved = self.lay_out(&turned, &rooms);
            }
            let is_last_try = programme.is_given(level) || rooms.len() == 1 || thinned + 1 == THINNING.len();
            if solved.is_ok() || is_last_try {
                let SolvedStorey { storey, awkwardness, .. } = solved?;
                attempt.awkwardness += awkwardness + oversized_rooms(&storey) + thinned * THINNED_AWKWARDNESS;
                attempt.storeys.push(storey);
                return Ok(());
            }
            thinned += 1;
        }
    }

    fn lay_out(&mut self, site: &Site, rooms: &[Room]) -> Result<SolvedStorey, Error> {
        let stairs = site.stairwell.map_or(Stairs::Absent, Stairs::Given);
        let brief = &site.brief(rooms)?;
        StoreySearch { request: &site.request, level: site.level as u32, rooms, brief, stairs }.run(&mut self.dice)
    }
}

/// Stairs in a poor place leave a small room with a large part of the floor.
fn oversized_rooms(storey: &Storey) -> usize {
    let area: f64 = storey.rooms.iter().map(|room| room.outline.area()).sum();
    storey.rooms.iter().filter(|room| room.outline.area() > OVERSIZED * room.wanted_share * area).count()
}
