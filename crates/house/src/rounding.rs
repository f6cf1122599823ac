//! How a flat facet of a roof is shaded, if it is one of many that stand for a curved surface.
//!
//! A surface may curve in two ways: *round*, along its eave, as a cone does, and *up*, as a barrel
//! does. A dome does both.

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::from_plan;

use crate::curve::CurvePiece;
use crate::plane::Plane;
use crate::span::Span;

/// Metres under which a facet has narrowed to its tip.
const TIP: f64 = 1e-3;

#[derive(Clone, Copy, Debug)]
pub struct Rounding {
    /// How far in from the eaves a point is, on the scale that all the roof's facets share.
    pub depth: Plane,
    pub round: Option<Round>,
    pub up: Up,
}

/// A facet whose eave is a piece of a curve.
#[derive(Clone, Copy, Debug)]
pub struct Round {
    pub eave: CurvePiece,
    /// Metres by which each of its two hips closes in, for each metre from the eave.
    pub start_lean: f64,
    pub end_lean: f64,
}

/// A facet's share of the roof's cross-section.
#[derive(Clone, Copy, Debug)]
pub struct Up {
    pub depths: Span,
    /// The true slope at each of those, as a multiple of the facet's own.
    pub start_slope: f64,
    pub end_slope: f64,
    /// Metres up the surface to where it starts.
    pub distance: f64,
}

impl Up {
    pub const STRAIGHT: Self =
        Self { depths: Span { from: 0.0, to: 1.0 }, start_slope: 1.0, end_slope: 1.0, distance: 0.0 };
}

impl Round {
    /// The share of the way from one hip to the other at which a point is.
    fn share_at(&self, point: DVec2) -> f64 {
        let line = self.eave.line;
        let along = (point - line.from).dot(line.direction());
        let inward = (point - line.from).dot(line.direction().perp());
        let start = inward * self.start_lean;
        let width = line.length() - inward * self.end_lean - start;
        if width < TIP { 0.5 } else { ((along - start) / width).clamp(0.0, 1.0) }
    }
}

impl Rounding {
    /// The upward normal and the UV at a point of a facet that lies in `plane`.
    pub fn at(&self, plane: Plane, point: DVec2) -> (DVec3, DVec2) {
        let mut inward = self.depth.gradient.normalize();
        let mut u = -inward.perp().dot(point);
        // It is negative on a surface that leans out.
        let own_slope = plane.gradient.dot(inward);
        if let Some(round) = &self.round {
            let share = round.share_at(point);
            inward = round.eave.tangent(share).perp();
            u = round.eave.distance_at(share);
        }

        let up = &self.up;
        let depth = self.depth.at(point) - up.depths.from;
        let share = (depth / up.depths.length()).clamp(0.0, 1.0);
        let slope = own_slope * (up.start_slope + (up.end_slope - up.start_slope) * share);
        let rise_per_depth = own_slope / self.depth.gradient.length();
        let v = up.distance + depth * rise_per_depth.hypot(1.0);
        (from_plan(-inward * slope, 1.0).normalize(), dvec2(u, v))
    }
}
