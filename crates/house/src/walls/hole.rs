//! An opening in its place in a wall.

use std::f64::consts::PI;

use glam::{DVec2, dvec2};

use crate::error::OpeningId;
use crate::opening::{Opening, OpeningKind, OpeningStyle};
use crate::span::Span;
use crate::spot::OpeningSource;

/// Straight pieces in an arch; even, so that one corner is the crown.
const ARCH_PIECES: usize = 12;
/// Straight pieces in each half of a round window.
const HALF_ROUND_PIECES: u32 = 12;

/// An opening in its run's own terms: x along the run, y up from the ground floor. Edges that
/// touch have the very same coordinate.
///
/// ```text
///        crown_x
///       _.--+--._   . high
///      /         \
///     +           + spring_y
///     |           |
/// low +-----------+
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hole {
    pub id: OpeningId,
    pub source: OpeningSource,
    pub opening: Opening,
    pub low: DVec2,
    pub high: DVec2,
    /// Where an arch is highest; `high.x` if there is no arch.
    pub crown_x: f64,
    /// Where the upright sides end and an arch springs; `high.y` if there is no arch.
    pub spring_y: f64,
}

impl Hole {
    /// A hole with a level head.
    pub fn rectangle(id: OpeningId, opening: Opening, low: DVec2, high: DVec2) -> Self {
        Self { id, source: OpeningSource::Given(id.index), opening, low, high, crown_x: high.x, spring_y: high.y }
    }

    pub fn is_door(&self) -> bool {
        self.opening.kind == OpeningKind::Door
    }

    pub fn is_round(&self) -> bool {
        self.opening.style == OpeningStyle::Round
    }

    /// Whether it reaches the bottom of the walls.
    pub fn is_on_ground(&self) -> bool {
        self.low.y == 0.0
    }

    pub fn size(&self) -> DVec2 {
        self.high - self.low
    }

    /// The stretch of its run that it takes.
    pub fn span(&self) -> Span {
        Span::new(self.low.x, self.high.x)
    }

    /// The heights of its upright sides.
    pub fn jambs(&self) -> Span {
        Span::new(self.low.y, self.spring_y)
    }

    /// Whether it comes within `margin` of a box.
    pub fn is_near(&self, low: DVec2, high: DVec2, margin: DVec2) -> bool {
        (self.low - margin).cmplt(high).all() && low.cmplt(self.high + margin).all()
    }

    /// Its corners, clockwise from the bottom left, so that the wall is on their left.
    pub fn outline(&self) -> Vec<DVec2> {
        if self.is_round() {
            return (0..2 * HALF_ROUND_PIECES).map(|index| self.round_corner(index)).collect();
        }
        let pieces = if self.opening.arched { ARCH_PIECES } else { 1 };
        let mut corners = Vec::with_capacity(pieces + 3);
        corners.push(self.low);
        corners.push(dvec2(self.low.x, self.spring_y));
        corners.extend((1..pieces).map(|index| self.arch_corner(index)));
        corners.push(dvec2(self.high.x, self.spring_y));
        corners.push(dvec2(self.high.x, self.low.y));
        corners
    }

    /// The corners of its head, from left to right.
    pub fn head(&self) -> Vec<DVec2> {
        if self.is_round() {
            return (0..=HALF_ROUND_PIECES).map(|index| self.round_corner(index)).collect();
        }
        let outline = self.outline();
        outline[1..outline.len() - 1].to_vec()
    }

    /// The height of its bottom under a corner of its head.
    pub fn bottom_under(&self, corner: DVec2) -> f64 {
        if self.is_round() { self.low.y + self.high.y - corner.y } else { self.low.y }
    }

    fn round_corner(&self, index: u32) -> DVec2 {
        let (sin, cos) = (PI * f64::from(index) / f64::from(HALF_ROUND_PIECES)).sin_cos();
        self.low.midpoint(self.high) + dvec2(-cos, sin) * self.size() / 2.0
    }

    /// A corner of the half ellipse, counted from the left.
    fn arch_corner(&self, index: usize) -> DVec2 {
        // The crown may touch what is above it, so it has to be exact.
        if 2 * index == ARCH_PIECES {
            return dvec2(self.crown_x, self.high.y);
        }
        let (sin, cos) = (PI * index as f64 / ARCH_PIECES as f64).sin_cos();
        let rise = self.high.y - self.spring_y;
        dvec2(self.crown_x - cos * self.size().x / 2.0, self.spring_y + sin * rise)
    }
}
