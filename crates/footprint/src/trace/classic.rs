//! The classic way to trace: list the pixels along a border, then thin the list out.
//!
//! Moore-neighbour tracing makes the list. Standing on a border pixel `P`, it looks round the eight
//! neighbours clockwise, beginning after one that it knows to be empty, and moves to the first that
//! is set. The error sum then draws a chord from one kept point to ever later ones, and adds up how
//! far the points that it passes over lie from it. The wall ends before that sum exceeds a threshold.
//!
//! ```text
//!    1 2 3                 o   o
//!    0 P 4             o   |   |
//!    7 6 5         A---+---+---+---+---B     error sum of A to B: the four strokes added up
//!                                  o
//! ```
//!
//! A generous threshold alone would let a chord cut across the notch of an L. So the border is first
//! split at its plain corners, and no chord passes one of those.

use glam::DVec2;
use polygon::{Polygon, Segment};

use super::contour::Contour;
use super::pixel::{Pixel, centre, step};
use super::runs::Runs;
use super::shapes::Shape;

/// A pixel's eight neighbours, clockwise on a picture from the west.
const NEIGHBOURS: [[i32; 2]; 8] = [[-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0], [1, 1], [0, 1], [-1, 1]];
const WEST: usize = 0;

/// A point more than this many pixels off a wall is a corner, whatever the threshold.
const CORNER_DISTANCE: f64 = 2.0;
/// Pixels added to the threshold, so that rounding does not end a perfectly straight wall.
const ROUNDING: f64 = 1e-9;
/// A span of more points than this is halved if its corner lies within one part in `LOPSIDED` of
/// an end. Splitting off sliver after sliver would make a spiral take quadratic time.
const LONG_SPAN: usize = 4096;
const LOPSIDED: usize = 64;

/// The outline and holes of one shape, if they make a polygon.
pub fn polygon(shape: &Shape, runs: &Runs, threshold: f64) -> Option<Polygon> {
    let outer = ring(&shape.outer, runs, threshold);
    let holes = shape.holes.iter().map(|hole| ring(hole, runs, threshold));
    let polygon = Polygon::new(outer, holes).ok()?;
    // The border runs through the middles of its pixels, half a pixel inside the true edge.
    let grown = polygon.offset(0.5).into_iter().next()?;
    if grown.holes().len() == polygon.holes().len() { Some(grown) } else { None }
}

fn ring(contour: &Contour, runs: &Runs, threshold: f64) -> Vec<DVec2> {
    // Moore tracing steps diagonally, and must not stray onto a shape that touches this at a corner.
    let shape = runs.shape_at(contour.start());
    let pixels = moore(|pixel| runs.shape_at(pixel) == shape, contour.start());
    let border: Vec<DVec2> = pixels.into_iter().map(centre).collect();
    error_sum(&border, threshold)
}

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
    if !is_set(start) || is_set(step(start, NEIGHBOURS[WEST])) {
        return vec![];
    }
    let Some(first) = Walker { pixel: start, empty_neighbour: WEST }.advance(&is_set) else {
        return vec![start];
    };

    let mut border = vec![first.pixel];
    let mut walker = first;
    // The walk is over when its first step comes round again, not merely its first pixel.
    while let Some(next) = walker.advance(&is_set)
        && next != first
    {
        border.push(next.pixel);
        walker = next;
    }
    // The walk reached `start` last.
    border.rotate_right(1);
    border
}

/// Where Moore tracing stands.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Walker {
    pixel: Pixel,
    /// The index in [`NEIGHBOURS`] of one that is not set.
    empty_neighbour: usize,
}

impl Walker {
    /// Moves to the next pixel of the border. A lone pixel has none.
    fn advance(self, is_set: &impl Fn(Pixel) -> bool) -> Option<Self> {
        let mut clockwise = (1..8).map(|turn| (self.empty_neighbour + turn) % 8);
        let way = clockwise.find(|&way| is_set(step(self.pixel, NEIGHBOURS[way])))?;
        // The neighbour tried just before was empty. From the new pixel it lies two eighths of a
        // turn back from the way taken, or three after a diagonal step.
        let is_diagonal = way % 2 == 1;
        let turn_back = if is_diagonal { 3 } else { 2 };
        Some(Self { pixel: step(self.pixel, NEIGHBOURS[way]), empty_neighbour: (way + 8 - turn_back) % 8 })
    }
}

/// The points of a closed border that are kept when each wall runs on for as long as the distances
/// of the points that it leaves out add up to no more than `threshold`.
///
/// Whatever the threshold, no point is left more than two pixels from its wall, so an L stays an L.
pub fn error_sum(border: &[DVec2], threshold: f64) -> Vec<DVec2> {
    // The first point is always kept, so it had best be a corner, as the one furthest up and left is.
    let by_diagonal = |&a: &usize, &b: &usize| border[a].element_sum().total_cmp(&border[b].element_sum());
    let Some(start) = (0..border.len()).min_by(by_diagonal) else { return vec![] };
    let border = Border { points: border, start };

    let mut kept = vec![];
    let mut spans = vec![(0, border.points.len())];
    while let Some((mut from, to)) = spans.pop() {
        if let Some(split) = border.split(from, to) {
            // The earlier half goes on top, so that points are kept in order.
            spans.push((split, to));
            spans.push((from, split));
            continue;
        }
        while from < to {
            kept.push(border.point(from));
            from = border.wall_end(from, to, threshold);
        }
    }
    kept
}

/// A closed border, whose points are numbered from `start` and on round.
struct Border<'a> {
    points: &'a [DVec2],
    start: usize,
}

impl Border<'_> {
    fn point(&self, index: usize) -> DVec2 {
        self.points[(self.start + index) % self.points.len()]
    }

    /// Each point between two others, and its distance from their chord.
    fn errors(&self, from: usize, to: usize) -> impl Iterator<Item = (usize, f64)> {
        let chord = Segment::new(self.point(from), self.point(to));
        (from + 1..to).map(move |index| (index, chord.distance(self.point(index))))
    }

    /// Where to split a span, if it holds a corner.
    fn split(&self, from: usize, to: usize) -> Option<usize> {
        let (corner, distance) = self.errors(from, to).max_by(|(_, a), (_, b)| a.total_cmp(b))?;
        let length = to - from;
        // The whole border's chord is a single point, and can be no wall.
        let must_split = distance > CORNER_DISTANCE || length == self.points.len();
        if !must_split {
            return None;
        }
        let is_lopsided = length > LONG_SPAN && (corner - from).min(to - corner) < length / LOPSIDED;
        Some(if is_lopsided { from.midpoint(to) } else { corner })
    }

    /// How far a wall can run, up to `limit`, with an error sum within the threshold.
    fn wall_end(&self, from: usize, limit: usize, threshold: f64) -> usize {
        let fits = |end: usize| end <= limit && self.error_sum(from, end) <= threshold + ROUNDING;
        if fits(limit) {
            return limit;
        }
        // Strides that double and then halve find the end without trying each point.
        let mut end = from + 1;
        let mut stride = 1;
        while fits(end + stride) {
            end += stride;
            stride *= 2;
        }
        while stride > 1 {
            stride /= 2;
            if fits(end + stride) {
                end += stride;
            }
        }
        end
    }

    fn error_sum(&self, from: usize, to: usize) -> f64 {
        self.errors(from, to).map(|(_, distance)| distance).sum()
    }
}
