//! Roofs each volume, with regard to the one that it stands against.
//!
//! A wing that ends in the wall of its *host* would have its gable or hip there, with a trough behind
//! it. A builder carries the ridge on until it dies into the host's roof. So such a wing is roofed as if
//! it went on into the host, and carving takes away all of that which is under the host's roof.
//!
//! ```text
//!   +---------------------+
//!   |        :   :        |
//!   |========:===:========|   host
//!   |        :/|\:        |
//!   +--------+ | +--------+
//!            | | |            wing
//!            +-+-+
//! ```

use glam::DVec2;
use polygon::{Polygon, Segment};

use super::volume::{Attic, Volume};
use crate::error::Error;
use crate::roof::cover::Cover;
use crate::roof::description::Roof;
use crate::roof_shape::RoofShape;
use crate::span::Span;
use crate::walls::layout::Layout;
use crate::walls::run::Run;
use crate::warning::Warning;

/// Metres within which two faces are flush, or two heights level.
const FLUSH: f64 = 0.01;
/// Metres within which a corner lies in line with its neighbours.
const IN_LINE: f64 = 1e-6;
/// The cosine within which a ridge that is asked for runs at a wall.
const AT_WALL: f64 = 0.7;
/// Metres by which a host must be the taller for a hip to run up against its wall.
const TALLER: f64 = 0.5;

/// How many times as wide as deep a wing can be, and still have its ridge run at its host.
const STUBBIEST: f64 = 1.7;

/// A straight wall of one volume that lies wholly in another.
struct BuriedWall<'a> {
    run: &'a Run,
    host: &'a Volume<'a>,
}

pub fn add_roofs(volumes: &mut [Volume], layouts: &[Layout]) -> Result<(), Error> {
    for (index, layout) in layouts.iter().enumerate() {
        let volume = &volumes[index];
        let Some(roof) = &volume.house.roof else { continue };
        let buried = buried_walls(volumes, index, layout);
        let mut roof = roof.clone();
        if roof.shape == RoofShape::Skillion && roof.ridge.is_none() {
            roof.ridge = leaning_on(&buried, volume);
        }

        let ends: Vec<_> = buried.iter().filter(|wall| runs_into_host(wall, volume, &roof)).collect();
        let (cover, attic) = match carried_on(volume, layout, &roof, &ends) {
            Some((cover, attic)) => (cover, Some(attic)),
            None => (roof.cover(&volume.outside).map_err(|error| volume.blame(error))?, None),
        };
        volumes[index].cover = Some(cover);
        volumes[index].attic = attic;
    }
    Ok(())
}

fn buried_walls<'a>(volumes: &'a [Volume], index: usize, layout: &'a Layout) -> Vec<BuriedWall<'a>> {
    let own = &volumes[index];
    let mut buried = Vec::new();
    for run in layout.runs_of(0).iter().filter(|run| run.arc.is_none()) {
        let is_host = |&(other, host): &(usize, &Volume)| {
            let is_as_tall = host.heights.from < own.heights.to && host.heights.to >= own.heights.to - FLUSH;
            other != index && host.room().is_some() && is_as_tall && holds(&host.outside, run.outer)
        };
        if let Some((_, host)) = volumes.iter().enumerate().find(is_host) {
            buried.push(BuriedWall { run, host });
        }
    }
    buried
}

/// Whether a line lies in a polygon, or on its border.
fn holds(polygon: &Polygon, line: Segment) -> bool {
    const SAMPLES: u32 = 8;
    let holds_point = |point: DVec2| polygon.contains(point) || polygon.nearest_edge(point).1.distance(point) < FLUSH;
    (0..=SAMPLES).all(|sample| holds_point(line.from.lerp(line.to, f64::from(sample) / f64::from(SAMPLES))))
}

/// The ridge of a lean-to that rises to the longest wall that is in a taller volume.
fn leaning_on(buried: &[BuriedWall], volume: &Volume) -> Option<f64> {
    let against_taller = buried.iter().filter(|wall| wall.host.heights.to > volume.heights.to + TALLER);
    let longest = against_taller.max_by(|a, b| a.run.length.total_cmp(&b.run.length))?;
    Some((-longest.run.along).to_angle().to_degrees())
}

