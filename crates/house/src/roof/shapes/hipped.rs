//! A slope of 45° up from every eave. Other shapes start from this.
//!
//! The hips, ridges and valleys of such a roof are the straight skeleton of its eaves. A gable is
//! made by *raising* one slope out of the way. Its neighbours, the *heirs*, run on over the place
//! where it was, and each takes the share where its own plane is the lowest.
//!
//! ```text
//!   +-------------------+          +-------------------+
//!   | \       a       / |          | \       a         |
//!   |  >-------------<  | raise    |  >----------------| gable
//!   | /       b       \ | this     | /       b         |
//!   +-------------------+          +-------------------+
//! ```
//!
//! A slope that is raised only part of the way is one of its own heirs, and stays as a half hip.

use glam::DVec2;
use polygon::{Polygon, Segment, ring};

use super::rings::{Edge, drop_spikes, joined, ring_edges};
use super::welder::Welder;
use crate::curve::{CurvePiece, find_curves};
use crate::plane::Plane;
use crate::roof::facet::Facet;
use crate::rounding::{Round, Rounding, Up};

/// Heights that differ by less than this many metres are one.
const SAME_HEIGHT: f64 = 1e-5;
/// Corners nearer than this many metres are one.
const SAME_CORNER: f64 = 10.0 * SAME_HEIGHT;
/// Metres that an heir may lie below the slope that it replaces, as welding has moved the corners.
const DEEPEST_DIP: f64 = 30.0 * SAME_HEIGHT;
/// Square metres by which the heirs' shares may miss the area that they divide.
const SAME_AREA: f64 = 1e-3;

struct Slope {
    eave: Segment,
    plane: Plane,
    /// Empty once a gable has taken its place.
    corners: Vec<u32>,
}

/// A slope that may take over some of a raised one.
#[derive(Clone, Copy)]
struct Heir {
    slope: usize,
    plane: Plane,
}

/// The corners that a slope is to have.
struct NewOutline {
    slope: usize,
    corners: Vec<u32>,
}

/// The slopes whose eaves come before and after that of another.
#[derive(Clone, Copy)]
pub struct Flanks {
    pub before: usize,
    pub after: usize,
}

/// The slopes of a roof, by number, with the corners that they share.
pub struct HippedRoof {
    corners: Welder,
    slopes: Vec<Slope>,
}

impl HippedRoof {
    pub fn new(eaves: &Polygon) -> Option<Self> {
        let skeleton = eaves.skeleton().ok()?;
        let mut welder = Welder::new(SAME_CORNER);
        let numbers: Vec<u32> = skeleton.points.iter().map(|&point| welder.number(point)).collect();
        let mut slopes = Vec::with_capacity(skeleton.faces.len());
        for (index, face) in skeleton.faces.iter().enumerate() {
            let eave = skeleton.edge(index);
            let mut corners = face.iter().map(|&point| numbers[point]).collect();
            drop_spikes(&mut corners);
            slopes.push(Slope { eave, plane: Plane::from_eave(eave), corners });
        }
        Some(Self { corners: welder, slopes })
    }

    pub fn slope_count(&self) -> usize {
        self.slopes.len()
    }

    pub fn eave(&self, slope: usize) -> Segment {
        self.slopes[slope].eave
    }

    /// How far a slope rises from its eave.
    pub fn rise(&self, slope: usize) -> f64 {
        let plane = self.slopes[slope].plane;
        self.outline(slope).map(|corner| plane.at(corner)).fold(0.0, f64::max)
    }

    pub fn flanks(&self, slope: usize) -> Option<Flanks> {
        let eave = self.eave(slope);
        let count = self.slope_count();
        // They are almost always next to it in the list, so the search starts there.
        let mut backward = (1..count).map(|step| (slope + count - step) % count);
        let mut forward = (1..count).map(|step| (slope + step) % count);
        let before = backward.find(|&other| self.eave(other).to == eave.from)?;
        let after = forward.find(|&other| self.eave(other).from == eave.to)?;
        Some(Flanks { before, after })
    }

    /// Raises a slope's plane by `lift`, and lets its neighbours run on until they meet it or each
    /// other; an infinite lift leaves a gable. Changes no slope and returns false if the roof would
    /// tear, dip, or rise above `height_limit`.
    pub fn raise(&mut self, slope: usize, lift: f64, height_limit: f64) -> bool {
        let Some(outlines) = self.divide(slope, lift, height_limit) else { return false };
        self.slopes[slope].corners.clear();
        self.slopes[slope].plane.base += lift;
        for outline in outlines {
            self.slopes[outline.slope].corners = outline.corners;
        }
        true
    }

