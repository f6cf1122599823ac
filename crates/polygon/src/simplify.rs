//! Douglas and Peucker's method, for lines and rings alike.
//!
//! A stretch is replaced by its chord, unless a point lies more than a tolerance from that. Then the furthest
//! point is kept, and the stretches on either side of it are treated likewise.

use glam::DVec2;

use crate::segment::Segment;

/// The points that shape the stretch between two indices, with both ends, in the order of `points`.
///
/// Indices run on past the last point and round again, so a ring is the stretch from `i` to `i + points.len()`.
pub fn shaping_points(points: &[DVec2], ends: [usize; 2], tolerance: f64) -> Vec<DVec2> {
    let count = points.len();
    let mut is_kept = vec![false; count];
    for end in ends {
        is_kept[end % count] = true;
    }
    let mut stretches = vec![ends];
    while let Some([from, to]) = stretches.pop() {
        if let Some((furthest, distance)) = furthest_from_chord(points, from, to)
            && distance > tolerance
        {
            is_kept[furthest % count] = true;
            stretches.push([from, furthest]);
            stretches.push([furthest, to]);
        }
    }
    (0..count).filter(|&index| is_kept[index]).map(|index| points[index]).collect()
}

/// The index and distance of the point between two others that lies furthest from their chord.
fn furthest_from_chord(points: &[DVec2], from: usize, to: usize) -> Option<(usize, f64)> {
    let point = |index: usize| points[index % points.len()];
    let chord = Segment::new(point(from), point(to));
    (from + 1..to).map(|index| (index, chord.distance(point(index)))).max_by(|(_, a), (_, b)| a.total_cmp(b))
}
