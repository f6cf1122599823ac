//! Merges the outlines of a wall and its holes where they touch.
//!
//! Every edge has the solid on its left: the wall's run counter-clockwise, and a hole's clockwise.
//! Where two outlines touch, their edges run opposite ways and have no solid between them. So each
//! edge is split at every corner on it, and the pieces that run both ways are dropped.
//!
//! ```text
//!   +---------<---------+          +---------<---------+
//!   |      +-->--+      |          |      +-->--+      |
//!   |      |     |      |   ==>    |      |     |      |
//!   |      +--<--+      |          |      |     |      |
//!   +--------->---------+          +--->--+     +--->--+
//!     a door on the floor
//! ```

use std::cmp::Ordering;

use glam::DVec2;
use polygon::Segment;

/// Left to right, then bottom to top.
pub fn by_x(a: &DVec2, b: &DVec2) -> Ordering {
    (a.x, a.y).partial_cmp(&(b.x, b.y)).unwrap_or(Ordering::Equal)
}

/// Bottom to top, then left to right.
fn by_y(a: &DVec2, b: &DVec2) -> Ordering {
    (a.y, a.x).partial_cmp(&(b.y, b.x)).unwrap_or(Ordering::Equal)
}

/// Part of an edge, with its ends in the order of [`by_x`], so that it sorts next to its reverse.
#[derive(Clone, Copy)]
struct Piece {
    low: DVec2,
    high: DVec2,
    /// Whether its edge runs from `high` to `low`.
    is_backward: bool,
}

/// Splits level and upright edges at every edge end and `extra` point on them, then drops the
/// pieces that run both ways. Shapes that touched become one, and no T-junction is left.
pub fn fuse(edges: &[Segment], extra: &[DVec2]) -> Vec<Segment> {
    let mut pieces = split(edges, extra);
    pieces.sort_unstable_by(|a, b| by_x(&a.low, &b.low).then(by_x(&a.high, &b.high)));

    let mut fused = Vec::with_capacity(pieces.len());
    for group in pieces.chunk_by(|a, b| a.low == b.low && a.high == b.high) {
        let Piece { low, high, .. } = group[0];
        let backward = group.iter().filter(|piece| piece.is_backward).count();
        let forward = group.len() - backward;
        match forward.cmp(&backward) {
            Ordering::Greater => fused.push(Segment::new(low, high)),
            Ordering::Less => fused.push(Segment::new(high, low)),
            Ordering::Equal => {}
        }
    }
    fused
}

fn split(edges: &[Segment], extra: &[DVec2]) -> Vec<Piece> {
    // In one order the points on an upright edge follow each other, and in the other those on a level one.
    let ends = edges.iter().flat_map(|edge| [edge.from, edge.to]);
    let mut in_columns: Vec<DVec2> = ends.chain(extra.iter().copied()).collect();
    in_columns.sort_unstable_by(by_x);
    in_columns.dedup();
    let mut in_rows = in_columns.clone();
    in_rows.sort_unstable_by(by_y);

    let mut pieces = Vec::with_capacity(2 * edges.len());
    for edge in edges {
        let is_backward = by_x(&edge.from, &edge.to).is_gt();
        let (low, high) = if is_backward { (edge.to, edge.from) } else { (edge.from, edge.to) };
        let stops = if low.x == high.x {
            between(&in_columns, low, high, by_x)
        } else if low.y == high.y {
            between(&in_rows, low, high, by_y)
        } else {
            // Only arches slant, and nothing lies along those.
            &[low, high]
        };
        pieces.extend(stops.windows(2).map(|pair| Piece { low: pair[0], high: pair[1], is_backward }));
    }
    pieces
}

/// Those of some sorted points from `low` to `high`, both included.
fn between(points: &[DVec2], low: DVec2, high: DVec2, order: impl Fn(&DVec2, &DVec2) -> Ordering) -> &[DVec2] {
    let start = points.partition_point(|point| order(point, &low).is_lt());
    let end = points.partition_point(|point| order(point, &high).is_le());
    &points[start..end]
}