fn runs_into_host(wall: &BuriedWall, volume: &Volume, roof: &Roof) -> bool {
    let has_hips = matches!(roof.shape, RoofShape::Hipped | RoofShape::Mansard);
    if !has_hips && !roof.shape.has_gables() {
        return false;
    }
    let is_against_wall = wall.host.heights.to > volume.heights.to + TALLER;
    if wall.host.house.roof.is_none() || !roof.gables.is_empty() {
        return false;
    }
    if let Some(ridge) = roof.ridge_direction() {
        return ridge.dot(wall.run.outward()).abs() > AT_WALL;
    }
    let mut depth = Span::EMPTY;
    for corner in volume.outside.corners() {
        depth.include(corner.dot(wall.run.outward()));
    }
    let is_end = wall.run.outer.length() <= STUBBIEST * depth.length();
    is_end || (has_hips && is_against_wall)
}

/// `None` if there is no end to carry on, or no room for that.
fn carried_on(volume: &Volume, layout: &Layout, roof: &Roof, ends: &[&BuriedWall]) -> Option<(Cover, Attic)> {
    let first = ends.first()?;
    let mut roof = Roof { ridge: roof.ridge.or(Some(first.run.outward().to_angle().to_degrees())), ..roof.clone() };
    let mut outside = volume.outside.clone();
    let mut inside = volume.inside.clone()?;
    let mut reach: Vec<Polygon> = volume.outside.offset(roof.widest_overhang());
    for end in ends {
        let half_width = end.run.outer.length() / 2.0;
        let across = way_across(end)? - FLUSH;
        // It must end where the host hides it: under its own hip, some way past the host's ridge.
        let length = across.min(across / 2.0 + half_width);
        if length < layout.ply {
            return None;
        }
        let step = end.run.outward() * length;
        outside = stretched(&outside, end.run.outer, step)?;
        inside = stretched(&inside, end.run.inner, step)?;
        if length >= half_width {
            roof.hips.push(end.run.outer.middle() + step);
        }
        reach.push(end.host.outside.clone());
    }
    if roof.shape.has_gables() && !matches!(roof.shape, RoofShape::SideHipped | RoofShape::HalfHipped) {
        // A gable that is wholly against the host's wall needs none of this.
        let alone = Roof { hips: Vec::new(), ..roof.clone() }.cover(&volume.outside).ok()?;
        if ends.iter().all(|end| volume.heights.to + alone.height() <= end.host.heights.to) && alone.gable_count() > 1 {
            return None;
        }
    }

    let mut cover = roof.cover(&outside).ok()?;
    // Past its own eaves it must not show outside the host, as it would across a flush gable.
    let reach = Polygon::union(&reach).into_iter().next()?;
    cover.cut_eaves_to(&reach)?;
    // With a host at each end it has no gable left, which is as it should be.
    cover.warnings.retain(|warning| !matches!(warning, Warning::RoofShape { .. }) || ends.len() == 1);
    Some((cover, Attic { outside, inside }))
}

/// Metres that a wall can move outward before any of it leaves its host.
fn way_across(wall: &BuriedWall) -> Option<f64> {
    let outward = wall.run.outward();
    let along = wall.run.along;
    let length = wall.run.outer.length();
    let mut nearest: Option<f64> = None;
    for edge in wall.host.outside.edges().filter(|edge| edge.direction().perp().dot(outward) < 0.0) {
        // The part of the edge that is in front of the wall.
        let [from, to] = [edge.from, edge.to].map(|end| (end - wall.run.outer.from).dot(along));
        let ahead = Span::new(from.min(to), from.max(to)).within(Span::new(FLUSH, length - FLUSH));
        if ahead.length() <= 0.0 {
            continue;
        }
        for position in ahead.to_array() {
            let distance =
                (edge.from.lerp(edge.to, (position - from) / (to - from)) - wall.run.outer.from).dot(outward);
            if distance > -FLUSH {
                nearest = Some(nearest.unwrap_or(distance).min(distance));
            }
        }
    }
    nearest
}

/// A polygon with a rectangle added on one of its edges.
fn stretched(polygon: &Polygon, edge: Segment, step: DVec2) -> Option<Polygon> {
    let mut corners = polygon.outline().to_vec();
    let start = corners.iter().position(|&corner| corner == edge.from)?;
    corners.splice(start + 1..=start, [edge.from + step, edge.to + step]);
    Polygon::new(corners, polygon.holes().iter().cloned()).ok()?.cleaned(0.0, IN_LINE).ok()
}
