//! Slopes from each side of a convex base up to one point.
//!
//! Lines from the apex through the base's corners divide the plan into sectors, and each sector is a
//! facet. The base is the convex hull of the walls.

use std::f64::consts::TAU;

use glam::DVec2;
use polygon::{Polygon, Segment};

use super::eaves;
use super::underside::Underside;
use crate::curve::find_curves;
use crate::hull::convex_hull;
use crate::plane::Plane;
use crate::roof::description::Roof;
use crate::roof::facet::Facet;
use crate::roof_shape::RoofShape;
use crate::rounding::{Round, Rounding, Up};

/// A corner that moves the hull by less than this many metres gets no hip of its own, unless the hull
/// is a curve.
const KINK: f64 = 0.02;
/// A sector reaches this many times as far as the furthest eave, so that its far side cuts nothing.
const SECTOR_REACH: f64 = 1.1;
/// A hull of fewer corners than this is not taken for round.
pub const FEWEST_ROUND_CORNERS: usize = 6;

/// At height 0 on the base. The steepest facet is at 45°.
pub fn draw(roof: &Roof, walls: &Polygon) -> Option<Underside> {
    let eaves = eaves::without_gables(roof, walls)?;
    let mut base = hull(walls)?;
    if roof.shape == RoofShape::Cone && base.outline().len() < FEWEST_ROUND_CORNERS {
        // It is a cone all the same, through the corners, and the walls rise to it between them.
        let centre = base.centroid();
        let radius = base.corners().map(|corner| corner.distance(centre)).fold(0.0, f64::max);
        let sides = roof.fineness.circle_sides();
        base = circle(centre, radius / (TAU / f64::from(2 * sides)).cos(), sides)?;
    }
    Some(Underside::new(roof.shape, sectors(&base, &eaves)).with_eaves(eaves))
}

pub fn hull(walls: &Polygon) -> Option<Polygon> {
    let hull = convex_hull(walls.corners())?;
    if find_curves(&hull).is_empty()
        && let Ok(simpler) = hull.cleaned(0.0, KINK)
        && simpler.is_convex()
    {
        return Some(simpler);
    }
    Some(hull)
}

pub fn circle(centre: DVec2, radius: f64, sides: u32) -> Option<Polygon> {
    let corner = |index: u32| centre + radius * DVec2::from_angle(TAU * f64::from(index) / f64::from(sides));
    Polygon::new((0..sides).map(corner).collect(), []).ok()
}

/// Metres from the middle of a convex base to its nearest side.
pub fn inner_radius(base: &Polygon) -> f64 {
    let apex = base.centroid();
    base.edges().map(|side| Plane::from_eave(side).at(apex)).fold(f64::INFINITY, f64::min)
}

/// The facets over a convex base, reaching past some eaves.
pub fn sectors(base: &Polygon, eaves: &Polygon) -> Vec<Facet> {
    let apex = base.centroid();
    // The nearest side rises at 45°, and the others less, to reach the same height.
    let height = inner_radius(base);
    let furthest = eaves.corners().map(|corner| corner.distance(apex)).fold(0.0, f64::max);
    let curves = find_curves(base);

    let sector = |side: Segment| {
        let distance = Plane::from_eave(side).at(apex);
        let plane = Plane::from_eave(side).scaled(height / distance, 0.0);
        let beyond = |corner: DVec2| apex + (corner - apex) * (SECTOR_REACH * furthest / distance);
        let mut facet = Facet::new(vec![apex, beyond(side.from), beyond(side.to)], plane);
        if let Some(&eave) = curves.iter().find(|piece| piece.line == side) {
            let start_lean = (apex - side.from).dot(side.direction()) / distance;
            let end_lean = (side.to - apex).dot(side.direction()) / distance;
            let round = Some(Round { eave, start_lean, end_lean });
            facet.rounding = Some(Rounding { depth: plane, round, up: Up::STRAIGHT });
        }
        facet
    };
    base.edges().map(sector).collect()
}
