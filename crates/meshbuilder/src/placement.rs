//! From an object's own space to the world.

use glam::{DAffine3, DQuat, DVec2, DVec3};

use crate::axes::from_plan;

/// Where an object stands.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// Its origin on the plan, in metres east and north.
    pub at: DVec2,
    /// Its origin's height in metres.
    pub elevation: f64,
    /// Degrees counter-clockwise, seen from above.
    pub turn: f64,
    /// How many times the size of its meshes it is, so that things of many sizes can share them. Default 1.
    pub scale: f64,
}

impl Default for Placement {
    fn default() -> Self {
        Self::new(DVec2::ZERO, 0.0, 0.0)
    }
}

impl Placement {
    /// A placement at the size of the object's meshes.
    pub fn new(at: DVec2, elevation: f64, turn: f64) -> Self {
        Self { at, elevation, turn, scale: 1.0 }
    }

    /// Sets [`Self::scale`], which must be above zero.
    #[must_use]
    pub fn with_scale(self, scale: f64) -> Self {
        Self { scale, ..self }
    }

    /// Where a point of the object's own plan lands.
    pub fn locate(self, point: DVec2) -> DVec2 {
        self.at + DVec2::from_angle(self.turn.to_radians()).rotate(point * self.scale)
    }

    /// The point of the object's own plan that lands at a point: the inverse of [`Self::locate`].
    pub fn to_own_plan(self, point: DVec2) -> DVec2 {
        DVec2::from_angle(-self.turn.to_radians()).rotate(point - self.at) / self.scale
    }

    /// The placement of something that stands at `inner` within this one.
    #[must_use]
    pub fn then(self, inner: Self) -> Self {
        let elevation = self.elevation + self.scale * inner.elevation;
        Self::new(self.locate(inner.at), elevation, self.turn + inner.turn).with_scale(self.scale * inner.scale)
    }

    /// The origin in the world.
    pub fn translation(self) -> DVec3 {
        from_plan(self.at, self.elevation)
    }

    /// The turn as a rotation of the world.
    pub fn rotation(self) -> DQuat {
        DQuat::from_rotation_y(self.turn.to_radians())
    }

    /// From the object's own space to the world.
    pub fn transform(self) -> DAffine3 {
        DAffine3::from_scale_rotation_translation(DVec3::splat(self.scale), self.rotation(), self.translation())
    }
}
