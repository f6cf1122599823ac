//! A sampled terrain: the triangles that are drawn, and that things stand on.

use glam::{DVec2, dvec2};
use meshbuilder::{Material, Mesh, MeshBuilder, from_plan};
use polygon::ring;

/// Heights on a grid. Each cell is two triangles, cut from its south-west to its north-east.
#[derive(Clone, Debug, PartialEq)]
pub struct HeightField {
    size: DVec2,
    cells: DVec2,
    /// Row by row from the south, rounded as the mesh stores them.
    heights: Vec<f32>,
}

impl HeightField {
    pub(crate) fn sample(size: DVec2, cells: DVec2, height: impl Fn(DVec2) -> f64) -> Self {
        let mut field = Self { size, cells, heights: vec![] };
        field.heights = field.nodes().map(|node| height(field.to_plan(node)) as f32).collect();
        field
    }

    /// Metres from west to east, and from south to north.
    pub fn size(&self) -> DVec2 {
        self.size
    }

    fn nodes(&self) -> impl Iterator<Item = DVec2> + use<> {
        nodes_between(DVec2::ZERO, self.cells)
    }

    fn to_plan(&self, grid: DVec2) -> DVec2 {
        (grid / self.cells - 0.5) * self.size
    }

    fn to_grid(&self, point: DVec2) -> DVec2 {
        (point / self.size + 0.5) * self.cells
    }

    fn node_height(&self, node: DVec2) -> f64 {
        self.heights[(node.y * (self.cells.x + 1.0) + node.x) as usize].into()
    }

    fn grid_height(&self, grid: DVec2) -> f64 {
        let grid = grid.max(DVec2::ZERO).min(self.cells);
        let cell = grid.floor().min(self.cells - 1.0);
        let within = grid - cell;
        let side = if within.x > within.y { DVec2::X } else { DVec2::Y };
        let [first, middle, last] = [cell, cell + side, cell + 1.0].map(|node| self.node_height(node));
        first + (middle - first) * within.max_element() + (last - middle) * within.min_element()
    }

    /// The height of the mesh at a point of the plan. Beyond the edge, the ground continues level
    /// at the height of the nearest point of the edge.
    pub fn height(&self, point: DVec2) -> f64 {
        self.grid_height(self.to_grid(point))
    }

    /// The exact lowest and highest ground within an outline, or under a line of two points.
    pub fn range(&self, outline: &[DVec2]) -> [f64; 2] {
        let outline: Vec<DVec2> = outline.iter().map(|&point| self.to_grid(point)).collect();
        let mut range = [f64::INFINITY, f64::NEG_INFINITY];
        let mut note = |grid: DVec2| {
            let height = self.grid_height(grid);
            range = [range[0].min(height), range[1].max(height)];
        };
        // A piecewise flat surface has its extremes at corners: where the outline turns, where it
        // crosses an edge of a triangle, or at a node within it.
        let most = self.cells.max_element();
        for edge in ring::edges(&outline) {
            note(edge.from);
            for axis in [DVec2::X, DVec2::Y, dvec2(1.0, -1.0)] {
                let (from, to) = (edge.from.dot(axis), edge.to.dot(axis));
                for line in from.min(to).max(-most).floor() as i64 + 1..from.max(to).min(most + 1.0).ceil() as i64 {
                    note(edge.from.lerp(edge.to, (line as f64 - from) / (to - from)));
                }
            }
        }
        let (low, high) = ring::bounds(&outline);
        let within = nodes_between(low.ceil().max(DVec2::ZERO), high.floor().min(self.cells));
        within.filter(|&node| ring::contains(&outline, node)).for_each(note);
        range
    }

    /// The surface as an open sheet, with smooth normals and UVs in metres.
    pub fn mesh(&self, material: &Material) -> Mesh {
        let vertex = |node: DVec2| {
            let slope = |axis: DVec2| {
                let (before, after) = ((node - axis).max(DVec2::ZERO), (node + axis).min(self.cells));
                (self.node_height(after) - self.node_height(before))
                    / self.to_plan(after).distance(self.to_plan(before))
            };
            let (point, slope) = (self.to_plan(node), dvec2(slope(DVec2::X), slope(DVec2::Y)));
            (from_plan(point, self.node_height(node)), self.normal(node, slope), point)
        };
        let stride = self.cells.x as u32 + 1;
        let halves = |cell: DVec2| {
            let first = cell.y as u32 * stride + cell.x as u32;
            [[first, first + 1, first + stride + 1], [first, first + stride + 1, first + stride]]
        };
        let triangles: Vec<_> = nodes_between(DVec2::ZERO, self.cells - 1.0).flat_map(halves).collect();
        let mut builder = MeshBuilder::new();
        builder.material(material).reserve(self.heights.len(), triangles.len());
        builder.indexed(self.nodes().map(vertex), &triangles);
        builder.build()
    }

    /// The normal for a mean slope. In a sharp crease it is eased towards the vertical, until it
    /// lies in front of all six triangles round the node.
    fn normal(&self, node: DVec2, mut slope: DVec2) -> glam::DVec3 {
        let cell = self.size / self.cells;
        let rise = |from: DVec2, axis: DVec2| {
            let height = |node: DVec2| self.node_height(node.clamp(DVec2::ZERO, self.cells));
            (height(node + from + axis) - height(node + from)) / cell.dot(axis)
        };
        // Where each triangle's west-east edge and its south-north edge start.
        let around = [[0, 0, 1, 0], [0, 1, 0, 0], [-1, 0, 0, 0], [-1, 0, -1, -1], [-1, -1, 0, -1], [0, 0, 0, -1]];
        for [a, b, c, d] in around.map(|starts| starts.map(f64::from)) {
            let against = -slope.dot(dvec2(rise(dvec2(a, b), DVec2::X), rise(dvec2(c, d), DVec2::Y)));
            if against > 0.9 {
                slope *= 0.9 / against;
            }
        }
        from_plan(-slope, 1.0).normalize()
    }
}

/// Whole grid points in a box, row by row.
fn nodes_between(low: DVec2, high: DVec2) -> impl Iterator<Item = DVec2> {
    let row = move |y: i64| (low.x as i64..=high.x as i64).map(move |x| dvec2(x as f64, y as f64));
    (low.y as i64..=high.y as i64).flat_map(row)
}
