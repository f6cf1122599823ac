//! Closed loops of corners. The first corner is not repeated at the end.

use glam::DVec2;

use crate::Segment;

/// Each edge in order, the closing one last.
pub fn edges(ring: &[DVec2]) -> impl Iterator<Item = Segment> + Clone + '_ {
    let next = ring.iter().skip(1).chain(ring.first());
    ring.iter().zip(next).map(|(&from, &to)| Segment { from, to })
}

/// The enclosed area: positive if the ring runs counter-clockwise.
pub fn signed_area(ring: &[DVec2]) -> f64 {
    ring.windows(2).map(|edge| (edge[0] - ring[0]).perp_dot(edge[1] - ring[0])).sum::<f64>() / 2.0
}

/// Whether the ring goes round `point`. A point on the ring may count either way.
pub fn contains(ring: &[DVec2], point: DVec2) -> bool {
    let crosses = |edge: &Segment| {
        (edge.from.y > point.y) != (edge.to.y > point.y)
            && (edge.side(point) > 0.0) == (edge.to.y > edge.from.y)
    };
    edges(ring).filter(crosses).count() % 2 == 1
}

/// The lowest and highest x and y. Without points they are infinite and the wrong way round.
pub fn bounds(points: &[DVec2]) -> (DVec2, DVec2) {
    let empty = (DVec2::INFINITY, DVec2::NEG_INFINITY);
    points.iter().fold(empty, |(low, high), &point| (low.min(point), high.max(point)))
}
