//! Makes areas of a multipolygon's ways.
//!
//! A ring may be drawn as several ways, listed in any order and running either way round. They are
//! chained where they share an end node.
//!
//! ```text
//!    1 -----> 2
//!    |        |      The ways [1, 2, 3] and [1, 4, 3] both end on node 3,
//!    v        v      so the second is added backwards: [1, 2, 3, 4, 1].
//!    4 -----> 3
//! ```
//!
//! Roles are often missing or wrong, so it is the nesting that tells what a ring is. One that lies in
//! an outer ring is a hole, and one that lies in a hole is an outer ring again: a house in another's
//! courtyard.

use glam::DVec2;
use polygon::ring;
use rustc_hash::FxHashMap;

use super::extract::{Id, NodeIndex, Role};
use crate::map::raw::{Area, Line};

/// Corners of a ring that are tried against another.
const SAMPLES: usize = 16;
/// Rings that are tried as the one round another, from the smallest whose bounds hold it.
const MAX_TRIED: usize = 64;

#[derive(Clone, Copy)]
pub struct MemberWay<'a> {
    /// At least one.
    pub nodes: &'a [Id],
    pub role: Role,
}

pub struct Ring {
    /// `None` for a node that is not in the file.
    pub corners: Vec<Option<DVec2>>,
    pub is_closed: bool,
    /// That of its first way.
    pub role: Role,
}

impl Ring {
    pub fn is_complete(&self) -> bool {
        self.is_closed && !self.corners.contains(&None)
    }
}

/// Chains inner ways and the others apart, as they may touch; all together only if that closes more.
pub fn rings(ways: &[MemberWay], nodes: &NodeIndex) -> Vec<Ring> {
    let (inner, outer): (Vec<_>, Vec<_>) = ways.iter().partition(|way| way.role == Role::Inner);
    let mut apart = chain(&outer, nodes);
    apart.extend(chain(&inner, nodes));
    let are_closed = |rings: &[Ring]| rings.iter().all(|ring| ring.is_closed);
    if are_closed(&apart) {
        return apart;
    }
    let together = chain(ways, nodes);
    if are_closed(&together) { together } else { apart }
}

/// A ring stays open where a way is missing.
fn chain(ways: &[MemberWay], nodes: &NodeIndex) -> Vec<Ring> {
    let mut pool = Pool::new(ways);
    let mut rings = vec![];
    for (index, way) in ways.iter().enumerate() {
        if !pool.take(index) {
            continue;
        }
        let mut ids = way.nodes.to_vec();
        pool.grow(&mut ids);
        if !is_closed(&ids) {
            // This end has met a gap, but the other may still go on.
            ids.reverse();
            pool.grow(&mut ids);
        }
        let corners = ids.iter().map(|&id| nodes.position(id)).collect();
        rings.push(Ring { corners, is_closed: is_closed(&ids), role: way.role });
    }
    rings
}

fn is_closed(nodes: &[Id]) -> bool {
    nodes.first() == nodes.last()
}

/// The ways that are in no ring yet.
struct Pool<'a> {
    ways: &'a [MemberWay<'a>],
    is_taken: Vec<bool>,
    /// The open ways that end on each node, the file's first at the back.
    by_end: FxHashMap<Id, Vec<usize>>,
}

impl<'a> Pool<'a> {
    fn new(ways: &'a [MemberWay<'a>]) -> Self {
        let mut by_end: FxHashMap<Id, Vec<usize>> = FxHashMap::default();
        for (index, way) in ways.iter().enumerate().rev().filter(|(_, way)| !is_closed(way.nodes)) {
            for end in [way.nodes[0], way.nodes[way.nodes.len() - 1]] {
                by_end.entry(end).or_default().push(index);
            }
        }
        Self { ways, is_taken: vec![false; ways.len()], by_end }
    }

    /// Says whether the way was still there.
    fn take(&mut self, index: usize) -> bool {
        !std::mem::replace(&mut self.is_taken[index], true)
    }

    /// Moves ways onto the end of a ring until it closes, or none fits.
    fn grow(&mut self, ring: &mut Vec<Id>) {
        while !is_closed(ring) {
            let end = ring[ring.len() - 1];
            let Some(index) = self.by_end.get_mut(&end).and_then(Vec::pop) else { return };
            if !self.take(index) {
                continue;
            }
            let way = self.ways[index].nodes;
            if way[0] == end {
                ring.extend(&way[1..]);
            } else {
                ring.extend(way.iter().rev().skip(1));
            }
        }
    }
}

/// A ring of the corners that are in the file.
struct Shape {
    points: Line,
    role: Role,
    size: f64,
    low: DVec2,
    high: DVec2,
}

/// Nests the rings. In a relation that is not complete, an `inner` ring that lies in no other has lost
/// its building, and is left out.
pub fn areas(rings: Vec<Ring>, is_complete: bool) -> Vec<Area> {
    let shapes: Vec<Shape> = rings.into_iter().filter_map(Shape::new).collect();
    let mut by_size: Vec<usize> = (0..shapes.len()).collect();
    by_size.sort_by(|&a, &b| shapes[b].size.total_cmp(&shapes[a].size));

    // For each ring, the outer ring of its area: itself, unless it is a hole.
    let mut outers: Vec<Option<usize>> = vec![None; shapes.len()];
    for (rank, &index) in by_size.iter().enumerate() {
        let shape = &shapes[index];
        let larger = by_size[..rank].iter().rev().filter(|&&other| shapes[other].may_surround(shape));
        outers[index] = match larger.take(MAX_TRIED).find(|&&other| shapes[other].surrounds(shape)) {
            Some(&other) if outers[other] == Some(other) => Some(other),
            _ if shape.role == Role::Inner && !is_complete => None,
            _ => Some(index),
        };
    }

    let mut areas: Vec<Area> = vec![vec![]; shapes.len()];
    for (index, shape) in shapes.into_iter().enumerate() {
        match outers[index] {
            Some(outer) if outer == index => areas[outer].insert(0, shape.points),
            Some(outer) => areas[outer].push(shape.points),
            None => {}
        }
    }
    areas.retain(|area| !area.is_empty());
    areas
}

impl Shape {
    fn new(ring: Ring) -> Option<Self> {
        let points: Line = ring.corners.into_iter().flatten().collect();
        if points.len() < 3 {
            return None;
        }
        let (low, high) = ring::bounds(&points);
        Some(Self { size: ring::signed_area(&points).abs(), points, role: ring.role, low, high })
    }

    fn may_surround(&self, other: &Self) -> bool {
        let middle = other.low.midpoint(other.high);
        self.low.cmple(middle).all() && middle.cmple(self.high).all()
    }

    /// Corners that the two share say nothing. Of an `inner` ring's others half are enough, as some
    /// may stray over the outer ring.
    fn surrounds(&self, other: &Self) -> bool {
        let samples = other.points.iter().step_by(other.points.len().div_ceil(SAMPLES));
        let own: Vec<DVec2> = samples.filter(|point| !self.points.contains(point)).copied().collect();
        let inside = own.iter().filter(|&&point| ring::contains(&self.points, point)).count();
        if other.role == Role::Inner { 2 * inside >= own.len() } else { inside > 0 && inside == own.len() }
    }
}
