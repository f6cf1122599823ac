//! The straight piece of wall that an opening is cut in.
//!
//! On a curved wall an opening is measured along the curve, but its sides are parallel and its joinery
//! is flat. It stands on the *chord* between its two sides.
//!
//! ```text
//!            _..------.._            outer face
//!        _.-'|  _..--.._ |'-._
//!           _+-'- - - - '+._         chord
//! ```

use glam::{DVec2, dvec2};
use polygon::Segment;

use super::hole::Hole;
use super::run::Run;
use crate::span::Span;

pub struct Bay {
    /// The point of the plan at position 0, and the direction in which positions count.
    pub start: DVec2,
    pub along: DVec2,
    /// The opening in those terms.
    pub hole: Hole,
    /// From the inner to the outer face, in metres out from the chord: at its sides, and in its middle.
    pub at_sides: Span,
    pub in_middle: Span,
}

impl Bay {
    pub fn new(run: &Run, hole: &Hole, ply: f64) -> Self {
        let straight = Span::new(0.0, ply);
        let Some(arc) = run.arc else {
            return Self {
                start: run.inner.from,
                along: run.along,
                hole: *hole,
                at_sides: straight,
                in_middle: straight,
            };
        };
        let chord = Segment::new(arc.point(hole.low.x, 0.0), arc.point(hole.high.x, 0.0));
        let width = chord.length();
        let on_chord = |position: f64| (position - hole.low.x) * width / hole.size().x;
        let hole = Hole {
            low: dvec2(0.0, hole.low.y),
            high: dvec2(width, hole.high.y),
            crown_x: if hole.opening.arched { on_chord(hole.crown_x) } else { width },
            ..*hole
        };

        let way = arc.sweep.signum();
        let from_centre = |radius: f64| (radius * radius - width * width / 4.0).max(0.0).sqrt();
        let outer_at_sides = way * (from_centre(arc.radius + way * ply) - from_centre(arc.radius));
        let sag = way * (arc.radius - from_centre(arc.radius));
        let in_middle = Span::new(sag, sag + ply);
        Self { start: chord.from, along: chord.direction(), hole, at_sides: Span::new(0.0, outer_at_sides), in_middle }
    }

    /// The point at a position, and some metres out from the chord.
    pub fn point(&self, position: f64, out: f64) -> DVec2 {
        self.start + self.along * position - self.along.perp() * out
    }

    /// From the innermost to the outermost point of the wall.
    pub fn depth(&self) -> Span {
        Span::new(self.at_sides.from.min(self.in_middle.from), self.at_sides.to.max(self.in_middle.to))
    }

    /// Where the outer face is nearest to the room. A flat piece that starts there leaves no gap behind it.
    pub fn innermost_outer_face(&self) -> f64 {
        self.at_sides.to.min(self.in_middle.to)
    }

    /// The corners of the plan between two positions and two depths.
    pub fn corners(&self, positions: Span, depths: Span) -> [DVec2; 4] {
        [
            self.point(positions.from, depths.to),
            self.point(positions.to, depths.to),
            self.point(positions.to, depths.from),
            self.point(positions.from, depths.from),
        ]
    }
}
