//! The viewer's eye, and the ways it moves.

use glam::dcamera::rh::{proj::opengl, view};
use glam::{DMat4, DVec2, DVec3, dvec2};
use meshbuilder::{Bounds, Camera, Object, PartKind, Sun, from_plan};

use crate::Viewpoint;
use crate::stage::Stage;

const NORMAL_FOV: f64 = 35.0;
/// So narrow that a plan shows next to no perspective.
const TOP_FOV: f64 = 3.0;
const WALKING_FOV: f64 = 62.0;
const EYE_HEIGHT: f64 = 1.65;
/// The tallest step that a walker takes, in metres.
const STEP: f64 = 0.5;

/// A camera that looks at a target from a direction. Angles are in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Eye {
    target: DVec3,
    /// Clockwise from north to where it stands.
    azimuth: f64,
    altitude: f64,
    distance: f64,
    fov: f64,
}

impl Eye {
    pub fn at(viewpoint: &Viewpoint, stage: &Stage, size: [u32; 2]) -> Self {
        let from = |azimuth, altitude, fov| Self { target: DVec3::ZERO, azimuth, altitude, distance: 20.0, fov };
        // What stands on the ground is the subject, however wide the ground is.
        let is_subject = |object: &Object| object.part(PartKind::Ground).is_none();
        let around = |azimuth, altitude| {
            from(azimuth, altitude, NORMAL_FOV).framing(stage, size).fitting(stage, size, is_subject)
        };
        match viewpoint {
            Viewpoint::Start => stage.model.cameras.first().map_or_else(|| around(152.0, 26.0), Self::of),
            Viewpoint::Top => from(180.0, 90.0, TOP_FOV).framing(stage, size),
            Viewpoint::Around { azimuth, altitude } => around(*azimuth, altitude.clamp(-90.0, 90.0)),
            Viewpoint::Camera(camera) => Self::of(camera),
        }
    }

    pub fn of(camera: &Camera) -> Self {
        let back = camera.eye - camera.target;
        let altitude = back.y.atan2(back.x.hypot(back.z)).to_degrees();
        let azimuth = if altitude.abs() == 90.0 { 180.0 } else { back.x.atan2(-back.z).to_degrees() };
        Self {
            target: camera.target,
            azimuth,
            altitude,
            distance: back.length().max(0.01),
            fov: camera.fov.clamp(1.0, 150.0),
        }
    }

    /// From the same direction, as near as shows everything.
    pub fn framing(self, stage: &Stage, size: [u32; 2]) -> Self {
        self.fitting(stage, size, |_| true)
    }

    fn fitting(mut self, stage: &Stage, size: [u32; 2], wanted: impl Fn(&Object) -> bool) -> Self {
        let corners: Vec<_> =
            stage.boxes().filter(|entry| wanted(entry.0)).flat_map(|entry| entry.1.corners()).collect();
        let Some(bounds) = Bounds::of(corners.iter().copied()) else { return self };
        let (reach, [right, up, back]) = (self.half_view(size) / 1.06, self.axes());
        // How far back the eye must be for the two frustum planes of an axis, and where across.
        let fit = |axis: DVec3, reach: f64| {
            let furthest = |sign: f64| {
                let need = |corner: &DVec3| (*corner - bounds.center()).dot(axis * sign + back * reach);
                corners.iter().map(need).fold(f64::MIN, f64::max)
            };
            let (high, low) = (furthest(1.0), furthest(-1.0));
            (high.midpoint(low) / reach, axis * (high - low) / 2.0)
        };
        let (across, down) = (fit(right, reach.x), fit(up, reach.y));
        (self.target, self.distance) = (bounds.center() + across.1 + down.1, across.0.max(down.0).max(0.5));
        // The axis with room to spare was centred for a nearer eye than this.
        for _ in 0..3 {
            let position = self.position();
            let seen = corners
                .iter()
                .map(|&corner| corner - position)
                .map(|way| DVec3::new(way.dot(right), way.dot(up), 0.0) / -way.dot(back));
            let middle = Bounds::of(seen).map_or(DVec3::ZERO, Bounds::center).clamp_length_max(reach.y);
            self.target += (right * middle.x + up * middle.y) * 0.8 * self.distance;
        }
        self
    }

