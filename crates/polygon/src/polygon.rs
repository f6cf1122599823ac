//! The polygon type and its measures.

use glam::{DVec2, dvec2};

use crate::error::Error;
use crate::ring;
use crate::segment::Segment;
use crate::validate::validate;

/// Edges of a new polygon that come within this many metres touch: only rounding parts them.
const MIN_GAP: f64 = 1e-9;

/// How many of the longest edges are tried as the main direction. Each costs a walk round all edges.
const DIRECTION_CANDIDATES: usize = 12;

/// Edges count as parallel or square if the cosine of four times their angle is above this, which
/// allows about 2.9°.
const ALIGNED_COSINE: f64 = 0.98;

/// How many times as much border a shorter edge must have aligned with it to beat a longer one, so
/// that a near tie goes to the longer.
const WINNING_MARGIN: f64 = 1.001;

/// An outline and its holes. The inside is on the left of every edge, so the outline runs
/// counter-clockwise and holes clockwise. No edges cross.
#[derive(Clone, Debug, PartialEq)]
pub struct Polygon {
    pub(crate) rings: Vec<Vec<DVec2>>,
}

impl Polygon {
    /// Checks an outline and its holes, which may run either way and may repeat corners in a row.
    pub fn new(outline: Vec<DVec2>, holes: impl IntoIterator<Item = Vec<DVec2>>) -> Result<Self, Error> {
        let mut rings: Vec<_> = std::iter::once(outline).chain(holes).collect();
        for (index, corners) in rings.iter_mut().enumerate() {
            if !corners.iter().all(|corner| corner.is_finite()) {
                return Err(Error::NotFinite);
            }
            drop_repeated_corners(corners);
            let is_outline = index == 0;
            let is_clockwise = ring::signed_area(corners) < 0.0;
            if is_clockwise == is_outline && corners.len() > 2 {
                // The first corner stays first.
                corners[1..].reverse();
            }
        }
        validate(&rings, MIN_GAP)?;
        Ok(Self { rings })
    }

    /// The rectangle between two opposite corners.
    pub fn rectangle(a: DVec2, b: DVec2) -> Self {
        let low = a.min(b);
        let high = a.max(b);
        Self { rings: vec![vec![low, dvec2(high.x, low.y), high, dvec2(low.x, high.y)]] }
    }

    /// The outer ring.
    pub fn outline(&self) -> &[DVec2] {
        &self.rings[0]
    }

    /// The inner rings.
    pub fn holes(&self) -> &[Vec<DVec2>] {
        &self.rings[1..]
    }

    /// The outline, then the holes.
    pub fn rings(&self) -> &[Vec<DVec2>] {
        &self.rings
    }

    /// Every corner, ring by ring.
    pub fn corners(&self) -> impl Iterator<Item = DVec2> + Clone + '_ {
        self.rings.iter().flatten().copied()
    }

    /// Every edge, each starting at the corner of the same number.
    pub fn edges(&self) -> impl Iterator<Item = Segment> + Clone + '_ {
        self.rings.iter().flat_map(|corners| ring::edges(corners))
    }

    /// The area, less the holes.
    pub fn area(&self) -> f64 {
        self.rings.iter().map(|corners| ring::signed_area(corners)).sum()
    }

    /// The centre of its area.
    pub fn centroid(&self) -> DVec2 {
        // Each edge spans a triangle with the origin. This is the mean of their centres, weighted by
        // signed area; the 6 is the 3 corners of a centre times the 2 by which `side` exceeds an area.
        let origin = self.outline()[0];
        let moment = |edge: Segment| (edge.from + edge.to - 2.0 * origin) * edge.side(origin);
        origin + self.edges().map(moment).sum::<DVec2>() / (6.0 * self.area())
    }

    /// The lowest and highest x and y.
    pub fn bounds(&self) -> (DVec2, DVec2) {
        ring::bounds(self.outline())
    }

    /// Whether a point is inside. One on an edge may count either way.
    pub fn contains(&self, point: DVec2) -> bool {
        // A point in a hole is inside two rings.
        self.rings.iter().filter(|corners| ring::contains(corners, point)).count() % 2 == 1
    }

    /// Whether it has no holes and no reflex corners.
    pub fn is_convex(&self) -> bool {
        self.rings.len() == 1 && ring::is_convex(self.outline())
    }

    /// The number and the line of the edge nearest to a point.
    pub fn nearest_edge(&self, point: DVec2) -> (usize, Segment) {
        self.edges()
            .enumerate()
            .min_by(|(_, a), (_, b)| a.distance(point).total_cmp(&b.distance(point)))
            .unwrap_or((0, Segment::new(point, point)))
    }

    /// The direction of the edge that most of the border is parallel or square to.
    pub fn main_direction(&self) -> DVec2 {
        let mut longest_first: Vec<Segment> = self.edges().collect();
        longest_first.sort_by(|a, b| b.length().total_cmp(&a.length()));
        let Some(mut best) = longest_first.first().copied() else { return DVec2::X };
        let mut best_length = self.length_aligned_with(best);
        for &candidate in longest_first.iter().take(DIRECTION_CANDIDATES).skip(1) {
            let length = self.length_aligned_with(candidate);
            if length > WINNING_MARGIN * best_length {
                best = candidate;
                best_length = length;
            }
        }
        best.direction()
    }

    /// The length of all edges that are parallel or square to a segment.
    fn length_aligned_with(&self, segment: Segment) -> f64 {
        let wanted = quadrupled_direction(segment);
        let is_aligned = |edge: &Segment| quadrupled_direction(*edge).dot(wanted) > ALIGNED_COSINE;
        self.edges().filter(is_aligned).map(Segment::length).sum()
    }

    /// A copy with every corner moved by a function that keeps straight lines straight, such as a
    /// shift, turn, scale or mirror.
    #[must_use]
    pub fn transformed(mut self, transform: impl Fn(DVec2) -> DVec2) -> Self {
        for corner in self.rings.iter_mut().flatten() {
            *corner = transform(*corner);
        }
        // A mirror leaves the inside on the right of every edge.
        if ring::signed_area(self.outline()) < 0.0 {
            for corners in &mut self.rings {
                corners.reverse();
            }
        }
        self
    }
}

/// Drops each corner that repeats the one before it, and a last one that repeats the first.
fn drop_repeated_corners(corners: &mut Vec<DVec2>) {
    corners.dedup();
    if corners.len() > 1 && corners.first() == corners.last() {
        corners.pop();
    }
}

/// The unit vector at four times a segment's angle, which is the same for all sides of a rectangle.
fn quadrupled_direction(segment: Segment) -> DVec2 {
    let direction = segment.direction();
    let doubled = direction.rotate(direction);
    doubled.rotate(doubled)
}
