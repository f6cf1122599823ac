//! Round stones, strewn at random.
//!
//! Each cell of a grid holds the middle of one stone, and a point belongs to the nearest middle, as in
//! Worley's noise. Cells are counted round the square, so the stones repeat with the picture.

use glam::{Vec2, vec2};

use super::noise::random;

// Added to a row's number, these give each of a stone's properties random numbers of its own.
const UP_STREAM: u32 = 1000;
const SHADE_STREAM: u32 = 2000;
const WARMTH_STREAM: u32 = 3000;

/// The furthest that a middle lies from that of its cell, in cells.
const JITTER: f32 = 0.45;

/// How densely stones are strewn.
#[derive(Clone, Copy)]
pub struct Pebbles {
    /// Stones along each side of the picture.
    pub across: u32,
}

/// The stone at a point.
pub struct Pebble {
    /// From 1 at its middle to 0 where it meets the next.
    pub dome: f32,
    /// Two random numbers of its own, from −1 to 1.
    pub shade: f32,
    pub warmth: f32,
}

impl Pebbles {
    /// The stone at a point of the unit square.
    #[inline]
    pub fn at(self, point: Vec2) -> Pebble {
        // Counting from one picture further on leaves room to step back from the first cell.
        let grid = (point + 1.0) * self.across as f32;
        let mut nearest = f32::MAX;
        let mut second = f32::MAX;
        let mut owner = [0, 0];
        for y in grid.y as u32 - 1..=grid.y as u32 + 1 {
            for x in grid.x as u32 - 1..=grid.x as u32 + 1 {
                let [column, row] = [x % self.across, y % self.across];
                let jitter = JITTER * vec2(random(column, row), random(column, row + UP_STREAM));
                let distance = grid.distance_squared(vec2(x as f32, y as f32) + 0.5 + jitter);
                second = second.min(distance.max(nearest));
                if distance < nearest {
                    nearest = distance;
                    owner = [column, row];
                }
            }
        }
        let [column, row] = owner;
        Pebble {
            dome: 1.0 - nearest / second,
            shade: random(column, row + SHADE_STREAM),
            warmth: random(column, row + WARMTH_STREAM),
        }
    }
}
