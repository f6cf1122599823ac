//! Makes areas of a multipolygon's ways.
//!
//! A ring may be drawn as several ways, listed in any order and running either way round. They are
//! chained where they share an end node. Each inner ring then becomes a hole in the smallest outer
//! ring round it, which is the right one also for a house in another's courtyard.
//!
//! ```text
//!    1 -----> 2
//!    |        |      The ways [1, 2, 3] and [1, 4, 3] both end on node 3,
//!    v        v      so the second is added backwards: [1, 2, 3, 4, 1].
//!    4 -----> 3
//! ```

use glam::DVec2;
use polygon::ring;

use super::extract::{Id, NodeIndex};
use crate::map::raw::{Area, Line};

pub struct Multipolygon {
    pub areas: Vec<Area>,
    /// Whether every ring closed and had all its nodes, and every hole found an outer ring.
    pub is_complete: bool,
}

impl Multipolygon {
    /// Each way is given as the ids of its nodes.
    pub fn new(outer_ways: Vec<&[Id]>, inner_ways: Vec<&[Id]>, nodes: &NodeIndex) -> Self {
        let mut multipolygon = Self { areas: vec![], is_complete: true };
        for ring in join_into_rings(outer_ways) {
            let outer = multipolygon.look_up(&ring, nodes);
            multipolygon.areas.push(vec![outer]);
        }
        for ring in join_into_rings(inner_ways) {
            let hole = multipolygon.look_up(&ring, nodes);
            multipolygon.add_hole(hole);
        }
        multipolygon
    }

    /// The positions of those of a ring's nodes that are in the file.
    fn look_up(&mut self, ring: &[Id], nodes: &NodeIndex) -> Line {
        let points: Line = ring.iter().filter_map(|&node| nodes.position(node)).collect();
        if !is_closed(ring) || points.len() < ring.len() {
            self.is_complete = false;
        }
        points
    }

    fn add_hole(&mut self, hole: Line) {
        if hole.len() < 3 {
            return;
        }
        let size = |area: &Area| ring::signed_area(outer_ring(area)).abs();
        let around = self.areas.iter_mut().filter(|area| surrounds(outer_ring(area), &hole));
        match around.min_by(|a, b| size(a).total_cmp(&size(b))) {
            Some(area) => area.push(hole),
            None => self.is_complete = false,
        }
    }
}

fn outer_ring(area: &Area) -> &[DVec2] {
    &area[0]
}

/// Half of a hole's points are enough, as some may lie on the outer ring or stray over it.
fn surrounds(outer: &[DVec2], hole: &[DVec2]) -> bool {
    let inside = hole.iter().filter(|&&point| ring::contains(outer, point)).count();
    2 * inside >= hole.len()
}

fn is_closed(ring: &[Id]) -> bool {
    ring.first() == ring.last()
}

/// Chains ways at their shared ends. A ring stays open where a way is missing.
fn join_into_rings(mut ways: Vec<&[Id]>) -> Vec<Vec<Id>> {
    ways.retain(|way| !way.is_empty());
    // Ways are taken from the back, which is cheap, and should still be taken in the file's order.
    ways.reverse();

    let mut rings = vec![];
    while let Some(first) = ways.pop() {
        let mut ring = first.to_vec();
        grow(&mut ring, &mut ways);
        if !is_closed(&ring) {
            // This end has met a gap, but the other may still go on.
            ring.reverse();
            grow(&mut ring, &mut ways);
        }
        rings.push(ring);
    }
    rings
}

/// Moves ways onto the end of a ring until it closes, or none fits.
fn grow(ring: &mut Vec<Id>, ways: &mut Vec<&[Id]>) {
    while !is_closed(ring) {
        let end = ring.last();
        let Some(index) = ways.iter().rposition(|way| way.first() == end || way.last() == end) else { return };
        let way = ways.remove(index);
        if way.first() == end {
            ring.extend(&way[1..]);
        } else {
            ring.extend(way.iter().rev().skip(1));
        }
    }
}
