//! Places an eye so that a model just fills the picture.
//!
//! The direction is given, so the slopes of the view's four sides are known. Each side is pushed in
//! until it touches the model. Left and right then cross at the nearest place that shows the whole
//! width, and top and bottom at the nearest that shows the whole height. The eye takes the further.
//!
//! ```text
//!    \ +-----+       /
//!     \|     +---+  /      seen from above: the left and right sides of the view
//!      +-----+   | /       each touch a corner
//!       \    +---+/
//!        \       /
//!           eye
//! ```

use glam::DVec3;
use meshbuilder::{Bounds, Object};

use super::eye::{Axes, Eye, NORMAL_FOV, SOUTH, TOP_FOV};
use crate::shot::Viewpoint;
use crate::stage::{Stage, is_terrain};

/// Degrees to where the eye starts: in the south-east and a little up, to show two walls and the roof.
const START_AZIMUTH: f64 = 152.0;
const START_ALTITUDE: f64 = 26.0;
/// Metres from the origin, when there is nothing to frame.
const EMPTY_DISTANCE: f64 = 20.0;
/// Metres that the eye keeps at least from the middle of a tiny model.
const LEAST_DISTANCE: f64 = 0.5;
/// The picture is this many times as large as the model in it, which leaves a margin.
const MARGIN: f64 = 1.06;
/// Rounds of centring, and the share of the error that each takes out. Near corners shift more than
/// far ones, so a whole step could overshoot.
const CENTRING_ROUNDS: usize = 3;
const CENTRING_STEP: f64 = 0.8;

impl Eye {
    pub fn at(viewpoint: &Viewpoint, stage: &Stage, size: [u32; 2]) -> Self {
        match viewpoint {
            Viewpoint::Start => match stage.model.cameras.first() {
                Some(camera) => Self::of(camera),
                None => Self::around(START_AZIMUTH, START_ALTITUDE, stage, size),
            },
            Viewpoint::Top => Self::facing_origin(SOUTH, 90.0, TOP_FOV).framing_all(stage, size),
            Viewpoint::Around { azimuth, altitude } => Self::around(*azimuth, altitude.clamp(-90.0, 90.0), stage, size),
            Viewpoint::Camera(camera) => Self::of(camera),
        }
    }

    /// From the same direction, as near as shows everything.
    pub fn framing_all(self, stage: &Stage, size: [u32; 2]) -> Self {
        self.framing(stage, size, |_| true)
    }

    fn facing_origin(azimuth: f64, altitude: f64, fov: f64) -> Self {
        Self { target: DVec3::ZERO, azimuth, altitude, distance: EMPTY_DISTANCE, fov }
    }

    /// What stands on the ground is the subject, however wide the ground is.
    fn around(azimuth: f64, altitude: f64, stage: &Stage, size: [u32; 2]) -> Self {
        // This first frame stays if there is nothing but ground.
        let eye = Self::facing_origin(azimuth, altitude, NORMAL_FOV).framing_all(stage, size);
        eye.framing(stage, size, |object| !is_terrain(object))
    }

    /// From the same direction, as near as shows the wanted objects. Without any, the eye stays.
    fn framing(mut self, stage: &Stage, size: [u32; 2], is_wanted: impl Fn(&Object) -> bool) -> Self {
        let wanted = stage.boxes().filter(|(object, _)| is_wanted(object));
        let corners: Vec<DVec3> = wanted.flat_map(|(_, bounds)| bounds.corners()).collect();
        let Some(bounds) = Bounds::of(corners.iter().copied()) else { return self };

        let centre = bounds.center();
        let slopes = self.half_view(size) / MARGIN;
        let Axes { right, up, back } = self.axes();
        let width = Apex::find(&corners, centre, right, back, slopes.x);
        let height = Apex::find(&corners, centre, up, back, slopes.y);
        self.target = centre + width.shift + height.shift;
        self.distance = width.distance.max(height.distance).max(LEAST_DISTANCE);

        // The axis with room to spare was centred for a nearer eye than this.
        for _ in 0..CENTRING_ROUNDS {
            let error = self.middle_in_view(&corners).clamp_length_max(slopes.y);
            self.target += (right * error.x + up * error.y) * CENTRING_STEP * self.distance;
        }
        self
    }

    /// Where the middle of some points shows: x right and y up, one metre ahead.
    fn middle_in_view(&self, points: &[DVec3]) -> DVec3 {
        let Axes { right, up, back } = self.axes();
        let position = self.position();
        let in_view = |&point: &DVec3| {
            let way = point - position;
            DVec3::new(way.dot(right), way.dot(up), 0.0) / -way.dot(back)
        };
        Bounds::of(points.iter().map(in_view)).map_or(DVec3::ZERO, Bounds::center)
    }
}

/// Where two opposite sides of the view cross when both touch the model, from the model's centre.
struct Apex {
    /// Metres back.
    distance: f64,
    /// Across the view.
    shift: DVec3,
}

impl Apex {
    /// The two sides lean out along `axis` by `slope` metres for each metre ahead.
    fn find(corners: &[DVec3], centre: DVec3, axis: DVec3, back: DVec3, slope: f64) -> Self {
        let reach = |outward: DVec3| {
            let normal = outward + back * slope;
            corners.iter().map(|&corner| (corner - centre).dot(normal)).fold(f64::MIN, f64::max)
        };
        let high = reach(axis);
        let low = reach(-axis);
        Self { distance: high.midpoint(low) / slope, shift: axis * (high - low) / 2.0 }
    }
}
