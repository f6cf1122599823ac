//! Slopes from each side of the convex hull up to one point.
//!
//! Lines from the apex through the hull's corners divide the plan into sectors. Each sector has one
//! plane, and its facets are what it holds of the eaves.

use glam::DVec2;
use polygon::{Polygon, Segment};

use crate::hull::convex_hull;
use crate::surface::facet::{Facet, in_plane};
use crate::surface::plane::Plane;

/// A corner that moves the hull by less than this many metres gets no hip of its own.
const KINK: f64 = 0.02;
/// A sector reaches this many times as far as the furthest eave, so that its far side cuts nothing.
const SECTOR_REACH: f64 = 1.1;

/// The facets over `eaves`, at height 0 on the hull of the walls. The steepest is at 45°.
pub fn facets(walls: &Polygon, eaves: &Polygon) -> Option<Vec<Facet>> {
    let mut hull = convex_hull(walls.corners())?;
    if let Ok(simpler) = hull.cleaned(0.0, KINK)
        && simpler.is_convex()
    {
        hull = simpler;
    }
    let apex = hull.centroid();
    let distance_to_apex = |side: Segment| Plane::from_eave(side).at(apex);
    // The nearest side rises at 45°, and the others less, to reach the same height.
    let height = hull.edges().map(distance_to_apex).fold(f64::INFINITY, f64::min);
    let furthest = eaves.corners().map(|corner| corner.distance(apex)).fold(0.0, f64::max);

    let mut facets = vec![];
    for side in hull.edges() {
        let distance = distance_to_apex(side);
        let plane = Plane::from_eave(side).scaled(height / distance, 0.0);
        let beyond = |corner: DVec2| apex + (corner - apex) * (SECTOR_REACH * furthest / distance);
        let sector = convex_hull([apex, beyond(side.from), beyond(side.to)])?;
        facets.extend(in_plane(eaves.intersection(&sector), plane));
    }
    Some(facets)
}
