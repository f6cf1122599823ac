//! One storey before it has rooms: its grid, and the cells that the stairs take of it.

use glam::{DVec2, dvec2};
use polygon::Segment;

use crate::brief::{Brief, OpeningCells};
use crate::cells::Cells;
use crate::choose::cheapest;
use crate::cuts::ALIGNED;
use crate::error::Error;
use crate::grid::Grid;
use crate::joined::furnish::ONE_ROOM_AREA;
use crate::passable;
use crate::plan::Stairwell;
use crate::request::{Request, Room};

/// Metres by which stairs must reach into a cell to take it, so that they take none by rounding.
const COVER_SLACK: f64 = 1e-3;
/// The most m² that stairs may cut off from the rest of a floor.
const MOST_CUT_OFF: f64 = 9.0;
/// The share of an upper storey that its stair room gets beyond the stairs, to reach the other rooms.
const PASSAGE_SHARE: f64 = 0.04;
/// The most cells by which a part that cannot be walked into can border the floor and count as a neck.
const MOST_NECK_CELLS: usize = 3;
/// The m² from which such a part is more than a sliver.
const LEAST_ANNEX: f64 = 1.5;

pub struct Site {
    pub level: usize,
    /// The request as this floor sees it.
    pub request: Request,
    pub stairwell: Option<Stairwell>,
    grid: Grid,
    /// The cells of the flights, with any that those leave no way to.
    well: Cells,
    /// The cells in front of the flights.
    landing: Cells,
}

impl Site {
    /// A storey without stairs.
    pub fn new(request: &Request, level: usize) -> Self {
        let request = request.on_floor(level);
        let grid = Grid::joined(&request, &[], false);
        Self::bare(request, level, grid)
    }

    fn bare(request: Request, level: usize, grid: Grid) -> Self {
        Self { level, request, stairwell: None, grid, well: Cells::default(), landing: Cells::default() }
    }

    /// A storey with stairs and some metres of landing, unless those would be in the way.
    pub fn with_stairs(request: &Request, level: usize, well: Stairwell, landing_length: f64) -> Option<Self> {
        Self::round_stairs(request.on_floor(level), level, well, landing_length, false)
    }

    /// If the stairs are turned against the grid, the same storey on a grid that follows them.
    pub fn turned_to_stairs(&self, landing_length: f64) -> Option<Self> {
        let well = self.stairwell.filter(|&well| is_turned(well, &self.grid))?;
        Self::round_stairs(self.request.clone(), self.level, well, landing_length, true)
    }

    fn round_stairs(request: Request, level: usize, well: Stairwell, landing_length: f64, turns: bool) -> Option<Self> {
        let landing = Stairwell { mouth: Segment::new(well.mouth.to, well.mouth.from), length: landing_length };
        let guides: Vec<Segment> = [well, landing].iter().flat_map(|part| sides(*part)).collect();
        let grid = Grid::joined(&request, &guides, turns);
        let mut site = Self { stairwell: Some(well), ..Self::bare(request, level, grid) };
        let grid = &site.grid;

        let flights = cells_under(well, -COVER_SLACK, grid);
        let in_front = cells_under(landing, -COVER_SLACK, grid);
        let parts = passable::parts(&grid.cuts, &grid.inside.without(&flights));
        let mut floor = parts.first().cloned().unwrap_or_default();
        // A sliver between the stairs and a curve belongs to the room beside it.
        for scrap in grid.inside.without(&flights).without(&floor).pieces() {
            if scrap.without(&grid.slanted).is_empty() && grid.area(&scrap) < LEAST_ANNEX && borders(&scrap, &floor) {
                floor = floor.with(&scrap);
            }
        }
        site.well = grid.inside.with(&flights).with(&in_front).without(&floor);
        site.landing = in_front.without(&site.well);

        let cut_off: f64 = parts.iter().skip(1).map(|part| grid.area(&part.without(&floor))).sum();
        let is_one_room = site.area() < ONE_ROOM_AREA;
        if !is_one_room && (site.landing.is_empty() || cut_off > MOST_CUT_OFF || site.blocks_front_door()) {
            return None;
        }

        // Rooms follow turned stairs in steps, as they do a slanted wall.
        if is_turned(well, grid) {
            let beside = cells_under(well, grid.cell_size, grid).with(&cells_under(landing, grid.cell_size, grid));
            site.grid.slanted = site.grid.slanted.with(&beside);
        }
        Some(site)
    }

