//! The stretches of wall that no neighbour stands against, which can have doors and windows.

use glam::DVec2;
use polygon::{Segment, ring};

use crate::span::Span;

/// A party wall within this many metres of a wall is that wall.
const PARTY_REACH: f64 = 1.0;
/// A front has to be longer than this many centimetres, to take a door.
const SHORTEST_FRONT: i64 = 140;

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
