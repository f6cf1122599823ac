//! Seeded noise for hills.
//!
//! This is Perlin's gradient noise. Each node of a square lattice gets a slope in a random direction,
//! and a point blends the four slopes round it. That alone gives smooth bumps of one size, so three
//! *octaves* of it are added, each about twice as fine as the last and much lower.

use std::f64::consts::{SQRT_2, TAU};

use glam::{DVec2, FloatExt, dvec2};

/// The angle of the first octave's lattice, and how much further each is turned, in radians. No two
/// lie parallel to each other or to the plan's axes, so that no grid shows.
const FIRST_TURN: f64 = 0.6;
const TURN_PER_OCTAVE: f64 = 1.1;

/// How much further each octave is shifted, in its own cells. The noise is zero at every node, and
/// all lattices would otherwise have one at the origin.
const SHIFT_PER_OCTAVE: f64 = 0.37;

// The weights add up to 1, which keeps the hills within their height.
const HILLS: Octave = Octave { index: 0, frequency: 1.0, weight: 0.76 };
const KNOLLS: Octave = Octave { index: 1, frequency: 2.1, weight: 0.19 };
const BUMPS: Octave = Octave { index: 2, frequency: 4.3, weight: 0.05 };

/// A height from −1 to 1, with tops about `wavelength` apart.
#[inline]
pub fn hills(point: DVec2, wavelength: f64, seed: u64) -> f64 {
    HILLS.at(point, wavelength, seed) + KNOLLS.at(point, wavelength, seed) + BUMPS.at(point, wavelength, seed)
}

struct Octave {
    index: u64,
    /// Cells of its lattice to a wavelength.
    frequency: f64,
    /// Its share of the height.
    weight: f64,
}

impl Octave {
    /// Inlining lets the compiler work out the turn's sine and cosine.
    #[inline(always)]
    fn at(self, point: DVec2, wavelength: f64, seed: u64) -> f64 {
        let turn = DVec2::from_angle(FIRST_TURN + TURN_PER_OCTAVE * self.index as f64);
        let shift = SHIFT_PER_OCTAVE * (self.index + 1) as f64;
        let on_lattice = turn.rotate(point) * self.frequency / wavelength + shift;
        self.weight * gradient_noise(on_lattice, seed.wrapping_add(self.index))
    }
}

/// From −1 to 1, on the unit lattice.
fn gradient_noise(point: DVec2, seed: u64) -> f64 {
    let cell = point.floor();
    let within = point - cell;
    let rise_from = |corner: DVec2| gradient(cell + corner, seed).dot(within - corner);
    // Perlin's curve 6t⁵ − 15t⁴ + 10t³ has neither slope nor bend at its ends, so cells join without a crease.
    let blend = within * within * within * (within * (within * 6.0 - 15.0) + 10.0);
    let south = rise_from(dvec2(0.0, 0.0)).lerp(rise_from(dvec2(1.0, 0.0)), blend.x);
    let north = rise_from(dvec2(0.0, 1.0)).lerp(rise_from(dvec2(1.0, 1.0)), blend.x);
    // Unit slopes reach at most 1/√2, in the middle of a cell.
    south.lerp(north, blend.y) * SQRT_2
}

/// The random unit vector of a node.
#[inline]
fn gradient(node: DVec2, seed: u64) -> DVec2 {
    let mut hash = stir(seed, 1);
    hash = stir(hash, node.x as i64);
    hash = stir(hash, node.y as i64);
    let share_of_turn = f64::from(hash as u16) / 65536.0;
    DVec2::from_angle(share_of_turn * TAU)
}

/// Mixes a number into a hash.
#[inline]
fn stir(hash: u64, number: i64) -> u64 {
    let hash = (hash ^ number as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (hash ^ (hash >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(32)
}
