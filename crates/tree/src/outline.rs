//! A tree's lower levels of detail: one solid that fills the outline of its crown, on a plain trunk.

use std::f64::consts::{PI, TAU};

use glam::{DVec3, FloatExt};
use meshbuilder::Lod;

use crate::sketch::{Limb, Sketch, outward, spindle};
use crate::surface::Surface;

/// The share of the foliage's reach that the solid takes. Leaves are ragged, so all of it would look larger.
const FILL: f64 = 0.82;
/// How much the sky counts in a normal, beside the way out from the crown's middle.
const SKY_SHADING: f64 = 0.6;
const TRUNK_SIDES: usize = 3;

/// The sides of the crown, and the height of each of its rings as a share of its own.
fn rings(lod: Lod, has_trunk: bool) -> (usize, &'static [f64]) {
    match lod {
        Lod::Shell => (4, &[0.35]),
        _ if has_trunk => (6, &[0.15, 0.45, 0.78]),
        _ => (6, &[0.25, 0.7]),
    }
}

pub fn triangle_count(lod: Lod, has_trunk: bool) -> usize {
    let (sides, heights) = rings(lod, has_trunk);
    2 * sides * heights.len() + if has_trunk { 2 * TRUNK_SIDES - 2 } else { 0 }
}

/// The crown of a sketch that has been brought to size, and its trunk unless that is hidden anyway.
pub fn of(sketch: &Sketch, lod: Lod, has_trunk: bool) -> (Surface, Option<Limb>) {
    let surfaces = sketch.masses.iter().chain(&sketch.sprays);
    let points: Vec<DVec3> = surfaces.flat_map(|surface| &surface.vertices).map(|vertex| vertex.position).collect();
    let bottom = points.iter().map(|point| point.y).fold(f64::INFINITY, f64::min);
    let top = points.iter().map(|point| point.y).fold(0.0, f64::max);
    let middle = points.iter().sum::<DVec3>() / points.len() as f64;

    let (sides, heights) = rings(lod, has_trunk);
    let band = (top - bottom) / (2.0 * heights.len() as f64 + 1.0);
    // With few sides, the corners must lie further out for the same breadth.
    let breadth = FILL * (PI / sides as f64) / (PI / sides as f64).sin();
    let ring = |share: &f64| {
        // A lone ring goes where the foliage is thickest.
        let height =
            if heights.len() == 1 { bottom.lerp(top, *share).midpoint(middle.y) } else { bottom.lerp(top, *share) };
        let near = points.iter().filter(|point| (point.y - height).abs() < band);
        let corner = |side: usize| {
            let way = outward(TAU * side as f64 / sides as f64);
            let reach = near.clone().map(|point| (*point - middle).dot(way)).fold(band / 10.0, f64::max);
            (middle + way * reach * breadth).with_y(height)
        };
        (0..sides).map(corner).collect()
    };
    let rings: Vec<Vec<DVec3>> = heights.iter().map(ring).collect();
    let normal_at = |point: DVec3| (point - middle).normalize_or(DVec3::Y) + DVec3::Y * SKY_SHADING;
    let crown = spindle(middle.with_y(bottom), &rings, middle.with_y(top), normal_at);

    let root = sketch.limbs.first().map(|trunk| trunk.joints[0]).filter(|_| has_trunk);
    // It tapers to a point, so it starts twice as thick.
    let trunk = root.map(|root| Limb::new(TRUNK_SIDES, [(root.at, 2.0 * root.radius), (middle, 0.0)]));
    (crown, trunk)
}
