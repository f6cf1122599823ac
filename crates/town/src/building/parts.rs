//! Finds the buildings that are drawn in parts.
//!
//! Simple 3D Buildings draws a building of several heights as an *outline*, tagged `building`, with
//! `building:part`s in it. Nothing but their place says which belong together, unless the file does.

use std::collections::{BTreeMap, HashMap};

use footprint::Building;
use polygon::Polygon;
use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use super::tags::is_part;
use super::walls_in_common::envelope;

/// A part is in an outline that holds more than this share of it.
const MOSTLY: f64 = 0.5;
/// Metres within which two outlines touch.
const TOUCHING: f64 = 0.1;

/// One building, by the numbers of its features in rising order.
#[derive(Default)]
pub struct Whole {
    /// None if only its parts are mapped, and several if outlines share a part.
    pub outlines: Vec<usize>,
    pub parts: Vec<usize>,
}

pub fn find_wholes(buildings: &[Building]) -> Vec<Whole> {
    let parts: Vec<usize> = (0..buildings.len()).filter(|&number| is_part(&buildings[number].tags)).collect();
    if parts.is_empty() {
        return Vec::new();
    }
    let boxed = |&part: &usize| GeomWithData::new(Rectangle::from_aabb(envelope(&buildings[part])), part);
    let index = RTree::bulk_load(parts.iter().map(boxed).collect());
    let parts_near =
        |number: usize| index.locate_in_envelope_intersecting(envelope(&buildings[number])).map(|entry| entry.data);

    let mut groups = Groups::new(buildings.len());
    let mut is_placed = vec![false; buildings.len()];
    let mut first_with_key = HashMap::new();
    for (number, building) in buildings.iter().enumerate() {
        if let Some(key) = &building.whole {
            groups.join(number, *first_with_key.entry(key).or_insert(number));
        }
        if is_part(&building.tags) {
            continue;
        }
        for part in parts_near(number) {
            if shared_area(building, &buildings[part]) > MOSTLY * area(&buildings[part]) {
                groups.join(number, part);
                is_placed[part] = true;
            }
        }
    }
    // A part in no outline belongs with the parts that it touches.
    for &part in parts.iter().filter(|&&part| !is_placed[part]) {
        for other in parts_near(part) {
            if groups.first(part) != groups.first(other) && touch(&buildings[part], &buildings[other]) {
                groups.join(part, other);
            }
        }
    }
    groups.into_wholes(buildings, &parts)
}

pub fn area(building: &Building) -> f64 {
    building.outlines.iter().map(Polygon::area).sum()
}

/// The parts of the plan that two buildings have in common.
pub fn shared(first: &Building, second: &Building) -> Vec<Polygon> {
    let mut pieces = Vec::new();
    for own in &first.outlines {
        for other in &second.outlines {
            pieces.extend(own.intersection(other));
        }
    }
    pieces
}

pub fn shared_area(first: &Building, second: &Building) -> f64 {
    shared(first, second).iter().map(Polygon::area).sum()
}

/// Whether two buildings overlap or touch on the plan.
pub fn touch(first: &Building, second: &Building) -> bool {
    let pairs = first.outlines.iter().flat_map(|own| second.outlines.iter().map(move |other| (own, other)));
    for (own, other) in pairs {
        let (own_low, own_high) = own.bounds();
        let (other_low, other_high) = other.bounds();
        if (own_low - other_high).max(other_low - own_high).max_element() > TOUCHING {
            continue;
        }
        let is_one_within = own.contains(other.outline()[0]) || other.contains(own.outline()[0]);
        if is_one_within || own.edges().any(|wall| other.edges().any(|other| wall.touches(other, TOUCHING))) {
            return true;
        }
    }
    false
}

/// Sets that can be joined. Each number points to a lower one of its set, or to itself.
struct Groups(Vec<usize>);

impl Groups {
    fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    fn first(&mut self, mut number: usize) -> usize {
        while self.0[number] != number {
            // Skipping a step shortens the way for the next time.
            self.0[number] = self.0[self.0[number]];
            number = self.0[number];
        }
        number
    }

    fn join(&mut self, one: usize, other: usize) {
        let one = self.first(one);
        let other = self.first(other);
        self.0[one.max(other)] = one.min(other);
    }

    /// The sets that have a part.
    fn into_wholes(mut self, buildings: &[Building], parts: &[usize]) -> Vec<Whole> {
        let mut wholes = BTreeMap::<usize, Whole>::new();
        for &part in parts {
            wholes.entry(self.first(part)).or_default().parts.push(part);
        }
        for (number, building) in buildings.iter().enumerate() {
            if let Some(whole) = wholes.get_mut(&self.first(number))
                && !is_part(&building.tags)
            {
                whole.outlines.push(number);
            }
        }
        wholes.into_values().collect()
    }
}
