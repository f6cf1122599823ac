//! The line of a curved wall.

use std::f64::consts::PI;

use glam::DVec2;
use polygon::Segment;

/// A curve is built of straight pieces. Each strays from it by at most this many metres, and turns by at
/// most that many radians, which is gentle enough to be shaded smooth.
const STRAY: f64 = 0.015;
const WIDEST_TURN: f64 = PI / 10.0;
/// Even numbers, so that one corner is the middle of the arc.
const FEWEST_PIECES: f64 = 4.0;
const MOST_PIECES: f64 = 64.0;

/// Part of a circle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arc {
    pub centre: DVec2,
    pub radius: f64,
    /// The unit vector from the centre to its start.
    start: DVec2,
    /// Radians from its start to its end: positive if it turns left.
    pub sweep: f64,
    /// How many straight pieces it has at a lower level of detail.
    pub pieces: Option<u32>,
}

impl Arc {
    /// The arc whose middle lies `bulge` metres to the right of its chord.
    pub fn new(chord: Segment, bulge: f64) -> Self {
        let half = chord.length() / 2.0;
        let signed_radius = (half * half + bulge * bulge) / (2.0 * bulge);
        let centre = chord.middle() + chord.direction().perp() * (signed_radius - bulge);
        let start = (chord.from - centre).normalize();
        Self { centre, radius: signed_radius.abs(), start, sweep: 4.0 * (bulge / half).atan(), pieces: None }
    }

    pub fn length(&self) -> f64 {
        self.radius * self.sweep.abs()
    }

    /// The point some metres along it, and some to its right.
    pub fn point(&self, position: f64, out: f64) -> DVec2 {
        self.centre + self.radial(position) * (self.radius + self.sweep.signum() * out)
    }

    /// Its direction some metres along it.
    pub fn tangent(&self, position: f64) -> DVec2 {
        self.radial(position).perp() * self.sweep.signum()
    }

    /// The metres along it at which a point lies beside it. They may pass either end.
    pub fn position_of(&self, point: DVec2) -> f64 {
        let middle = self.length() / 2.0;
        middle + self.radial(middle).angle_to(point - self.centre) * self.radius * self.sweep.signum()
    }

    pub fn piece_count(&self) -> u32 {
        if let Some(pieces) = self.pieces {
            return pieces;
        }
        let turn = (2.0 * (1.0 - STRAY / self.radius).max(0.0).acos()).min(WIDEST_TURN);
        let even = 2.0 * (self.sweep.abs() / turn / 2.0).ceil();
        even.clamp(FEWEST_PIECES, MOST_PIECES) as u32
    }

    fn radial(&self, position: f64) -> DVec2 {
        DVec2::from_angle(position / self.radius * self.sweep.signum()).rotate(self.start)
    }
}
