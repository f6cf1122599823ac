//! Whether the eye is indoors, where it gets used to less light.
//!
//! Rays go straight up from a disc round the eye, and those that meet a roof are counted. One ray
//! would switch the light at a stroke; with a disc it changes over a stride or two at the door.

use glam::{DVec2, DVec3};
use meshbuilder::{Bounds, Object, PartKind};

use crate::stage::Stage;

const RAYS: u32 = 16;
/// Metres: no more than a wall and its eaves, so that all of a room counts as indoors.
const RADIUS: f64 = 0.6;
/// Radians from one ray to the next, which spreads them evenly, as a sunflower does its seeds.
const GOLDEN_ANGLE: f64 = 2.399_963;

/// From 0 in the open to 1 under a roof.
pub fn shelter(stage: &Stage, eye: DVec3) -> f64 {
    let near: Vec<&Object> =
        stage.boxes().filter(|&(_, bounds)| may_cover(bounds, eye)).map(|(object, _)| object).collect();
    let mut covered = 0;
    for ray in 0..RAYS {
        let distance = RADIUS * (f64::from(ray) / f64::from(RAYS)).sqrt();
        let offset = DVec2::from_angle(GOLDEN_ANGLE * f64::from(ray)) * distance;
        let origin = eye + DVec3::new(offset.x, 0.0, offset.y);
        if near.iter().any(|object| has_roof_over(object, origin)) {
            covered += 1;
        }
    }
    // Squared, so that standing half under the eaves changes little.
    (f64::from(covered) / f64::from(RAYS)).powi(2)
}

fn may_cover(bounds: Bounds, eye: DVec3) -> bool {
    eye.distance(eye.clamp(bounds.min, bounds.max)) <= RADIUS
}

fn has_roof_over(object: &Object, point: DVec3) -> bool {
    let Some(roof) = object.part(PartKind::Roof) else { return false };
    let origin = object.placement.transform().inverse().transform_point3(point);
    roof.raycast(origin, DVec3::Y).is_some()
}
