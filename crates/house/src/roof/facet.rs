//! The flat pieces of a roof.

use glam::DVec2;
use polygon::{Polygon, Segment, ring};

use crate::plane::Plane;
use crate::rounding::Rounding;
use crate::span::Span;

/// A point within this many metres of a facet's edge is on the facet, whichever way it was rounded.
const ON_EDGE: f64 = 1e-9;

/// A plane over a ring of the plan. The ring may have corners in line, and parts without width.
#[derive(Clone, Debug)]
pub struct Facet {
    pub corners: Vec<DVec2>,
    /// The underside of the roof, or for a bulb, of its top skin.
    pub plane: Plane,
    pub rounding: Option<Rounding>,
    pub kind: FacetKind,
}

#[derive(Clone, Debug)]
pub enum FacetKind {
    /// The walls rise to it.
    Slope,
    /// The same, but it is a small roof over a bay, which runs in under the main one.
    LeanTo,
    /// A piece of a solid that stands on the roof.
    Bulb { bottom: Plane, rounding: Option<Box<Rounding>> },
}

impl Facet {
    pub fn new(corners: Vec<DVec2>, plane: Plane) -> Self {
        Self { corners, plane, rounding: None, kind: FacetKind::Slope }
    }

    /// One that reaches well past a polygon on all sides.
    pub fn all_over(polygon: &Polygon, plane: Plane) -> Self {
        let (low, high) = polygon.bounds();
        Self::new(Polygon::rectangle(low - 0.5, high + 0.5).outline().to_vec(), plane)
    }

    pub fn is_bulb(&self) -> bool {
        matches!(self.kind, FacetKind::Bulb { .. })
    }

    /// Every height times `factor`, plus `lift`.
    pub fn scale(&mut self, factor: f64, lift: f64) {
        self.plane = self.plane.scaled(factor, lift);
        if let FacetKind::Bulb { bottom, .. } = &mut self.kind {
            *bottom = bottom.scaled(factor, lift);
        }
    }

    /// Whether a point is inside it or on its border.
    pub fn holds(&self, point: DVec2) -> bool {
        ring::contains(&self.corners, point) || ring::edges(&self.corners).any(|edge| edge.distance(point) < ON_EDGE)
    }
}

/// The part of a ring where a plane is not negative. If that is several pieces, they stay joined by
/// edges along the cut, which [`ring::clip`] refuses; nor are corners near the cut taken to lie on it.
pub fn clipped(corners: &[DVec2], plane: Plane) -> Vec<DVec2> {
    let mut kept = Vec::with_capacity(corners.len() + 2);
    for edge in ring::edges(corners) {
        let from = plane.at(edge.from);
        let to = plane.at(edge.to);
        if from >= 0.0 {
            kept.push(edge.from);
        }
        if from * to < 0.0 {
            kept.push(edge.from.lerp(edge.to, from / (from - to)));
        }
    }
    kept
}

/// From the lowest to the highest point that some facets have over a polygon. Those are at a corner
/// of one within the other, or where their edges cross.
pub fn heights_over<'a>(facets: impl IntoIterator<Item = &'a Facet>, polygon: &Polygon) -> Span {
    let mut heights = Span::EMPTY;
    for facet in facets {
        let (low, high) = ring::bounds(&facet.corners);
        for &corner in &facet.corners {
            let height = facet.plane.at(corner);
            if !heights.holds(height) && polygon.contains(corner) {
                heights.include(height);
            }
        }
        for wall in polygon.edges() {
            if wall.from.min(wall.to).cmpgt(high).any() || wall.from.max(wall.to).cmplt(low).any() {
                continue;
            }
            let height = facet.plane.at(wall.from);
            if !heights.holds(height) && ring::contains(&facet.corners, wall.from) {
                heights.include(height);
            }
            for point in ring::edges(&facet.corners).filter_map(|edge| crossing(wall, edge)) {
                heights.include(facet.plane.at(point));
            }
        }
    }
    heights
}

/// Where two segments meet, if they are not parallel. An end within a hair of the other counts.
pub fn crossing(first: Segment, second: Segment) -> Option<DVec2> {
    const HAIR: f64 = 1e-6;
    let along = first.to - first.from;
    let other = second.to - second.from;
    let cross = along.perp_dot(other);
    let share = (second.from - first.from).perp_dot(other) / cross;
    let other_share = (second.from - first.from).perp_dot(along) / cross;
    let on_both = -HAIR..=1.0 + HAIR;
    if on_both.contains(&share) && on_both.contains(&other_share) { Some(first.from + along * share) } else { None }
}
