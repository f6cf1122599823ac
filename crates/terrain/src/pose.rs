//! Where an object is put, before the ground has had its say.

use glam::DVec2;
use meshbuilder::Placement;

/// A place and a turn on the plan. Unlike a [`Placement`], it may leave the height to the ground.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Pose {
    /// The object's origin, in metres east and north.
    pub at: DVec2,
    /// Degrees counter-clockwise, seen from above.
    pub turn: f64,
    /// A height that holds whatever the ground. Default none.
    pub elevation: Option<f64>,
}

impl Pose {
    /// On the ground at a point, not turned.
    pub fn at(at: DVec2) -> Self {
        Self { at, ..Self::default() }
    }

    /// Sets [`Self::turn`].
    #[must_use]
    pub fn with_turn(self, turn: f64) -> Self {
        Self { turn, ..self }
    }

    /// The placement at a height.
    pub fn placement(self, elevation: f64) -> Placement {
        Placement::new(self.at, elevation, self.turn)
    }

    /// Where a point of the object's own plan lands.
    pub fn locate(self, point: DVec2) -> DVec2 {
        self.placement(0.0).locate(point)
    }

    /// The pose of something that stands at `inner` within this one.
    #[must_use]
    pub fn then(self, inner: Self) -> Self {
        let elevation = match (self.elevation, inner.elevation) {
            (Some(outer), Some(inner)) => Some(outer + inner),
            (outer, inner) => outer.or(inner),
        };
        Self { at: self.locate(inner.at), turn: self.turn + inner.turn, elevation }
    }
}
