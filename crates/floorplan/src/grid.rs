//! A grid along the outline's main direction, and what is known of each of its cells.
//!
//! The search works in the grid's own coordinates, in which most walls run along x or y.

use glam::{DVec2, dvec2};
use polygon::{Polygon, Segment, ring};

use crate::axis::{Axis, PerAxis, Step};
use crate::bits::{self, ends, indices, runs};
use crate::cells::{Cell, Cells, MOST_CELLS};
use crate::choose::cheapest;
use crate::curve::Curve;
use crate::cuts::{ALIGNED, cuts};
use crate::passable;
use crate::request::Request;

/// The levels, as shares of a row's height, at which the outline is sampled.
const SAMPLE_LEVELS: [f64; 3] = [0.1, 0.5, 0.9];
/// The share of a cell that must lie within the outline for it to be inside, and to be whole.
const INSIDE_SHARE: f64 = 0.5;
const WHOLE_SHARE: f64 = 0.92;

/// Metres of outer wall that are too few for a window or a door.
const SHORTEST_OPEN_WALL: f64 = 1.2;
/// Metres at each end of such a wall that do not count, so that it claims no cell beyond its end.
const OPEN_WALL_INSET: f64 = 0.1;

/// Metres that some edge must have for an outline to have a direction of its own, and not be round.
const SHORTEST_LEADING_WALL: f64 = 2.0;

/// Points of a line that are looked up for each cell's length, so that none is skipped, and at most.
const STEPS_PER_CELL: f64 = 3.0;
const MOST_STEPS: f64 = 400.0;

/// A box along the grid's axes.
#[derive(Clone, Copy)]
pub struct Rect {
    pub low: DVec2,
    pub high: DVec2,
}

impl Rect {
    #[inline]
    pub fn middle(self) -> DVec2 {
        (self.low + self.high) / 2.0
    }

    #[inline]
    pub fn size(self) -> DVec2 {
        self.high - self.low
    }

    /// Metres to a point, or 0 if it is within.
    #[inline]
    pub fn distance(self, point: DVec2) -> f64 {
        point.clamp(self.low, self.high).distance(point)
    }
}

/// Where the grid lies on the plan.
#[derive(Clone, Copy)]
pub struct Frame {
    origin: DVec2,
    x_axis: DVec2,
}

impl Frame {
    pub fn point_to_plan(self, point: DVec2) -> DVec2 {
        self.origin + self.x_axis.rotate(point)
    }

    pub fn point_to_grid(self, point: DVec2) -> DVec2 {
        let turn_back = self.x_axis.with_y(-self.x_axis.y);
        turn_back.rotate(point - self.origin)
    }

    pub fn line_to_grid(self, line: Segment) -> Segment {
        Segment::new(self.point_to_grid(line.from), self.point_to_grid(line.to))
    }
}

pub struct Grid {
    pub frame: Frame,
    /// The outline in the grid's coordinates.
    pub outline: Polygon,
    /// The coordinates on each axis at which cells begin and end.
    pub cuts: PerAxis<Vec<f64>>,
    /// The mean side of a cell, in metres.
    pub cell_size: f64,
    /// Cells that are mostly within the outline.
    pub inside: Cells,
    /// Cells that are all but wholly within it.
    pub whole: Cells,
    /// Inside cells by a wall that runs along neither axis.
    pub slanted: Cells,
    /// Inside cells by a wall that can have a window.
    pub daylight: Cells,
    /// Inside cells by a wall that can have the front door.
    pub street: Cells,
    /// Whether the outline is one of a request's floors, and so may have curves, necks and slivers.
    pub is_joined: bool,
    /// Cells of such a floor that are mostly within it, but that one cannot walk to.
    pub left_out: Cells,
}

impl Grid {
    pub fn new(request: &Request) -> Self {
        let mut grid = Self::unwalled(request, request.outline.main_direction(), &[]);
        grid.keep_largest_piece();
        grid.mark_outer_walls(&request.party_walls);
        grid
    }

    /// The grid for one of a request's floors, with cuts along some guides where those run its way.
    /// It is turned to the first guide if it is told to follow them, or if the outline is round.
    pub fn joined(request: &Request, guides: &[Segment], follows_guides: bool) -> Self {
        let is_round = request.outline.edges().all(|edge| edge.length() < SHORTEST_LEADING_WALL);
        let x_axis = match guides.first() {
            Some(guide) if follows_guides || is_round => guide.direction(),
            _ => request.outline.main_direction(),
        };
        let mut grid = Self::unwalled(request, x_axis, guides);
        grid.is_joined = true;
        if let Some(main_part) = passable::parts(&grid.cuts, &grid.inside).into_iter().next() {
            grid.left_out = grid.inside.without(&main_part);
            grid.inside = main_part;
        }
        grid.mark_outer_walls(&request.party_walls);
        grid.mark_curves(&request.party_walls);
        grid
    }

