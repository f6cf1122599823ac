//! The search: many seeded candidates are grown, the most promising polished, and the best kept.

use oorandom::Rand64;
use polygon::Segment;

use crate::brief::{self, Brief};
use crate::cells::{Cells, bits};
use crate::grid::Grid;
use crate::grow::grow;
use crate::polish::polish;
use crate::score::{Fault, Layout};
use crate::well::{LANDING, Well};
use crate::{Error, PlacedRoom, Plan, Request, Room, Storey, clip, doors};

/// Each round grows this many layouts of zones, and from the best of them this many of rooms, and
/// polishes the best of those.
const ZONINGS: usize = 6;
const GROWTHS: usize = 6;
/// Rounds that are always made, and rounds after which a search gives up. The second is divided
/// among the rooms, so that a hopeless request fails as fast with many as with few.
const ROUNDS: usize = 9;
const PATIENCE: usize = 4000;
/// How many times as long the search goes on while every plan found has an awkward room.
const FUSSINESS: usize = 4;
/// Ground floors that are tried when the storeys above fit badly round their stair room.
const GROUND_FLOORS: usize = 4;

/// A storey that works, and what the storeys above have to keep of it.
struct Found {
    storey: Storey,
    stair_room: Cells,
    well_cells: Cells,
    well: Option<Well>,
    /// How many rooms break the soft rule.
    awkward: usize,
}

struct Search<'a> {
    request: &'a Request,
    grid: &'a Grid,
    dice: Rand64,
}

impl Request {
    /// Finds a plan. In every plan returned, the rooms tile the outline, each constraint is met, no
    /// room is narrower than its least width or wraps round another, no partition runs into an
    /// opening, and every room can be reached from the front door.
    pub fn solve(&self) -> Result<Plan, Error> {
        let (rooms, grid) = (crate::rooms::by_storey(self)?, Grid::new(self));
        let briefs: Vec<Brief> =
            (0..).zip(&rooms).map(|(level, rooms)| Brief::new(self, &grid, level, rooms)).collect::<Result<_, _>>()?;
        let mut wells = vec![];
        if let Some(room) = rooms[0].iter().find(|room| room.stairs) {
            wells = Well::places(self, &grid, LANDING.max(room.least_width));
            if wells.is_empty() {
                return Err(Error::NoRoomForStairs {
                    name: room.name.clone(),
                    width: self.stairwell.x,
                    length: self.stairwell.y + LANDING,
                });
            }
        }
        let mut search = Search { request: self, grid: &grid, dice: Rand64::new(self.seed.into()) };
        let mut attempt = || {
            let ground = search.storey(0, &rooms[0], &briefs[0], &wells, None)?;
            let stairwell = ground.well.map(|well| well.stairwell(&grid));
            let upper = search.upstairs(&ground, &rooms, &briefs);
            Ok(upper.map(|(awkward, upper)| {
                (awkward, Plan { storeys: std::iter::once(ground.storey).chain(upper).collect(), stairwell })
            }))
        };
        let awkward = |found: &Result<(usize, Plan), Error>| found.as_ref().map_or(usize::MAX, |found| found.0);
        let mut best = attempt()?;
        for _ in 1..GROUND_FLOORS {
            if awkward(&best) > 0 {
                best = std::cmp::min_by_key(best, attempt().flatten(), awkward);
            }
        }
        best.map(|found| found.1)
    }
}

