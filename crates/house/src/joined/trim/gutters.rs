//! A gutter along each level eave, and downpipes from there.
//!
//! ```text
//!        roof ./
//!      |_| ./  |
//!        \     |
//!          \   | wall
//!           |  |
//! ```

use glam::DVec2;
use polygon::{Segment, ring};

use super::workshop::Workshop;
use crate::carve::prism::{Fill, Prism};
use crate::plane::Plane;
use crate::roof_shape::RoofShape;
use crate::span::Span;
use crate::walls::hole::Hole;

/// Metres: the width and depth of a gutter, its sheet, and from the roof's top edge down to its rim.
const WIDTH: f64 = 0.12;
const DEPTH: f64 = 0.1;
const SHEET: f64 = 0.012;
const UNDER_EDGE: f64 = 0.04;
/// Metres in from an eave at which the roof is probed, and within which two heights are level.
const PROBE: f64 = 0.01;
const LEVEL: f64 = 0.02;
/// Metres: across a pipe, from the wall to its middle, and from a corner or an opening to that.
const PIPE: f64 = 0.08;
const OFF_WALL: f64 = 0.06;
const CLEARANCE: f64 = 0.2;
/// Metres of gutter that one pipe drains, and that get none.
const DRAINED: f64 = 11.0;
const SHORTEST_DRAINED: f64 = 1.5;
/// Metres from one place for a pipe to the next that is tried, and how many are.
const SHIFT: f64 = 0.3;
const MOST_SHIFTS: u32 = 12;
/// The fall per metre of a pipe that leans, and the most metres that it leans in under a jetty.
const LEAN: f64 = 0.6;
const DEEPEST_JETTY: f64 = 1.5;

/// One level edge of the eaves, with the roof on its left.
#[derive(Clone, Copy)]
struct Eave {
    line: Segment,
    /// The height of the gutter's rim.
    rim: f64,
}

pub fn add_to(workshop: &mut Workshop, footing_depth: f64) {
    let Some(cover) = workshop.volume.cover.as_ref().filter(|_| workshop.trim.gutters) else { return };
    if matches!(cover.shape(), RoofShape::Flat | RoofShape::Onion) {
        return;
    }
    let zinc = workshop.fill(&workshop.trim.metal);
    for corners in cover.eaves().rings() {
        let mut eaves: Vec<Option<Eave>> = ring::edges(corners).map(|edge| eave(workshop, edge)).collect();
        let start = eaves.iter().position(Option::is_none);
        eaves.rotate_left(start.unwrap_or(0));
        let is_in_one =
            |a: &Option<Eave>, b: &Option<Eave>| a.zip(*b).is_some_and(|(a, b)| (a.rim - b.rim).abs() < LEVEL);
        for chain in eaves.chunk_by(is_in_one) {
            let is_ring = start.is_none() && chain.len() == eaves.len();
            let chain: Vec<Eave> = chain.iter().flatten().copied().collect();
            if !chain.is_empty() {
                add_gutter(workshop, &chain, is_ring, zinc);
                add_pipes(workshop, &chain, is_ring, Pipework { zinc, footing_depth });
            }
        }
    }
}

fn eave(workshop: &Workshop, line: Segment) -> Option<Eave> {
    let inward = line.direction().perp();
    let points = [0.1, 0.5, 0.9].map(|share| line.from.lerp(line.to, share) + inward * PROBE);
    let edge = workshop.volume.surface_at(points[1])?;
    let is_level = points
        .iter()
        .all(|&point| workshop.volume.surface_at(point).is_some_and(|height| (height - edge).abs() < LEVEL));
    let further_in = workshop.volume.surface_at(points[1] + inward * PROBE)?;
    let slope = (further_in - edge) / PROBE;
    let is_hidden = points.iter().all(|&point| workshop.is_in_another(point, edge - LEVEL));
    if is_level && slope > LEVEL && !is_hidden {
        Some(Eave { line, rim: edge - slope * PROBE - UNDER_EDGE })
    } else {
        None
    }
}

