//! Mends T-junctions: corners that lie on a triangle's edge without being one of its ends.
//!
//! earcutr leaves them where corners line up, as the sills of a row of windows do. The area is
//! covered, but the long edge and the short ones beside it do not share their ends, so the mesh is
//! not closed and may show cracks. The cure is to split the triangle into a fan:
//!
//! ```text
//!          c                       c
//!        /   \                   / | \
//!      /       \       =>      /  / \  \
//!    a---p---q---b           a---p---q---b
//! ```
//!
//! Trying every corner against every edge would be slow. Instead the edges are tallied: each should
//! be cancelled by a neighbouring triangle or by a ring. Only those left open can need splitting, and
//! only at the ends of other open edges.
//!
//! When none is left open, the triangles' border is exactly the rings. That also proves that the
//! input was valid, for no set of upward triangles has a tangled border.

use glam::DVec2;
use rustc_hash::FxHashMap;

use super::geometry::Triangle;
use super::triangulation::{Ring, Triangulation};
use crate::edge_balance::EdgeBalance;
use crate::error::PolygonError;

/// How often the edges are tallied before the polygon is called tangled. Splitting never closes the
/// edges of a tangled one, so there has to be a limit.
const MAX_ROUNDS: usize = 4;

/// How far from an edge a corner may be and still lie on it, in least thicknesses. It is more than
/// one, so that it takes in the middle corner of every triangle that was dropped as too thin.
const ON_EDGE_TOLERANCE: f64 = 2.0;

/// Drops triangles no thicker than `min_thickness`, and splits the rest until they meet edge to edge.
pub fn mend(triangulation: &mut Triangulation, rings: &[Ring], min_thickness: f64) -> Result<(), PolygonError> {
    // Rings may touch, and edges only cancel if their ends have the same numbers.
    let welded = weld(triangulation.points);
    triangulation.triangles = triangulation
        .triangles
        .iter()
        .map(|triangle| triangle.map(|index| welded[index as usize]))
        .filter(|&triangle| triangulation.thickness(triangle) > min_thickness)
        .collect();

    for _ in 0..MAX_ROUNDS {
        let balance = tally_edges(&triangulation.triangles, rings, &welded);
        let mut suspects: Vec<u32> = balance.open_edges().flatten().collect();
        if suspects.is_empty() {
            return Ok(());
        }
        suspects.sort_unstable();
        suspects.dedup();
        let splitter = Splitter { triangulation, balance, suspects, tolerance: ON_EDGE_TOLERANCE * min_thickness };
        triangulation.triangles = splitter.split_all();
    }
    Err(PolygonError::Tangled)
}

/// For each point, the index of the first point in exactly the same place.
fn weld(points: &[DVec2]) -> Vec<u32> {
    let mut first_at = FxHashMap::default();
    let mut welded = Vec::with_capacity(points.len());
    for (index, point) in points.iter().enumerate() {
        // Adding zero turns -0 into +0.
        let place = (point + 0.0).to_array().map(f64::to_bits);
        welded.push(*first_at.entry(place).or_insert(index as u32));
    }
    welded
}

fn tally_edges(triangles: &[Triangle], rings: &[Ring], welded: &[u32]) -> EdgeBalance<u32> {
    let mut balance = EdgeBalance::default();
    for &triangle in triangles {
        balance.add_triangle(triangle);
    }
    // Each ring stands in for the neighbour that a triangle on the border lacks, so it is run with
    // the polygon on its right.
    for ring in rings {
        for index in ring.start..ring.end {
            let next = if index + 1 == ring.end { ring.start } else { index + 1 };
            let from = welded[index as usize];
            let to = welded[next as usize];
            if ring.is_reversed {
                balance.add_edge(from, to);
            } else {
                balance.add_edge(to, from);
            }
        }
    }
    balance
}

/// One round of splitting open edges.
struct Splitter<'a> {
    triangulation: &'a Triangulation<'a>,
    balance: EdgeBalance<u32>,
    /// The ends of all open edges: the corners that may be T-junctions.
    suspects: Vec<u32>,
    /// How far from an edge a corner may be and still lie on it, in metres.
    tolerance: f64,
}

/// A triangle whose edges are being checked. It is turned after each, to bring the next to the front.
struct Pending {
    triangle: Triangle,
    /// How many edges, counting from the first, are still to be checked.
    unchecked: u8,
}

impl Splitter<'_> {
    fn split_all(&self) -> Vec<Triangle> {
        let triangles = &self.triangulation.triangles;
        let mut finished = Vec::with_capacity(triangles.len() + self.suspects.len());
        let mut pending: Vec<_> = triangles.iter().map(|&triangle| Pending { triangle, unchecked: 3 }).collect();
        while let Some(Pending { triangle: [a, b, c], unchecked }) = pending.pop() {
            if unchecked == 0 {
                finished.push([a, b, c]);
                continue;
            }
            let junctions = self.junctions_on_first_edge([a, b, c]);
            let (Some(&first), Some(&last)) = (junctions.first(), junctions.last()) else {
                pending.push(Pending { triangle: [b, c, a], unchecked: unchecked - 1 });
                continue;
            };
            // The two outer blades of the fan inherit the third edge, c a, and the second, b c, which
            // may still need checking. All other edges of the fan are new.
            pending.push(Pending { triangle: [c, a, first], unchecked: if unchecked == 3 { 1 } else { 0 } });
            pending.push(Pending { triangle: [b, c, last], unchecked: if unchecked >= 2 { 1 } else { 0 } });
            for pair in junctions.windows(2) {
                finished.push([pair[0], pair[1], c]);
            }
        }
        finished.retain(|&triangle| self.triangulation.double_area(triangle) > 0.0);
        finished
    }

    /// The corners that lie on the edge from `a` to `b`, in that order.
    fn junctions_on_first_edge(&self, [a, b, c]: Triangle) -> Vec<u32> {
        if !self.balance.is_open(a, b) {
            return vec![];
        }
        let start = self.triangulation.point(a);
        let run = self.triangulation.point(b) - start;
        // Both measures come out multiplied by the edge's length, and so must their limits.
        let along = |corner: u32| (self.triangulation.point(corner) - start).dot(run);
        let aside = |corner: u32| (self.triangulation.point(corner) - start).perp_dot(run).abs();
        let max_along = run.dot(run);
        let max_aside = self.tolerance * run.length();

        let mut junctions = vec![];
        for &corner in &self.suspects {
            if aside(corner) <= max_aside && along(corner) > 0.0 && along(corner) < max_along && corner != c {
                junctions.push(corner);
            }
        }
        junctions.sort_by(|&p, &q| along(p).total_cmp(&along(q)));
        junctions
    }
}
