//! Convex polygons from loose corners.

use glam::DVec2;
use polygon::{Polygon, ring};

/// The convex polygon round some corners, if it has an area.
pub fn convex_hull(corners: impl IntoIterator<Item = DVec2>) -> Option<Polygon> {
    let corners: Vec<DVec2> = corners.into_iter().collect();
    Polygon::new(ring::convex_hull(&corners), []).ok()
}
