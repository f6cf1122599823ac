//! The room that a thing takes.

use glam::DVec2;
use polygon::ring;
use terrain::Pose;

use super::room::{Quad, Room};

/// The box round a thing, on its own plan. Its front is its south side.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    /// The point that is put on a place: the middle of the box, but for the shift.
    anchor: DVec2,
    shift: DVec2,
    pub(crate) half_size: DVec2,
    /// Whether the thing fills only the circle within the box.
    is_round: bool,
}

impl Extent {
    /// The box round some points; `None` if there are none.
    pub fn around(points: &[DVec2]) -> Option<Self> {
        if points.is_empty() {
            return None;
        }
        let (low, high) = ring::bounds(points);
        Some(Self { anchor: low.midpoint(high), shift: DVec2::ZERO, half_size: (high - low) / 2.0, is_round: false })
    }

    /// A circle, such as a tree's crown. Round things pack closer than their boxes would.
    pub fn round(centre: DVec2, radius: f64) -> Self {
        Self { anchor: centre, shift: DVec2::ZERO, half_size: DVec2::splat(radius), is_round: true }
    }

    /// The same box, but it ends up `shift` away from wherever it is put.
    #[must_use]
    pub fn shifted(self, shift: DVec2) -> Self {
        Self { anchor: self.anchor - shift, shift: self.shift + shift, ..self }
    }

    /// The same about its middle, at a share of its size.
    pub(crate) fn scaled(self, share: f64) -> Self {
        Self { half_size: self.half_size * share, ..self }
    }

    /// The same box, where it would be without its shift.
    pub(crate) fn unshifted(self) -> Self {
        self.shifted(-self.shift)
    }

    /// The pose that puts it on a point.
    pub(crate) fn pose_at(&self, at: DVec2, turn: f64) -> Pose {
        Pose::at(at).with_turn(turn).then(Pose::at(-self.anchor))
    }

    /// The room that it takes in a pose, grown by a margin.
    pub(crate) fn room(&self, pose: Pose, margin: f64) -> Room {
        if self.is_round {
            return Room::Circle { centre: pose.locate(self.anchor + self.shift), radius: self.half_size.x + margin };
        }
        Room::Box(self.corners(pose, margin))
    }

    fn corners(&self, pose: Pose, margin: f64) -> Quad {
        ring::rectangle(2.0 * (self.half_size + margin)).map(|corner| pose.locate(self.anchor + self.shift + corner))
    }
}
