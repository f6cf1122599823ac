//! Closed loops of corners. The first corner is not repeated at the end.

use glam::DVec2;

use crate::Segment;

/// Each edge in order, the closing one last.
#[inline]
pub fn edges(ring: &[DVec2]) -> impl Iterator<Item = Segment> + Clone + '_ {
    (0..ring.len()).map(|index| Segment::new(ring[index], ring[if index + 1 == ring.len() { 0 } else { index + 1 }]))
}

/// The enclosed area: positive if the ring runs counter-clockwise.
pub fn signed_area(ring: &[DVec2]) -> f64 {
    ring.windows(2).map(|edge| (edge[0] - ring[0]).perp_dot(edge[1] - ring[0])).sum::<f64>() / 2.0
}

/// Whether the ring goes round `point`. A point on the ring may count either way.
pub fn contains(ring: &[DVec2], point: DVec2) -> bool {
    let crosses = |edge: &Segment| {
        (edge.from.y > point.y) != (edge.to.y > point.y) && (edge.side(point) > 0.0) == (edge.to.y > edge.from.y)
    };
    edges(ring).filter(crosses).count() % 2 == 1
}

/// The lowest and highest x and y. Without points they are infinite and the wrong way round.
pub fn bounds(points: &[DVec2]) -> (DVec2, DVec2) {
    let empty = (DVec2::INFINITY, DVec2::NEG_INFINITY);
    points.iter().fold(empty, |(low, high), &point| (low.min(point), high.max(point)))
}

/// Whether the ring runs counter-clockwise and never turns right. It must not cross itself.
pub fn is_convex(ring: &[DVec2]) -> bool {
    let [.., mut a, mut b] = *ring else { return false };
    ring.iter().all(|&c| {
        let turns_left = (b - a).perp_dot(c - b) >= 0.0;
        (a, b) = (b, c);
        turns_left
    })
}

/// The smallest convex ring round some points, counter-clockwise.
pub fn convex_hull(points: &[DVec2]) -> Vec<DVec2> {
    let mut sorted = points.to_vec();
    sorted.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut hull: Vec<DVec2> = vec![];
    for _ in 0..2 {
        let start = hull.len();
        for &point in &sorted {
            while matches!(hull[start..], [.., a, b] if Segment::new(a, b).side(point) <= 0.0) {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        sorted.reverse();
    }
    hull
}

/// The part of a ring where a linear function is not negative. `None` if that is several pieces.
/// Values within 1e-9 of zero count as zero.
pub fn clip(ring: &[DVec2], value: impl Fn(DVec2) -> f64) -> Option<Vec<DVec2>> {
    let value = |point: DVec2| Some(value(point)).filter(|value| value.abs() > 1e-9).unwrap_or(0.0);
    let Some(mut from) = ring.last().map(|&point| (point, value(point))) else {
        return Some(vec![]);
    };
    let (mut kept, mut exits, mut any_inside) = (Vec::with_capacity(ring.len() + 2), 0, false);
    for &point in ring {
        let to = (point, value(point));
        if from.1 * to.1 < 0.0 {
            kept.push(from.0.lerp(to.0, from.1 / (from.1 - to.1)));
        }
        if to.1 >= 0.0 {
            kept.push(point);
        }
        exits += usize::from(from.1 > 0.0 && to.1 <= 0.0);
        any_inside |= to.1 > 0.0;
        from = to;
    }
    let untouched = kept == ring;
    if !any_inside {
        return Some(vec![]);
    }
    // Corners on the line between two that are outside or on it would leave a spike.
    let spike = |i: usize| [i + kept.len() - 1, i, i + 1].iter().all(|&at| value(kept[at % kept.len()]) == 0.0);
    (untouched || exits <= 1 && !(0..kept.len()).any(spike)).then_some(kept)
}
