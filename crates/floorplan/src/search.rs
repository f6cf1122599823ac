//! The search for one storey: generate many layouts, and keep the best that works.
//!
//! Nothing here constructs a right plan directly. Each round makes one [`candidate`] on the grid,
//! which is cheap to score. Those that break no hard rule go on a shortlist. After enough rounds they
//! take the costly test, best first: being drawn on the true outline, and given doors. The first to
//! pass is the storey. If none does, the search goes on until its patience runs out, and then
//! explains what was wrong with the nearest miss.
//!
//! ```text
//!   +-> place stairs -> grow -> polish --(a hard fault)--> nearest miss
//!   |                             |                             ^
//!   +------ more rounds ----- shortlist -> outlines, doors --(fails)
//!                                                 |
//!                                               storey
//! ```

use oorandom::Rand64;
use polygon::Polygon;

use crate::brief::Brief;
use crate::candidate::candidate;
use crate::cells::Cells;
use crate::error::Error;
use crate::fault::{self, Fault};
use crate::plan::{PlacedRoom, Stairwell, Storey};
use crate::request::{Request, Room};
use crate::score::Layout;
use crate::well::Well;
use crate::{clip, doors};

/// Rounds that are always made, so that there is a choice.
const ROUNDS: usize = 9;
/// How many times as long the search goes on while every layout found has an awkward room.
const FUSSINESS: usize = 4;
/// Rounds times rooms after which a search gives up, so that a hopeless request fails as fast with
/// many rooms as with few. A storey counts as having at least `FEW_ROOMS`.
const PATIENCE: usize = 4000;
const FEW_ROOMS: usize = 8;
/// Ground floors that are tried when the storeys above fit badly round their stair room. An upper
/// storey's patience is divided among them.
pub const GROUND_FLOORS: usize = 4;

/// What a storey has to do about stairs.
#[derive(Clone, Copy)]
pub enum Stairs<'a> {
    /// The house has none.
    Absent,
    /// They go in one of these places.
    ToPlace(&'a [Well]),
    /// They come up from the storey below.
    Placed(Well),
    /// They were placed before any storey, and are in the brief.
    Given(Stairwell),
}

/// A storey that works, and what the storeys above have to keep of it.
pub struct SolvedStorey {
    pub storey: Storey,
    /// How often it breaks the soft rule.
    pub awkwardness: usize,
    pub well: Option<Well>,
    pub well_cells: Cells,
    pub stair_room_cells: Cells,
}

/// A candidate that breaks no hard rule on the grid.
struct Finalist<'a> {
    layout: Layout,
    /// The brief that it was grown to, with its own stairs in it.
    brief: Brief<'a>,
    well: Option<Well>,
    awkwardness: usize,
}

/// The best layout that failed.
struct NearestMiss {
    cost: f64,
    faults: Vec<Fault>,
}

/// What the search for one storey is given.
pub struct StoreySearch<'a> {
    pub request: &'a Request,
    /// Which storey it is, from 0.
    pub level: u32,
    pub rooms: &'a [Room],
    pub brief: &'a Brief<'a>,
    pub stairs: Stairs<'a>,
}

impl<'a> StoreySearch<'a> {
    pub fn run(&self, dice: &mut Rand64) -> Result<SolvedStorey, Error> {
        let mut shortlist: Vec<Finalist> = vec![];
        let mut nearest_miss = NearestMiss { cost: f64::INFINITY, faults: vec![] };

        for round in 1..=self.most_rounds() {
            let (brief, well) = self.brief_with_stairs(dice);
            let layout = candidate(&brief, dice);
            let (soft, hard): (Vec<_>, Vec<_>) = layout.faults(&brief).into_iter().partition(|fault| fault.is_soft());
            if hard.is_empty() {
                shortlist.push(Finalist { layout, brief, well, awkwardness: soft.len() });
            } else if layout.cost() < nearest_miss.cost {
                nearest_miss = NearestMiss { cost: layout.cost(), faults: hard };
            }

            let has_faultless = shortlist.iter().any(|finalist| finalist.awkwardness == 0);
            let enough_rounds = if has_faultless { self.least_rounds() } else { self.least_rounds() * FUSSINESS };
            if round < enough_rounds {
                continue;
            }

            shortlist
                .sort_by(|a, b| a.awkwardness.cmp(&b.awkwardness).then(a.layout.cost().total_cmp(&b.layout.cost())));
            for finalist in shortlist.drain(..) {
                match self.draw(&finalist) {
                    Ok(storey) => return Ok(finalist.into_solved(storey)),
                    // No layout that fails on the grid comes nearer than this.
                    Err(fault) => nearest_miss = NearestMiss { cost: 0.0, faults: vec![fault] },
                }
            }
        }
        Err(fault::no_plan(self.level, self.rooms, &nearest_miss.faults))
    }

    fn least_rounds(&self) -> usize {
        if self.rooms.len() == 1 { 1 } else { ROUNDS }
    }

    fn most_rounds(&self) -> usize {
        let mut rounds = PATIENCE / self.rooms.len().max(FEW_ROOMS);
        if matches!(self.stairs, Stairs::Placed(_) | Stairs::Given(_)) {
            rounds /= GROUND_FLOORS;
        }
        rounds.max(self.least_rounds() * FUSSINESS)
    }

    /// The brief for one round, and its stairwell. If that is still to place, each round picks anew.
    fn brief_with_stairs(&self, dice: &mut Rand64) -> (Brief<'a>, Option<Well>) {
        let mut brief = self.brief.clone();
        let well = match self.stairs {
            Stairs::Absent | Stairs::Given(_) => None,
            Stairs::Placed(well) => Some(well),
            Stairs::ToPlace(places) => {
                let well = Well::pick(places, &brief, dice);
                well.build_into(&mut brief);
                Some(well)
            }
        };
        (brief, well)
    }

    /// Draws a layout on the true outline and hangs its doors, which is the final test of it.
    fn draw(&self, finalist: &Finalist) -> Result<Storey, Fault> {
        let brief = &finalist.brief;
        let grid = brief.grid;
        let outlines: Vec<Polygon> = clip::outlines(brief, &finalist.layout.shapes)?
            .into_iter()
            .map(|outline| outline.transformed(|point| grid.frame.point_to_plan(point)))
            .collect();
        let partitions = clip::partitions(&outlines);

        let total_area: f64 = brief.spaces.iter().map(|space| space.area).sum();
        let mut rooms = Vec::with_capacity(outlines.len());
        for (index, outline) in outlines.into_iter().enumerate() {
            let space = &brief.spaces[index];
            rooms.push(PlacedRoom {
                name: self.rooms[index].name.clone(),
                kind: space.kind,
                wanted_share: space.area / total_area,
                outer_walls: clip::outer_walls(&outline, self.request),
                outline,
            });
        }

        let mut storey = Storey { rooms, partitions, doors: vec![] };
        let stairwell = match self.stairs {
            Stairs::Given(stairwell) => Some(stairwell),
            _ => finalist.well.map(|well| well.stairwell(grid)),
        };
        doors::hang(self.request, brief, &finalist.layout.shapes, self.level, &mut storey, stairwell)?;
        Ok(storey)
    }
}

impl Finalist<'_> {
    fn into_solved(self, storey: Storey) -> SolvedStorey {
        let stair_room_cells = match self.brief.stair_room() {
            Some(room) => self.layout.shapes[room].clone(),
            None => Cells::default(),
        };
        SolvedStorey {
            storey,
            awkwardness: self.awkwardness,
            well: self.well,
            well_cells: self.brief.well,
            stair_room_cells,
        }
    }
}
