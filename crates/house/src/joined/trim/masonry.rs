//! Bands, cornices and lintels. Each stands out by another measure, so none shares a plane
//! with a shutter, a sill or a timber.

use glam::{DVec2, dvec2};
use meshbuilder::{MeshBuilder, from_plan};

use super::workshop::Workshop;
use crate::carve::prism::Fill;
use crate::joined::volume::Volume;
use crate::joinery::frame::inset;
use crate::local::{BandShape, LocalBuilder};
use crate::roof::facet::heights_over;
use crate::span::Span;
use crate::walls::bay::Bay;
use crate::walls::hole::Hole;
use crate::walls::layout::Layout;
use crate::walls::run::Run;

/// Metres that a band stands out, and from a floor down to its bottom and its top.
const BAND_PROUD: f64 = 0.045;
const BAND: Span = Span { from: -0.22, to: -0.04 };
/// The steps of a cornice from the top down: the metres that each stands out, and its height.
const CORNICE: [(f64, f64); 2] = [(0.14, 0.1), (0.07, 0.135)];
/// Metres: how far a lintel stands out, its height, and how far it passes its opening.
const LINTEL_PROUD: f64 = 0.02;
const LINTEL: f64 = 0.19;
const EARS: f64 = 0.13;
/// Metres that it reaches into the wall, and into its opening, where it then covers the wall's own edge.
const LINTEL_BED: f64 = 0.02;
const LINTEL_LIP: f64 = 0.004;

/// Bands and cornice.
pub fn add_courses(workshop: &mut Workshop) {
    let Workshop { trim, layout, .. } = *workshop;
    let stone = workshop.fill(&trim.material);
    if trim.bands
        && let Some(region) = workshop.round_walls(BAND_PROUD)
    {
        let first = if workshop.volume.is_on_ground() { 1 } else { 0 };
        let has_parapet = workshop.volume.cover.as_ref().is_some_and(|cover| cover.parapet > 0.0);
        for storey in first..layout.storeys + u32::from(has_parapet) {
            let floor = layout.base + layout.floor_level(storey);
            let heights = Span::new(floor + BAND.from, floor + BAND.to);
            workshop.add_level(region, heights, workshop.in_tier(stone, heights));
        }
    }
    if trim.cornice {
        add_cornice(workshop, stone);
    }
}

fn add_cornice(workshop: &mut Workshop, stone: Fill) {
    let volume = workshop.volume;
    // Its top is in no plane with a timber's.
    let mut top = volume.heights.to - 2.0 * LINTEL_LIP;
    // It lies under the eaves, which fall away from the wall.
    if let Some(cover) = &volume.cover
        && let Some(reach) = volume.outside.offset(CORNICE[0].0).first()
        && let Some(under_eaves) = cover.eaves().intersection(reach).first()
    {
        top += heights_over(&cover.facets, under_eaves).from.min(0.0);
    }
    for (proud, height) in CORNICE {
        let Some(region) = workshop.round_walls(proud) else { continue };
        let heights = Span::new(top - height, top);
        workshop.add_level(region, heights, workshop.in_tier(stone, heights));
        top -= height;
    }
}

/// Lintels are too many to carve, and only go where they have room.
pub fn add_lintels(builder: &mut MeshBuilder, volume: &Volume, layout: &Layout) {
    let Some(trim) = volume.house.trim.as_ref().filter(|trim| trim.lintels && !trim.timbers) else { return };
    for run in &layout.runs {
        for hole in layout.holes_of(run).iter().filter(|hole| hole.size().min_element() > 2.0 * EARS) {
            let bay = Bay::new(run, hole, layout.ply);
            let depth = Span::new(bay.innermost_outer_face() - LINTEL_BED, bay.depth().to + LINTEL_PROUD);
            let mut wall = LocalBuilder::new(builder, from_plan(bay.start, layout.base), bay.along);
            let is_curved = hole.is_round() || hole.opening.arched;
            let Some(ears) = [EARS, 0.0].into_iter().find(|&ears| has_room(volume, layout, run, hole, ears)) else {
                continue;
            };
            if !is_curved {
                let low = dvec2(bay.hole.low.x - ears, hole.high.y - LINTEL_LIP);
                wall.block(&trim.material, low, bay.hole.high + dvec2(ears, LINTEL), depth);
            } else if ears > 0.0 && hole.is_round() {
                let [outer, inner] = [-EARS, LINTEL_LIP].map(|by| inset(&bay.hole, by).outline());
                wall.band(&trim.material, &outer, &inner, BandShape::Ring, depth);
            } else if ears > 0.0 {
                let [outer, inner] = [-EARS, LINTEL_LIP].map(|by| inset(&bay.hole, by).head());
                wall.band(&trim.material, &outer, &inner, BandShape::Horseshoe, depth);
            }
        }
    }
}

fn has_room(volume: &Volume, layout: &Layout, run: &Run, hole: &Hole, ears: f64) -> bool {
    let bottom = if hole.is_round() { hole.low.y - EARS } else { hole.spring_y };
    let low = dvec2(hole.low.x - ears, bottom);
    let high = hole.high + dvec2(ears, LINTEL);
    let is_under_roof = |position: f64| {
        let top = volume.underside_at(run.point(position, layout.ply - LINTEL_BED)).unwrap_or(volume.heights.to);
        layout.base + high.y <= top
    };
    // The margin leaves room for the other's own lintel.
    let crowds = |other: &Hole| other.id != hole.id && other.is_near(low, high, DVec2::X * ears);
    let is_on_face = run.outer_span.holds(low.x) && run.outer_span.holds(high.x);
    is_on_face
        && is_under_roof(low.x)
        && is_under_roof(high.x)
        && !run.is_obstructed(low, high)
        && !layout.holes_of(run).iter().any(crowds)
}
