//! A gutter along each level eave.

use glam::DVec2;
use polygon::{Polygon, Segment, ring};

use super::workshop::Workshop;
use crate::carve::prism::Fill;
use crate::roof_shape::RoofShape;
use crate::span::Span;

/// Metres: the width and depth of a gutter, its sheet, and from the roof's top edge down to its rim.
pub const WIDTH: f64 = 0.12;
pub const DEPTH: f64 = 0.1;
const SHEET: f64 = 0.012;
const UNDER_EDGE: f64 = 0.045;
/// Metres in from an eave at which the roof is probed, and within which two heights are level.
const PROBE: f64 = 0.01;
const LEVEL: f64 = 0.02;
/// Eaves shorter than this many metres are the pieces of a curve.
const LONGEST_CURVED: f64 = 1.5;

/// Level edges of the eaves that follow each other, with the roof on their left.
pub struct Gutter {
    pub edges: Vec<Segment>,
    /// The height of its rim.
    pub rim: f64,
    /// Whether it has no ends.
    pub is_ring: bool,
}

pub fn find_all(workshop: &Workshop) -> Vec<Gutter> {
    let mut gutters = Vec::new();
    let Some(cover) = workshop.volume.cover.as_ref().filter(|_| workshop.trim.gutters) else { return gutters };
    if matches!(cover.shape(), RoofShape::Flat | RoofShape::Onion) {
        return gutters;
    }
    for corners in workshop.volume.roof_edge().iter().flat_map(Polygon::rings) {
        let mut eaves: Vec<_> = ring::edges(corners).map(|edge| (edge, rim_along(workshop, edge))).collect();
        let start = eaves.iter().position(|(_, rim)| rim.is_none());
        eaves.rotate_left(start.unwrap_or(0));
        for chain in eaves.chunk_by(|(_, a), (_, b)| a.zip(*b).is_some_and(|(a, b)| (a - b).abs() < LEVEL)) {
            if let (_, Some(rim)) = chain[0] {
                let edges = chain.iter().map(|&(edge, _)| edge).collect();
                gutters.push(Gutter { edges, rim, is_ring: chain.len() == eaves.len() });
            }
        }
    }
    gutters
}

/// `None` if no water runs over that edge.
fn rim_along(workshop: &Workshop, edge: Segment) -> Option<f64> {
    let inward = edge.direction().perp();
    let points = [0.1, 0.5, 0.9].map(|share| edge.from.lerp(edge.to, share) + inward * PROBE);
    let [_, middle, _] = points;
    let height = workshop.volume.surface_at(middle)?;
    let is_level = |point: &DVec2| workshop.volume.surface_at(*point).is_some_and(|own| (own - height).abs() < LEVEL);
    let slope = (workshop.volume.surface_at(middle + inward * PROBE)? - height) / PROBE;
    let is_hidden = points.iter().all(|&point| workshop.is_in_another(point, height - LEVEL));
    if points.iter().all(is_level) && slope > LEVEL && !is_hidden {
        Some(height - slope * PROBE - UNDER_EDGE)
    } else {
        None
    }
}

impl Gutter {
    pub fn length(&self) -> f64 {
        self.edges.iter().map(|edge| edge.length()).sum()
    }

    /// A block, less the air in it. A curved one stays full, as it has so many pieces.
    pub fn add_to(&self, workshop: &mut Workshop) {
        let zinc = workshop.fill(&workshop.trim.metal);
        self.add_trough(workshop, 0.0, zinc);
        if self.length() > LONGEST_CURVED * self.edges.len() as f64 {
            self.add_trough(workshop, SHEET, Fill::AIR);
        }
    }

    fn add_trough(&self, workshop: &mut Workshop, inset: f64, fill: Fill) {
        let count = self.edges.len();
        for (index, &edge) in self.edges.iter().enumerate() {
            let before = if index > 0 || self.is_ring { Some(self.edges[(index + count - 1) % count]) } else { None };
            let after = if index + 1 < count || self.is_ring { Some(self.edges[(index + 1) % count]) } else { None };
            let start = if before.is_none() { edge.at(inset) } else { edge.from };
            let end = if after.is_none() { edge.at(edge.length() - inset) } else { edge.to };
            let [start_out, end_out] = [before, after].map(|other| mitre(edge, other) * (WIDTH - inset));
            let region = workshop.carving.ring(&[start, start + start_out, end + end_out, end]);
            workshop.add_level(region, Span::new(self.rim - DEPTH + inset, self.rim), fill);
        }
    }
}

/// The step out from the joint of two eaves that is a metre from both, or less at a very sharp corner.
fn mitre(own: Segment, other: Option<Segment>) -> DVec2 {
    const SHARPEST: f64 = 0.3;
    let outward = -own.direction().perp();
    let other = other.map_or(outward, |other| -other.direction().perp());
    (outward + other) / (1.0 + outward.dot(other)).max(SHARPEST)
}