    /// Right, up and back.
    pub fn axes(&self) -> [DVec3; 3] {
        let (back, right) =
            (Sun::new(self.azimuth, self.altitude).direction(), Sun::new(self.azimuth - 90.0, 0.0).direction());
        [right, back.cross(right), back]
    }

    pub fn position(&self) -> DVec3 {
        self.target + self.axes()[2] * self.distance
    }

    /// Half the width and height of the view, one metre ahead.
    pub fn half_view(&self, [width, height]: [u32; 2]) -> DVec2 {
        dvec2(f64::from(width) / f64::from(height), 1.0) * (self.fov.to_radians() / 2.0).tan()
    }

    /// The ray through a point of the picture from (−1, −1) to (1, 1), one metre deep.
    pub fn ray(&self, point: DVec2, size: [u32; 2]) -> DVec3 {
        let ([right, up, back], point) = (self.axes(), point * self.half_view(size));
        right * point.x + up * point.y - back
    }

    /// From the world, with the eye as its origin, to the picture.
    pub fn projection(&self, size: [u32; 2], [near, far]: [f64; 2]) -> DMat4 {
        let ([_, up, back], half) = (self.axes(), self.half_view(size));
        opengl::perspective(self.fov.to_radians(), half.x / half.y, near, far)
            * view::look_to_mat4(DVec3::ZERO, -back, up)
    }

    /// Changes the lens, and the distance with it so that the target keeps its size.
    fn set_fov(&mut self, fov: f64) {
        self.distance *= (self.fov.to_radians() / 2.0).tan() / (fov.to_radians() / 2.0).tan();
        self.fov = fov;
    }

    pub fn orbit(&mut self, degrees: DVec2) {
        if self.fov == TOP_FOV {
            self.set_fov(NORMAL_FOV);
        }
        self.azimuth += degrees.x;
        self.altitude = (self.altitude + degrees.y).clamp(-89.0, 90.0);
    }

    /// Turns on the spot.
    pub fn look(&mut self, degrees: DVec2) {
        let position = self.position();
        self.orbit(degrees);
        self.target += position - self.position();
    }

    /// Drags the scene by a share of the picture's height.
    pub fn pan(&mut self, drag: DVec2) {
        let [right, up, _] = self.axes();
        self.target += (up * drag.y - right * drag.x) * 2.0 * self.distance * (self.fov.to_radians() / 2.0).tan();
    }

    /// Moves along a ray from [`Self::ray`], so that what is under the pointer stays there.
    pub fn zoom(&mut self, factor: f64, ray: DVec3) {
        let distance = (self.distance * factor).clamp(0.2, 1e7);
        self.target += (ray + self.axes()[2]) * (self.distance - distance);
        self.distance = distance;
    }

    /// Stands on the ground between the eye and its target, looking level.
    pub fn start_walking(&mut self, stage: &Stage) {
        let away = (self.position() - self.target).with_y(0.0).clamp_length_max(18.0);
        let top = stage.bounds.map_or(0.0, |bounds: Bounds| bounds.max.y);
        (self.altitude, self.distance, self.fov) = (0.0, 3.0, WALKING_FOV);
        self.stand(stage, (self.target + away).with_y(top + 1.0));
    }

    pub fn stop_walking(&mut self) {
        self.set_fov(NORMAL_FOV);
    }

    /// Walks some metres to the right and ahead, following ground, floors and stairs.
    pub fn walk(&mut self, metres: DVec2, stage: &Stage) {
        let heading = DVec2::from_angle((180.0 - self.azimuth).to_radians());
        self.stand(stage, self.position() + from_plan(heading.rotate(metres), STEP - EYE_HEIGHT));
    }

    /// Puts the feet on the first surface under a point; if it is under the ground, on top of that.
    fn stand(&mut self, stage: &Stage, above: DVec3) {
        let surface = |way: DVec3| stage.raycast(above, way, false).map(|(_, distance)| above.y + way.y * distance);
        let floor = surface(DVec3::NEG_Y).or_else(|| surface(DVec3::Y).filter(|_| stage.has_terrain));
        self.target += above.with_y(floor.unwrap_or(stage.plain) + EYE_HEIGHT) - self.position();
    }
}
