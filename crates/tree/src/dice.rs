//! The random numbers that make one tree unlike the next.

use std::f64::consts::TAU;

use glam::{DVec3, dvec3};
use oorandom::Rand64;

/// Radians from one shoot to the next, which spreads any number of them evenly round a stem.
pub const GOLDEN_ANGLE: f64 = 2.399_963;

/// A portable stream of random numbers.
pub struct Dice(Rand64);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Rand64::new(seed.into()))
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.0.rand_float()
    }

    /// From `-limit` to `limit`.
    pub fn within(&mut self, limit: f64) -> f64 {
        self.between(-limit, limit)
    }

    /// Any angle, in radians.
    pub fn angle(&mut self) -> f64 {
        self.between(0.0, TAU)
    }

    /// Up to `limit` either way along each axis.
    pub fn offset(&mut self, limit: f64) -> DVec3 {
        dvec3(self.within(limit), self.within(limit), self.within(limit))
    }
}
