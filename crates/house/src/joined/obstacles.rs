//! Finds what other volumes put in the way of a wall's openings.
//!
//! A strip of the plan is laid along the outside of the wall. Whatever reaches into it, be it a wall, a
//! room or a roof, is an [`Obstacle`] between the positions and heights that it has there.

use glam::{DVec2, dvec2};
use polygon::{Polygon, ring};

use super::posts::{BEAM_HEIGHT, posts};
use super::volume::Volume;
use crate::error::Error;
use crate::hull::convex_hull;
use crate::plane::Plane;
use crate::roof::facet::clipped;
use crate::span::Span;
use crate::walls::bay::Bay;
use crate::walls::hole::Hole;
use crate::walls::layout::Layout;
use crate::walls::obstacle::Obstacle;
use crate::walls::run::Run;

/// Metres out from a wall at which the strip starts, so that a flush wall is not in it. Curves stray
/// by less than this.
pub const FLUSH: f64 = 0.02;
/// Metres that an opening needs clear in front of it: not to be buried, and to be worth spreading there.
const NOT_BURIED: f64 = 0.1;
const OUTLOOK: f64 = 0.6;
/// Metres by which an opening may reach into an obstacle, and only touch it.
const TOUCHING: f64 = 0.005;
/// Metres that a door is lifted at most, to open onto a roof terrace.
const HIGHEST_KERB: f64 = 0.35;

/// Checks the openings that were placed by hand, and gives each wall the obstacles for all further ones.
pub fn add_obstacles(volumes: &[Volume], layouts: &mut [Layout]) -> Result<(), Vec<Error>> {
    let post_plans: Vec<Vec<[DVec2; 4]>> =
        (0..volumes.len()).map(|index| posts(volumes, index, &layouts[index])).collect();
    let mut errors = Vec::new();
    for (index, layout) in layouts.iter_mut().enumerate().filter(|(index, _)| !volumes[*index].house.posts) {
        for run in 0..layout.runs.len() {
            for (number, other) in volumes.iter().enumerate().filter(|&(number, _)| number != index) {
                let seen =
                    |reach: f64| Probe { layout, run: &layout.runs[run], reach }.obstacles(other, &post_plans[number]);
                let near = if layout.runs[run].holes.is_empty() { Vec::new() } else { seen(NOT_BURIED) };
                let far = seen(OUTLOOK);
                let top = layout.height();
                for hole in &mut layout.holes[layout.runs[run].holes.clone()] {
                    lift_onto_kerb(hole, &near, top);
                    if near.iter().any(|obstacle| obstacle.meets(hole.low + TOUCHING, hole.high - TOUCHING)) {
                        errors.push(volumes[index].blame(Error::Buried { opening: hole.id, by: other.wing.clone() }));
                    }
                }
                layout.runs[run].obstacles.extend(far);
            }
        }
    }
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}

/// Where two volumes are flush they share a wall, so each must keep off the other's openings in it.
pub fn add_openings_of_others(layouts: &mut [Layout], index: usize) {
    for run in 0..layouts[index].runs.len() {
        let layout = &layouts[index];
        let probe = Probe { layout, run: &layout.runs[run], reach: 0.0 };
        let strips = probe.strips(Span::new(FLUSH, layout.ply));
        let mut found = Vec::new();
        for (_, other) in layouts.iter().enumerate().filter(|&(number, _)| number != index) {
            for other_run in other.runs.iter().filter(|other_run| strips.iter().any(|strip| strip.is_near(other_run))) {
                for hole in other.holes_of(other_run) {
                    let bay = Bay::new(other_run, hole, other.ply);
                    let heights = Span::new(other.base + hole.low.y, other.base + hole.high.y);
                    for strip in &strips {
                        probe.add_block(&mut found, &strip.clip(&bay.corners(bay.hole.span(), bay.depth())), heights);
                    }
                }
            }
        }
        layouts[index].runs[run].obstacles.extend(found);
    }
}

/// A door onto a flat roof starts at the top of that, if its wall has the room.
fn lift_onto_kerb(hole: &mut Hole, obstacles: &[Obstacle], top: f64) {
    let in_the_way = obstacles.iter().filter(|obstacle| obstacle.meets(hole.low + TOUCHING, hole.high - TOUCHING));
    let kerb = in_the_way.map(Obstacle::top).fold(hole.low.y, f64::max) - hole.low.y;
    if hole.is_door() && kerb <= HIGHEST_KERB {
        let lift = kerb.min((top - HIGHEST_KERB - hole.high.y).max(0.0));
        hole.low.y += kerb;
        hole.high.y += lift;
        hole.spring_y += lift;
    }
}

/// A convex piece of the plan.
struct Strip {
    corners: [DVec2; 4],
    low: DVec2,
    high: DVec2,
}

impl Strip {
    fn meets_box(&self, (low, high): (DVec2, DVec2)) -> bool {
        low.cmplt(self.high).all() && self.low.cmplt(high).all()
    }

    fn is_near(&self, run: &Run) -> bool {
        let mut ends = ring::bounds(&[run.inner.from, run.inner.to, run.outer.from, run.outer.to]);
        if run.arc.is_some() {
            ends = (ends.0 - run.length, ends.1 + run.length);
        }
        self.meets_box(ends)
    }

