//! Finds which terrains and covers must be one sheet.

use std::collections::HashMap;

use glam::DVec2;
use meshbuilder::Placement;
use polygon::ring;

use super::contents::{Contents, LandscapeError, PlacedCover, PlacedTerrain};
use crate::error::Error;

/// Metres from the origin within which covers without a terrain take that as their own.
const NEAR_ORIGIN: f64 = 1000.0;
/// Metres from a cover within which its banks may matter to another.
const CONTACT: f64 = 10.0;

/// What makes one sheet.
#[derive(Default)]
pub struct Group<'a> {
    pub terrains: Vec<&'a PlacedTerrain>,
    pub covers: Vec<&'a PlacedCover>,
}

impl Group<'_> {
    pub fn owners(&self) -> impl Iterator<Item = &str> {
        let covers = self.covers.iter().map(|cover| &*cover.owner);
        covers.chain(self.terrains.iter().map(|terrain| &*terrain.owner))
    }

    /// For what is wrong with all of it.
    pub fn blame(&self, error: Error) -> LandscapeError {
        LandscapeError { name: self.owners().next().unwrap_or_default().into(), error }
    }

    /// The placement of all its objects.
    pub fn frame(&self) -> Placement {
        if let Some(terrain) = self.terrains.first() {
            return terrain.placement;
        }
        let corners: Vec<DVec2> = self.covers.iter().flat_map(|cover| box_of_cover(cover)).collect();
        let (low, high) = ring::bounds(&corners);
        let middle = low.midpoint(high).round();
        let origin = if middle.abs().max_element() > NEAR_ORIGIN { middle } else { DVec2::ZERO };
        Placement::new(origin, 0.0, 0.0)
    }
}

/// Objects whose boxes overlap are grouped, if one of the two has covers. So is all that lies on the plain, where
/// no terrain reaches. Terrains that nothing comes near or clips are left out.
pub fn by_contact(landscape: &Contents) -> Vec<Group<'_>> {
    let mut owners = Owners::default();
    let terrains: Vec<usize> =
        landscape.terrains.iter().map(|terrain| owners.add(&terrain.owner, box_of_terrain(terrain), false)).collect();
    let covers: Vec<usize> =
        landscape.covers.iter().map(|cover| owners.add(&cover.owner, box_of_cover(cover), true)).collect();
    if !landscape.terrains.is_empty() {
        owners.join_neighbours();
    }
    let is_clipped = |terrain: &PlacedTerrain| landscape.clip_of(&terrain.owner).is_some();
    if landscape.terrains.iter().all(is_clipped) {
        let on_terrain: Vec<usize> = terrains.iter().map(|&owner| owners.leader_of(owner)).collect();
        let mut on_plain = covers.clone();
        on_plain.retain(|&owner| !on_terrain.contains(&owners.leader_of(owner)));
        for &[first, second] in on_plain.array_windows() {
            owners.join(first, second);
        }
    }

    let mut groups: Vec<Group> = owners.list.iter().map(|_| Group::default()).collect();
    for (terrain, owner) in landscape.terrains.iter().zip(terrains) {
        groups[owners.leader_of(owner)].terrains.push(terrain);
    }
    for (cover, owner) in landscape.covers.iter().zip(covers) {
        groups[owners.leader_of(owner)].covers.push(cover);
    }
    groups.retain(|group| !group.covers.is_empty() || group.terrains.iter().any(|terrain| is_clipped(terrain)));
    groups
}

/// The lowest and highest corner of a box.
type Corners = [DVec2; 2];

fn box_of_terrain(terrain: &PlacedTerrain) -> Corners {
    ring::bounds(&ring::rectangle(terrain.field.size()).map(|corner| terrain.placement.locate(corner))).into()
}

fn box_of_cover(placed: &PlacedCover) -> Corners {
    let corners: Vec<DVec2> = placed.cover.extent().into_iter().map(|point| placed.pose.locate(point)).collect();
    let (low, high) = ring::bounds(&corners);
    [low - CONTACT, high + CONTACT]
}

/// The objects, in disjoint sets: each points to an earlier one of its set, and the first to itself.
#[derive(Default)]
struct Owners<'a> {
    numbers: HashMap<&'a str, usize>,
    list: Vec<Owner>,
}

struct Owner {
    low: DVec2,
    high: DVec2,
    has_covers: bool,
    follows: usize,
}

impl<'a> Owners<'a> {
    fn add(&mut self, name: &'a str, [low, high]: Corners, is_cover: bool) -> usize {
        let number = *self.numbers.entry(name).or_insert(self.list.len());
        if number == self.list.len() {
            self.list.push(Owner { low, high, has_covers: false, follows: number });
        }
        let owner = &mut self.list[number];
        owner.low = owner.low.min(low);
        owner.high = owner.high.max(high);
        owner.has_covers |= is_cover;
        number
    }

    fn leader_of(&mut self, mut number: usize) -> usize {
        while self.list[number].follows != number {
            // Halving the way keeps later searches short.
            self.list[number].follows = self.list[self.list[number].follows].follows;
            number = self.list[number].follows;
        }
        number
    }

    fn join(&mut self, first: usize, second: usize) {
        let leaders = [self.leader_of(first), self.leader_of(second)];
        self.list[leaders[0].max(leaders[1])].follows = leaders[0].min(leaders[1]);
    }

    /// Sweeps from west to east, comparing each box with those that start before it ends.
    fn join_neighbours(&mut self) {
        let mut order: Vec<usize> = (0..self.list.len()).collect();
        order.sort_by(|&a, &b| self.list[a].low.x.total_cmp(&self.list[b].low.x));
        for (place, &first) in order.iter().enumerate() {
            for &second in &order[place + 1..] {
                let [west, east] = [&self.list[first], &self.list[second]];
                if east.low.x > west.high.x {
                    break;
                }
                if east.low.y <= west.high.y && west.low.y <= east.high.y && (west.has_covers || east.has_covers) {
                    self.join(first, second);
                }
            }
        }
    }
}
