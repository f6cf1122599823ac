//! All that it takes to draw a house on paper.

use glam::DVec2;
use polygon::{Polygon, Segment};

use crate::plan::Plan;

/// One storey's walls, cut through at the height of its openings.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Section {
    /// The masonry, partitions included.
    pub walls: Vec<Polygon>,
    /// Each across its width on the inner face, with the outdoors on its right.
    pub windows: Vec<Segment>,
    /// The doors in outer walls, likewise.
    pub doors: Vec<Segment>,
    /// The doors in partitions that were drawn by hand. Each opens to its left.
    pub inner_doors: Vec<Segment>,
    /// Thin lines: stairs that were drawn by hand, and windows in partitions.
    pub lines: Vec<Segment>,
    /// The doors that tilt up, toward their left. They are in neither of the other lists.
    pub garage_doors: Vec<Segment>,
}

/// A house as it is built, in its own plan's terms.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Drawing {
    /// The house's name.
    pub name: String,
    /// Where its origin lies in the scene.
    pub origin: DVec2,
    /// Degrees that it is turned there, counter-clockwise.
    pub turn: f64,
    /// The thickness of the outer walls in metres.
    pub ply: f64,
    /// From the ground floor up.
    pub sections: Vec<Section>,
    /// Its rooms, if it has any.
    pub plan: Option<Plan>,
}

impl Drawing {
    /// Where a point of the house lies in the scene.
    pub fn locate(&self, point: DVec2) -> DVec2 {
        self.origin + DVec2::from_angle(self.turn.to_radians()).rotate(point)
    }
}