    fn clip(&self, corners: &[DVec2]) -> Vec<DVec2> {
        if self.meets_box(ring::bounds(corners)) { clip_to(corners, &self.corners) } else { Vec::new() }
    }

    /// The pieces of a polygon that are in it.
    fn pieces_of(&self, polygon: &Polygon) -> Vec<Polygon> {
        if !self.meets_box(polygon.bounds()) {
            return Vec::new();
        }
        convex_hull(self.corners).map(|strip| polygon.intersection(&strip)).unwrap_or_default()
    }
}

/// The part of a ring within a convex one.
fn clip_to(corners: &[DVec2], convex: &[DVec2]) -> Vec<DVec2> {
    let mut kept = corners.to_vec();
    for edge in ring::edges(convex) {
        kept = clipped(&kept, Plane::from_eave(edge));
    }
    kept
}

/// The view from one wall.
struct Probe<'a> {
    layout: &'a Layout,
    run: &'a Run,
    /// Metres out from its outer face.
    reach: f64,
}

impl Probe<'_> {
    /// One for each straight piece of the wall, between two distances out from its inner face.
    fn strips(&self, out: Span) -> Vec<Strip> {
        let stations: Vec<f64> = self.run.stations().collect();
        let strip = |&[from, to]: &[f64; 2]| {
            let at = |position: f64, out: f64| self.run.point(position, out);
            let corners = [at(from, out.to), at(to, out.to), at(to, out.from), at(from, out.from)];
            let (low, high) = ring::bounds(&corners);
            Strip { corners, low, high }
        };
        stations.array_windows().map(strip).collect()
    }

    fn obstacles(&self, other: &Volume, posts: &[[DVec2; 4]]) -> Vec<Obstacle> {
        let ply = self.layout.ply;
        let mut found = Vec::new();
        for strip in self.strips(Span::new(ply + FLUSH, ply + self.reach)) {
            for piece in strip.pieces_of(&other.outside) {
                self.add_body(&mut found, &piece, other);
            }
            for post in posts {
                self.add_block(&mut found, &strip.clip(post), other.heights);
            }
            self.add_roof(&mut found, &strip, other);
        }
        // Its rooms take away all of the wall that is in them.
        if let Some(room) = other.room() {
            for strip in self.strips(Span::new(FLUSH, ply - FLUSH)) {
                for piece in strip.pieces_of(room) {
                    self.add_block(&mut found, piece.outline(), other.heights);
                }
            }
        }
        found
    }

    /// All but the posts and the roof of a volume, over a piece of its plan.
    fn add_body(&self, found: &mut Vec<Obstacle>, piece: &Polygon, other: &Volume) {
        let Span { from: base, to: top } = other.heights;
        let slab = other.underside_thickness();
        if !other.house.posts {
            let bottom = if other.is_on_ground() { base } else { base - slab };
            return self.add_block(found, piece.outline(), Span::new(bottom, top));
        }
        let first_deck = if other.is_on_ground() { 1 } else { 0 };
        let last_deck = if other.floors.is_some() { other.house.options.storeys - 1 } else { 0 };
        for deck in first_deck..=last_deck {
            let floor = base + f64::from(deck) * other.house.height;
            self.add_block(found, piece.outline(), Span::new(floor - slab, floor));
        }
        for beam in piece.difference(&other.inside) {
            self.add_block(found, beam.outline(), Span::new(top - BEAM_HEIGHT, top));
        }
    }

    fn add_roof(&self, found: &mut Vec<Obstacle>, strip: &Strip, other: &Volume) {
        let Some(cover) = &other.cover else { return };
        let top = other.heights.to;
        let mut add = |piece: &Polygon, is_filled: bool| {
            let window = ring::convex_hull(piece.outline());
            let lift = top + cover.thickness + cover.parapet_in(piece);
            for facet in cover.facets.iter().filter(|facet| strip.meets_box(ring::bounds(&facet.corners))) {
                let bottom =
                    if is_filled || facet.is_bulb() { Plane::level(top) } else { facet.plane.scaled(1.0, top) };
                self.add_prism(found, &clip_to(&facet.corners, &window), bottom, facet.plane.scaled(1.0, lift));
            }
        };
        for piece in strip.pieces_of(cover.eaves()) {
            add(&piece, false);
        }
        for piece in strip.pieces_of(other.attic.as_ref().map_or(&other.outside, |attic| &attic.outside)) {
            add(&piece, true);
        }
    }

    fn add_block(&self, found: &mut Vec<Obstacle>, corners: &[DVec2], heights: Span) {
        self.add_prism(found, corners, Plane::level(heights.from), Plane::level(heights.to));
    }

    fn add_prism(&self, found: &mut Vec<Obstacle>, corners: &[DVec2], bottom: Plane, top: Plane) {
        if corners.len() < 3 {
            return;
        }
        let mut points = Vec::with_capacity(2 * corners.len());
        for &corner in corners {
            let position = self.run.position_of(corner);
            points.extend([bottom, top].map(|plane| dvec2(position, plane.at(corner) - self.layout.base)));
        }
        found.push(Obstacle::around(&points));
    }
}
