//! Tells quickly, for many points, whether they are in one large polygon.
//!
//! A point is inside if a ray from it to the east crosses the border an odd number of times. Only edges at
//! the point's own northing can be crossed, so the edges are sorted into bands from south to north.

use glam::DVec2;

use crate::ring;
use crate::segment::Segment;

/// Edges for each band, if they were spread evenly.
const EDGES_PER_BAND: usize = 8;
/// An edge is listed in every band that it spans, so this bounds the memory of a comb with long teeth.
const MOST_BANDS: usize = 512;

/// Some rings, prepared for many questions.
///
/// ```
/// use polygon::{Locator, Polygon, glam::dvec2};
///
/// let field = Locator::new(Polygon::rectangle(dvec2(0.0, 0.0), dvec2(6.0, 4.0)).rings());
/// assert!(field.contains(dvec2(1.0, 1.0)) && !field.contains(dvec2(7.0, 1.0)));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Locator {
    low: DVec2,
    high: DVec2,
    bands: Vec<Vec<Segment>>,
}

impl Locator {
    /// Takes an outline and its holes, in either winding.
    pub fn new(rings: &[impl AsRef<[DVec2]>]) -> Self {
        let edges = rings.iter().flat_map(|corners| ring::edges(corners.as_ref()));
        let count = (edges.clone().count() / EDGES_PER_BAND).clamp(1, MOST_BANDS);
        let mut locator = Self { low: DVec2::INFINITY, high: DVec2::NEG_INFINITY, bands: vec![vec![]; count] };
        for edge in edges.clone() {
            locator.low = locator.low.min(edge.from);
            locator.high = locator.high.max(edge.from);
        }
        for edge in edges {
            for band in locator.band(edge.from.y.min(edge.to.y))..=locator.band(edge.from.y.max(edge.to.y)) {
                locator.bands[band].push(edge);
            }
        }
        locator
    }

    /// The lowest and highest x and y.
    pub fn bounds(&self) -> (DVec2, DVec2) {
        (self.low, self.high)
    }

    /// Whether a point is inside. One on an edge may count either way.
    pub fn contains(&self, point: DVec2) -> bool {
        if point.cmplt(self.low).any() || point.cmpgt(self.high).any() {
            return false;
        }
        let edges = &self.bands[self.band(point.y)];
        edges.iter().filter(|&&edge| ring::crosses_eastward_ray(edge, point)).count() % 2 == 1
    }

    fn band(&self, northing: f64) -> usize {
        let share = (northing - self.low.y) / (self.high.y - self.low.y);
        ((share * self.bands.len() as f64) as usize).min(self.bands.len() - 1)
    }
}
