//! The flat pieces of a surface, before they are joined.

use polygon::Polygon;

use super::plane::Plane;
use crate::span::Span;

/// The part of a plane that lies over a polygon of the plan.
#[derive(Clone, Debug)]
pub struct Facet {
    pub outline: Polygon,
    pub plane: Plane,
}

impl Facet {
    /// At height 0.
    pub fn level(outline: Polygon) -> Self {
        Self { outline, plane: Plane::default() }
    }
}

/// A facet in one plane for each of some outlines.
pub fn in_plane(outlines: Vec<Polygon>, plane: Plane) -> impl Iterator<Item = Facet> {
    outlines.into_iter().map(move |outline| Facet { outline, plane })
}

/// The parts of some facets that lie within a polygon.
pub fn within<'a>(facets: &'a [Facet], boundary: &'a Polygon) -> impl Iterator<Item = Facet> + 'a {
    facets.iter().flat_map(|facet| in_plane(facet.outline.intersection(boundary), facet.plane))
}

/// From the lowest to the highest point of some facets.
pub fn height_range(facets: &[Facet]) -> Span {
    let mut lowest = f64::INFINITY;
    let mut highest = f64::NEG_INFINITY;
    for facet in facets {
        for &corner in facet.outline.outline() {
            let height = facet.plane.at(corner);
            lowest = lowest.min(height);
            highest = highest.max(height);
        }
    }
    Span::new(lowest, highest)
}