/// A block, less the air in it.
fn add_gutter(workshop: &mut Workshop, chain: &[Eave], is_ring: bool, zinc: Fill) {
    let rim = chain[0].rim;
    for (inset, fill) in [(0.0, zinc), (SHEET, Fill::AIR)] {
        for (index, eave) in chain.iter().enumerate() {
            let before =
                if index > 0 || is_ring { Some(chain[(index + chain.len() - 1) % chain.len()].line) } else { None };
            let after =
                if index + 1 < chain.len() || is_ring { Some(chain[(index + 1) % chain.len()].line) } else { None };
            let along = eave.line.direction();
            let start = eave.line.from + if before.is_none() { along * inset } else { DVec2::ZERO };
            let end = eave.line.to - if after.is_none() { along * inset } else { DVec2::ZERO };
            let [start_out, end_out] = [before, after].map(|other| mitre(eave.line, other));
            let far = WIDTH - inset;
            let region = workshop.carving.ring(&[start, start + start_out * far, end + end_out * far, end]);
            workshop.add_level(region, Span::new(rim - DEPTH + inset, rim), fill);
        }
    }
}

/// The step out from the joint of two eaves that is a metre from both.
fn mitre(own: Segment, other: Option<Segment>) -> DVec2 {
    let outward = -own.direction().perp();
    let other = other.map_or(outward, |other| -other.direction().perp());
    (outward + other) / (1.0 + outward.dot(other)).max(0.3)
}

#[derive(Clone, Copy)]
struct Pipework {
    zinc: Fill,
    footing_depth: f64,
}

/// One near the start of each stretch that a pipe drains; on a chain with ends, the last is at its end.
fn add_pipes(workshop: &mut Workshop, chain: &[Eave], is_ring: bool, pipework: Pipework) {
    let length: f64 = chain.iter().map(|eave| eave.line.length()).sum();
    if length < SHORTEST_DRAINED {
        return;
    }
    let is_curve = chain.len() > 2 && length / (chain.len() as f64) < SHORTEST_DRAINED;
    let mut wanted = Vec::new();
    let mut start = 0.0;
    let mut drained = DRAINED;
    for eave in chain {
        if drained >= DRAINED && (!is_curve || !is_ring || length - start > DRAINED / 2.0) {
            wanted.push((start, SHIFT));
            drained = 0.0;
        }
        start += eave.line.length();
        drained += eave.line.length();
    }
    if !is_ring && drained >= DRAINED {
        wanted.push((length, -SHIFT));
    }
    for (start, shift) in wanted {
        let mut places =
            (0..MOST_SHIFTS).filter_map(|step| point_along(chain, start + shift * (f64::from(step) + 0.5)));
        if let Some((outlet, wall)) = places.find_map(|(eave, point)| outlet_at(workshop, eave, point)) {
            add_pipe(workshop, outlet, wall, chain[0].rim - DEPTH, pipework);
        }
    }
}

fn point_along(chain: &[Eave], mut distance: f64) -> Option<(Segment, DVec2)> {
    for eave in chain {
        if (0.0..=eave.line.length()).contains(&distance) {
            return Some((eave.line, eave.line.at(distance)));
        }
        distance -= eave.line.length();
    }
    None
}