    /// Divides a slope among its heirs, and gives the new outline of each that gets a share.
    fn divide(&mut self, slope: usize, lift: f64, height_limit: f64) -> Option<Vec<NewOutline>> {
        let old_plane = self.slopes[slope].plane;
        let outline: Vec<DVec2> = self.outline(slope).collect();
        let heirs = self.heirs(slope, lift);

        // The new roof is the lowest of the heirs' planes, so it has to meet each where the old one did.
        let new_height = |point: DVec2| heirs.iter().map(|heir| heir.plane.at(point)).fold(f64::INFINITY, f64::min);
        if heirs.is_empty() || outline.iter().any(|&corner| new_height(corner) < old_plane.at(corner) - DEEPEST_DIP) {
            return None;
        }

        let mut outlines = Vec::with_capacity(heirs.len());
        let mut shared_area = 0.0;
        for &heir in &heirs {
            let share = share_of(heir, &heirs, &outline)?;
            if share.iter().any(|&corner| heir.plane.at(corner) > height_limit) {
                return None;
            }
            shared_area += ring::signed_area(&share);
            let mut corners: Vec<u32> = share.into_iter().map(|corner| self.corners.number(corner)).collect();
            drop_spikes(&mut corners);
            if corners.len() < 3 {
                continue;
            }
            if heir.slope != slope {
                corners = joined(&self.slopes[heir.slope].corners, &corners)?;
            }
            outlines.push(NewOutline { slope: heir.slope, corners });
        }
        let is_all_shared = (shared_area - ring::signed_area(&outline)).abs() < SAME_AREA;
        if is_all_shared { Some(outlines) } else { None }
    }

    /// The slopes that share an edge with one, and then itself if the lift is finite.
    fn heirs(&self, slope: usize, lift: f64) -> Vec<Heir> {
        let raised = &self.slopes[slope];
        let neighbours = ring_edges(&raised.corners).filter_map(|edge| self.slope_with(edge.reversed()));
        let mut heirs: Vec<Heir> = neighbours.map(|slope| Heir { slope, plane: self.slopes[slope].plane }).collect();
        heirs.sort_by_key(|heir| heir.slope);
        heirs.dedup_by_key(|heir| heir.slope);
        if lift.is_finite() {
            heirs.push(Heir { slope, plane: raised.plane.scaled(1.0, lift) });
        }
        heirs
    }

    fn slope_with(&self, edge: Edge) -> Option<usize> {
        // The first test is the quicker, and rules out most.
        self.slopes.iter().position(|slope| {
            slope.corners.contains(&edge.from) && ring_edges(&slope.corners).any(|other| other == edge)
        })
    }

    /// The facets, with heights counted from where they are `overhang` in from the eaves.
    pub fn facets(&self, overhang: f64, eaves: &Polygon) -> Vec<Facet> {
        let curves = find_curves(eaves);
        let mut facets = Vec::with_capacity(self.slopes.len());
        for (index, slope) in self.slopes.iter().enumerate().filter(|(_, slope)| slope.corners.len() >= 3) {
            let mut facet = Facet::new(self.outline(index).collect(), slope.plane.scaled(1.0, -overhang));
            if let Some(&eave) = curves.iter().find(|piece| piece.holds(slope.eave)) {
                facet.rounding = Some(Rounding { depth: facet.plane, round: Some(round(eave)), up: Up::STRAIGHT });
            }
            facets.push(facet);
        }
        facets
    }

    fn outline(&self, slope: usize) -> impl Iterator<Item = DVec2> {
        self.slopes[slope].corners.iter().map(|&corner| self.point(corner))
    }

    fn point(&self, corner: u32) -> DVec2 {
        self.corners.points[corner as usize]
    }
}

/// The hips over a curve are square to it.
fn round(eave: CurvePiece) -> Round {
    let along = eave.line.direction();
    let start_lean = eave.start_tangent.perp_dot(along) / eave.start_tangent.dot(along);
    let end_lean = along.perp_dot(eave.end_tangent) / eave.end_tangent.dot(along);
    Round { eave, start_lean, end_lean }
}

/// The part of an outline where an heir's plane is below those of all others. `None` if it is in pieces.
fn share_of(heir: Heir, heirs: &[Heir], outline: &[DVec2]) -> Option<Vec<DVec2>> {
    let mut share = outline.to_vec();
    for rival in heirs.iter().filter(|rival| rival.slope != heir.slope) {
        let headroom = |point: DVec2| {
            let gap = rival.plane.at(point) - heir.plane.at(point);
            if gap.abs() > SAME_HEIGHT { gap } else { 0.0 }
        };
        share = ring::clip(&share, headroom)?;
    }
    Some(share)
}