impl Search<'_> {
    /// The storeys above the ground floor, and how many of their rooms are awkward.
    fn upstairs(
        &mut self,
        ground: &Found,
        rooms: &[Vec<Room>],
        briefs: &[Brief],
    ) -> Result<(usize, Vec<Storey>), Error> {
        let (mut awkward, mut storeys) = (0, Vec::<Storey>::new());
        for level in 1..rooms.len() {
            // Storeys that ask for the same get the same, as in a block of flats.
            let sameness =
                |level: usize| rooms[level].iter().map(|room| Room { storey: 0, ..room.clone() }).collect::<Vec<_>>();
            let has_openings =
                self.request.openings.iter().any(|opening| (level - 1..=level).contains(&(opening.storey as usize)));
            if let Some(below) = storeys.last().filter(|_| !has_openings && sameness(level) == sameness(level - 1)) {
                storeys.push(below.clone());
                continue;
            }
            let mut brief = briefs[level].clone();
            brief.fix_first(ground.stair_room.clone(), ground.well_cells.clone());
            let found = self.storey(level as u32, &rooms[level], &brief, &[], ground.well)?;
            awkward += found.awkward;
            storeys.push(found.storey);
        }
        Ok((awkward, storeys))
    }

    /// `wells` are the places for the stairs, unless they have been `built` on a storey below.
    fn storey(
        &mut self,
        level: u32,
        rooms: &[Room],
        brief: &Brief,
        wells: &[Well],
        built: Option<Well>,
    ) -> Result<Found, Error> {
        let (mut hopes, mut nearest_miss) = (vec![], (f64::INFINITY, vec![]));
        let rounds = if rooms.len() == 1 { 1 } else { ROUNDS };
        for round in 1..=(PATIENCE / rooms.len().max(8) / if built.is_some() { GROUND_FLOORS } else { 1 })
            .max(rounds * FUSSINESS)
        {
            let (mut brief, well) =
                (brief.clone(), (!wells.is_empty()).then(|| Well::pick(wells, brief, &mut self.dice)));
            well.iter().for_each(|well| well.build_into(&mut brief));
            let layout = self.candidate(&brief);
            let (awkward, faults): (Vec<_>, Vec<_>) =
                layout.faults(&brief).into_iter().partition(|fault| matches!(fault, Fault::Awkward(_)));
            if faults.is_empty() {
                hopes.push((awkward.len(), layout, brief, well.or(built)));
            } else if layout.scores.total < nearest_miss.0 {
                nearest_miss = (layout.scores.total, faults);
            }
            if round < rounds * if hopes.iter().any(|hope| hope.0 == 0) { 1 } else { FUSSINESS } {
                continue;
            }
            hopes.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.scores.total.total_cmp(&b.1.scores.total)));
            for (awkward, layout, brief, well) in hopes.drain(..) {
                match self.finish(level, rooms, &brief, &layout, well) {
                    Ok(storey) => {
                        let stair_room =
                            brief.items.iter().position(|item| item.has_stairs).map(|room| layout.shapes[room].clone());
                        return Ok(Found {
                            storey,
                            stair_room: stair_room.unwrap_or_default(),
                            well_cells: brief.well,
                            well,
                            awkward,
                        });
                    }
                    Err(fault) => nearest_miss = (0.0, vec![fault]),
                }
            }
        }
        Err(explain(level, rooms, &nearest_miss.1))
    }

    /// Zones first, then the rooms within them.
    fn candidate(&mut self, brief: &Brief) -> Layout {
        let (zoning, zones) = brief.zoned();
        let whole_floor = |brief: &Brief, dice: &mut Rand64| {
            let (mut shapes, mut seeds) = (vec![Cells::default(); brief.items.len()], vec![None; brief.items.len()]);
            let mut members = (1 << shapes.len()) - 1;
            if let Some(fixed) = &brief.fixed {
                members ^= 1 << brief.start;
                (shapes[brief.start], seeds[brief.start]) =
                    (fixed.clone(), Some(brief.grid.bounds(fixed).iter().sum::<glam::DVec2>() / 2.0));
            }
            grow(brief, members, &brief.floor, &mut seeds, &mut shapes, dice);
            Layout::new(brief, shapes)
        };
        if zones.len() == brief.items.len() {
            return best_of(brief, ZONINGS + GROWTHS, || whole_floor(brief, &mut self.dice));
        }
        let zoned = best_of(&zoning, ZONINGS, || whole_floor(&zoning, &mut self.dice));
        best_of(brief, GROWTHS, || {
            let middle =
                |shape: &Cells| (!shape.is_empty()).then(|| self.grid.bounds(shape).iter().sum::<glam::DVec2>() / 2.0);
            let zone_of = |item: usize| zones.iter().position(|zone| zone >> item & 1 == 1).unwrap_or(0);
            let mut seeds: Vec<_> = (0..brief.items.len()).map(|item| middle(&zoned.shapes[zone_of(item)])).collect();
            let mut shapes = vec![Cells::default(); brief.items.len()];
            for (&members, region) in zones.iter().zip(&zoned.shapes) {
                bits(members).filter(|_| members.count_ones() > 1).for_each(|item| seeds[item] = None);
                grow(brief, members, region, &mut seeds, &mut shapes, &mut self.dice);
            }
            Layout::new(brief, shapes)
        })
    }

    /// Draws a layout on the true outline and hangs its doors, which is the final test of it.
    fn finish(
        &self,
        level: u32,
        rooms: &[Room],
        brief: &Brief,
        layout: &Layout,
        well: Option<Well>,
    ) -> Result<Storey, Fault> {
        let (request, total) = (self.request, brief.items.iter().map(|item| item.area).sum::<f64>());
        let outlines: Vec<_> = clip::outlines(brief, &layout.shapes)?
            .into_iter()
            .map(|room| room.transformed(|point| self.grid.to_plan(point)))
            .collect();
        let partitions = clip::partitions(&outlines);
        let place = |((room, item), outline): ((&Room, &brief::Item), polygon::Polygon)| {
            let outer_walls = clip::shared(&outline, request.outline.edges())
                .flat_map(|wall: Segment| wall.without(&request.party_walls))
                .collect();
            PlacedRoom {
                name: room.name.clone(),
                kind: item.kind,
                outline,
                wanted_share: item.area / total,
                outer_walls,
            }
        };
        let mut storey = Storey {
            rooms: rooms.iter().zip(&brief.items).zip(outlines).map(place).collect(),
            partitions,
            doors: vec![],
        };
        doors::hang(request, brief, level, &mut storey, well.map(|well| well.stairwell(self.grid)))?;
        Ok(storey)
    }
}

