//! Measures a shape by scanning it line by line, first its rows and then its columns.
//!
//! Each run of cells in a line is a width of the room. Where a line differs from the one before, the
//! cells that they share are a passage from one part of the room to the next, which may be narrower
//! than either. A gap between the runs of one line means that the room bends round something.
//!
//! ```text
//! # # # # . . .                 # # . . # #   <- a gap
//! # # # # . . .                 # # . . # #
//! . . . # # # #   <- a neck     # # # # # #
//! . . . # # # #    of one cell
//! ```

use crate::axis::Axis;
use crate::bits::{hull, indices, runs};
use crate::brief::{Brief, Space};
use crate::cells::Cells;
use crate::grid::Grid;

/// Metres by which a width may fall short and still count, as cuts are rounded.
pub const WIDTH_SLACK: f64 = 1e-4;
/// How many times a cramped neck counts. It is measured on one line only, but spoils the whole room.
const NECK_WEIGHT: f64 = 3.0;
/// The m² that count as too narrow where a shape breaks off between two lines.
const BREAK_AREA: f64 = 1.0;

/// What the lines of a shape add up to.
#[derive(Default)]
pub struct Survey {
    /// The m² that it covers. A stair room's include the well.
    pub area: f64,
    /// Its corners, but for the steps by which cells follow a slanted wall.
    pub corners: u32,
    /// The m² that it lacks to have its least width everywhere, and to have its comfortable width.
    pub too_narrow: f64,
    pub cramped: f64,
    /// The m² in its gaps, and in those of its gaps that lie wholly within the outline.
    pub gaps: f64,
    pub wrapped: f64,
}

impl Survey {
    #[inline]
    pub fn of(brief: &Brief, space: &Space, shape: &Cells) -> Self {
        let mut survey = Self::default();
        for axis in Axis::BOTH {
            survey.scan(brief, space, shape, axis);
        }
        survey
    }

    #[inline]
    fn scan(&mut self, brief: &Brief, space: &Space, shape: &Cells, axis: Axis) {
        let grid = brief.grid;
        // The well counts towards a stair room's size and form, but is no floor to walk on.
        let well_lines = if space.has_stairs { brief.well.used_lines(axis) } else { 0 };
        let mut previous_floor = 0;
        let mut previous_whole = 0;
        // The length of the line before, if nothing was wrong with it. Then nothing is with one like it.
        let mut plain_length = None;

        for index in indices(hull(shape.used_lines(axis) | well_lines)) {
            let floor = shape.line(axis, index);
            let whole = if space.has_stairs { floor | brief.well.line(axis, index) } else { floor };
            if floor == previous_floor
                && whole == previous_whole
                && let Some(length) = plain_length
            {
                if axis == Axis::X {
                    self.area += length * grid.line_depth(axis, index);
                }
                continue;
            }
            let is_plain = floor != 0 && floor == hull(floor) && whole == hull(whole);
            let is_wide = grid.length(axis, floor) >= space.comfortable_width - WIDTH_SLACK;
            plain_length = if is_plain && is_wide { Some(grid.length(axis, whole)) } else { None };

            let line = Line::new(grid, axis, index);
            for run in runs(floor) {
                self.measure_width(space, &line, run, line.inside, 1.0);
            }
            if floor != previous_floor && previous_floor != 0 && shape.used_lines(axis) >> index != 0 {
                self.measure_necks(space, &line, floor, previous_floor);
            }
            self.measure_gaps(&line, whole);
            // The rows alone cover all of the area, and pass all corners.
            if axis == Axis::X {
                self.area += grid.line_area(axis, index, whole);
                let wall_ends = run_ends(whole ^ previous_whole);
                let by_slanted_wall = line.slanted | line.slanted << 1;
                self.corners += (wall_ends & !by_slanted_wall).count_ones();
            }
            previous_floor = floor;
            previous_whole = whole;
        }
        if axis == Axis::X {
            self.corners += run_ends(previous_whole).count_ones();
        }
    }

    /// Notes by how much a run is too narrow, if it could have grown into a cell that is `inside`.
    #[inline]
    fn measure_width(&mut self, space: &Space, line: &Line, run: u64, inside: u64, weight: f64) {
        let width = line.grid.length(line.axis, run);
        let beside = (run << 1 | run >> 1) & !run;
        // Between two outer walls, a room is as wide as it can be.
        if width < space.comfortable_width - WIDTH_SLACK && beside & inside != 0 {
            self.cramped += weight * line.depth * (space.comfortable_width - width);
            // Cells say little of the width by a slanted wall. The true outline is tested later.
            if run & line.slanted == 0 {
                self.too_narrow += line.depth * (space.least_width - WIDTH_SLACK - width).max(0.0);
            }
        }
    }

    /// Measures the passages between a line's floor and that of the line before.
    #[inline]
    fn measure_necks(&mut self, space: &Space, line: &Line, floor: u64, previous_floor: u64) {
        let shared = floor & previous_floor;
        if shared == 0 {
            self.too_narrow += BREAK_AREA;
        }
        for neck in runs(shared) {
            // A passage that is all of either line has been measured as that line.
            if neck != floor && neck != previous_floor {
                let inside_both = line.inside & line.grid.inside.line(line.axis, line.index - 1);
                self.measure_width(space, line, neck, inside_both, NECK_WEIGHT);
            }
        }
    }

    #[inline]
    fn measure_gaps(&mut self, line: &Line, cells: u64) {
        let gaps = hull(cells) & !cells;
        if gaps == 0 {
            return;
        }
        let indoors = runs(gaps).filter(|gap| gap & !line.inside == 0);
        self.wrapped += indoors.map(|gap| line.grid.length(line.axis, gap) * line.depth).sum::<f64>();
        self.gaps += line.grid.line_area(line.axis, line.index, gaps);
    }
}

/// One line of the grid.
struct Line<'a> {
    grid: &'a Grid,
    axis: Axis,
    index: usize,
    /// Metres across it.
    depth: f64,
    /// Its cells that are inside the outline, and those by a slanted wall.
    inside: u64,
    slanted: u64,
}

impl<'a> Line<'a> {
    #[inline]
    fn new(grid: &'a Grid, axis: Axis, index: usize) -> Self {
        let depth = grid.line_depth(axis, index);
        Self {
            grid,
            axis,
            index,
            depth,
            inside: grid.inside.line(axis, index),
            slanted: grid.slanted.line(axis, index),
        }
    }
}

/// A bit for each cut at which a run begins or ends.
#[inline]
fn run_ends(cells: u64) -> u64 {
    cells ^ (cells << 1)
}
