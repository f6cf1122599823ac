//! Moore-neighbour tracing, and simplification by the sum of errors.

use glam::DVec2;
use polygon::{Polygon, Segment};

use super::contour::{Contour, Runs, SIDES, step};

/// A pixel's eight neighbours, clockwise on a picture from the west.
const AROUND: [[i32; 2]; 8] = [[-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0], [1, 1], [0, 1], [-1, 1]];
/// A point this many pixels off a wall is a corner, whatever the threshold.
const CORNER: f64 = 2.0;

/// The pixels along one border of a shape, in order, by Moore-neighbour tracing.
///
/// `start` is a pixel of the shape whose western neighbour is not; the border traced is the one
/// between those two, so it may be a hole's. `is_set` must be false beyond some bounds. A pixel on
/// a line one pixel wide comes up once for each side.
///
/// ```
/// let square = |[x, y]: [i32; 2]| (0..3).contains(&x) && (0..3).contains(&y);
/// assert_eq!(footprint::moore(square, [0, 0]).len(), 8);
/// ```
pub fn moore(is_set: impl Fn([i32; 2]) -> bool, start: [i32; 2]) -> Vec<[i32; 2]> {
    // From a pixel, and the way to a neighbour that is not set, to the next such pair.
    let advance = |(pixel, from): ([i32; 2], usize)| {
        let way = (1..8).map(|turn| (from + turn) % 8).find(|&way| is_set(step(pixel, AROUND[way])))?;
        Some((step(pixel, AROUND[way]), (way + 6 - way % 2) % 8))
    };
    if !is_set(start) || is_set(step(start, SIDES[0])) {
        return vec![];
    }
    // The walk is over when its first step comes round again, not merely its first pixel.
    let Some(first) = advance((start, 0)) else { return vec![start] };
    let rest = std::iter::successors(advance(first), |&state| advance(state)).take_while(|&state| state != first);
    let mut border: Vec<_> = std::iter::once(first).chain(rest).map(|state| state.0).collect();
    border.rotate_right(1);
    border
}

/// The points of a closed border that are kept when each wall runs on for as long as the distances
/// of the points that it leaves out add up to no more than `threshold`.
///
/// Whatever the threshold, no point is left more than two pixels from its wall, so an L stays an L.
pub fn error_sum(border: &[DVec2], threshold: f64) -> Vec<DVec2> {
    let count = border.len();
    let Some(start) = (0..count).min_by(|&a, &b| border[a].element_sum().total_cmp(&border[b].element_sum())) else {
        return vec![];
    };
    let at = |index: usize| border[(start + index) % count];
    let errors = |from: usize, to: usize| {
        (from + 1..to).map(move |index| (index, Segment::new(at(from), at(to)).distance(at(index))))
    };

    let (mut kept, mut spans) = (vec![], vec![(0, count)]);
    while let Some((mut from, to)) = spans.pop() {
        if let Some((corner, _)) =
            errors(from, to).max_by(|a, b| a.1.total_cmp(&b.1)).filter(|worst| worst.1 > CORNER || to - from == count)
        {
            // Halving a lopsided split keeps a spiral from taking quadratic time.
            let lopsided = to - from > 4096 && (corner - from).min(to - corner) < (to - from) / 64;
            let corner = if lopsided { from.midpoint(to) } else { corner };
            spans.extend([(corner, to), (from, corner)]);
            continue;
        }
        while from < to {
            kept.push(at(from));
            let fits =
                |end: usize| end <= to && errors(from, end).map(|error| error.1).sum::<f64>() <= threshold + 1e-9;
            // Strides that double and then halve find the end without trying each point.
            let (mut end, mut stride) = (from + 1, 1);
            while fits(end + stride) {
                (end, stride) = (end + stride, 2 * stride);
            }
            while stride > 1 {
                stride /= 2;
                end += if fits(end + stride) { stride } else { 0 };
            }
            from = if fits(to) { to } else { end };
        }
    }
    kept
}

/// The outline and holes of one shape, if they make a polygon.
pub fn polygon(contours: &[Contour], runs: &Runs, threshold: f64) -> Option<Polygon> {
    let shape = runs.shape_at(contours[0].0[0].0);
    let ring = |contour: &Contour| {
        let border = moore(|pixel| runs.shape_at(pixel) == shape, contour.0[0].0);
        error_sum(
            &border.into_iter().map(|pixel| DVec2::from(pixel.map(f64::from)) + 0.5).collect::<Vec<_>>(),
            threshold,
        )
    };
    let polygon = Polygon::new(ring(&contours[0]), contours[1..].iter().map(ring)).ok()?;
    // The border runs through the middles of its pixels.
    polygon.offset(0.5).into_iter().next().filter(|grown| grown.holes().len() == polygon.holes().len())
}
