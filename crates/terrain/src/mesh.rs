//! The mesh of a height field.
//!
//! Each node is one vertex, shared by the six triangles round it, so the ground is shaded smooth. Its
//! normal comes from the mean slope between its neighbours. In a sharp crease that normal could point
//! into the back of one of the six, so there it is eased towards the vertical.
//!
//! ```text
//!         +-----+
//!       / | 2 / |
//!     / 3 | / 1 |
//!   +-----o-----+
//!   | 4 / | 6 /
//!   | / 5 | /
//!   +-----+
//! ```

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Material, Mesh, MeshBuilder, from_plan};

use crate::field::{HeightField, nodes_between};

/// How far a vertex's slope may oppose a triangle's, as minus their dot product. At 1 the vertex's
/// normal would lie in the triangle's plane; a little less keeps it in front.
const MAX_OPPOSITION: f64 = 0.9;

/// A triangle's two edges that follow the grid, by where they start, in cells from some node.
struct GridEdges {
    eastward: DVec2,
    northward: DVec2,
}

/// The six triangles round a node, as numbered in the sketch above.
const TRIANGLES_ROUND_NODE: [GridEdges; 6] = [
    GridEdges { eastward: dvec2(0.0, 0.0), northward: dvec2(1.0, 0.0) },
    GridEdges { eastward: dvec2(0.0, 1.0), northward: dvec2(0.0, 0.0) },
    GridEdges { eastward: dvec2(-1.0, 0.0), northward: dvec2(0.0, 0.0) },
    GridEdges { eastward: dvec2(-1.0, 0.0), northward: dvec2(-1.0, -1.0) },
    GridEdges { eastward: dvec2(-1.0, -1.0), northward: dvec2(0.0, -1.0) },
    GridEdges { eastward: dvec2(0.0, 0.0), northward: dvec2(0.0, -1.0) },
];

impl HeightField {
    /// The surface as an open sheet, with smooth normals and UVs in metres.
    pub fn mesh(&self, material: &Material) -> Mesh {
        let triangles: Vec<_> =
            nodes_between(DVec2::ZERO, self.cells() - 1.0).flat_map(|cell| self.cell_triangles(cell)).collect();
        let vertices = self.nodes().map(|node| {
            let point = self.to_plan(node);
            (from_plan(point, self.node_height(node)), self.normal(node), point)
        });
        let mut builder = MeshBuilder::new();
        builder.material(material).reserve(self.node_count(), triangles.len());
        builder.indexed(vertices, &triangles);
        builder.build()
    }

    /// The two triangles of the cell with this node at its south-west.
    pub(crate) fn cell_triangles(&self, cell: DVec2) -> [[u32; 3]; 2] {
        let nodes_per_row = self.cells().x as u32 + 1;
        let south_west = cell.y as u32 * nodes_per_row + cell.x as u32;
        let south_east = south_west + 1;
        let north_west = south_west + nodes_per_row;
        let north_east = north_west + 1;
        [[south_west, south_east, north_east], [south_west, north_east, north_west]]
    }

    pub(crate) fn normal(&self, node: DVec2) -> DVec3 {
        let cell_size = self.size() / self.cells();
        let mut slope = dvec2(self.mean_slope(node, DVec2::X), self.mean_slope(node, DVec2::Y));
        for edges in &TRIANGLES_ROUND_NODE {
            let rise = dvec2(self.rise(node + edges.eastward, DVec2::X), self.rise(node + edges.northward, DVec2::Y));
            let opposition = -slope.dot(rise / cell_size);
            if opposition > MAX_OPPOSITION {
                slope *= MAX_OPPOSITION / opposition;
            }
        }
        from_plan(-slope, 1.0).normalize()
    }

    /// The slope between a node's two neighbours along an axis. At the border it is its own neighbour.
    #[inline]
    fn mean_slope(&self, node: DVec2, axis: DVec2) -> f64 {
        let before = (node - axis).max(DVec2::ZERO);
        let after = (node + axis).min(self.cells());
        (self.node_height(after) - self.node_height(before)) / self.to_plan(after).distance(self.to_plan(before))
    }

    /// The metres that the ground rises from a node to the next along an axis. Either may lie beyond the border.
    #[inline]
    fn rise(&self, from: DVec2, axis: DVec2) -> f64 {
        let height = |node: DVec2| self.node_height(node.clamp(DVec2::ZERO, self.cells()));
        height(from + axis) - height(from)
    }
}
