//! One slope.

use glam::DVec2;
use polygon::{Polygon, ring};

use crate::surface::facet::Facet;
use crate::surface::plane::Plane;

/// Metres by which a wall has to be longer than an earlier one, so that rounding breaks no tie.
const CLEARLY_LONGER: f64 = 1e-3;

/// A facet of 45° over `eaves`, at height 0 at the lowest wall. It rises to the left of `ridge`, or
/// else away from the longest wall.
pub fn facet(walls: &Polygon, eaves: &Polygon, ridge: Option<DVec2>) -> Facet {
    let ridge = ridge.unwrap_or_else(|| along_longest_wall(walls));
    let gradient = ridge.perp();
    let lowest = walls.corners().map(|corner| corner.dot(gradient)).fold(f64::INFINITY, f64::min);
    Facet { outline: eaves.clone(), plane: Plane { gradient, base: -lowest } }
}

fn along_longest_wall(walls: &Polygon) -> DVec2 {
    let mut edges = ring::edges(walls.outline());
    let Some(mut longest) = edges.next() else { return DVec2::X };
    for wall in edges {
        if wall.length() > longest.length() + CLEARLY_LONGER {
            longest = wall;
        }
    }
    longest.direction()
}
