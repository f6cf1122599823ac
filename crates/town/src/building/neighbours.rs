//! Finds the walls that buildings have in common.
//!
//! ```text
//!   ┌─────┬┬─────┐      ┌───────────┐
//!   │  a ←││→ b  │      │ a ┌─────┐ │
//!   └─────┴┴─────┘      └───┴══╤══┴─┘
//!    party walls face          ↓ flush walls face the same
//!    each other                  way, and would flicker
//! ```

use footprint::Building;
use glam::DVec2;
use house::RoofShape;
use polygon::{Polygon, Segment};
use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::description::Town;
use crate::palette::Detail;
use crate::style::Style;

/// Metres within which two walls are back to back, and within which they are flush.
const PARTY_GAP: f64 = 0.5;
const FLUSH_GAP: f64 = 0.03;
/// Metres that two walls must have in common; less is a touch at a corner.
const LEAST_SHARED: f64 = 0.3;
/// The cosine of the widest angle, 18°, at which two walls count as parallel.
const PARALLEL: f64 = 0.95;

/// What stands against a building.
#[derive(Clone, Default)]
pub struct Neighbours {
    /// The stretches of its own walls that a neighbour stands against.
    pub party_walls: Vec<Segment>,
    /// How many earlier buildings have a wall flush with one of its own.
    pub flush_count: usize,
}

/// What one building's walls have in common with another's.
struct Contact {
    own: usize,
    other: usize,
    party_walls: Vec<Segment>,
    is_flush: bool,
}

/// One entry for each building.
pub fn find_neighbours(town: &Town, buildings: &[Building]) -> Vec<Neighbours> {
    // A plain block without eaves looks the same whatever stands beside it, so it need not be looked up.
    let all_are_affected = town.detail() > Detail::Solid || town.styles.iter().any(may_have_eaves);
    let is_affected =
        |building: &Building| all_are_affected || building.tags.has("roof:shape") || building.tags.has("building:part");
    let envelopes: Vec<_> = buildings.par_iter().map(envelope).collect();
    let affected = (0..buildings.len())
        .into_par_iter()
        .filter(|&index| is_affected(&buildings[index]))
        .map(|index| GeomWithData::new(Rectangle::from_aabb(envelopes[index]), index));
    let affected = RTree::bulk_load(affected.collect());

    let contacts: Vec<Contact> = (0..buildings.len())
        .into_par_iter()
        .flat_map_iter(|other| {
            let near = affected.locate_in_envelope_intersecting(envelopes[other]).map(|entry| entry.data);
            near.filter(move |&own| own != other).map(move |own| contact(buildings, own, other))
        })
        .collect();

    let mut all = vec![Neighbours::default(); buildings.len()];
    for contact in contacts {
        let neighbours = &mut all[contact.own];
        neighbours.party_walls.extend(contact.party_walls);
        if contact.is_flush && contact.other < contact.own {
            neighbours.flush_count += 1;
        }
    }
    all
}

fn may_have_eaves(style: &Style) -> bool {
    style.roof.as_ref().is_none_or(|roof| roof.shape != RoofShape::Flat || roof.overhang_side > 0.0)
}

/// A box that meets those of all buildings within [`PARTY_GAP`].
fn envelope(building: &Building) -> AABB<[f64; 2]> {
    let mut low = DVec2::INFINITY;
    let mut high = DVec2::NEG_INFINITY;
    for (outline_low, outline_high) in building.outlines.iter().map(Polygon::bounds) {
        low = low.min(outline_low);
        high = high.max(outline_high);
    }
    AABB::from_corners((low - PARTY_GAP / 2.0).to_array(), (high + PARTY_GAP / 2.0).to_array())
}

fn contact(buildings: &[Building], own: usize, other: usize) -> Contact {
    let walls_of = |index: usize| buildings[index].outlines.iter().flat_map(Polygon::edges);
    let mut contact = Contact { own, other, party_walls: Vec::new(), is_flush: false };
    for wall in walls_of(own) {
        let along = wall.direction();
        let low = wall.from.min(wall.to) - PARTY_GAP;
        let high = wall.from.max(wall.to) + PARTY_GAP;
        for other_wall in walls_of(other).filter(|&other_wall| meets_box(other_wall, low, high)) {
            // A wall that faces this one runs the other way.
            let shared = Segment::new(wall.nearest(other_wall.to), wall.nearest(other_wall.from));
            if shared.length() <= LEAST_SHARED {
                continue;
            }
            let gap = other_wall.distance(shared.from).max(other_wall.distance(shared.to));
            let alignment = other_wall.direction().dot(along);
            if gap < PARTY_GAP && alignment < -PARALLEL {
                contact.party_walls.push(shared);
            }
            if gap < FLUSH_GAP && alignment > PARALLEL {
                contact.is_flush = true;
            }
        }
    }
    contact
}

/// Whether the box round a wall meets another box.
fn meets_box(wall: Segment, low: DVec2, high: DVec2) -> bool {
    wall.from.max(wall.to).cmpge(low).all() && wall.from.min(wall.to).cmple(high).all()
}
