//! Carries an eye over the ground at a person's height.

use glam::{DVec2, DVec3};

use super::eye::{Eye, NORMAL_FOV};
use crate::stage::Stage;
use crate::walk;

/// Degrees from the bottom of the picture to its top: wide enough to take in a room.
const WALKING_FOV: f64 = 62.0;
/// Metres from the feet to the eye.
const EYE_HEIGHT: f64 = 1.65;
/// The most metres from the target that a walk starts, so that the target is still close by.
const FURTHEST_START: f64 = 18.0;
/// Metres ahead of a walker that the target is, which the eye orbits again after the walk.
const TARGET_DISTANCE: f64 = 3.0;

impl Eye {
    /// Stands on the ground between the eye and its target, looking level.
    pub fn start_walking(&mut self, stage: &Stage) {
        let away = (self.position() - self.target).with_y(0.0).clamp_length_max(FURTHEST_START);
        let feet = walk::start(stage, (self.target + away).with_y(self.position().y));
        self.altitude = 0.0;
        self.distance = TARGET_DISTANCE;
        self.fov = WALKING_FOV;
        self.stand_at(feet);
    }

    pub fn stop_walking(&mut self) {
        self.set_fov(NORMAL_FOV);
    }

    /// Walks some metres to the right and ahead, as far as nothing is in the way.
    pub fn walk(&mut self, metres: DVec2, stage: &Stage) {
        // An eye in the south faces north, and there right and ahead are the plan's x and y.
        let heading = DVec2::from_angle((180.0 - self.azimuth).to_radians());
        let feet = self.position() - DVec3::Y * EYE_HEIGHT;
        self.stand_at(walk::walk(stage, feet, heading.rotate(metres)));
    }

    fn stand_at(&mut self, feet: DVec3) {
        self.move_to(feet + DVec3::Y * EYE_HEIGHT);
    }
}
