//! Closed loops of corners. The first corner is not repeated at the end.

use glam::DVec2;

use crate::segment::Segment;

/// In [`clip`], values no further than this from zero are on the line, so that rounding does not cut
/// a sliver off at a corner which lies there. For a distance it is a nanometre.
const ON_LINE: f64 = 1e-9;

/// The rectangle of a size round the origin, counter-clockwise.
pub fn rectangle(size: DVec2) -> [DVec2; 4] {
    let half = size / 2.0;
    [-half, half.with_y(-half.y), half, half.with_x(-half.x)]
}

/// Each edge in order, the closing one last.
#[inline]
pub fn edges(ring: &[DVec2]) -> impl Iterator<Item = Segment> + Clone + '_ {
    (0..ring.len()).map(|index| {
        let next = if index + 1 == ring.len() { 0 } else { index + 1 };
        Segment::new(ring[index], ring[next])
    })
}

/// The enclosed area: positive if the ring runs counter-clockwise.
pub fn signed_area(ring: &[DVec2]) -> f64 {
    // A fan of triangles from the first corner. Those that run backward take away what lies outside.
    ring.windows(2).map(|edge| (edge[0] - ring[0]).perp_dot(edge[1] - ring[0])).sum::<f64>() / 2.0
}

/// Whether the ring goes round `point`. A point on the ring may count either way.
pub fn contains(ring: &[DVec2], point: DVec2) -> bool {
    // A ray that starts inside leaves once more than it enters.
    edges(ring).filter(|&edge| crosses_eastward_ray(edge, point)).count() % 2 == 1
}

#[inline]
pub(crate) fn crosses_eastward_ray(edge: Segment, start: DVec2) -> bool {
    let spans_ray = (edge.from.y > start.y) != (edge.to.y > start.y);
    let runs_north = edge.to.y > edge.from.y;
    // West of an edge is its left if it runs north, and its right if it runs south.
    spans_ray && (edge.side(start) > 0.0) == runs_north
}

/// The lowest and highest x and y. Without points they are infinite and the wrong way round.
pub fn bounds(points: &[DVec2]) -> (DVec2, DVec2) {
    let mut low = DVec2::INFINITY;
    let mut high = DVec2::NEG_INFINITY;
    for &point in points {
        low = low.min(point);
        high = high.max(point);
    }
    (low, high)
}

/// Whether the ring runs counter-clockwise and never turns right. It must not cross itself.
pub fn is_convex(ring: &[DVec2]) -> bool {
    let [.., mut before, mut corner] = *ring else { return false };
    for &after in ring {
        let turns_left = (corner - before).perp_dot(after - corner) >= 0.0;
        if !turns_left {
            return false;
        }
        before = corner;
        corner = after;
    }
    true
}

/// The smallest convex ring round some points, counter-clockwise.
pub fn convex_hull(points: &[DVec2]) -> Vec<DVec2> {
    // Andrew's monotone chain: the lower half from west to east, then the upper half back.
    let mut sorted = points.to_vec();
    sorted.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut hull = vec![];
    push_half_hull(&mut hull, sorted.iter().copied());
    push_half_hull(&mut hull, sorted.iter().rev().copied());
    hull
}

/// Walks through sorted points, taking back each corner at which the way fails to turn left.
fn push_half_hull(hull: &mut Vec<DVec2>, points: impl Iterator<Item = DVec2>) {
    let start = hull.len();
    for point in points {
        while let [.., before, corner] = hull[start..]
            && Segment::new(before, corner).side(point) <= 0.0
        {
            hull.pop();
        }
        hull.push(point);
    }
    // The last point is the first of the other half.
    hull.pop();
}

/// The part of a ring where a linear function is not negative. `None` if that is several pieces.
/// Values within 1e-9 of zero count as zero.
pub fn clip(ring: &[DVec2], value: impl Fn(DVec2) -> f64) -> Option<Vec<DVec2>> {
    // Sutherland and Hodgman's method: walk round, keep the corners that are inside, and add one
    // wherever an edge crosses the line. It would join several pieces by edges along the line, so
    // those cases are recognised and refused.
    let depth = |point: DVec2| snap_to_line(value(point));
    let Some(mut from) = ring.last().copied() else { return Some(vec![]) };
    let mut from_depth = depth(from);
    let mut kept = Vec::with_capacity(ring.len() + 2);
    let mut exits = 0;
    let mut any_inside = false;
    for &to in ring {
        let to_depth = depth(to);
        if from_depth * to_depth < 0.0 {
            kept.push(from.lerp(to, from_depth / (from_depth - to_depth)));
        }
        if to_depth >= 0.0 {
            kept.push(to);
        }
        if to_depth > 0.0 {
            any_inside = true;
        } else if from_depth > 0.0 {
            exits += 1;
        }
        from = to;
        from_depth = to_depth;
    }
    if !any_inside {
        return Some(vec![]);
    }
    let is_one_piece = kept == ring || (exits <= 1 && !has_spike(&kept, depth));
    if is_one_piece { Some(kept) } else { None }
}

#[inline]
fn snap_to_line(value: f64) -> f64 {
    if value.abs() > ON_LINE { value } else { 0.0 }
}

/// Whether three corners in a row lie on the clipping line, where the ring may double back on itself.
fn has_spike(ring: &[DVec2], depth: impl Fn(DVec2) -> f64) -> bool {
    let count = ring.len();
    let is_on_line = |index: usize| depth(ring[index % count]) == 0.0;
    (0..count).any(|index| is_on_line(index + count - 1) && is_on_line(index) && is_on_line(index + 1))
}
