//! Gives facets of 45° the cross-section of their shape.
//!
//! Each facet is cut into bands along lines of equal depth, and each band gets a slope of its own.
//! Neighbours are cut at the same depths, so they still meet.
//!
//! ```text
//!                  _.-'                       _..--
//!        knee  _.-'                       _.-'
//!             /                         .'
//!            /   bent                  /   arched
//!       _.-'|                     _.-'|
//!  overhang | wall           overhang | wall
//! ```

use std::f64::consts::FRAC_PI_2;

use glam::{DVec2, dvec2};

use super::underside::Underside;
use crate::plane::Plane;
use crate::roof::description::Roof;
use crate::roof::facet::{Facet, FacetKind, clipped};
use crate::rounding::{Rounding, Up};
use crate::span::Span;

/// The pitch of the shallow part, as a share of that of the steep part.
pub const GAMBREL_EASE: f64 = 0.42;
pub const MANSARD_EASE: f64 = 0.26;
/// The knee lies this share of the way from the wall to the highest ridge, on the plan.
const KNEE_SHARE: f64 = 0.34;
/// Metres that the steep part rises at most: about a storey.
const TALLEST_KNEE: f64 = 2.6;
/// The slope of the overhang of an arch, which cannot go on as steeply as that ends.
const FLARE: f64 = 0.35;
/// Radians from level that a surface is shaded as at most, as an upright one has no slope.
const STEEPEST: f64 = 1.53;

/// The part of a facet between two depths, which may be endless, and the slope that it gets.
#[derive(Clone, Copy)]
pub struct Band {
    pub depths: Span,
    pub slope: f64,
    /// Its height at depth 0.
    pub lift: f64,
    /// For a band of a curve.
    pub up: Option<Up>,
}

impl Band {
    fn straight(from: f64, to: f64, slope: f64, lift: f64) -> Self {
        Self { depths: Span::new(from, to), slope, lift, up: None }
    }

    /// The bands of a smooth curve through some points, which have depth as x and height as y.
    pub fn through(points: &[DVec2]) -> Vec<Self> {
        let angles: Vec<f64> = points.array_windows().map(|&[from, to]| (to - from).to_angle()).collect();
        // At a point between two bands, the curve runs halfway between them. At an end it goes on turning.
        let angle_at = |point: usize| {
            let angle = match point {
                0 => 1.5 * angles[0] - 0.5 * angles[1],
                _ if point == angles.len() => 1.5 * angles[point - 1] - 0.5 * angles[point - 2],
                _ => angles[point - 1].midpoint(angles[point]),
            };
            angle.clamp(-STEEPEST, STEEPEST)
        };
        let mut bands = Vec::with_capacity(angles.len());
        let mut distance = 0.0;
        for (index, &[from, to]) in points.array_windows().enumerate() {
            let slope = (to.y - from.y) / (to.x - from.x);
            let depths = Span::new(from.x, to.x);
            let [start_slope, end_slope] = [index, index + 1].map(|point| (angle_at(point).tan() / slope).max(0.0));
            let up = Some(Up { depths, start_slope, end_slope, distance });
            bands.push(Self { depths, slope, lift: from.y - slope * from.x, up });
            distance += from.distance(to);
        }
        bands
    }

    /// Its share of a facet of 45°.
    pub fn cut_from(&self, facet: &Facet) -> Option<Facet> {
        let depth = facet.plane;
        let mut corners = facet.corners.clone();
        if self.depths.from.is_finite() {
            corners = clipped(&corners, depth.scaled(1.0, -self.depths.from));
        }
        if self.depths.to.is_finite() {
            corners = clipped(&corners, depth.scaled(-1.0, self.depths.to));
        }
        if corners.len() < 3 {
            return None;
        }
        Some(Facet { corners, plane: self.plane(depth), rounding: self.rounding(facet), kind: FacetKind::Slope })
    }

    pub fn plane(&self, depth: Plane) -> Plane {
        depth.scaled(self.slope, self.lift)
    }

    pub fn rounding(&self, facet: &Facet) -> Option<Rounding> {
        let round = facet.rounding.and_then(|rounding| rounding.round);
        if round.is_none() && self.up.is_none() {
            return None;
        }
        Some(Rounding { depth: facet.plane, round, up: self.up.unwrap_or(Up::STRAIGHT) })
    }
}

/// One slope from the eaves to the top.
pub fn straight(mut underside: Underside, roof: &Roof) -> Underside {
    let slope = roof.pitch().to_radians().tan();
    for facet in &mut underside.facets {
        facet.scale(slope, 0.0);
    }
    underside
}

/// The roof's pitch up to a knee, and `ease` times that angle above it.
pub fn bent(underside: Underside, roof: &Roof, ease: f64) -> Underside {
    let steep = roof.pitch().to_radians().tan();
    let shallow = (ease * roof.pitch()).to_radians().tan();
    let knee = (KNEE_SHARE * greatest_depth(&underside)).min(TALLEST_KNEE / steep);
    let bands = [
        // The overhang is shallow too, or it would hang in front of the windows.
        Band::straight(f64::NEG_INFINITY, 0.0, shallow, 0.0),
        Band::straight(0.0, knee, steep, 0.0),
        Band::straight(knee, f64::INFINITY, shallow, knee * (steep - shallow)),
    ];
    in_bands(underside, &bands)
}

/// A quarter of an ellipse from the walls to the greatest depth.
pub fn arched(underside: Underside, roof: &Roof) -> Underside {
    let depth = greatest_depth(&underside);
    let height = roof.rise_over(depth);
    let pieces = roof.fineness.arch_pieces();
    let point = |piece: u32| {
        let (sin, cos) = (FRAC_PI_2 * f64::from(piece) / f64::from(pieces)).sin_cos();
        dvec2(depth * (1.0 - cos), height * sin)
    };
    let mut bands = Band::through(&(0..=pieces).map(point).collect::<Vec<_>>());
    if let Some(crown) = bands.last_mut() {
        crown.depths.to = f64::INFINITY;
    }
    bands.insert(0, Band::straight(f64::NEG_INFINITY, 0.0, FLARE * (height / depth).min(1.0), 0.0));
    in_bands(underside, &bands)
}

pub fn greatest_depth(underside: &Underside) -> f64 {
    let slopes = underside.facets.iter().filter(|facet| matches!(facet.kind, FacetKind::Slope));
    slopes.map(|facet| facet.plane.range_over(&facet.corners).to).fold(f64::MIN_POSITIVE, f64::max)
}

/// A lean-to stays in one piece, at a third of the slope of the overhang, which is the first band.
fn in_bands(mut underside: Underside, bands: &[Band]) -> Underside {
    for mut facet in std::mem::take(&mut underside.facets) {
        if matches!(facet.kind, FacetKind::LeanTo) {
            facet.scale(bands[0].slope, 0.0);
            underside.facets.push(facet);
        } else {
            underside.facets.extend(bands.iter().filter_map(|band| band.cut_from(&facet)));
        }
    }
    underside
}
