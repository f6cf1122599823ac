//! What a window has on the outer face of its wall: a sill and shutters.

use glam::{DVec2, dvec2};

use super::description::Joinery;
use crate::local::LocalBuilder;
use crate::opening::OpeningStyle;
use crate::span::Span;
use crate::walls::bay::Bay;
use crate::walls::hole::Hole;
use crate::walls::layout::Layout;
use crate::walls::run::Run;

/// Metres that a sill reaches: below and above the bottom of its window, past each side (its
/// horns), and out from the wall.
const SILL_BELOW: f64 = 0.05;
const SILL_ABOVE: f64 = 0.012;
const SILL_HORNS: f64 = 0.06;
const SILL_PROUD: f64 = 0.06;

/// A shutter is half as wide as its window, up to this many metres.
const WIDEST_SHUTTER: f64 = 0.6;
/// Shutters no larger than this many metres are left out.
const NARROWEST_SHUTTER: f64 = 0.2;
const LOWEST_SHUTTER: f64 = 0.3;
/// Metres from the window to a shutter: at its side, and at its bottom, where it clears the sill.
const SHUTTER_GAP: f64 = 0.01;
const SHUTTER_LIFT: f64 = 0.02;
/// Metres of wall that a shutter needs beyond its width.
const SHUTTER_PLAY: f64 = 0.02;
/// Metres kept from a shutter to the next opening: room for the widest that that may have.
const SHUTTER_MARGIN: f64 = 0.62;
/// Metres from the wall to the face of a shutter, and to that of the two battens across it.
const SHUTTER_PROUD: f64 = 0.03;
const BATTEN_PROUD: f64 = 0.05;
/// Where the battens are, as shares of the window's upright side.
const BATTEN_LEVELS: [f64; 2] = [0.18, 0.82];
/// Metres: the height of a batten, and how far it stops short of the shutter's sides.
const BATTEN_HEIGHT: f64 = 0.08;
const BATTEN_INSET: f64 = 0.02;

/// A window among its neighbours.
pub struct Dressings<'a> {
    pub joinery: &'a Joinery,
    pub layout: &'a Layout,
    pub run: &'a Run,
    pub hole: &'a Hole,
    pub bay: &'a Bay,
}

impl Dressings<'_> {
    /// Adds sill and shutters, as far as they are wanted and keep clear of other openings and corners.
    pub fn add_to(&self, wall: &mut LocalBuilder, frame_front: f64) {
        let style = self.hole.opening.style;
        if self.joinery.sills && style != OpeningStyle::Round {
            self.add_sill(wall, frame_front);
        }
        for shutter in self.shutters() {
            self.add_shutter(wall, shutter.from, shutter.to);
        }
    }

    fn add_sill(&self, wall: &mut LocalBuilder, frame_front: f64) {
        let depth = Span::new(frame_front, self.bay.depth().to + SILL_PROUD);
        // Where horns do not fit, a sill without them may.
        for horns in [SILL_HORNS, 0.0] {
            let low = self.hole.low - dvec2(horns, SILL_BELOW);
            let high = dvec2(self.hole.high.x + horns, self.hole.low.y + SILL_ABOVE);
            // The margin leaves room for the horns of the next sill.
            if self.is_free(low, high, horns) {
                let low = low.with_x(self.bay.hole.low.x - horns);
                let high = high.with_x(self.bay.hole.high.x + horns);
                wall.block(&self.joinery.material, low, high, depth);
                return;
            }
        }
    }

    /// The stretches of wall that its shutters take: two or none.
    pub fn shutters(&self) -> Vec<Span> {
        let hole = self.hole;
        // A flat shutter cannot lie on a curve.
        let is_suited =
            self.run.arc.is_none() && hole.opening.style == OpeningStyle::Plain && hole.low.y < self.layout.height();
        if !self.joinery.shutters || !is_suited {
            return Vec::new();
        }
        let width = (hole.size().x / 2.0).min(WIDEST_SHUTTER);
        let reach = dvec2(width + SHUTTER_PLAY, 0.0);
        let is_large_enough = hole.jambs().length() > LOWEST_SHUTTER && width > NARROWEST_SHUTTER;
        if !is_large_enough || !self.is_free(hole.low - reach, hole.high + reach, SHUTTER_MARGIN) {
            return Vec::new();
        }
        [hole.low.x - width - SHUTTER_GAP, hole.high.x + SHUTTER_GAP].map(|left| Span::new(left, left + width)).to_vec()
    }

    fn add_shutter(&self, wall: &mut LocalBuilder, left: f64, right: f64) {
        let material = &self.joinery.door;
        let jambs = self.hole.jambs();
        let ply = self.layout.ply;
        let board_depth = Span::new(ply, ply + SHUTTER_PROUD);
        wall.block(material, dvec2(left, jambs.from + SHUTTER_LIFT), dvec2(right, jambs.to), board_depth);

        let batten_depth = Span::new(board_depth.to, ply + BATTEN_PROUD);
        for level in BATTEN_LEVELS {
            let y = jambs.from + jambs.length() * level;
            let low = dvec2(left + BATTEN_INSET, y - BATTEN_HEIGHT / 2.0);
            let high = dvec2(right - BATTEN_INSET, y + BATTEN_HEIGHT / 2.0);
            wall.block(material, low, high, batten_depth);
        }
    }

    /// Whether a box lies on the outer face, with `margin` metres to any other opening beside it.
    fn is_free(&self, low: DVec2, high: DVec2, margin: f64) -> bool {
        let is_on_face = low.x >= self.run.outer_span.from && high.x <= self.run.outer_span.to && low.y > 0.0;
        let crowds = |other: &Hole| other.id != self.hole.id && other.is_near(low, high, dvec2(margin, 0.0));
        is_on_face && !self.run.is_obstructed(low, high) && !self.layout.holes_of(self.run).iter().any(crowds)
    }
}
