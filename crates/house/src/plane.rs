//! Planes that are not upright, as heights over the plan.

use glam::{DVec2, DVec3};
use meshbuilder::from_plan;
use polygon::Segment;

use crate::span::Span;

/// A height that changes evenly across the plan.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Plane {
    /// Points uphill. Its length is the rise per metre.
    pub gradient: DVec2,
    /// The height at the plan's origin.
    pub base: f64,
}

impl Plane {
    pub fn level(height: f64) -> Self {
        Self { gradient: DVec2::ZERO, base: height }
    }

    /// Zero along a line, and rising at 45° to its left: so the height is the distance from the line.
    pub fn from_eave(eave: Segment) -> Self {
        let gradient = eave.direction().perp();
        Self { gradient, base: -gradient.dot(eave.from) }
    }

    /// The height over a point.
    pub fn at(self, point: DVec2) -> f64 {
        self.base + self.gradient.dot(point)
    }

    /// Every height times `factor`, plus `lift`.
    pub fn scaled(self, factor: f64, lift: f64) -> Self {
        Self { gradient: self.gradient * factor, base: self.base * factor + lift }
    }

    /// How far it is above another.
    pub fn minus(self, other: Self) -> Self {
        Self { gradient: self.gradient - other.gradient, base: self.base - other.base }
    }

    pub fn is_level(self) -> bool {
        self.gradient == DVec2::ZERO
    }

    /// From its least to its greatest height over some points.
    pub fn range_over(self, points: &[DVec2]) -> Span {
        let mut heights = Span::EMPTY;
        for &point in points {
            heights.include(self.at(point));
        }
        heights
    }

    /// The unit normal of its upper side, in the mesh's axes.
    pub fn normal(self) -> DVec3 {
        from_plan(-self.gradient, 1.0).normalize()
    }
}
