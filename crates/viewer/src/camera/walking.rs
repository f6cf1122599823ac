//! Carries an eye over the ground at a person's height.

use glam::{DVec2, DVec3};
use meshbuilder::from_plan;

use super::eye::{Eye, NORMAL_FOV};
use crate::stage::{Roofs, Stage};

/// Degrees from the bottom of the picture to its top: wide enough to take in a room.
const WALKING_FOV: f64 = 62.0;
/// Metres from the feet to the eye.
const EYE_HEIGHT: f64 = 1.65;
/// The tallest step that a walker takes, in metres.
const STEP: f64 = 0.5;
/// The most metres from the target that a walk starts, so that the target is still close by.
const FURTHEST_START: f64 = 18.0;
/// Metres over the whole model from which the first floor is looked for, so as to start clear of it.
const DROP_HEIGHT: f64 = 1.0;
/// Metres ahead of a walker that the target is, which the eye orbits again after the walk.
const TARGET_DISTANCE: f64 = 3.0;

impl Eye {
    /// Stands on the ground between the eye and its target, looking level.
    pub fn start_walking(&mut self, stage: &Stage) {
        let away = (self.position() - self.target).with_y(0.0).clamp_length_max(FURTHEST_START);
        let top = stage.bounds.map_or(0.0, |bounds| bounds.max.y);
        self.altitude = 0.0;
        self.distance = TARGET_DISTANCE;
        self.fov = WALKING_FOV;
        self.stand_under((self.target + away).with_y(top + DROP_HEIGHT), stage);
    }

    pub fn stop_walking(&mut self) {
        self.set_fov(NORMAL_FOV);
    }

    /// Walks some metres to the right and ahead, following ground, floors and stairs.
    pub fn walk(&mut self, metres: DVec2, stage: &Stage) {
        // An eye in the south faces north, and there right and ahead are the plan's x and y.
        let heading = DVec2::from_angle((180.0 - self.azimuth).to_radians());
        let knee = self.position() + from_plan(heading.rotate(metres), STEP - EYE_HEIGHT);
        self.stand_under(knee, stage);
    }

    fn stand_under(&mut self, point: DVec3, stage: &Stage) {
        self.move_to(point.with_y(floor_height(point, stage) + EYE_HEIGHT));
    }
}

/// The height of the first surface under a point; if it is under the ground, that of the ground.
fn floor_height(point: DVec3, stage: &Stage) -> f64 {
    if let Some(below) = stage.raycast(point, DVec3::NEG_Y, Roofs::Shown) {
        return point.y - below.distance;
    }
    if stage.has_terrain
        && let Some(above) = stage.raycast(point, DVec3::Y, Roofs::Shown)
    {
        return point.y + above.distance;
    }
    stage.plain
}
