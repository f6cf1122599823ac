//! Makes a projected grid true to scale.
//!
//! A national grid's metres are true to a part in a thousand, and are what its surveyors mean. Those
//! of Mercator, or of a grid for a whole continent, may be far off. To tell which, two short steps
//! along the grid are taken to the globe and laid on the tangent plane:
//!
//! ```text
//!      grid          plane
//!    north           \ north       They come out turned, by the angle between the grid's north and
//!    |                \    . east   true north, and stretched. The turn is taken back, so that the
//!    +---- east        + '          plan keeps the grid's north. What is left is the distortion.
//! ```

use glam::{DMat2, DVec2};

use super::globe::TangentPlane;
use crate::crs::Crs;

/// Metres of each step: long against rounding, and short against the globe.
const STEP: f64 = 10.0;
/// Metres by which a point may miss itself on its way to the globe and back.
const ROUND_TRIP: f64 = 1.0;

/// A grid round one of its points, taken through the globe onto the plane that touches it there.
pub struct TrueGrid {
    crs: Crs,
    longitude: f64,
    plane: TangentPlane,
    /// From true north to the grid's.
    turn: DMat2,
    /// The share by which the grid's lengths are off, in the worst direction.
    pub distortion: f64,
}

impl TrueGrid {
    /// `None` if the point is outside the projection.
    pub fn around(centre: DVec2, crs: &Crs, to_metres: DMat2) -> Option<Self> {
        let place = crs.unproject(centre)?;
        if (to_metres * (crs.project(place)? - centre)).length() > ROUND_TRIP {
            return None;
        }
        let plane = TangentPlane::at_latitude(place.y);
        let mut grid = Self { crs: crs.clone(), longitude: place.x, plane, turn: DMat2::IDENTITY, distortion: 0.0 };

        let steps = to_metres.inverse() * STEP;
        let east = grid.place(centre + steps.x_axis)? / STEP;
        let north = grid.place(centre + steps.y_axis)? / STEP;
        grid.turn = DMat2::from_angle(-(east - north.perp()).to_angle());
        grid.distortion = (grid.turn * east).distance(DVec2::X).max((grid.turn * north).distance(DVec2::Y));
        Some(grid)
    }

    /// The reverse of [`Self::place`].
    pub fn locate(&self, point: DVec2) -> Option<DVec2> {
        let place = self.plane.unflatten(self.turn.transpose() * point)?;
        self.crs.project(place + DVec2::X * self.longitude)
    }

    /// True metres from the centre.
    pub fn place(&self, point: DVec2) -> Option<DVec2> {
        let place = self.crs.unproject(point)?;
        Some(self.turn * self.plane.flatten(place.x - self.longitude, place.y)?)
    }
}
