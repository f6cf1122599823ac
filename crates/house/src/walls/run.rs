//! One straight wall in its place on the plan.

use std::ops::Range;

use glam::DVec2;
use polygon::Segment;

use super::obstacle::Obstacle;
use crate::error::WallId;
use crate::span::Span;

/// A wall, turned so that its thickness lies to the right. *Positions* along it are metres from
/// `inner.from`.
///
/// ```text
///               0        along -->     length
///      inner    +------------------------+
///              / convex corner          / reflex corner
///      outer  +------------------------+
///       outer_span.from          outer_span.to
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub id: WallId,
    /// Whether it runs against the direction in which it was given.
    pub reversed: bool,
    pub inner: Segment,
    pub outer: Segment,
    /// The unit vector from its start to its end.
    pub along: DVec2,
    /// Of the inner face.
    pub length: f64,
    /// The positions of the outer face's ends: beyond the inner face's at a convex corner, short
    /// of them at a reflex one, equal at a straight joint or a capped end.
    pub outer_span: Span,
    /// The run before it, which the first of an open chain lacks.
    pub previous: Option<usize>,
    /// The run after it, which the last of an open chain lacks.
    pub next: Option<usize>,
    /// Its share of the layout's holes.
    pub holes: Range<usize>,
    /// What stands against its outer face.
    pub obstacles: Vec<Obstacle>,
}

impl Run {
    /// A run with no thickness, neighbours or holes yet.
    pub fn new(id: WallId, inner: Segment) -> Self {
        let length = inner.length();
        Self {
            id,
            reversed: false,
            inner,
            outer: inner,
            along: (inner.to - inner.from) / length,
            length,
            outer_span: Span::new(0.0, length),
            previous: None,
            next: None,
            holes: 0..0,
            obstacles: Vec::new(),
        }
    }

    pub fn outward(&self) -> DVec2 {
        -self.along.perp()
    }

    pub fn adjoins(&self, other: usize) -> bool {
        self.previous == Some(other) || self.next == Some(other)
    }

    /// Whether something outside reaches into a box on it.
    pub fn is_obstructed(&self, low: DVec2, high: DVec2) -> bool {
        self.obstacles.iter().any(|obstacle| obstacle.meets(low, high))
    }

    /// The positions of the inner face's ends.
    pub fn inner_span(&self) -> Span {
        Span::new(0.0, self.length)
    }

    /// The stretch over which the wall has both its faces, and so can have openings.
    pub fn cuttable(&self) -> Span {
        self.outer_span.within(self.inner_span())
    }

    /// Turns positions along it into distances from the wall's own corner, or those into positions.
    pub fn mirror_if_reversed(&self, span: Span) -> Span {
        if self.reversed { Span::new(self.length - span.to, self.length - span.from) } else { span }
    }

    /// The point of the inner face at a position. The far end is the corner itself, bit for bit.
    pub fn inner_at(&self, position: f64) -> DVec2 {
        if position == self.length { self.inner.to } else { self.inner.from + self.along * position }
    }

    /// The part of the inner face between two positions.
    pub fn inner_part(&self, span: Span) -> Segment {
        Segment::new(self.inner_at(span.from), self.inner_at(span.to))
    }

    /// The point of the outer face at a position. The ends are the corners themselves.
    pub fn outer_at(&self, position: f64, ply: f64) -> DVec2 {
        if position == self.outer_span.from {
            self.outer.from
        } else if position == self.outer_span.to {
            self.outer.to
        } else {
            self.inner.from + self.along * position + self.outward() * ply
        }
    }
}
