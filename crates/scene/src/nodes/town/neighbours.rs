//! Finds party walls, and building parts that share a face.

use footprint::Building;
use house::RoofShape;
use polygon::{Polygon, Segment};
use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::{Detail, Town};

/// Walls nearer than this many metres are back to back, and share at least this many metres.
const GAP: f64 = 0.5;
const SHARED: f64 = 0.3;

#[derive(Clone, Default)]
pub struct Surroundings {
    /// The stretches of its own walls that a neighbour stands against.
    pub party_walls: Vec<Segment>,
    /// How many earlier buildings have a wall in the plane of one of its own, facing the same way.
    pub twins: usize,
}

pub fn survey(town: &Town, buildings: &[Building]) -> Vec<Surroundings> {
    // A plain block without eaves looks the same whatever stands beside it.
    let has_eaves = town
        .styles
        .iter()
        .any(|style| style.roof.as_ref().is_none_or(|roof| roof.shape != RoofShape::Flat || roof.overhang_side > 0.0));
    let cares = |building: &Building| {
        has_eaves
            || town.detail > Detail::Solid
            || building.tags.has("roof:shape")
            || building.tags.has("building:part")
    };
    let envelope = |building: &Building| {
        let (low, high) = building
            .outlines
            .iter()
            .map(Polygon::bounds)
            .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
            .unwrap_or_default();
        AABB::from_corners((low - GAP / 2.0).to_array(), (high + GAP / 2.0).to_array())
    };
    let envelopes: Vec<_> = buildings.par_iter().map(|building| (envelope(building), cares(building))).collect();
    let boxed =
        |(index, entry): (usize, &(AABB<[f64; 2]>, bool))| GeomWithData::new(Rectangle::from_aabb(entry.0), index);
    let carers = RTree::bulk_load(envelopes.iter().enumerate().filter(|entry| entry.1.1).map(boxed).collect());

    let meet = |index: usize| {
        let near = carers.locate_in_envelope_intersecting(envelopes[index].0).filter(move |carer| carer.data != index);
        near.map(move |carer| (carer.data, index, contact(&buildings[carer.data], &buildings[index])))
    };
    let mut all = vec![Surroundings::default(); buildings.len()];
    for (own, other, (party_walls, twin)) in
        (0..buildings.len()).into_par_iter().flat_map_iter(meet).collect::<Vec<_>>()
    {
        all[own].party_walls.extend(party_walls);
        all[own].twins += usize::from(twin && other < own);
    }
    all
}

/// The stretches of one building's walls that face another's, and whether any lies in one of those.
fn contact(own: &Building, other: &Building) -> (Vec<Segment>, bool) {
    let (mut party_walls, mut twin) = (vec![], false);
    for wall in own.outlines.iter().flat_map(Polygon::edges) {
        let (along, low, high) = (wall.direction(), wall.from.min(wall.to) - GAP, wall.from.max(wall.to) + GAP);
        let near = |edge: &Segment| edge.from.max(edge.to).cmpge(low).all() && edge.from.min(edge.to).cmple(high).all();
        for edge in other.outlines.iter().flat_map(Polygon::edges).filter(near) {
            let [a, b] = [edge.from, edge.to].map(|end| wall.nearest(end));
            let (apart, facing) = (edge.distance(a).max(edge.distance(b)), edge.direction().dot(along));
            if a.distance(b) > SHARED && apart < GAP && facing < -0.95 {
                party_walls.push(Segment::new(b, a));
            }
            twin |= a.distance(b) > SHARED && apart < 0.03 && facing > 0.95;
        }
    }
    (party_walls, twin)
}
