//! Borders of wall faces as sets of directed edges, with the solid on their left.

use std::cmp::Ordering;

use glam::DVec2;
use polygon::Segment;

/// Left to right, then bottom to top.
pub fn by_x(a: &DVec2, b: &DVec2) -> Ordering {
    (a.x, a.y).partial_cmp(&(b.x, b.y)).unwrap_or(Ordering::Equal)
}

fn by_y(a: &DVec2, b: &DVec2) -> Ordering {
    (a.y, a.x).partial_cmp(&(b.y, b.x)).unwrap_or(Ordering::Equal)
}

/// Splits level and upright edges at every edge end and `extra` point on them, then drops the
/// pieces that run both ways. Shapes that touched become one, and no T-junction is left.
pub fn fuse(edges: &[Segment], extra: &[DVec2]) -> Vec<Segment> {
    let mut columns: Vec<DVec2> =
        edges.iter().flat_map(|edge| [edge.from, edge.to]).chain(extra.iter().copied()).collect();
    columns.sort_unstable_by(by_x);
    columns.dedup();
    let mut rows = columns.clone();
    rows.sort_unstable_by(by_y);

    // Each piece with its ends in order, and whether that turned it round.
    let mut pieces: Vec<(DVec2, DVec2, bool)> = Vec::with_capacity(2 * edges.len());
    for edge in edges {
        let turned = by_x(&edge.from, &edge.to).is_gt();
        let (low, high) = if turned { (edge.to, edge.from) } else { (edge.from, edge.to) };
        let between = |line: &[DVec2], order: fn(&DVec2, &DVec2) -> Ordering| {
            line.partition_point(|p| order(p, &low).is_lt())..line.partition_point(|p| order(p, &high).is_le())
        };
        let stops = match (low.x == high.x, low.y == high.y) {
            (true, _) => &columns[between(&columns, by_x)],
            (_, true) => &rows[between(&rows, by_y)],
            _ => &[low, high],
        };
        pieces.extend(stops.windows(2).map(|pair| (pair[0], pair[1], turned)));
    }
    pieces.sort_unstable_by(|a, b| by_x(&a.0, &b.0).then(by_x(&a.1, &b.1)));

    let net = |same: &[(DVec2, DVec2, bool)]| {
        let (low, high, _) = same[0];
        match (2 * same.iter().filter(|piece| piece.2).count()).cmp(&same.len()) {
            Ordering::Less => Some(Segment::new(low, high)),
            Ordering::Equal => None,
            Ordering::Greater => Some(Segment::new(high, low)),
        }
    };
    pieces.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).filter_map(net).collect()
}
