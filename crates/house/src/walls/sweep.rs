//! Triangulates a wall face in one pass from left to right, adding no corners.
//!
//! Unlike ear clipping, this takes time in proportion to the number of openings, keeps corners
//! that line up, and accepts openings that meet at a point.

use glam::DVec2;
use polygon::Segment;

use super::outline::by_x;

/// The corners and counter-clockwise triangles of the face with these edges. Corners nearer to a
/// diagonal than `thinnest` count as lying on it.
pub fn triangulate(mut edges: Vec<Segment>, thinnest: f64) -> (Vec<DVec2>, Vec<[u32; 3]>) {
    // Corner i is the start of edge i, so corners are numbered in the order of the sweep.
    edges.sort_unstable_by(|a, b| by_x(&a.from, &b.from));
    let points: Vec<DVec2> = edges.iter().map(|edge| edge.from).collect();
    let next: Vec<usize> = edges.iter().map(|edge| follower(&edges, edge)).collect();
    let mut previous = vec![0; edges.len()];
    next.iter().enumerate().for_each(|(corner, &after)| previous[after] = corner);

    let mut sweep = Sweep { points: &points, links: vec![], triangles: vec![], thinnest };
    let mut strips: Vec<Strip> = vec![];
    for corner in 0..points.len() {
        let (before, after) = (previous[corner], next[corner]);
        let floored = strips.iter().position(|strip| strip.low.end == before).filter(|_| before < corner);
        let roofed = strips.iter().position(|strip| strip.high.end == after).filter(|_| after < corner);
        let fresh = sweep.chain(corner, None);
        match (floored, roofed) {
            (Some(upper), Some(lower)) => {
                let high = sweep.extend(strips[upper].high, corner, Side::High, upper == lower);
                sweep.extend(strips[upper].low, corner, Side::Low, true);
                if upper != lower {
                    sweep.extend(strips[lower].high, corner, Side::High, true);
                    strips[lower] = Strip { low: sweep.extend(strips[lower].low, corner, Side::Low, false), high };
                }
                strips.swap_remove(upper);
            }
            (Some(strip), None) => {
                sweep.extend(strips[strip].low, corner, Side::Low, true);
                strips[strip] = Strip { low: fresh, high: sweep.extend(strips[strip].high, corner, Side::High, false) };
            }
            (None, Some(strip)) => {
                sweep.extend(strips[strip].high, corner, Side::High, true);
                strips[strip] = Strip { low: sweep.extend(strips[strip].low, corner, Side::Low, false), high: fresh };
            }
            (None, None) => {
                let point = points[corner];
                let reflex = edges[before].side(points[after]) < 0.0;
                let holds = |strip: &Strip| {
                    edges[strip.low.end].side(point) > 0.0 && edges[previous[strip.high.end]].side(point) > 0.0
                };
                let mut high = fresh;
                if let Some(split) = strips.iter_mut().find(|strip| reflex && holds(strip)) {
                    high = sweep.extend(split.high, corner, Side::High, false);
                    *split = Strip { low: sweep.extend(split.low, corner, Side::Low, false), high: fresh };
                }
                strips.push(Strip { low: fresh, high });
            }
        }
    }
    let triangles = sweep.triangles;
    (points, triangles)
}

/// The edge that continues `edge`. Where two do, the sharper left turn keeps to the same solid.
fn follower(edges: &[Segment], edge: &Segment) -> usize {
    let first = edges.partition_point(|other| by_x(&other.from, &edge.to).is_lt());
    let turn = |index: &usize| (edge.to - edge.from).angle_to(edges[*index].to - edge.to);
    let candidates = (first..edges.len()).take_while(|&index| edges[index].from == edge.to);
    candidates.max_by(|a, b| turn(a).total_cmp(&turn(b))).unwrap_or(0)
}

/// A stretch of solid that the sweep line is crossing. All to the left of its two chains, which
/// run from its latest corner back to its lower and upper edge, is already triangles.
#[derive(Clone, Copy)]
struct Strip {
    low: Chain,
    high: Chain,
}

#[derive(Clone, Copy)]
struct Chain {
    /// The link of the latest corner.
    head: usize,
    /// The corner at which the strip's edge begins.
    end: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Low,
    High,
}

struct Sweep<'a> {
    points: &'a [DVec2],
    /// A corner, and the link behind it in its chain.
    links: Vec<(usize, Option<usize>)>,
    triangles: Vec<[u32; 3]>,
    thinnest: f64,
}

impl Sweep<'_> {
    fn chain(&mut self, corner: usize, behind: Option<Chain>) -> Chain {
        self.links.push((corner, behind.map(|chain| chain.head)));
        Chain { head: self.links.len() - 1, end: behind.map_or(corner, |chain| chain.end) }
    }

    /// Joins `corner` to as much of the chain as it can see, or to all of it if it `closes` it.
    fn extend(&mut self, mut chain: Chain, corner: usize, side: Side, closes: bool) -> Chain {
        while let (near, Some(link)) = self.links[chain.head] {
            let far = self.links[link].0;
            let triangle = if side == Side::Low { [near, far, corner] } else { [far, near, corner] };
            let [a, b, c] = triangle.map(|index| self.points[index]);
            let (step, reach) = (self.points[near] - self.points[far], c - self.points[near]);
            if !closes && (b - a).perp_dot(c - a) <= self.thinnest * step.length().min(reach.length()) {
                break;
            }
            self.triangles.push(triangle.map(|index| index as u32));
            chain.head = link;
        }
        self.chain(corner, Some(chain))
    }
}
