//! An open line of straight legs, measured along its length.

use glam::DVec2;

use crate::segment::Segment;
use crate::simplify::shaping_points;

/// A line through two points or more, of which no two in a row are the same.
///
/// ```
/// use polygon::{Polyline, glam::dvec2};
///
/// let line = Polyline::new([dvec2(0.0, 0.0), dvec2(4.0, 0.0), dvec2(4.0, 3.0)]).unwrap();
/// assert_eq!(line.length(), 7.0);
/// assert_eq!(line.at(5.0), dvec2(4.0, 1.0));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Polyline {
    points: Vec<DVec2>,
    distances: Vec<f64>,
}

impl Polyline {
    /// `None` unless the points are finite and make a line of some length. Repeated points are dropped.
    pub fn new(points: impl IntoIterator<Item = DVec2>) -> Option<Self> {
        let mut points: Vec<DVec2> = points.into_iter().collect();
        points.dedup_by(|next, kept| next.distance(*kept) == 0.0);
        let mut length = 0.0;
        let mut distances = vec![length];
        for [from, to] in points.array_windows() {
            length += from.distance(*to);
            distances.push(length);
        }
        if length > 0.0 && length.is_finite() { Some(Self { points, distances }) } else { None }
    }

    /// Its corners, and both ends.
    pub fn points(&self) -> &[DVec2] {
        &self.points
    }

    /// Metres along it to each of its points.
    pub fn distances(&self) -> &[f64] {
        &self.distances
    }

    /// Metres from end to end.
    pub fn length(&self) -> f64 {
        self.distances[self.distances.len() - 1]
    }

    /// Each leg in order.
    pub fn legs(&self) -> impl Iterator<Item = Segment> + Clone + '_ {
        self.points.array_windows().map(|&[from, to]| Segment::new(from, to))
    }

    /// The number of the leg that is some metres along. Beyond the ends it is the first or the last.
    pub fn leg_number(&self, distance: f64) -> usize {
        let passed = self.distances.partition_point(|&start| start <= distance);
        passed.clamp(1, self.points.len() - 1) - 1
    }

    /// The leg that starts at the point of this number.
    pub fn leg(&self, number: usize) -> Segment {
        Segment::new(self.points[number], self.points[number + 1])
    }

    /// The point some metres along. Beyond its ends the line goes straight on.
    pub fn at(&self, distance: f64) -> DVec2 {
        let number = self.leg_number(distance);
        self.leg(number).at(distance - self.distances[number])
    }

    /// The line without the corners that lie within `tolerance` metres of it anyway.
    #[must_use]
    pub fn simplified(&self, tolerance: f64) -> Self {
        let kept = shaping_points(&self.points, [0, self.points.len() - 1], tolerance);
        Self::new(kept).unwrap_or_else(|| self.clone())
    }

    /// The unit direction some metres along.
    pub fn direction_at(&self, distance: f64) -> DVec2 {
        self.leg(self.leg_number(distance)).direction()
    }
}