    fn blocks_front_door(&self) -> bool {
        let Some(door) = self.request.front_door().filter(|_| self.level == 0) else {
            return false;
        };
        let behind = self.grid.cells_along(self.grid.frame.line_to_grid(door.line), 0.0);
        behind.into_iter().any(|cell| self.well.has(cell))
    }

    /// The m² that can be walked to.
    pub fn area(&self) -> f64 {
        self.grid.area(&self.grid.inside)
    }

    /// The brief for some rooms, with the stairs in it.
    pub fn brief(&self, rooms: &[Room]) -> Result<Brief<'_>, Error> {
        let grid = &self.grid;
        let mut brief = Brief::new(&self.request, grid, self.level as u32, rooms)?;
        brief.openings.retain(|opening| opening.on_this_storey);
        self.keep_necks_whole(&mut brief);

        // A front door beyond a narrow neck leads into the room on this side of that.
        if let Some(door) = self.request.front_door()
            && self.level == 0
            && brief.spaces[brief.entry].anchors.is_empty()
        {
            let door = grid.frame.point_to_grid(door.line.middle());
            let nearest = cheapest(grid.inside.iter(), |cell| grid.middle(cell).distance(door));
            brief.spaces[brief.entry].anchors.extend(nearest);
        }

        if let Some(room) = brief.stair_room()
            && rooms.len() > 1
        {
            brief.well = self.well.clone();
            brief.floor = brief.floor.without(&self.well);
            brief.spaces[room].anchors.extend(self.landing.iter());
            let least = grid.area(&self.well) + grid.area(&self.landing);
            let wanted = if self.level == 0 { brief.spaces[room].area } else { least + PASSAGE_SHARE * brief.area };
            brief.resize(room, wanted.max(least));
        }
        Ok(brief)
    }

    /// No partition may run into a neck that is too narrow to walk through, as none may into a window.
    fn keep_necks_whole(&self, brief: &mut Brief) {
        let grid = &self.grid;
        for annex in grid.left_out.pieces().filter(|annex| grid.area(annex) > LEAST_ANNEX) {
            let is_beside = |cell: &_| passable::neighbours(*cell).into_iter().any(|next| annex.has(next));
            let cells: Vec<_> = grid.inside.iter().filter(is_beside).collect();
            if cells.len() <= MOST_NECK_CELLS {
                brief.openings.push(OpeningCells { cells, on_this_storey: true });
            }
        }
    }
}

fn is_turned(well: Stairwell, grid: &Grid) -> bool {
    grid.frame.line_to_grid(well.mouth).direction().abs().min_element() > ALIGNED
}

fn borders(a: &Cells, b: &Cells) -> bool {
    let mut found = false;
    a.visit_contacts(b, |_, _| found = true);
    found
}

fn sides(part: Stairwell) -> Vec<Segment> {
    part.outline(0.0).edges().collect()
}

/// The cells that a rectangle overlaps, once it is grown by a margin: those that lie clear of it along
/// none of the grid's axes and none of its own.
fn cells_under(part: Stairwell, margin: f64, grid: &Grid) -> Cells {
    let size = dvec2(part.mouth.length(), part.length);
    let half = size / 2.0 + margin;
    let middle = grid.frame.point_to_grid(part.at(size.x / 2.0, size.y / 2.0));
    let across = grid.frame.line_to_grid(part.mouth).direction();
    let inward = across.perp();

    Cells::of(grid.cells().filter(|&cell| {
        let rect = grid.rect(cell);
        [DVec2::X, DVec2::Y, across, inward].into_iter().all(|axis| {
            let own_reach = half.dot(dvec2(across.dot(axis), inward.dot(axis)).abs());
            let cell_reach = rect.size().dot(axis.abs()) / 2.0;
            (rect.middle() - middle).dot(axis).abs() < own_reach + cell_reach
        })
    }))
}
