//! A door's frame, and its one or two leaves with their panels and handles.

use glam::{DVec2, dvec2, dvec3};
use meshbuilder::Material;
use polygon::ring;

use super::description::Joinery;
use super::frame::{add_frame, frame_width, inset};
use super::leaves::{Axis, Leaves, Motion};
use crate::local::{BandShape, LocalBuilder};
use crate::opening::OpeningStyle;
use crate::span::Span;
use crate::walls::hole::Hole;

/// A doorway wider than this many metres gets two leaves.
const WIDEST_LEAF: f64 = 1.35;
/// Metres through a leaf.
const LEAF: f64 = 0.04;
/// Metres that a leaf reaches into its frame, so that no light passes a shut door.
const OVERLAP: f64 = 0.004;
/// Metres that a leaf sits back from the face of its frame, so that the two are not in one plane.
const RECESS: f64 = 0.005;

/// Metres of leaf round its panels: at the sides and top, at the bottom, and between the two.
const STILE: f64 = 0.13;
const BOTTOM_RAIL: f64 = 0.18;
const LOCK_RAIL: f64 = 0.16;
/// Metres that a panel stands out from each side of the leaf.
const PANEL_PROUD: f64 = 0.012;
/// A leaf stays blank if its panels would be narrower, or it is lower, than this many metres.
const NARROWEST_PANEL: f64 = 0.1;
const LOWEST_PANELLED_LEAF: f64 = 1.0;

/// The handle and the lock rail are at a share of the leaf's height, up to some metres.
const HANDLE_SHARE: f64 = 0.45;
const HIGHEST_HANDLE: f64 = 1.0;
/// Metres: from the leaf's edge to the handle's middle, across the handle, and out from the leaf.
const HANDLE_BACKSET: f64 = 0.07;
const HANDLE_SIZE: f64 = 0.036;
const HANDLE_PROUD: f64 = 0.045;

/// Metres through the glass of a leaf.
const GLASS: f64 = 0.008;
/// A garage door has raised sections near this many metres high, each with a groove round it.
const SECTION: f64 = 0.5;
const MOST_SECTIONS: f64 = 20.0;
const GROOVE: f64 = 0.025;

/// The side of a doorway that a leaf hangs on, with x running to the right.
#[derive(Clone, Copy)]
pub enum Hinge {
    Left,
    Right,
}

/// A door in its hole.
pub struct Door<'a> {
    pub joinery: &'a Joinery,
    pub hole: &'a Hole,
    /// That of its frame.
    pub depth: Span,
    /// Where it hangs if it has one leaf.
    pub hinge: Hinge,
    /// That of its leaves.
    pub material: &'a Material,
}

/// How a leaf hangs in its frame.
struct Hanging {
    axis: Axis,
    /// Radians by which it is turned about that.
    angle: f64,
    /// The x of its other edge, and the z of its faces, when it is shut.
    latch_x: f64,
    depth: Span,
}

impl Hanging {
    /// For drawing the leaf as if it were shut.
    fn turned<'a>(&self, wall: &'a mut LocalBuilder) -> LocalBuilder<'a> {
        match self.axis.motion {
            Motion::Swing => wall.swung(self.axis.origin.with_y(0.0), self.angle),
            Motion::Tilt => wall.tilted(self.axis.origin.with_x(0.0), self.angle),
        }
    }
}

