//! The polygon type, its validation and its measures.

use glam::{DVec2, dvec2};

use crate::{Segment, find_contact, ring};

/// Why some rings are no polygon. Ring 0 is the outline; the holes follow.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A coordinate is NaN or infinite.
    #[error("a corner is not finite")]
    NotFinite,
    /// A ring has fewer than three corners, or they lie on one line.
    #[error("ring {ring} encloses no area")]
    NoArea {
        /// Which.
        ring: usize,
    },
    /// Two edges cross or touch.
    #[error("the outline crosses or touches itself near ({:.3}, {:.3})", .near.x, .near.y)]
    Crossing {
        /// The middle of the shorter of them.
        near: DVec2,
    },
    /// A hole lies outside the outline, or inside another hole.
    #[error("ring {ring} is not inside the polygon")]
    HoleOutside {
        /// Which.
        ring: usize,
    },
    /// No straight skeleton was found, for numerical reasons.
    #[error("no straight skeleton was found")]
    Skeleton,
}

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
            corners.dedup();
            if corners.len() > 1 && corners.first() == corners.last() {
                corners.pop();
            }
            if (ring::signed_area(corners) < 0.0) == (index == 0) && corners.len() > 2 {
                corners[1..].reverse();
            }
        }
        let polygon = Self { rings };
        polygon.validate(1e-9).map(|()| polygon)
    }

    /// The rectangle between two opposite corners.
    pub fn rectangle(a: DVec2, b: DVec2) -> Self {
        let (low, high) = (a.min(b), a.max(b));
        Self { rings: vec![vec![low, dvec2(high.x, low.y), high, dvec2(low.x, high.y)]] }
    }

    /// Checks that edges which are not neighbours stay `gap` apart, and that holes lie inside.
    pub(crate) fn validate(&self, gap: f64) -> Result<(), Error> {
        if let Some(ring) = self.rings.iter().position(|corners| corners.len() < 3) {
            return Err(Error::NoArea { ring });
        }
        // Four corners that all turn left cannot cross; most houses are that.
        let is_plain = matches!(&self.rings[..], [only] if only.len() == 4 && ring::is_convex(only));
        if !is_plain {
            let edges: Vec<Segment> = self.edges().collect();
            let ends: Vec<usize> = self
                .rings
                .iter()
                .scan(0, |end, corners| Some(*end + corners.len()).inspect(|sum| *end = *sum))
                .collect();
            let neighbours = |a: usize, b: usize| {
                let ring = ends.partition_point(|&end| end <= a);
                b < ends[ring] && (b - a == 1 || b - a + 1 == self.rings[ring].len())
            };
            if let Some((a, b)) = find_contact(&edges, gap, neighbours) {
                return Err(Error::Crossing {
                    near: edges[if edges[a].length() < edges[b].length() { a } else { b }].middle(),
                });
            }
        }
        let boxes: Vec<_> = self.holes().iter().map(|hole| ring::bounds(hole)).collect();
        for (index, corners) in self.rings.iter().enumerate() {
            if ring::signed_area(corners) * if index == 0 { 1.0 } else { -1.0 } <= 1e-12 {
                return Err(Error::NoArea { ring: index });
            }
            let within = |(hole, (low, high)): (usize, &(DVec2, DVec2))| {
                hole + 1 != index
                    && corners[0].clamp(*low, *high) == corners[0]
                    && ring::contains(&self.rings[hole + 1], corners[0])
            };
            if index > 0 && (!ring::contains(self.outline(), corners[0]) || boxes.iter().enumerate().any(within)) {
                return Err(Error::HoleOutside { ring: index });
            }
        }
        Ok(())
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
        self.rings.iter().filter(|corners| ring::contains(corners, point)).count() % 2 == 1
    }

    /// Whether it has no holes and no reflex corners.
    pub fn is_convex(&self) -> bool {
        self.rings.len() == 1 && ring::is_convex(self.outline())
    }

    /// The number and the line of the edge nearest to a point.
    pub fn nearest_edge(&self, point: DVec2) -> (usize, Segment) {
        let nearer = |a: &(usize, Segment), b: &(usize, Segment)| a.1.distance(point).total_cmp(&b.1.distance(point));
        self.edges().enumerate().min_by(nearer).unwrap_or((0, Segment::new(point, point)))
    }

    /// The direction of the edge that most of the border is parallel or square to.
    pub fn main_direction(&self) -> DVec2 {
        // Four times the angle makes all four sides of a rectangle point one way.
        let fourfold = |edge: Segment| Some(edge.direction()).map(|d| d.rotate(d)).map_or(DVec2::ZERO, |d| d.rotate(d));
        let mut longest: Vec<Segment> = self.edges().collect();
        longest.sort_by(|a, b| b.length().total_cmp(&a.length()));
        let support = |candidate: &Segment| {
            let agrees = |edge: &Segment| fourfold(*edge).dot(fourfold(*candidate)) > 0.98;
            self.edges().filter(agrees).map(Segment::length).sum::<f64>()
        };
        let better = |best: Segment, next: Segment| {
            if support(&next) > 1.001 * support(&best) { next } else { best }
        };
        longest.into_iter().take(12).reduce(better).map_or(DVec2::X, Segment::direction)
    }

    /// A copy with every corner moved by a function that keeps straight lines straight, such as a
    /// shift, turn, scale or mirror.
    #[must_use]
    pub fn transformed(mut self, transform: impl Fn(DVec2) -> DVec2) -> Self {
        self.rings.iter_mut().flatten().for_each(|corner| *corner = transform(*corner));
        if ring::signed_area(self.outline()) < 0.0 {
            self.rings.iter_mut().for_each(|corners| corners.reverse());
        }
        self
    }
}
