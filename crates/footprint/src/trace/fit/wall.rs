//! A stretch of a border that is taken for straight.

use std::ops::Range;

use glam::DVec2;
use polygon::Segment;

use super::moments::Moments;

/// A wall of more points than this can spare its two ends, which may belong to the corners.
const SHORT_WALL: usize = 6;
/// Pixels by which a line of no length is drawn out at each end, so that it has a direction.
const STUB: f64 = 1e-3;

/// How a wall runs. Those along x and y are the square ones.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    AlongX,
    AlongY,
    /// At any angle.
    Free,
}

impl Kind {
    pub const ALL: [Self; 3] = [Self::AlongX, Self::AlongY, Self::Free];

    #[inline]
    pub fn is_square(self) -> bool {
        self != Self::Free
    }
}

pub struct Wall {
    pub kind: Kind,
    /// The indices of its points in the border.
    pub span: Range<usize>,
}

impl Wall {
    /// The sums over its points, relative to the first of them.
    pub fn moments(&self, border: &[DVec2]) -> Moments {
        let own = &border[self.span.clone()];
        let core = if own.len() > SHORT_WALL { &own[1..own.len() - 1] } else { own };
        Moments::of(core.iter().map(|&point| point - border[self.span.start]))
    }

    /// Its best line, from abreast of its first point to abreast of its last.
    pub fn line(&self, border: &[DVec2]) -> Segment {
        let moments = self.moments(border);
        let along = match self.kind {
            Kind::AlongX => DVec2::X,
            Kind::AlongY => DVec2::Y,
            Kind::Free => DVec2::from_angle(moments.doubled_direction().to_angle() / 2.0),
        };
        let first = border[self.span.start];
        let last = border[self.span.end - 1];
        let centre = first + moments.mean();
        let from = centre + along * (first - centre).dot(along);
        let to = centre + along * (last - centre).dot(along);
        if from == to {
            return Segment::new(from - along * STUB, to + along * STUB);
        }
        Segment::new(from, to)
    }
}