/// The best of some grown layouts, polished.
fn best_of(brief: &Brief, count: usize, mut grown: impl FnMut() -> Layout) -> Layout {
    let better = |best: Layout, next: Layout| {
        if next.scores.total < best.scores.total { next } else { best }
    };
    let first = grown();
    let mut best = (1..count).map(|_| grown()).fold(first, better);
    polish(brief, &mut best, if brief.is_zoning { 3 } else { 8 });
    best
}

fn explain(storey: u32, rooms: &[Room], faults: &[Fault]) -> Error {
    let mut names = vec![];
    let mut name = |room: usize| {
        names.extend((!names.contains(&rooms[room].name)).then(|| rooms[room].name.clone()));
        format!("`{}`", rooms[room].name)
    };
    let describe = |fault: &Fault| match *fault {
        Fault::Narrow(room) => {
            format!("{} is narrower than {} m", name(room), rooms[room].least_width)
        }
        Fault::Wraps(room) => format!("{} wraps round another room", name(room)),
        Fault::SplitsOpening(room) => {
            format!("a wall of {} runs into a door or window", name(room))
        }
        Fault::Misplaced(room) => {
            format!("{} does not reach the front door or the stairs", name(room))
        }
        Fault::NoFrontDoor(room) => format!("{} has no outer wall for the front door", name(room)),
        Fault::Apart(a, b) => format!("{} does not adjoin {}", name(a), name(b)),
        Fault::Unreachable(room) => format!("{} cannot be reached", name(room)),
        Fault::Awkward(room) => format!("{} is awkwardly placed", name(room)),
        Fault::ZoneTorn(room) => format!("the zone of {} is in pieces", name(room)),
    };
    let mut faults: Vec<String> = faults.iter().take(6).map(describe).collect();
    faults.dedup();
    Error::NoPlan { storey, names, faults }
}
