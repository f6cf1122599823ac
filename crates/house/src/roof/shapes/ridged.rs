//! Roofs with a ridge along each wing, at 45°: hipped, and with gables where the shape has them.

use glam::DVec2;
use polygon::{Polygon, Segment};

use super::body::{Bay, Body, IN_LINE};
use super::eaves;
use super::gabled::{is_over, raise_gables};
use super::hipped::HippedRoof;
use super::skillion::along_longest_wall;
use super::underside::{Gables, Underside};
use crate::plane::Plane;
use crate::roof::description::Roof;
use crate::roof::facet::{Facet, FacetKind};
use crate::span::Span;

/// The most corners that get ridges, as the skeleton's time grows with the square of their number.
const MOST_CORNERS: usize = 2000;
/// Metres by which a cut keeps clear of the eaves that it is to leave whole.
const CUT_CLEARANCE: f64 = 0.1;
/// A roof on an outline's body is taken if its gables are this many times as long as the outline's own.
const BETTER_GABLES: f64 = 1.15;
/// The cosine within which a wall runs along a gable's eave, for the sake of its overhang.
const ALONG_GABLE: f64 = 0.7;
/// The slope of a bay's roof, as a share of the main roof's.
const LEAN_TO_SLOPE: f64 = 1.0 / 3.0;
/// A hipped roof whose ridge runs the short way is drawn as if it were this many times as long as wide.
const SHORT_RIDGE: f64 = 1.5;
/// A saltbox is drawn on walls that are wider at the front by this share, which puts its ridge a third
/// of the way back.
const SALTBOX_WIDENING: f64 = 1.0 / 3.0;
/// The cosine within which a wall faces the front.
const FACING_FRONT: f64 = 0.7;

pub fn draw(roof: &Roof, walls: &Polygon) -> Option<Underside> {
    if !roof.shape.has_gables() {
        return match roof.ridge_direction() {
            Some(ridge) => draw_hipped_along(roof, walls, ridge),
            None => draw_on(roof, walls),
        };
    }
    // Every corner of an outline has its hip or valley, so a kink or a bay can leave an end without a
    // gable. A builder would roof the main body, and let the small things take care of themselves.
    let whole = draw_on(roof, walls)?;
    let Some(body) = Body::of(walls) else { return Some(whole) };
    let Some(simpler) = draw_on_body(roof, walls, &body) else { return Some(whole) };
    let is_better = simpler.gables.refused.len() < whole.gables.refused.len()
        || simpler.gables.length() > BETTER_GABLES * whole.gables.length();
    Some(if is_better && body.holds(walls) { simpler } else { whole })
}

/// Draws with the widest overhang all round, and gives the eaves of that.
fn draw_even(roof: &Roof, walls: &Polygon) -> Option<(Underside, Polygon)> {
    let overhang = roof.widest_overhang();
    let eaves = eaves::even(walls, overhang)?;
    if eaves.corners().count() > MOST_CORNERS {
        return None;
    }
    let mut hipped = HippedRoof::new(&eaves)?;
    let gables =
        if roof.shape.has_gables() { raise_gables(&mut hipped, roof, walls, overhang) } else { Gables::default() };
    let shape = if gables.count() == 0 { roof.shape.without_gables() } else { roof.shape };
    Some((Underside { gables, ..Underside::new(shape, hipped.facets(overhang, &eaves)) }, eaves))
}

fn draw_on(roof: &Roof, walls: &Polygon) -> Option<Underside> {
    let (underside, even_eaves) = draw_even(roof, walls)?;
    let widest = roof.widest_overhang();
    if widest == 0.0 || roof.has_even_overhang() {
        return Some(underside.with_eaves(even_eaves));
    }
    let is_gable = |wall: Segment| underside.gables.eaves.iter().any(|&eave| is_over(eave, wall, widest));
    let overhangs = eaves::overhangs(roof, walls, is_gable);
    let reach = |wall: usize| if overhangs[wall] == widest { widest + CUT_CLEARANCE } else { overhangs[wall] };
    let cut_back = walls.offset_edges(reach).into_iter().next()?;
    Some(underside.with_eaves(cut_back))
}

