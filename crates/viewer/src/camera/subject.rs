//! What a model is about, which its first view shows.
//!
//! Buildings are sorted into squares, and squares that touch are one settlement. The one with the most buildings is
//! the subject, with its close neighbours. Other things count only if they are near those buildings: a garden's fence
//! and trees do, and a wood on the horizon does not.

use std::collections::BTreeMap;

use glam::DVec3;
use meshbuilder::{Bounds, Object, PartKind};

use crate::stage::{Stage, is_terrain};

/// The side of a square, in widths of a middling building, and in metres at least.
const SQUARE_WIDTHS: f64 = 8.0;
const SMALLEST_SQUARE: f64 = 60.0;
/// Another settlement is a neighbour within this share of the main one's diagonal.
const NEIGHBOUR_SHARE: f64 = 0.25;
/// How far a thing may reach beyond the buildings: some metres, or so many times its own height.
const GARDEN: f64 = 20.0;
const REACH_PER_HEIGHT: f64 = 2.0;

/// The boxes round its objects.
pub struct Subject {
    pub buildings: Vec<Bounds>,
    pub others: Vec<Bounds>,
}

impl Subject {
    /// With no buildings, all that stands on the ground counts as one.
    pub fn of(stage: &Stage) -> Self {
        let standing = |are_buildings: bool| -> Vec<Bounds> {
            let wanted =
                stage.boxes().filter(|(object, _)| !is_terrain(object) && is_building(object) == are_buildings);
            wanted.map(|(_, bounds)| bounds).collect()
        };
        let mut buildings = standing(true);
        let mut others = standing(false);
        if buildings.is_empty() {
            buildings.append(&mut others);
        }
        let buildings = main_settlement(&buildings);
        if let Some(built) = union(&buildings) {
            others.retain(|thing| {
                let beyond = (built.min - thing.min).max(thing.max - built.max).with_y(0.0);
                beyond.max_element() <= GARDEN.max(REACH_PER_HEIGHT * thing.size().y)
            });
        }
        Self { buildings, others }
    }
}

fn is_building(object: &Object) -> bool {
    !object.storeys.is_empty() || object.part(PartKind::Roof).is_some()
}

pub fn union(boxes: &[Bounds]) -> Option<Bounds> {
    boxes.iter().copied().reduce(Bounds::union)
}

fn main_settlement(buildings: &[Bounds]) -> Vec<Bounds> {
    let settlements = settlements(buildings);
    let weight =
        |members: &[Bounds]| (members.len(), members.iter().map(|own| own.size().length()).sum::<f64>() as u64);
    let largest = settlements.iter().max_by_key(|members| weight(members));
    let Some(main) = largest.and_then(|members| union(members)) else { return vec![] };
    let is_near = |members: &Vec<Bounds>| {
        let gap = |own: Bounds| (main.min - own.max).max(own.min - main.max).max(DVec3::ZERO).length();
        union(members).is_some_and(|own| gap(own) <= NEIGHBOUR_SHARE * main.size().length())
    };
    settlements.into_iter().filter(is_near).flatten().collect()
}

fn settlements(buildings: &[Bounds]) -> Vec<Vec<Bounds>> {
    let mut widths: Vec<f64> = buildings.iter().map(|own| own.size().with_y(0.0).length()).collect();
    widths.sort_by(f64::total_cmp);
    let Some(width) = widths.get(widths.len() / 2) else { return vec![] };
    let mut squares: BTreeMap<[i32; 2], Vec<Bounds>> = BTreeMap::new();
    for &building in buildings {
        let place = (building.center() / (SQUARE_WIDTHS * width).max(SMALLEST_SQUARE)).floor();
        squares.entry([place.x as i32, place.z as i32]).or_default().push(building);
    }

    let mut settlements = vec![];
    while let Some((first, mut members)) = squares.pop_first() {
        let mut waiting = vec![first];
        while let Some([x, z]) = waiting.pop() {
            for beside in 0..9 {
                let square = [x.saturating_add(beside % 3 - 1), z.saturating_add(beside / 3 - 1)];
                if let Some(more) = squares.remove(&square) {
                    members.extend(more);
                    waiting.push(square);
                }
            }
        }
        settlements.push(members);
    }
    settlements
}
