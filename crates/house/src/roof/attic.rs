//! A quick way to the part of a gabled or hipped roof that lies within the walls.
//!
//! Intersecting each facet with a concave outline is slow. But such a facet leaves the walls only
//! over its own wall, where its height is 0, and over the gables that it runs up to. So a few
//! straight cuts are enough, and a check afterwards catches the outlines on which they are not.

use glam::DVec2;
use polygon::{Polygon, Segment, ring};

use crate::surface::facet::Facet;
use crate::surface::plane::Plane;
use crate::surface::welded::WELD;

/// Metres by which the cut may miss the walls, on average along them.
const SLACK: f64 = 0.5 * WELD;

/// The facets less their overhang. `None` unless that gives the walls' own area and corners.
pub fn cut_off_overhang(facets: &[Facet], walls: &Polygon, gables: &[Segment], overhang: f64) -> Option<Vec<Facet>> {
    let mut inside = Vec::with_capacity(facets.len());
    for facet in facets {
        inside.push(cut_facet(facet, gables, overhang)?);
    }
    if fills(&inside, walls) { Some(inside) } else { None }
}

fn cut_facet(facet: &Facet, gables: &[Segment], overhang: f64) -> Option<Facet> {
    let mut corners = ring::clip(facet.outline.outline(), |point| facet.plane.at(point))?;
    for &gable in gables {
        let runs_up_to_gable = facet.outline.corners().any(|corner| corner == gable.from || corner == gable.to);
        if runs_up_to_gable {
            let distance_from_gable = Plane::from_eave(gable);
            corners = ring::clip(&corners, |point| distance_from_gable.at(point) - overhang)?;
        }
    }
    Some(Facet { outline: Polygon::new(corners, []).ok()?, plane: facet.plane })
}

fn fills(facets: &[Facet], walls: &Polygon) -> bool {
    let area: f64 = facets.iter().map(|facet| facet.outline.area()).sum();
    let perimeter: f64 = walls.edges().map(Segment::length).sum();
    let has_corner = |wanted: DVec2| {
        let mut corners = facets.iter().flat_map(|facet| facet.outline.outline());
        corners.any(|corner| corner.distance_squared(wanted) < WELD * WELD)
    };
    (area - walls.area()).abs() < SLACK * perimeter && walls.corners().all(has_corner)
}
