//! Randomness that repeats with the picture.

use glam::{FloatExt, Vec2, vec2};

/// Smooth noise that tiles the unit square. Each node of a grid has a random value, and the values
/// are blended in between. The grid's last column and row blend into its first, which hides the seam.
#[derive(Clone, Copy)]
pub struct Noise {
    /// Bumps across the square.
    pub across: u32,
    /// Bumps up the square.
    pub up: u32,
    /// The furthest that it strays from zero.
    pub strength: f32,
}

impl Noise {
    /// Its value at a point of the unit square.
    #[inline]
    pub fn at(self, point: Vec2) -> f32 {
        self.strength * value_noise(point, self.across, self.up)
    }
}

/// From −1 to 1.
fn value_noise(point: Vec2, across: u32, up: u32) -> f32 {
    // Grids of different widths read different columns of `random`, so that they do not look alike.
    const COLUMNS_APART: u32 = 977;

    let grid = point * vec2(across as f32, up as f32);
    let column = grid.x as u32;
    let row = grid.y as u32;
    let rightward = smoothstep(0.0, 1.0, grid.x - column as f32);
    let upward = smoothstep(0.0, 1.0, grid.y - row as f32);

    let node = |x: u32, y: u32| random(wrap(x, across) + across * COLUMNS_APART, wrap(y, up));
    let below = node(column, row).lerp(node(column + 1, row), rightward);
    let above = node(column, row + 1).lerp(node(column + 1, row + 1), rightward);
    below.lerp(above, upward)
}

/// `index % count` without a division, for an index below twice the count.
fn wrap(index: u32, count: u32) -> u32 {
    if index >= count { index - count } else { index }
}

/// A number from −1 to 1 that depends only on the two given.
#[inline]
pub fn random(x: u32, y: u32) -> f32 {
    // Multiplying by large odd numbers carries low bits up, and the shifts bring high bits down.
    let mut hash = (x.wrapping_mul(0x9e37_79b1) ^ y.wrapping_mul(0x85eb_ca77)).wrapping_add(0x2545_f491);
    hash = (hash ^ (hash >> 15)).wrapping_mul(0x2c1b_3c6d);
    hash = (hash ^ (hash >> 13)).wrapping_mul(0x297a_2d39);
    // An `f32` holds the top 24 bits exactly.
    (hash >> 8) as f32 / (1 << 23) as f32 - 1.0
}

/// 0 up to `from`, 1 from `to` on, and an S-curve in between.
#[inline]
pub fn smoothstep(from: f32, to: f32, value: f32) -> f32 {
    let share = ((value - from) / (to - from)).clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}