/// The middle of a pipe under the gutter and at the wall, if the wall is there and has no opening below.
fn outlet_at(workshop: &Workshop, eave: Segment, point: DVec2) -> Option<(DVec2, DVec2)> {
    let Workshop { volume, layout, .. } = *workshop;
    let outward = -eave.direction().perp();
    let (_, wall) = volume.outside.nearest_edge(point);
    let on_wall = wall.nearest(point);
    if volume.house.posts {
        // It has to stand by a corner post.
        let corner = volume.outside.corners().find(|corner| corner.distance(on_wall) < SHIFT)?;
        let foot = corner + (on_wall - corner).clamp_length_max(PIPE) + outward * OFF_WALL;
        let is_free = !workshop.is_in_another(foot - outward * SHIFT, volume.heights.middle());
        return if is_free { Some((eave.nearest(foot) + outward * WIDTH / 2.0, foot)) } else { None };
    }
    if wall.direction().dot(eave.direction()) < 0.98 || (point - on_wall).dot(eave.direction()).abs() > PIPE / 2.0 {
        return None;
    }
    let is_at_corner =
        wall.length() > SHORTEST_DRAINED && wall.from.distance(on_wall).min(wall.to.distance(on_wall)) < PIPE;
    let passes_opening = layout.runs.iter().any(|run| {
        let position = run.position_of(on_wall);
        let is_here = run.point(position, layout.ply).distance(on_wall) < CLEARANCE;
        let reach =
            |hole: &Hole| CLEARANCE + hole.opening.balcony.map_or(0.0, |balcony| balcony.width.unwrap_or(2.0) / 2.0);
        is_here && layout.holes_of(run).iter().any(|hole| hole.span().widened(reach(hole)).holds(position))
    });
    let foot = on_wall + outward * OFF_WALL;
    if is_at_corner || passes_opening || workshop.is_in_another(foot, volume.heights.to - SHIFT) {
        return None;
    }
    Some((point + outward * WIDTH / 2.0, foot))
}

fn add_pipe(workshop: &mut Workshop, outlet: DVec2, mut foot: DVec2, gutter_bottom: f64, pipework: Pipework) {
    let Pipework { zinc, footing_depth } = pipework;
    let own = workshop.volume;
    let across = (outlet - foot).normalize_or(DVec2::X);
    let mut pieces = vec![];
    let neck = gutter_bottom - PIPE;
    pieces.push((outlet, Span::new(neck - PIPE / 2.0, gutter_bottom)));
    let mut top = neck - LEAN * outlet.distance(foot);
    let mut bends = vec![(Segment::new(outlet, foot), neck)];

    // Above the ground it ends on a lower roof, or goes on down the wall below.
    let lower = workshop.others().filter(|other| other.heights.from < own.heights.from && other.room().is_some());
    let walls = lower.map(|other| (other, other.outside.nearest_edge(foot).1));
    if !own.is_on_ground() {
        let Some((below, wall)) = walls.min_by(|(_, a), (_, b)| a.distance(foot).total_cmp(&b.distance(foot))) else {
            return;
        };
        if !below.outside.contains(foot) {
            let next = wall.nearest(foot) - wall.direction().perp() * OFF_WALL;
            if next.distance(foot) > DEEPEST_JETTY {
                return;
            }
            let knee = own.heights.from - own.underside_thickness() - PIPE;
            pieces.push((foot, Span::new(knee - PIPE / 2.0, top + PIPE / 2.0)));
            bends.push((Segment::new(foot, next), knee));
            top = knee - LEAN * foot.distance(next);
            foot = next;
        }
    }
    let on_roofs = workshop.others().filter_map(|other| other.surface_at(foot)).filter(|&surface| surface < top);
    let bottom = on_roofs.map(|surface| surface - PIPE).fold(-footing_depth, f64::max);
    pieces.push((foot, Span::new(bottom, top + PIPE / 2.0)));

    for (at, heights) in pieces {
        let region =
            workshop.carving.ring(&ring::rectangle(DVec2::splat(PIPE)).map(|corner| at + across.rotate(corner)));
        workshop.add_level(region, heights, zinc);
    }
    for (line, height) in bends.into_iter().filter(|(line, _)| line.length() > PIPE) {
        let aside = line.direction().perp() * PIPE / 2.0;
        let region = workshop.carving.ring(&[line.from - aside, line.to - aside, line.to + aside, line.from + aside]);
        let underside = Plane::from_eave(Segment::new(line.from + aside, line.from)).scaled(-LEAN, height - PIPE / 2.0);
        workshop.carving.add(Prism::new(region, underside, underside.scaled(1.0, PIPE), zinc));
    }
}