/// The roof of the body, cut to the real walls, and a lean-to over each bay.
fn draw_on_body(roof: &Roof, walls: &Polygon, body: &Body) -> Option<Underside> {
    let (mut underside, _) = draw_even(roof, &body.outline)?;
    let overhang = roof.widest_overhang();
    for bay in &body.bays {
        underside.facets.push(lean_to(bay, overhang));
    }
    underside.eaves = Some(eaves_under(roof, walls, &underside.gables)?);
    underside.body = Some(body.outline.clone());
    Some(underside)
}

/// The eaves of walls whose gables were drawn on others, some way off.
fn eaves_under(roof: &Roof, walls: &Polygon, gables: &Gables) -> Option<Polygon> {
    let is_gable = |wall: Segment| {
        let lies_behind = |eave: &Segment| {
            eave.direction().dot(wall.direction()) > ALONG_GABLE && eave.distance(wall.middle()) < eave.length() / 2.0
        };
        gables.eaves.iter().any(lies_behind)
    };
    let overhangs = eaves::overhangs(roof, walls, is_gable);
    walls.offset_edges(|wall| overhangs[wall]).into_iter().next()
}

/// It starts at the top of the bay's outermost wall, and runs in under the main roof half its depth further on.
fn lean_to(bay: &Bay, overhang: f64) -> Facet {
    let plane = Plane::from_eave(bay.wall).scaled(LEAN_TO_SLOPE, LEAN_TO_SLOPE * bay.depth);
    Facet { kind: FacetKind::LeanTo, ..Facet::new(bay.corners(overhang + IN_LINE).to_vec(), plane) }
}

fn extent_along(walls: &Polygon, direction: DVec2) -> f64 {
    let mut extent = Span::EMPTY;
    for corner in walls.corners() {
        extent.include(corner.dot(direction));
    }
    extent.length()
}

/// Hips of one pitch put the ridge the long way. To turn it, the roof is drawn on stretched walls and
/// squeezed back, which makes its ends steeper.
fn draw_hipped_along(roof: &Roof, walls: &Polygon, ridge: DVec2) -> Option<Underside> {
    let length = extent_along(walls, ridge);
    let width = extent_along(walls, ridge.perp());
    if length >= width - CUT_CLEARANCE {
        return draw_on(roof, walls);
    }
    let factor = SHORT_RIDGE * width / length;
    let stretch = |point: DVec2, factor: f64| point + ridge * ridge.dot(point) * (factor - 1.0);
    let mut stretched = roof.clone();
    for point in &mut stretched.party_walls {
        *point = stretch(*point, factor);
    }
    let mut underside = draw_on(&stretched, &walls.clone().transformed(|point| stretch(point, factor)))?;
    for facet in &mut underside.facets {
        for corner in &mut facet.corners {
            *corner = stretch(*corner, 1.0 / factor);
        }
        facet.plane.gradient = stretch(facet.plane.gradient, factor);
        facet.rounding = None;
    }
    underside.eaves = underside.eaves.map(|eaves| eaves.transformed(|point| stretch(point, 1.0 / factor)));
    Some(underside)
}

/// A saltbox: a gabled roof on wider walls, cut back at the front, so that the front wall is the taller.
/// The front is to the right of the ridge.
pub fn draw_lopsided(roof: &Roof, walls: &Polygon) -> Option<Underside> {
    let ridge = roof.ridge_direction().unwrap_or_else(|| along_longest_wall(walls));
    let main_width = 2.0 * walls.skeleton().ok()?.depth();
    let widening = SALTBOX_WIDENING * main_width;
    let at_front = |wall: Segment| if wall.direction().dot(ridge) > FACING_FRONT { widening } else { 0.0 };
    let widenings: Vec<f64> = walls.edges().map(at_front).collect();
    let wider = walls.offset_edges(|wall| widenings[wall]).into_iter().next()?;

    let mut whole = Roof { ridge: Some(ridge.to_angle().to_degrees()), ..roof.clone() };
    whole.party_walls.clear();
    let mut underside = draw(&whole, &wider)?;
    underside.eaves = Some(eaves_under(roof, walls, &underside.gables)?);
    Some(underside)
}
