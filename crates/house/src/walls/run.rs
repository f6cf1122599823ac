//! One wall in its place on the plan.

use std::ops::Range;

use glam::DVec2;
use polygon::{Polygon, Segment};

use super::arc::Arc;
use super::obstacle::Obstacle;
use crate::error::WallId;
use crate::hull::convex_hull;
use crate::span::Span;

/// Radians of a curve that one opening may take.
const WIDEST_OPENING_TURN: f64 = 1.6;
/// The share of its length that a piece of a curve must keep beside a corner, or be joined to the next.
const SHORTEST_PIECE: f64 = 0.4;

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
    /// From corner to corner, also if it is curved.
    pub inner: Segment,
    pub outer: Segment,
    /// The inner face of a curved wall.
    pub arc: Option<Arc>,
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
    /// The stretches that partitions and stairs take of its inner face, each with its storey.
    pub taken_indoors: Vec<(u32, Span)>,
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
            arc: None,
            along: (inner.to - inner.from) / length,
            length,
            outer_span: Span::new(0.0, length),
            previous: None,
            next: None,
            holes: 0..0,
            obstacles: Vec::new(),
            taken_indoors: Vec::new(),
        }
    }

    /// Bends it, so that its middle lies some metres further out.
    pub fn bend(&mut self, bulge: f64) {
        let arc = Arc::new(self.inner, bulge);
        self.length = arc.length();
        self.outer_span = self.inner_span();
        self.arc = Some(arc);
    }

    /// Metres that an opening in it may be wide. Past about a quarter of a circle, its sides would
    /// no longer pass through the wall.
    pub fn widest_opening(&self) -> f64 {
        self.arc.map_or(f64::INFINITY, |arc| WIDEST_OPENING_TURN * arc.radius)
    }

    /// Its direction at a position.
    pub fn along_at(&self, position: f64) -> DVec2 {
        self.arc.map_or(self.along, |arc| arc.tangent(position))
    }

    /// The point at a position, some metres out from the inner face.
    pub fn point(&self, position: f64, out: f64) -> DVec2 {
        match self.arc {
            Some(arc) => arc.point(position, out),
            None => self.inner.from + self.along * position + self.outward() * out,
        }
    }

    /// The position beside which a point lies.
    pub fn position_of(&self, point: DVec2) -> f64 {
        self.arc.map_or((point - self.inner.from).dot(self.along), |arc| arc.position_of(point))
    }

    /// The positions at which its straight pieces start and end.
    pub fn stations(&self) -> impl Iterator<Item = f64> + use<> {
        let count = self.arc.map_or(1, |arc| arc.piece_count());
        let length = self.length;
        (0..=count).map(move |piece| if piece == count { length } else { length * f64::from(piece) / f64::from(count) })
    }

    /// The corners of the inner face, both ends included.
    pub fn inner_corners(&self) -> impl Iterator<Item = DVec2> {
        self.stations().map(|position| self.inner_at(position))
    }

    /// The corners of the outer face, both ends included. A reflex corner takes the pieces that it covers.
    pub fn outer_corners(&self, ply: f64) -> impl Iterator<Item = DVec2> {
        let pieces = self.arc.map_or(1, |arc| arc.piece_count());
        let clear = self.cuttable().widened(-SHORTEST_PIECE * self.length / f64::from(pieces));
        let between = self.stations().filter(move |&position| clear.holds(position));
        [self.outer.from]
            .into_iter()
            .chain(between.map(move |position| self.point(position, ply)))
            .chain([self.outer.to])
    }

    /// The stretches that something outside takes between two heights, from left to right and apart.
    pub fn obstructed_between(&self, heights: Span) -> Vec<Span> {
        Span::merged(self.obstacles.iter().filter_map(|obstacle| obstacle.stretch_between(heights)).collect(), 0.0)
    }

    /// The stretch along which some polygons come between two distances out from its inner face.
    pub fn stretch_beside(&self, polygons: &[Polygon], depths: Span) -> Option<Span> {
        let mut taken = Span::EMPTY;
        let stations: Vec<f64> = self.stations().collect();
        for piece in stations.array_windows::<2>() {
            let strip = convex_hull(piece.iter().flat_map(|&at| depths.to_array().map(|out| self.point(at, out))))?;
            let (low, high) = strip.bounds();
            let is_near = |other: &&Polygon| other.bounds().0.cmplt(high).all() && low.cmplt(other.bounds().1).all();
            for shared in polygons.iter().filter(is_near).flat_map(|other| other.intersection(&strip)) {
                for corner in shared.corners() {
                    taken.include(self.position_of(corner));
                }
            }
        }
        if taken.length() > 0.0 { Some(taken) } else { None }
    }

    /// What partitions and stairs leave of a stretch, on a storey.
    pub fn free_indoors(&self, stretch: Span, storey: u32) -> Vec<Span> {
        let taken = self.taken_indoors.iter().filter(|&&(on, _)| on == storey).map(|&(_, taken)| taken);
        let mut free = Vec::new();
        let mut start = stretch.from;
        for taken in Span::merged(taken.collect(), 0.0) {
            free.push(Span::new(start, taken.from).within(stretch));
            start = taken.to;
        }
        free.push(Span::new(start, stretch.to).within(stretch));
        free.retain(|part| part.length() > 0.0);
        free
    }

    /// Of a straight run.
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
        match self.arc {
            _ if position == self.length => self.inner.to,
            Some(arc) if position != 0.0 => arc.point(position, 0.0),
            _ => self.inner.from + self.along * position,
        }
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
