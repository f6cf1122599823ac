//! A camera that orbits a target.

use std::ops::Range;

use glam::dcamera::rh::{proj::opengl, view};
use glam::{DMat4, DVec2, DVec3, dvec2};
use meshbuilder::{Camera, Sun};

/// Degrees from the bottom of the picture to its top: a lens that distorts little.
pub const NORMAL_FOV: f64 = 35.0;
/// So narrow that a plan shows next to no perspective.
pub const TOP_FOV: f64 = 3.0;
/// The degrees that a model's camera is held to, as there is no projection for 0 or 180.
const NARROWEST_FOV: f64 = 1.0;
const WIDEST_FOV: f64 = 150.0;
/// The azimuth at which an eye that looks straight down has north up.
pub const SOUTH: f64 = 180.0;
/// Degrees at which orbiting stops, just short of straight below.
const LOWEST_ALTITUDE: f64 = -89.0;
/// Metres that a model's camera is at least from its target, as moves are in proportion to that.
const LEAST_DISTANCE: f64 = 0.01;
/// Metres from the target at which zooming stops.
const NEAREST_ZOOM: f64 = 0.2;
const FURTHEST_ZOOM: f64 = 1e7;

/// A camera that looks at a target from a direction. Angles are in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Eye {
    pub(super) target: DVec3,
    /// Clockwise from north to where it stands.
    pub(super) azimuth: f64,
    /// Above the target's horizon.
    pub(super) altitude: f64,
    pub(super) distance: f64,
    /// From the bottom of the picture to its top.
    pub(super) fov: f64,
}

/// An eye's own directions in the world, as unit vectors.
#[derive(Clone, Copy)]
pub struct Axes {
    pub right: DVec3,
    pub up: DVec3,
    /// From the target to the eye.
    pub back: DVec3,
}

impl Eye {
    pub fn of(camera: &Camera) -> Self {
        let back = camera.eye - camera.target;
        let altitude = back.y.atan2(back.x.hypot(back.z)).to_degrees();
        let is_vertical = altitude.abs() == 90.0;
        let azimuth = if is_vertical { SOUTH } else { back.x.atan2(-back.z).to_degrees() };
        Self {
            target: camera.target,
            azimuth,
            altitude,
            distance: back.length().max(LEAST_DISTANCE),
            fov: camera.fov.clamp(NARROWEST_FOV, WIDEST_FOV),
        }
    }

    pub fn axes(&self) -> Axes {
        let back = direction(self.azimuth, self.altitude);
        let right = direction(self.azimuth - 90.0, 0.0);
        Axes { right, up: back.cross(right), back }
    }

    pub fn position(&self) -> DVec3 {
        self.target + self.axes().back * self.distance
    }

    /// Half the width and height of the view, one metre ahead.
    pub fn half_view(&self, [width, height]: [u32; 2]) -> DVec2 {
        dvec2(f64::from(width) / f64::from(height), 1.0) * half_height(self.fov)
    }

    /// The ray through a point of the picture from (−1, −1) to (1, 1), one metre deep.
    pub fn ray(&self, point: DVec2, size: [u32; 2]) -> DVec3 {
        let Axes { right, up, back } = self.axes();
        let metres = point * self.half_view(size);
        right * metres.x + up * metres.y - back
    }

    /// From the world, with the eye as its origin, to the picture, for what lies within some `depths`.
    pub fn projection(&self, size: [u32; 2], depths: Range<f64>) -> DMat4 {
        let Axes { up, back, .. } = self.axes();
        let half = self.half_view(size);
        let lens = opengl::perspective(self.fov.to_radians(), half.x / half.y, depths.start, depths.end);
        lens * view::look_to_mat4(DVec3::ZERO, -back, up)
    }

    /// Changes the lens, and the distance with it so that the target keeps its size.
    pub(super) fn set_fov(&mut self, fov: f64) {
        self.distance *= half_height(self.fov) / half_height(fov);
        self.fov = fov;
    }

    /// Goes round the target: clockwise by x, and up by y.
    pub fn orbit(&mut self, degrees: DVec2) {
        // Leaving the top view brings the perspective back.
        if self.fov == TOP_FOV {
            self.set_fov(NORMAL_FOV);
        }
        self.azimuth += degrees.x;
        self.altitude = (self.altitude + degrees.y).clamp(LOWEST_ALTITUDE, 90.0);
    }

    /// Turns on the spot.
    pub fn look(&mut self, degrees: DVec2) {
        let position = self.position();
        self.orbit(degrees);
        self.move_to(position);
    }

    /// Drags the scene by a share of the picture's height.
    pub fn pan(&mut self, drag: DVec2) {
        let Axes { right, up, .. } = self.axes();
        self.target += (up * drag.y - right * drag.x) * 2.0 * self.distance * half_height(self.fov);
    }

    /// Moves along a ray from [`Self::ray`], so that what is under the pointer stays there.
    pub fn zoom(&mut self, factor: f64, ray: DVec3) {
        let distance = (self.distance * factor).clamp(NEAREST_ZOOM, FURTHEST_ZOOM);
        let sideways = ray + self.axes().back;
        self.target += sideways * (self.distance - distance);
        self.distance = distance;
    }

    /// Moves without turning, so the target moves too.
    pub(super) fn move_to(&mut self, position: DVec3) {
        self.target += position - self.position();
    }
}

/// The unit vector towards a place in the sky, which is given as the sun's is.
fn direction(azimuth: f64, altitude: f64) -> DVec3 {
    Sun::new(azimuth, altitude).direction()
}

/// Half the height of a lens's view, one metre ahead.
fn half_height(fov: f64) -> f64 {
    (fov.to_radians() / 2.0).tan()
}
