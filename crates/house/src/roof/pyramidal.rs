//! Slopes from each side of the convex hull up to one point.

use glam::DVec2;
use polygon::{Polygon, Segment};

use crate::surface::{Facet, Plane, convex};

/// The facets over `eaves`, at height 0 on the hull of the walls. The steepest is at 45°.
pub fn facets(outline: &Polygon, eaves: &Polygon) -> Option<Vec<Facet>> {
    let hull = convex(outline.corners())?;
    let hull = hull.cleaned(0.0, 0.02).ok().filter(Polygon::is_convex).unwrap_or(hull);
    let apex = hull.centroid();
    let depth = |side: Segment| Plane::from_eave(side).at(apex);
    let nearest = hull.edges().map(depth).fold(f64::INFINITY, f64::min);
    let furthest = eaves.corners().map(|corner| corner.distance(apex)).fold(0.0, f64::max);
    let mut facets = vec![];
    for side in hull.edges() {
        let beyond = |corner: DVec2| apex + (corner - apex) * (1.1 * furthest / depth(side));
        let plane = Plane::from_eave(side).scaled(nearest / depth(side), 0.0);
        let sector = convex([apex, beyond(side.from), beyond(side.to)])?;
        facets.extend(eaves.intersection(&sector).into_iter().map(|outline| Facet { outline, plane }));
    }
    Some(facets)
}
