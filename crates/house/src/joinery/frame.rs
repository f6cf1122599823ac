//! The frame that lines a door or window.

use glam::dvec2;

use super::description::Joinery;
use crate::local::{BandShape, LocalBuilder};
use crate::span::Span;
use crate::walls::hole::Hole;

/// An opening is at least this many times as wide and high as its frame is across.
const FRAMES_PER_OPENING: f64 = 5.0;
/// Metres of upright side that an arched hole keeps when it is made smaller.
const SHORTEST_JAMB: f64 = 0.01;

/// Adds the frame of a hole, and returns the clear opening that it leaves.
pub fn add_frame(wall: &mut LocalBuilder, joinery: &Joinery, hole: &Hole, depth: Span) -> Hole {
    let clear = inset(hole, frame_width(joinery, hole));
    let shape = if hole.is_door() { BandShape::Horseshoe } else { BandShape::Ring };
    wall.band(&joinery.material, &hole.outline(), &clear.outline(), shape, depth);
    clear
}

/// Metres across the frame of a hole.
pub fn frame_width(joinery: &Joinery, hole: &Hole) -> f64 {
    joinery.frame.min(hole.size().min_element() / FRAMES_PER_OPENING)
}

/// A hole made smaller on every side, but for the bottom of a door.
pub fn inset(hole: &Hole, by: f64) -> Hole {
    let at_bottom = if hole.is_door() { 0.0 } else { by };
    let low = hole.low + dvec2(by, at_bottom);
    let high = hole.high - by;
    if hole.opening.arched {
        Hole { low, high, spring_y: hole.spring_y.max(low.y + SHORTEST_JAMB), ..*hole }
    } else {
        Hole::rectangle(hole.id, hole.opening, low, high)
    }
}
