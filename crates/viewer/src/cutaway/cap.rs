//! Closes the cut through some solids, which may overlap.
//!
//! A line sweeps the plan from west to east, and stops wherever an edge starts, ends or crosses another. Between two
//! stops the edges lie one over the other. Counting those that run east up, and those that run west down, gives how
//! many solids each gap is in, and the gaps that are in any are trapezoids of the cap. The edges need not be joined
//! into rings for this, so solids that touch or overlap are no special case.

use std::collections::BTreeMap;

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Color, Material, Mesh, MeshBuilder, from_plan};

/// Dark, as a cut wall is in a plan.
const CAP_COLOR: Color = Color::hex(0x4b4541);
/// Metres within which two edges are on one line, and the least from one stop to a crossing.
const HAIR: f64 = 1e-5;

struct Edge {
    west: DVec2,
    east: DVec2,
    /// 1 if it runs east, and −1 if west.
    sense: i32,
}

impl Edge {
    fn y_at(&self, x: f64) -> f64 {
        self.west.y + (self.east.y - self.west.y) * (x - self.west.x) / (self.east.x - self.west.x)
    }
}

/// A level face over all that some edges enclose.
pub fn fill(section: &[[DVec2; 2]], height: f64) -> Mesh {
    let mut edges = vec![];
    for &[from, to] in section {
        if from.x < to.x {
            edges.push(Edge { west: from, east: to, sense: 1 });
        } else if to.x < from.x {
            edges.push(Edge { west: to, east: from, sense: -1 });
        }
    }
    edges.sort_by(|a, b| a.west.x.total_cmp(&b.west.x));

    let mut builder = MeshBuilder::new();
    builder.material(&Material::new("cut", CAP_COLOR).with_roughness(1.0));
    // Trapezoids grow for as long as they have the same two edges. This has the x at which each began.
    let mut growing: BTreeMap<[usize; 2], f64> = BTreeMap::new();
    let mut met: Vec<usize> = vec![];
    let mut waiting = 0;
    let mut x = edges.first().map_or(f64::INFINITY, |edge| edge.west.x);
    while x.is_finite() {
        met.retain(|&edge| edges[edge].east.x > x);
        while edges.get(waiting).is_some_and(|edge| edge.west.x <= x) {
            met.push(waiting);
            waiting += 1;
        }
        let next_start = edges.get(waiting).map_or(f64::INFINITY, |edge| edge.west.x);
        let next_end = met.iter().map(|&edge| edges[edge].east.x).fold(next_start, f64::min);
        let next = sort_up_to_crossing(&mut met, &edges, x, next_end);

        let mut ended = std::mem::take(&mut growing);
        for pair in solid_gaps(&met, &edges) {
            growing.insert(pair, ended.remove(&pair).unwrap_or(x));
        }
        for ([south, north], start) in ended {
            let corners = [(start, south), (x, south), (x, north), (start, north)];
            builder.convex_quad(DVec3::Y, corners.map(|(x, edge)| from_plan(dvec2(x, edges[edge].y_at(x)), height)));
        }
        x = next;
    }
    builder.build()
}

/// Sorts the edges from south to north, and returns the x up to which that order holds: `to` at most.
fn sort_up_to_crossing(met: &mut [usize], edges: &[Edge], from: f64, mut to: f64) -> f64 {
    loop {
        let middle = from.midpoint(to);
        met.sort_by(|&a, &b| edges[a].y_at(middle).total_cmp(&edges[b].y_at(middle)));
        let crossing = |&[south, north]: &[usize; 2]| {
            let [before, after] = [from, to].map(|x| edges[north].y_at(x) - edges[south].y_at(x));
            let x = from + (to - from) * before / (before - after);
            Some(x).filter(|&x| before.min(after) < -HAIR && from + HAIR < x && x < to - HAIR)
        };
        match met.array_windows().filter_map(crossing).reduce(f64::min) {
            Some(x) => to = x,
            None => return to,
        }
    }
}

/// The southern and northern edge of each stretch that is within a solid.
fn solid_gaps(met: &[usize], edges: &[Edge]) -> Vec<[usize; 2]> {
    let mut gaps = vec![];
    let mut depth = 0;
    let mut south = 0;
    for &edge in met {
        if depth == 0 {
            south = edge;
        }
        depth += edges[edge].sense;
        if depth == 0 {
            gaps.push([south, edge]);
        }
    }
    gaps
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With its corners so far from the origin, and the first at some degrees.
    fn square(reach: f64, degrees: f64) -> [[DVec2; 2]; 4] {
        let corner = |quarter: f64| DVec2::from_angle((degrees + 90.0 * quarter).to_radians()) * reach;
        [0.0, 1.0, 2.0, 3.0].map(|quarter| [corner(quarter), corner(quarter + 1.0)])
    }

    #[test]
    fn two_squares_with_one_hole_across_each_other_are_a_star_with_that_hole() {
        for degrees in 0..90 {
            let turn = f64::from(degrees);
            let hole = square(0.5, 2.0 * turn).map(|[from, to]| [to, from]);
            let cap = fill([square(1.0, turn), square(1.0, turn + 45.0), hole, hole].as_flattened(), 2.0);
            let star = 2.0 * (4.0 - 2.0 * 2.0_f64.sqrt());
            assert!((cap.area() - (star - 0.5)).abs() < 1e-4, "{degrees}: {}", cap.area());
            assert!(cap.triangles().all(|[a, b, c]| (b - a).cross(c - a).y > -1e-6));
        }
    }
}
