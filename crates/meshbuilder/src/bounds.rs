//! Boxes round things.

use glam::{BVec3, DAffine3, DVec3};

/// An axis-aligned box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The lowest x, y and z.
    pub min: DVec3,
    /// The highest x, y and z.
    pub max: DVec3,
}

impl Bounds {
    /// The box round some points; `None` if there are none.
    pub fn of(points: impl IntoIterator<Item = DVec3>) -> Option<Self> {
        points.into_iter().map(|point| Self { min: point, max: point }).reduce(Self::union)
    }

    /// The box round both.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    /// The middle.
    pub fn center(self) -> DVec3 {
        self.min.midpoint(self.max)
    }

    /// The extent along each axis.
    pub fn size(self) -> DVec3 {
        self.max - self.min
    }

    /// All eight corners.
    pub fn corners(self) -> [DVec3; 8] {
        std::array::from_fn(|corner| {
            // The three bits of a corner's number say on which axes it takes the higher value.
            let is_high = BVec3::new(corner & 1 != 0, corner & 2 != 0, corner & 4 != 0);
            DVec3::select(is_high, self.max, self.min)
        })
    }

    /// The box round this one after a transform.
    #[must_use]
    pub fn transformed(self, transform: DAffine3) -> Self {
        Self::of(self.corners().map(|corner| transform.transform_point3(corner))).unwrap_or(self)
    }
}
