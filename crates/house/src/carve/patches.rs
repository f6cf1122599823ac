//! Cells with the same caps, joined and cut into triangles.

use std::ops::Range;

use super::boundary::{Boundary, Joining};
use super::cells::{CellId, CornerId};
use super::columns::Columns;
use crate::triangles::sound_triangles;

pub struct Patch {
    /// One of its cells.
    pub cell: CellId,
    pub corners: Range<usize>,
    /// By place among its own corners.
    pub triangles: Vec<[u32; 3]>,
}

#[derive(Default)]
pub struct Patches {
    pub patches: Vec<Patch>,
    pub corners: Vec<CornerId>,
}

/// A closed way along seams.
struct Ring {
    /// The lowest cell of its patch.
    patch: CellId,
    /// Negative for a hole.
    double_area: f64,
    corners: Range<usize>,
}

impl Patches {
    /// `None` if a patch cannot be cut into sound triangles. Without joining, each can.
    pub fn new(columns: &mut Columns, boundary: &Boundary, joining: Joining) -> Option<Self> {
        let (mut rings, ring_corners) = trace_rings(columns, boundary);
        rings.sort_unstable_by(|a, b| a.patch.cmp(&b.patch).then(b.double_area.total_cmp(&a.double_area)));

        let mut all = Self { patches: Vec::new(), corners: Vec::with_capacity(ring_corners.len()) };
        let mut points = Vec::new();
        let mut hole_starts = Vec::new();
        for rings in rings.chunk_by(|a, b| a.patch == b.patch) {
            let first = all.corners.len();
            hole_starts.clear();
            for ring in rings {
                hole_starts.push(all.corners.len() - first);
                all.corners.extend_from_slice(&ring_corners[ring.corners.clone()]);
            }
            let cell = rings[0].patch;
            let triangles = match joining {
                Joining::Patches => {
                    points.clear();
                    points.extend(all.corners[first..].iter().map(|&corner| columns.cells.point(corner)));
                    let is_ring = |ring: &Ring| ring.corners.len() >= 3 && ring.double_area != 0.0;
                    if !rings.iter().all(is_ring) || rings.iter().filter(|ring| ring.double_area > 0.0).count() != 1 {
                        return None;
                    }
                    sound_triangles(&points, &hole_starts[1..])?
                }
                Joining::None => all.fan_round_centre(columns, cell, first),
            };
            all.patches.push(Patch { cell, corners: first..all.corners.len(), triangles });
        }
        Some(all)
    }

    /// The corners from `first` on are those of a convex cell, of which any may lie in line.
    fn fan_round_centre(&mut self, columns: &mut Columns, cell: CellId, first: usize) -> Vec<[u32; 3]> {
        let count = (self.corners.len() - first) as u32;
        let centre = columns.cells.centre(cell);
        self.corners.push(columns.cells.points.len() as CornerId);
        columns.cells.points.push(centre);
        (0..count).map(|corner| [count, corner, (corner + 1) % count]).collect()
    }
}

/// The rings round all cells that have caps, and their corners.
fn trace_rings(columns: &Columns, boundary: &Boundary) -> (Vec<Ring>, Vec<CornerId>) {
    let cells = &columns.cells;
    let patches = patch_of_each_cell(columns, boundary);
    let mut rings = Vec::new();
    let mut corners = Vec::with_capacity(boundary.seams.len());
    let mut is_traced = vec![false; boundary.seams.len()];
    for start in 0..boundary.seams.len() {
        if is_traced[start] || boundary.caps_left_of(columns, start).is_empty() {
            continue;
        }
        let first = corners.len();
        let mut double_area = 0.0;
        let mut seam = start;
        while !is_traced[seam] {
            is_traced[seam] = true;
            let edge = boundary.seams[seam].edge;
            let from = cells.edge(edge).from;
            if boundary.is_kept(from) {
                corners.push(from);
            }
            double_area += cells.point(from).perp_dot(cells.point(cells.end(edge)));
            seam = boundary.next_seam(columns, seam);
        }
        let cell = cells.edge(boundary.seams[start].edge).cell;
        rings.push(Ring { patch: patches[cell as usize], double_area, corners: first..corners.len() });
    }
    (rings, corners)
}

/// Floods the cells that have caps, across all edges that are no seams.
fn patch_of_each_cell(columns: &Columns, boundary: &Boundary) -> Vec<CellId> {
    const UNREACHED: CellId = CellId::MAX;
    let cells = &columns.cells;
    let mut patches = vec![UNREACHED; cells.count() as usize];
    let mut pending = Vec::new();
    for patch in 0..cells.count() {
        if patches[patch as usize] != UNREACHED || boundary.caps(patch).is_empty() {
            continue;
        }
        patches[patch as usize] = patch;
        pending.push(patch);
        while let Some(cell) = pending.pop() {
            for edge in cells.edges_of(cell).filter(|&edge| boundary.seam_number(edge).is_none()) {
                let beyond = cells.edge(cells.edge(edge).twin).cell;
                if patches[beyond as usize] == UNREACHED {
                    patches[beyond as usize] = patch;
                    pending.push(beyond);
                }
            }
        }
    }
    patches
}
