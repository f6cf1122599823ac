//! What stands against each building, and how high it reaches.

use footprint::Building;
use house::{Abutment, Rise, RoofShape};
use polygon::{Polygon, Segment};
use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use super::design::{Design, Designs};
use super::form::Top;
use super::parts::{area, shared_area};
use super::tags::{self, is_part};
use super::walls_in_common::{WallsInCommon, envelope, walls_in_common, walls_within};
use crate::description::Town;
use crate::palette::Detail;
use crate::style::Style;

/// Metres within which two heights are the same, so that faces at them would flicker.
const SAME_HEIGHT: f64 = 0.003;
/// Square metres that two buildings must share for that to be seen.
const LEAST_OVERLAP: f64 = 0.05;

/// Metres under its top that a canopy is in the way of a neighbour's windows.
const CANOPY_DEPTH: f64 = 0.5;

/// What stands against a building.
#[derive(Clone, Default)]
pub struct Neighbours {
    /// With heights in the world.
    pub abutments: Vec<Abutment>,
    /// The same for stretches of its walls that are within another building.
    pub covers: Vec<Abutment>,
    /// How many earlier buildings have a wall flush with one of its own.
    pub flush_count: usize,
    /// How many overlap it and end at the same height.
    pub level_count: usize,
}

/// The heights of a building in the world, as far as they are known before its roof is fitted.
#[derive(Clone, Copy, Default)]
struct Silhouette {
    bottom: f64,
    top: f64,
}

impl Silhouette {
    fn new(design: &Design, building: &Building) -> Self {
        let roof = &design.form.roof;
        let top = match design.form.top {
            Top::Ridge(height) => height,
            Top::Eaves(height) if roof.shape == RoofShape::Flat => height + roof.thickness + roof.parapet,
            Top::Eaves(height) => height + likely_rise(roof.rise, building),
        };
        let mut bottom = design.form.bottom;
        if design.form.is_canopy {
            bottom = bottom.max(design.form.top.height() - CANOPY_DEPTH);
        }
        Self { bottom: design.elevation + bottom, top: design.elevation + top }
    }
}

/// No ridge is further from its eaves than twice the area over the perimeter.
fn likely_rise(rise: Rise, building: &Building) -> f64 {
    let perimeter: f64 = building.outlines.iter().flat_map(Polygon::edges).map(Segment::length).sum();
    let at_pitch = |degrees: f64| degrees.to_radians().tan() * 2.0 * area(building) / perimeter;
    match rise {
        Rise::Pitch(degrees) => at_pitch(degrees),
        Rise::PitchUpTo(degrees, most) => at_pitch(degrees).min(most),
        Rise::Height(height) => height,
        _ => 0.0,
    }
}

/// Two buildings whose boxes meet.
struct Pair {
    own: usize,
    other: usize,
    walls: WallsInCommon,
    /// The stretches of its own walls that are within the other.
    covered: Vec<Segment>,
    /// Whether the other is the earlier, and their plans overlap.
    overlaps_earlier: bool,
}

/// One entry for each building.
pub fn find_neighbours(town: &Town, buildings: &[Building], designs: &Designs) -> Vec<Neighbours> {
    let pairs = find_pairs(town, buildings);
    let mut is_involved = vec![false; buildings.len()];
    for pair in &pairs {
        is_involved[pair.own] = true;
        is_involved[pair.other] = true;
    }
    let silhouette = |(number, building): (usize, &Building)| {
        if is_involved[number] {
            Silhouette::new(&designs.of(number, building), building)
        } else {
            Silhouette::default()
        }
    };
    let silhouettes: Vec<Silhouette> = buildings.par_iter().enumerate().map(silhouette).collect();

    let mut all = vec![Neighbours::default(); buildings.len()];
    for pair in pairs {
        let own = silhouettes[pair.own];
        let other = silhouettes[pair.other];
        let shared_height = own.top.min(other.top) - own.bottom.max(other.bottom);
        if shared_height < SAME_HEIGHT {
            continue;
        }
        let neighbours = &mut all[pair.own];
        for line in pair.walls.party_walls {
            neighbours.abutments.push(Abutment::new(line, other.bottom, other.top));
        }
        neighbours.covers.extend(pair.covered.into_iter().map(|line| Abutment::new(line, other.bottom, other.top)));
        if pair.walls.are_flush && pair.other < pair.own {
            neighbours.flush_count += 1;
        }
        if pair.overlaps_earlier && (own.top - other.top).abs() < SAME_HEIGHT {
            neighbours.level_count += 1;
        }
    }
    all
}

fn find_pairs(town: &Town, buildings: &[Building]) -> Vec<Pair> {
    // A plain block without eaves looks the same whatever stands beside it, so it need not be looked up.
    let all_are_affected = town.detail() > Detail::Solid || town.styles.iter().any(may_have_eaves);
    let is_affected = |building: &Building| {
        all_are_affected || is_part(&building.tags) || tags::find(&building.tags, tags::ROOF_SHAPE).is_some()
    };
    let built = || (0..buildings.len()).into_par_iter().filter(|&number| !buildings[number].outlines.is_empty());
    let affected = built()
        .filter(|&number| is_affected(&buildings[number]))
        .map(|number| GeomWithData::new(Rectangle::from_aabb(envelope(&buildings[number])), number));
    let affected = RTree::bulk_load(affected.collect());

    let pairs_with = |other: usize| {
        let near = affected.locate_in_envelope_intersecting(envelope(&buildings[other])).map(|entry| entry.data);
        near.filter_map(move |own| pair(buildings, own, other, town.detail()))
    };
    built().flat_map_iter(pairs_with).collect()
}

/// `None` if the two have nothing to do with each other.
fn pair(buildings: &[Building], own: usize, other: usize, detail: Detail) -> Option<Pair> {
    if own == other {
        return None;
    }
    let walls = walls_in_common(&buildings[own], &buildings[other]);
    // Only parts overlap as a rule, and finding out takes long.
    let may_overlap = walls.are_flush || is_part(&buildings[own].tags) || is_part(&buildings[other].tags);
    let overlaps_earlier =
        other < own && may_overlap && shared_area(&buildings[own], &buildings[other]) > LEAST_OVERLAP;
    let mut covered = Vec::new();
    if may_overlap && detail > Detail::Solid {
        // Of two flush walls, the later gives way.
        covered = walls_within(&buildings[own], &buildings[other], other < own);
    }
    if walls.party_walls.is_empty() && !walls.are_flush && !overlaps_earlier && covered.is_empty() {
        return None;
    }
    Some(Pair { own, other, walls, covered, overlaps_earlier })
}

fn may_have_eaves(style: &Style) -> bool {
    style.roof.as_ref().is_none_or(|roof| roof.shape != RoofShape::Flat || roof.overhang_side > 0.0)
}
