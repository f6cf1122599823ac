//! Caps over ridges and hips, and the coping of a parapet.
//!
//! Each facet looks over each of its edges. If the roof folds away from it there, the facet gets its
//! half of a cap, and the facet beyond does the same.

use glam::{DVec2, DVec3, dvec3};
use meshbuilder::{Color, Material};
use polygon::{Polygon, Segment, ring};

use super::workshop::Workshop;
use crate::carve::prism::Prism;
use crate::hull::convex_hull;
use crate::joined::volume::Volume;
use crate::plane::Plane;
use crate::roof::cover::{Cover, PARAPET_THICKNESS};
use crate::roof::facet::Facet;
use crate::span::Span;

/// Metres: the width of half a cap along its slope, and its height at the fold and at its edge.
const HALF_WIDTH: f64 = 0.16;
const CROWN: f64 = 0.07;
const RIM: f64 = 0.04;
/// Metres past an edge at which the roof is probed, and within which it is then at the same height.
const PROBE: f64 = 0.02;
/// The cosine of the least fold that gets a cap: about 14°, and 25° between the pieces of a curve.
const FOLD: f64 = 0.97;
const FOLD_IN_CURVE: f64 = 0.9;
/// Caps have this share of their roof's brightness.
const SHADE: f64 = 0.9;
/// About how many pixels of its picture tell its colour.
const SAMPLES: usize = 300;
/// Metres: the height of a coping, and how far it passes its parapet.
const COPING: f64 = 0.06;
const COPING_PROUD: f64 = 0.04;

/// The colour of the volume's roof, without its pattern.
pub fn material(volume: &Volume) -> Material {
    let Some(roof) = &volume.house.roof else { return Material::default() };
    let mut shade = DVec3::splat(SHADE);
    if let Some(texture) = roof.material.texture() {
        // An odd stride, so as not to stay in one column.
        let samples = texture.pixels().iter().step_by((texture.pixels().len() / SAMPLES) | 1);
        let colors: Vec<DVec3> =
            samples.map(|&[red, green, blue, _]| dvec3(red.into(), green.into(), blue.into())).collect();
        shade *= colors.iter().sum::<DVec3>() / (255.0 * colors.len() as f64);
    }
    let color = DVec3::from_array(roof.material.color().0.map(f64::from)) * shade;
    let color = Color(color.to_array().map(|channel| channel as u8));
    Material::new(format!("{}-caps", roof.material.name()), color).with_roughness(roof.material.roughness())
}

/// `volume` is the workshop's own, or one of its dormers.
pub fn add_to<'a>(workshop: &mut Workshop<'a, '_>, volume: &Volume, material: &'a Material) {
    let Some(cover) = volume.cover.as_ref().filter(|_| workshop.trim.caps) else { return };
    let surface = volume.heights.to + cover.thickness;
    if cover.parapet > 0.0 {
        add_coping(workshop, volume.heights.to + cover.height());
    }
    let fill = workshop.fill(material);
    let is_flat_along_eave =
        |facet: &&Facet| !facet.is_bulb() && facet.rounding.is_none_or(|rounding| rounding.round.is_none());
    for facet in cover.facets.iter().filter(is_flat_along_eave) {
        let turning = ring::signed_area(&facet.corners).signum();
        let mut own_region = None;
        for edge in ring::edges(&facet.corners).filter(|edge| edge.length() > HALF_WIDTH / 4.0) {
            let edge = if turning > 0.0 { edge } else { Segment::new(edge.to, edge.from) };
            if !folds_away(cover, facet, edge) {
                continue;
            }
            let inward = edge.direction().perp();
            let width = HALF_WIDTH / facet.plane.gradient.dot(inward).hypot(1.0);
            let bottom = facet.plane.scaled(1.0, surface);
            let steepness = facet.plane.gradient.length().hypot(1.0).min(2.0);
            let top = bottom.minus(Plane::from_eave(edge).scaled((CROWN - RIM) / width, -CROWN * steepness));
            let within = *own_region.get_or_insert_with(|| workshop.carving.ring(&facet.corners));
            for piece in strip(edge, width).iter().flat_map(|strip| strip.intersection(cover.eaves())) {
                let region = workshop.carving.region(&piece);
                workshop.carving.add(Prism::new(region, bottom, top, fill).within(within));
            }
        }
    }
}

/// Along the left of an edge, and past its ends.
fn strip(edge: Segment, width: f64) -> Option<Polygon> {
    let along = edge.direction() * width;
    let ends: [DVec2; 2] = [edge.from - along, edge.to + along];
    convex_hull(ends.into_iter().flat_map(|end| [end, end + along.perp()]))
}

/// Whether the roof goes on beyond an edge that has its facet on the left, and falls away from that.
fn folds_away(cover: &Cover, facet: &Facet, edge: Segment) -> bool {
    let outward = -edge.direction().perp();
    [0.5, 0.15, 0.85].into_iter().any(|share| {
        let on_edge = edge.from.lerp(edge.to, share);
        let beyond = on_edge + outward * PROBE;
        let folds = |other: &Facet| {
            let gap = other.plane.minus(facet.plane);
            let fold = if facet.rounding.is_some() || other.rounding.is_some() { FOLD_IN_CURVE } else { FOLD };
            let is_sharp = other.plane.normal().dot(facet.plane.normal()) < fold;
            gap.at(on_edge).abs() < PROBE && gap.gradient.dot(outward) < 0.0 && is_sharp && other.holds(beyond)
        };
        cover.eaves().contains(beyond) && cover.facets.iter().any(folds)
    })
}

fn add_coping(workshop: &mut Workshop, top: f64) {
    let outside = &workshop.volume.outside;
    let terraces = outside.offset(-PARAPET_THICKNESS - COPING_PROUD);
    let stone = workshop.fill(&workshop.trim.material);
    // Where another flat roof is level with it, the two terraces are one.
    let is_level = |other: &&Volume| {
        other.cover.as_ref().is_some_and(|cover| cover.parapet > 0.0) && (other.peak() - top).abs() < PROBE
    };
    let joined: Vec<Polygon> = workshop
        .others()
        .filter(is_level)
        .flat_map(|other| other.outside.offset(-PARAPET_THICKNESS - COPING_PROUD))
        .collect();
    let level = workshop.volumes.iter().filter(is_level);
    let crenels: Vec<&Polygon> =
        level.filter_map(|volume| volume.cover.as_ref()).flat_map(|cover| &cover.crenels).collect();
    for whole in outside.offset(COPING_PROUD) {
        for piece in whole.difference(terraces.iter().chain(&joined).chain(crenels.iter().copied())) {
            let region = workshop.carving.region(&piece);
            workshop.add_level(region, Span::new(top, top + COPING), stone);
        }
    }
}
