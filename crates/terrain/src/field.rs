//! A sampled terrain: the triangles that are drawn, and that things stand on.
//!
//! Two sets of coordinates are used here. The *plan* is in metres from the terrain's middle. The *grid*
//! is in cells from its south-west corner, so that whole numbers are *nodes*, where heights are stored.
//!
//! ```text
//!   (0, 1) +-----+ (1, 1)
//!          |   / |
//!          | /   |
//!   (0, 0) +-----+ (1, 0)
//! ```
//!
//! Heights between nodes are read off these same triangles, so nothing floats above the drawn ground.

use glam::{DVec2, dvec2};
use polygon::{Segment, ring};

use crate::error::{Error, check_range};
use crate::limits::{MAX_METRES, MAX_TRIANGLES, MIN_LENGTH};

/// The three families of lines that the triangles' edges lie on: where x, y or x − y is a whole number.
/// Each is given by the vector whose dot product with a grid point is that number.
const EDGE_FAMILIES: [DVec2; 3] = [DVec2::X, DVec2::Y, dvec2(1.0, -1.0)];

/// Heights on a grid. Each cell is two triangles, cut from its south-west to its north-east.
#[derive(Clone, Debug, PartialEq)]
pub struct HeightField {
    size: DVec2,
    /// How many cells there are each way, in whole numbers.
    cells: DVec2,
    /// Row by row from the south, rounded as the mesh stores them.
    heights: Vec<f32>,
}

impl HeightField {
    /// Samples a function of the plan over a rectangle round the origin, on cells of about `cell` metres.
    ///
    /// ```
    /// use terrain::{HeightField, meshbuilder::glam::dvec2};
    ///
    /// let ramp = HeightField::from_fn(dvec2(40.0, 20.0), 10.0, |point| point.x / 4.0)?;
    ///
    /// assert_eq!(ramp.height(dvec2(15.0, 3.0)), 3.75);
    /// # Ok::<(), terrain::Error>(())
    /// ```
    pub fn from_fn(size: DVec2, cell: f64, height: impl Fn(DVec2) -> f64) -> Result<Self, Error> {
        check_range("width", size.x, MIN_LENGTH)?;
        check_range("length", size.y, MIN_LENGTH)?;
        check_range("cell", cell, MIN_LENGTH)?;
        let cells = (size / cell).round().max(DVec2::ONE);
        let triangles = (2.0 * cells.element_product()) as u64;
        if triangles > MAX_TRIANGLES {
            return Err(Error::TooLarge { triangles });
        }
        let field = Self::sample(size, cells, height);
        for &height in &field.heights {
            check_range("height", height.into(), -MAX_METRES)?;
        }
        Ok(field)
    }

    pub(crate) fn sample(size: DVec2, cells: DVec2, height: impl Fn(DVec2) -> f64) -> Self {
        let mut field = Self { size, cells, heights: vec![] };
        field.heights = field.nodes().map(|node| height(field.to_plan(node)) as f32).collect();
        field
    }

    /// Metres from west to east, and from south to north.
    pub fn size(&self) -> DVec2 {
        self.size
    }

    /// The height of the mesh at a point of the plan. Beyond the edge, the ground continues level
    /// at the height of the nearest point of the edge.
    pub fn height(&self, point: DVec2) -> f64 {
        self.grid_height(self.to_grid(point))
    }

    /// The exact lowest and highest ground within an outline, or under a line of two points.
    pub fn range(&self, outline: &[DVec2]) -> [f64; 2] {
        let mut lowest = f64::INFINITY;
        let mut highest = f64::NEG_INFINITY;
        self.visit_turning_points(outline, |grid| {
            let height = self.grid_height(grid);
            lowest = lowest.min(height);
            highest = highest.max(height);
        });
        [lowest, highest]
    }

    /// Visits the points of the grid at which the ground within an outline may be lowest or highest.
    pub(crate) fn visit_turning_points(&self, outline: &[DVec2], mut include: impl FnMut(DVec2)) {
        let outline: Vec<DVec2> = outline.iter().map(|&point| self.to_grid(point)).collect();
        // A piecewise flat surface has its extremes at corners: where the outline turns, where it
        // crosses an edge of a triangle, or at a node within it.
        for edge in ring::edges(&outline) {
            include(edge.from);
            for family in EDGE_FAMILIES {
                for crossing in self.crossings(edge, family) {
                    include(crossing);
                }
            }
        }
        let (low, high) = ring::bounds(&outline);
        for node in nodes_between(low.ceil().max(DVec2::ZERO), high.floor().min(self.cells)) {
            if ring::contains(&outline, node) {
                include(node);
            }
        }
    }

    /// The points at which a segment on the grid crosses the lines of one of the [`EDGE_FAMILIES`].
    fn crossings(&self, segment: Segment, family: DVec2) -> impl Iterator<Item = DVec2> {
        let from = segment.from.dot(family);
        let to = segment.to.dot(family);
        // A segment may run far beyond the terrain, whose own lines are all numbered within this.
        let outermost = self.cells.max_element();
        let first = from.min(to).max(-outermost).floor() as i64 + 1;
        let end = from.max(to).min(outermost + 1.0).ceil() as i64;
        (first..end).map(move |line| segment.from.lerp(segment.to, (line as f64 - from) / (to - from)))
    }

    fn grid_height(&self, grid: DVec2) -> f64 {
        let grid = grid.max(DVec2::ZERO).min(self.cells);
        // A point on the far edge belongs to the last cell.
        let cell = grid.floor().min(self.cells - 1.0);
        let within = grid - cell;
        // Either triangle leads from the south-west to the north-east by two sides of the cell. The
        // point's own goes first along the axis on which the point is further.
        let first_side = if within.x > within.y { DVec2::X } else { DVec2::Y };
        let start = self.node_height(cell);
        let turn = self.node_height(cell + first_side);
        let end = self.node_height(cell + 1.0);
        start + (turn - start) * within.max_element() + (end - turn) * within.min_element()
    }

    #[inline]
    pub(crate) fn cells(&self) -> DVec2 {
        self.cells
    }

    /// Metres along the longer side of a cell.
    pub(crate) fn cell_size(&self) -> f64 {
        (self.size / self.cells).max_element()
    }

    /// Its one height, if it has only one.
    pub(crate) fn level(&self) -> Option<f64> {
        let first = self.heights[0];
        if self.heights.iter().all(|&height| height == first) { Some(first.into()) } else { None }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.heights.len()
    }

    /// All nodes, in the order of their heights.
    #[inline]
    pub(crate) fn nodes(&self) -> impl Iterator<Item = DVec2> + use<> {
        nodes_between(DVec2::ZERO, self.cells)
    }

    #[inline]
    pub(crate) fn node_height(&self, node: DVec2) -> f64 {
        let nodes_per_row = self.cells.x + 1.0;
        self.heights[(node.y * nodes_per_row + node.x) as usize].into()
    }

    #[inline]
    pub(crate) fn to_plan(&self, grid: DVec2) -> DVec2 {
        (grid / self.cells - 0.5) * self.size
    }

    pub(crate) fn to_grid(&self, point: DVec2) -> DVec2 {
        (point / self.size + 0.5) * self.cells
    }
}

/// Whole grid points in a box, row by row.
#[inline]
pub fn nodes_between(low: DVec2, high: DVec2) -> impl Iterator<Item = DVec2> {
    let row = move |y: i64| (low.x as i64..=high.x as i64).map(move |x| dvec2(x as f64, y as f64));
    (low.y as i64..=high.y as i64).flat_map(row)
}
