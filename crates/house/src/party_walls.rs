//! The stretches of wall that no neighbour stands against, which can have doors and windows.

use glam::{DVec2, dvec2};
use polygon::{Segment, ring};

use crate::span::Span;
use crate::walls::obstacle::Obstacle;

/// A party wall within this many metres of a wall is that wall.
const PARTY_REACH: f64 = 1.0;
/// A front has to be longer than this many centimetres, to take a door.
const SHORTEST_FRONT: i64 = 140;

/// Metres above the ground floor under which a neighbour is in the way of a door.
const DOOR_HEAD: f64 = 2.2;

/// A stretch of wall that a neighbour stands against, but not from bottom to top.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Abutment {
    /// Along the wall, within a metre of it.
    pub line: Segment,
    /// The height at which the neighbour starts, on the same scale as the wall's own.
    pub bottom: f64,
    /// The height at which it ends.
    pub top: f64,
}

impl Abutment {
    /// An abutment from its three fields.
    pub fn new(line: Segment, bottom: f64, top: f64) -> Self {
        Self { line, bottom, top }
    }
}

/// What some abutments put in the way of a wall's openings.
pub fn obstacles(wall: Segment, abutments: &[Abutment]) -> Vec<Obstacle> {
    let mut obstacles = Vec::new();
    for abutment in abutments {
        // What it takes lies between what it leaves free: a stretch before it, one after, both or none.
        let mut taken = Span::new(0.0, wall.length());
        for free in free_stretches(wall, &[abutment.line]) {
            if free.from == 0.0 {
                taken.from = free.to;
            } else {
                taken.to = free.from;
            }
        }
        if taken.length() > 0.0 {
            let corners = [abutment.bottom, abutment.top].map(|height| taken.to_array().map(|x| dvec2(x, height)));
            obstacles.push(Obstacle::around(corners.as_flattened()));
        }
    }
    obstacles
}

/// All stretches that can have no door, if the ground floor is at a height.
pub fn doorless(party_walls: &[Segment], abutments: &[Abutment], floor: f64) -> Vec<Segment> {
    let in_the_way = abutments.iter().filter(|abutment| abutment.bottom < floor + DOOR_HEAD && abutment.top > floor);
    party_walls.iter().copied().chain(in_the_way.map(|abutment| abutment.line)).collect()
}

/// The place for a front door.
#[derive(Clone, Copy)]
pub struct Front {
    /// The index of its wall in the outline.
    pub wall: usize,
    /// In metres from that wall's start.
    pub stretch: Span,
}

/// The stretches of a wall that are no party wall, in metres from its start.
pub fn free_stretches(wall: Segment, party_walls: &[Segment]) -> impl Iterator<Item = Span> + use<> {
    wall.free_stretches(party_walls, PARTY_REACH).into_iter().map(Span::from)
}

/// The longest stretch of an outline that is no party wall, if it can take a door.
pub fn front(outline: &[DVec2], party_walls: &[Segment]) -> Option<Front> {
    let mut front = None;
    let mut longest = SHORTEST_FRONT;
    for (index, wall) in ring::edges(outline).enumerate() {
        for stretch in free_stretches(wall, party_walls) {
            // Of stretches that are equal in whole centimetres, the first wins.
            let centimetres = (stretch.length() * 100.0) as i64;
            if centimetres > longest {
                longest = centimetres;
                front = Some(Front { wall: index, stretch });
            }
        }
    }
    front
}