    /// A grid that knows only which cells are inside.
    fn unwalled(request: &Request, x_axis: DVec2, guides: &[Segment]) -> Self {
        let frame = Frame { origin: request.outline.outline()[0], x_axis };
        let guides: Vec<Segment> = guides.iter().map(|&guide| frame.line_to_grid(guide)).collect();
        let outline = request.outline.clone().transformed(|point| frame.point_to_grid(point));
        let cuts = PerAxis::from_fn(|axis| cuts(&outline, &guides, axis, request.cell));

        let (low, high) = outline.bounds();
        let counts = dvec2(cuts[Axis::X].len() as f64, cuts[Axis::Y].len() as f64) - 1.0;
        let cell_size = ((high - low) / counts).element_product().sqrt();

        let mut grid = Self {
            frame,
            outline,
            cuts,
            cell_size,
            inside: Cells::default(),
            whole: Cells::default(),
            slanted: Cells::default(),
            daylight: Cells::default(),
            street: Cells::default(),
            is_joined: false,
            left_out: Cells::default(),
        };
        grid.mark_inside();
        grid
    }

    fn mark_inside(&mut self) {
        for y in 0..self.count(Axis::Y) {
            let coverage = self.row_coverage(y);
            let covered_over = |share: f64| bits::set_of((0..MOST_CELLS).filter(|&x| coverage[x] > share));
            self.inside.add(Axis::X, y, covered_over(INSIDE_SHARE));
            self.whole.add(Axis::X, y, covered_over(WHOLE_SHARE));
        }
    }

    /// About what share of each cell of a row lies within the outline, from a few level lines.
    fn row_coverage(&self, y: usize) -> [f64; MOST_CELLS] {
        let south = self.cuts[Axis::Y][y];
        let north = self.cuts[Axis::Y][y + 1];
        let mut coverage = [0.0; MOST_CELLS];
        for level in SAMPLE_LEVELS {
            // A line enters the outline at one crossing, and leaves it at the next.
            let crossings = crossings(&self.outline, south + level * (north - south));
            let (stretches, _) = crossings.as_chunks();
            for &[enter, leave] in stretches {
                for (share, &[west, east]) in coverage.iter_mut().zip(self.cuts[Axis::X].array_windows()) {
                    let covered = (leave.min(east) - enter.max(west)).max(0.0);
                    *share += covered / (east - west) / SAMPLE_LEVELS.len() as f64;
                }
            }
        }
        coverage
    }

    /// A neck narrower than a cell parts the grid. What lies beyond it is left out of the search,
    /// and goes with the nearest room in the end.
    fn keep_largest_piece(&mut self) {
        let mut largest = Cells::default();
        for piece in self.inside.pieces() {
            if self.area(&piece) > self.area(&largest) {
                largest = piece;
            }
        }
        let cut_off = self.inside.without(&largest);
        self.whole = self.whole.without(&cut_off);
        self.inside = largest;
    }

    fn mark_outer_walls(&mut self, party_walls: &[Segment]) {
        let party_walls: Vec<Segment> = party_walls.iter().map(|&wall| self.frame.line_to_grid(wall)).collect();
        for (index, edge) in self.outline.edges().enumerate() {
            if edge.direction().abs().min_element() > ALIGNED {
                for cell in self.cells_along(edge, 0.0) {
                    self.slanted.insert(cell);
                }
            }

            // The edges of courtyards come after the outer ring's. They give light, but no way in.
            let faces_street = index < self.outline.outline().len();
            let open_walls = edge.without(&party_walls);
            for wall in open_walls.into_iter().filter(|wall| wall.length() > SHORTEST_OPEN_WALL) {
                for cell in self.cells_along(wall, -OPEN_WALL_INSET) {
                    self.daylight.insert(cell);
                    if faces_street {
                        self.street.insert(cell);
                    }
                }
            }
        }
    }

    /// A curve is one wall, however short its edges are.
    fn mark_curves(&mut self, party_walls: &[Segment]) {
        let party_walls: Vec<Segment> = party_walls.iter().map(|&wall| self.frame.line_to_grid(wall)).collect();
        for (index, corners) in self.outline.rings().iter().enumerate() {
            let open_walls = ring::edges(corners).flat_map(|edge| edge.without(&party_walls));
            for curve in Curve::all(open_walls) {
                if curve.edges.len() == 1 || curve.length() <= SHORTEST_OPEN_WALL {
                    continue;
                }
                let inset = |edge: Segment| OPEN_WALL_INSET.min(edge.length() / 2.0);
                let cells = Cells::of(curve.edges.iter().flat_map(|&edge| self.cells_along(edge, -inset(edge))));
                self.daylight = self.daylight.with(&cells);
                if index == 0 {
                    self.street = self.street.with(&cells);
                }
            }
        }
    }

