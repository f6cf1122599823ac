//! One slope.

use glam::DVec2;
use polygon::{Polygon, Segment, ring};

use crate::surface::{Facet, Plane};

/// A facet of 45° over `eaves`, at height 0 at the lowest wall. It rises to the left of `ridge`, or
/// else away from the longest wall.
pub fn facet(outline: &Polygon, eaves: Polygon, ridge: Option<f64>) -> Facet {
    let longer = |best: Segment, next: Segment| {
        if next.length() > best.length() + 1e-3 { next } else { best }
    };
    let longest = || ring::edges(outline.outline()).reduce(longer).map_or(DVec2::X, Segment::direction);
    let gradient = ridge.map_or_else(longest, |degrees| DVec2::from_angle(degrees.to_radians())).perp();
    let lowest = outline.corners().map(|corner| corner.dot(gradient)).fold(f64::INFINITY, f64::min);
    Facet { outline: eaves, plane: Plane { gradient, base: -lowest } }
}