impl Door<'_> {
    pub fn add_to(&self, wall: &mut LocalBuilder, leaves: &mut Leaves) {
        let clear = add_frame(wall, self.joinery, self.hole, self.depth);
        for hanging in self.hangings(&clear) {
            leaves.add(&mut hanging.turned(wall), hanging.axis, |leaf| match hanging.axis.motion {
                Motion::Swing => self.add_leaf(leaf, &clear, &hanging),
                Motion::Tilt => self.add_sections(leaf, &clear, hanging.depth),
            });
        }
    }

    /// Adds the same leaves on the same hinges, but has each drawn otherwise, given the stretch of x that it takes.
    pub fn add_stand_ins(&self, wall: &mut LocalBuilder, leaves: &mut Leaves, draw: impl Fn(&mut LocalBuilder, Span)) {
        for hanging in self.hangings(&inset(self.hole, frame_width(self.joinery, self.hole))) {
            let hinge_x = hanging.axis.origin.x;
            let along = Span::new(hinge_x.min(hanging.latch_x), hinge_x.max(hanging.latch_x));
            leaves.add(&mut hanging.turned(wall), hanging.axis, |leaf| draw(leaf, along));
        }
    }

    /// One for each leaf. `clear` is the opening within the frame.
    fn hangings(&self, clear: &Hole) -> Vec<Hanging> {
        if self.hole.opening.style == OpeningStyle::Garage {
            vec![self.hung_at_top(clear)]
        } else if is_double(clear) {
            vec![self.hung_at_side(clear, Hinge::Left), self.hung_at_side(clear, Hinge::Right)]
        } else {
            vec![self.hung_at_side(clear, self.hinge)]
        }
    }

    /// A leaf hangs at the face of the frame that it opens toward, and turns about that edge.
    fn hung_at_side(&self, clear: &Hole, hinge: Hinge) -> Hanging {
        let (hinge_x, toward_latch) = match hinge {
            Hinge::Left => (clear.low.x, 1.0),
            Hinge::Right => (clear.high.x, -1.0),
        };
        let middle = self.hole.span().middle();
        let latch_x = if is_double(clear) { middle } else { 2.0 * middle - hinge_x };

        let open = self.hole.opening.open.unwrap_or(self.joinery.open).to_radians();
        let opens_outward = open < 0.0;
        let depth = if opens_outward {
            let front = self.depth.to - RECESS;
            Span::new(front - LEAF, front)
        } else {
            let back = self.depth.from + RECESS;
            Span::new(back, back + LEAF)
        };
        let hinge_z = if opens_outward { depth.to } else { depth.from };
        let axis = Axis { motion: Motion::Swing, origin: dvec3(hinge_x, clear.low.y, hinge_z), side: toward_latch };
        Hanging { axis, angle: open * toward_latch, latch_x, depth }
    }

    /// A garage door hangs from its top edge, and is level when it is open by a right angle.
    fn hung_at_top(&self, clear: &Hole) -> Hanging {
        let open = self.hole.opening.open.unwrap_or(self.joinery.open).clamp(-90.0, 90.0);
        let depth = Span::new(self.depth.from + RECESS, self.depth.from + RECESS + LEAF);
        let axis = Axis { motion: Motion::Tilt, origin: dvec3(clear.low.x, clear.high.y, depth.from), side: 1.0 };
        Hanging { axis, angle: open.to_radians(), latch_x: clear.high.x, depth }
    }

    fn add_leaf(&self, leaf: &mut LocalBuilder, clear: &Hole, hanging: &Hanging) {
        let Hanging { axis, latch_x, depth, .. } = *hanging;
        let frame_width = clear.low.x - self.hole.low.x;
        let mut outline = inset(self.hole, frame_width - OVERLAP).outline();
        if is_double(clear) {
            outline = ring::clip(&outline, |point| (latch_x - point.x) * axis.side).unwrap_or_default();
        }
        let (low, high) = ring::bounds(&outline);
        let has_room_for_glass = (high - low).min_element() > 2.0 * STILE + NARROWEST_PANEL;
        if self.hole.opening.style == OpeningStyle::Glazed && has_room_for_glass {
            self.add_glazed_leaf(leaf, &outline, depth);
            self.add_handle(leaf, axis.origin.x, latch_x, clear.jambs(), depth);
        } else {
            leaf.plate(self.material, &outline, depth);
            self.add_panels_and_handle(leaf, axis.origin.x, latch_x, clear.jambs(), depth);
        }
    }

    /// A band round a pane, which is the leaf's own outline made smaller.
    fn add_glazed_leaf(&self, leaf: &mut LocalBuilder, outline: &[DVec2], depth: Span) {
        let (low, high) = ring::bounds(outline);
        let shrunk = |by: f64| -> Vec<DVec2> {
            let scale = (high - low - 2.0 * by) / (high - low);
            outline.iter().map(|&corner| low + by + (corner - low) * scale).collect()
        };
        leaf.band(self.material, outline, &shrunk(STILE), BandShape::Ring, depth);
        leaf.plate(&self.joinery.glass, &shrunk(STILE / 2.0), Span::around(depth.middle(), GLASS / 2.0));
    }

    fn add_sections(&self, panel: &mut LocalBuilder, clear: &Hole, depth: Span) {
        panel.block(self.material, clear.low - dvec2(OVERLAP, 0.0), clear.high + OVERLAP, depth);

        let count = (clear.size().y / SECTION).round().clamp(1.0, MOST_SECTIONS);
        let section = clear.size().y / count;
        if clear.size().x.min(section) > 4.0 * GROOVE {
            for index in 0..count as u32 {
                let low = clear.low + dvec2(GROOVE, section * f64::from(index) + GROOVE);
                let high = dvec2(clear.high.x - GROOVE, low.y + section - 2.0 * GROOVE);
                panel.block(self.material, low, high, depth.widened(PANEL_PROUD));
            }
        }
        let handle = dvec2(clear.span().middle(), clear.low.y + section / 2.0);
        let half = dvec2(2.0 * HANDLE_SIZE, HANDLE_SIZE / 2.0);
        panel.block(&self.joinery.material, handle - half, handle + half, depth.widened(HANDLE_PROUD));
    }

    /// Adds two raised panels and a handle, each through the leaf so that they show on both sides.
    fn add_panels_and_handle(&self, leaf: &mut LocalBuilder, hinge_x: f64, latch_x: f64, heights: Span, depth: Span) {
        let left = hinge_x.min(latch_x) + STILE;
        let right = hinge_x.max(latch_x) - STILE;
        if right - left < NARROWEST_PANEL || heights.length() < LOWEST_PANELLED_LEAF {
            return;
        }

        let handle_y = handle_height(heights);
        let lower = Span::new(heights.from + BOTTOM_RAIL, handle_y - LOCK_RAIL / 2.0);
        let upper = Span::new(handle_y + LOCK_RAIL / 2.0, heights.to - STILE);
        for panel in [lower, upper] {
            leaf.block(self.material, dvec2(left, panel.from), dvec2(right, panel.to), depth.widened(PANEL_PROUD));
        }
        self.add_handle(leaf, hinge_x, latch_x, heights, depth);
    }

    fn add_handle(&self, leaf: &mut LocalBuilder, hinge_x: f64, latch_x: f64, heights: Span, depth: Span) {
        let handle = dvec2(latch_x + HANDLE_BACKSET * (hinge_x - latch_x).signum(), handle_height(heights));
        let half = HANDLE_SIZE / 2.0;
        leaf.block(&self.joinery.material, handle - half, handle + half, depth.widened(HANDLE_PROUD));
    }
}

fn handle_height(heights: Span) -> f64 {
    heights.from + (HANDLE_SHARE * heights.length()).min(HIGHEST_HANDLE)
}

fn is_double(clear: &Hole) -> bool {
    clear.size().x > WIDEST_LEAF
}