    /// Every cell, inside or not.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + '_ {
        (0..self.count(Axis::Y)).flat_map(|y| (0..self.count(Axis::X)).map(move |x| Cell { x, y }))
    }

    /// How many cells there are along an axis.
    pub fn count(&self, axis: Axis) -> usize {
        self.cuts[axis].len() - 1
    }

    /// Metres from the first to the last of some cells of a line along an axis.
    #[inline]
    pub fn length(&self, axis: Axis, cells: u64) -> f64 {
        if cells == 0 {
            return 0.0;
        }
        let ends = ends(cells);
        self.cuts[axis][ends.end] - self.cuts[axis][ends.start]
    }

    /// Metres across a line along an axis.
    #[inline]
    pub fn line_depth(&self, axis: Axis, index: usize) -> f64 {
        let cuts = &self.cuts[axis.other()];
        cuts[index + 1] - cuts[index]
    }

    /// The area of some cells of one line.
    #[inline]
    pub fn line_area(&self, axis: Axis, index: usize, cells: u64) -> f64 {
        let length: f64 = runs(cells).map(|run| self.length(axis, run)).sum();
        length * self.line_depth(axis, index)
    }

    pub fn area(&self, cells: &Cells) -> f64 {
        indices(cells.used_rows()).map(|y| self.line_area(Axis::X, y, cells.row(y))).sum()
    }

    /// The point where the cuts with these two numbers cross.
    #[inline]
    fn vertex(&self, x: usize, y: usize) -> DVec2 {
        dvec2(self.cuts[Axis::X][x], self.cuts[Axis::Y][y])
    }

    #[inline]
    pub fn rect(&self, Cell { x, y }: Cell) -> Rect {
        Rect { low: self.vertex(x, y), high: self.vertex(x + 1, y + 1) }
    }

    #[inline]
    pub fn middle(&self, cell: Cell) -> DVec2 {
        self.rect(cell).middle()
    }

    /// The box round a set that is not empty.
    pub fn bounds(&self, cells: &Cells) -> Rect {
        let columns = ends(cells.used_columns());
        let rows = ends(cells.used_rows());
        Rect { low: self.vertex(columns.start, rows.start), high: self.vertex(columns.end, rows.end) }
    }

    /// The middle of the box round a set, unless it is empty.
    pub fn middle_of(&self, cells: &Cells) -> Option<DVec2> {
        if cells.is_empty() {
            return None;
        }
        Some(self.bounds(cells).middle())
    }

    /// The inside cells that a line on the outline lies by, once it is lengthened by `margin` metres
    /// at both ends.
    pub fn cells_along(&self, line: Segment, margin: f64) -> Vec<Cell> {
        let from = line.from - line.direction() * margin;
        let length = line.length() + 2.0 * margin;
        let steps = (STEPS_PER_CELL * length / self.cell_size).ceil().clamp(1.0, MOST_STEPS);
        let points = (0..=steps as u32).map(|step| from + line.direction() * length * f64::from(step) / steps);
        let mut cells: Vec<Cell> = points.filter_map(|point| self.nearest_inside(point)).collect();
        cells.dedup();
        cells
    }

    /// The inside cell nearest to a point, among the cell that holds it and the eight round that.
    fn nearest_inside(&self, point: DVec2) -> Option<Cell> {
        let around = |axis: Axis| {
            let index = self.cuts[axis].partition_point(|&cut| cut < axis.of(point)).saturating_sub(1);
            [Step::Back.after(index), index, Step::Forward.after(index)]
        };
        let columns = around(Axis::X);
        let cells = around(Axis::Y).into_iter().flat_map(|y| columns.map(|x| Cell { x, y }));
        cheapest(cells.filter(|&cell| self.inside.has(cell)), |cell| self.rect(cell).distance(point))
    }
}

/// Each x at which an outline crosses a level line, from west to east.
fn crossings(outline: &Polygon, y: f64) -> Vec<f64> {
    let mut crossings = vec![];
    for Segment { from, to } in outline.edges() {
        if (from.y > y) != (to.y > y) {
            crossings.push(from.lerp(to, (y - from.y) / (to.y - from.y)).x);
        }
    }
    crossings.sort_by(f64::total_cmp);
    crossings
}
