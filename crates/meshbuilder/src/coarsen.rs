//! A rough copy of a mesh that came with no description.
//!
//! This is Rossignac and Borrel's vertex clustering: all corners in one cell of a grid become one, and the triangles
//! that are left without an area go. Unlike a hull, it keeps the way through an arch.

use std::collections::{HashMap, HashSet};

use glam::{DAffine3, DVec3};

use crate::bounds::Bounds;
use crate::builder::MeshBuilder;
use crate::mesh::Mesh;

/// Cells along each side of the mesh's box. They are tried in turn.
const GRIDS: [f64; 9] = [24.0, 16.0, 12.0, 8.0, 6.0, 5.0, 4.0, 3.0, 2.0];
/// Square metres under which a triangle has no area to speak of.
const LEAST_AREA: f64 = 1e-8;
/// Metres that a flat mesh is taken to be thick.
const THINNEST: f64 = 1e-3;

impl Mesh {
    /// A rough copy in one plain material, with at most some triangles if a grid of two cells each way leaves so
    /// few. It may be open, and is empty if the mesh is too small to have a shape.
    #[must_use]
    pub fn coarsened(&self, most_triangles: usize) -> Self {
        let Some(bounds) = self.bounds() else { return Self::default() };
        let mut coarse = Self::default();
        for cells in GRIDS {
            coarse = self.clustered(bounds, cells);
            if coarse.triangle_count() <= most_triangles {
                break;
            }
        }
        // What stood out has gone with its triangles, so the rest is stretched to the same box.
        let Some(shrunk) = coarse.bounds() else { return coarse };
        let scale = size_of(bounds) / size_of(shrunk);
        let stretch =
            DAffine3::from_translation(bounds.center() - scale * shrunk.center()) * DAffine3::from_scale(scale);
        let mut builder = MeshBuilder::new();
        for triangle in coarse.triangles() {
            let [a, b, c] = triangle.map(|corner| stretch.transform_point3(corner));
            builder.triangle(a, b, c);
        }
        builder.build()
    }

    fn clustered(&self, bounds: Bounds, cells: f64) -> Self {
        let share = |corner: DVec3| (corner - bounds.min) / size_of(bounds);
        let cell_of =
            |corner: DVec3| (share(corner) * cells).min(DVec3::splat(cells - 1.0)).to_array().map(|at| at as u8);
        // The corner furthest from the middle stands for its cell, so that the mesh shrinks least.
        let reach = |corner: DVec3| share(corner).distance_squared(DVec3::splat(0.5));
        let mut chosen: HashMap<[u8; 3], DVec3> = HashMap::new();
        for corner in self.triangles().flatten() {
            let known = chosen.entry(cell_of(corner)).or_insert(corner);
            if reach(corner) > reach(*known) {
                *known = corner;
            }
        }

        let mut builder = MeshBuilder::new();
        let mut seen = HashSet::new();
        for triangle in self.triangles() {
            let mut key = triangle.map(cell_of);
            let first = (0..3).min_by_key(|&corner| key[corner]).unwrap_or(0);
            key.rotate_left(first);
            let [a, b, c] = key.map(|cell| chosen[&cell]);
            if (b - a).cross(c - a).length() / 2.0 > LEAST_AREA && seen.insert(key) {
                builder.triangle(a, b, c);
            }
        }
        builder.build()
    }
}

fn size_of(bounds: Bounds) -> DVec3 {
    bounds.size().max(DVec3::splat(THINNEST))
}
