//! What a viewer hides with the roofs, in a part that is not itself a roof.

use glam::{DVec2, DVec3};

use crate::axes::to_plan;

/// Metres by which a corner may be off a ceiling and still count as on it, as positions are rounded to `f32`.
pub(crate) const SLACK: f64 = 1e-3;

/// A slab under a roof, lower than the part's highest.
#[derive(Clone, Debug, PartialEq)]
pub struct Ceiling {
    bottom: f64,
    top: f64,
    rings: Vec<Vec<DVec2>>,
}

impl Ceiling {
    /// From the heights of its two faces, and the rings of its plan: outlines and holes alike.
    pub fn new(bottom: f64, top: f64, rings: Vec<Vec<DVec2>>) -> Self {
        Self { bottom, top, rings }
    }

    pub(crate) fn holds(&self, triangle: &[DVec3; 3]) -> bool {
        if !triangle.iter().all(|corner| (self.bottom - SLACK..self.top + SLACK).contains(&corner.y)) {
            return false;
        }
        // A ray from a point inside crosses an odd number of edges.
        let point = to_plan(triangle.iter().sum::<DVec3>() / 3.0);
        let mut is_inside = false;
        for ring in &self.rings {
            for (from, to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                let passes = (from.y > point.y) != (to.y > point.y);
                if passes && point.x < from.x + (to.x - from.x) * (point.y - from.y) / (to.y - from.y) {
                    is_inside = !is_inside;
                }
            }
        }
        is_inside
    }
}
