//! One slope.

use glam::DVec2;
use polygon::{Polygon, ring};

use super::eaves;
use super::underside::Underside;
use crate::plane::Plane;
use crate::roof::description::Roof;
use crate::roof::facet::Facet;

/// Metres by which a wall has to be longer than an earlier one, so that rounding breaks no tie.
const CLEARLY_LONGER: f64 = 1e-3;

/// A facet of 45°, at height 0 at the lowest wall. It rises to the left of the roof's ridge, or else
/// away from the longest wall.
pub fn draw(roof: &Roof, walls: &Polygon) -> Option<Underside> {
    let eaves = eaves::without_gables(roof, walls)?;
    let ridge = roof.ridge_direction().unwrap_or_else(|| along_longest_wall(walls));
    let gradient = ridge.perp();
    let lowest = walls.corners().map(|corner| corner.dot(gradient)).fold(f64::INFINITY, f64::min);
    let facet = Facet::all_over(&eaves, Plane { gradient, base: -lowest });
    Some(Underside::new(roof.shape, vec![facet]).with_eaves(eaves))
}

pub fn along_longest_wall(walls: &Polygon) -> DVec2 {
    let mut edges = ring::edges(walls.outline());
    let Some(mut longest) = edges.next() else { return DVec2::X };
    for wall in edges {
        if wall.length() > longest.length() + CLEARLY_LONGER {
            longest = wall;
        }
    }
    longest.direction()
}
