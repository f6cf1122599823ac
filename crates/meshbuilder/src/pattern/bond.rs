//! Bricks, stones, boards and tiles laid in courses.
//!
//! The unit square is cut into rows, and each row into blocks. A row may be slid sideways, and each
//! joint moved a little. Columns are counted round the square, so a block that leaves on the right
//! comes back on the left as the same block.
//!
//! ```text
//!   +---+------+-----+---+
//!   | 2 |  0   |  1  | 2 |    slid by half a block
//!   +---+--+---+-+---+---+
//!   |  0   |  1  |   2   |
//!   +------+-----+-------+
//! ```

use glam::{Vec2, Vec3, vec2, vec3};

use super::noise::random;

// Added to a row's number, these give each of a block's properties random numbers of its own.
const SHADE_STREAM: u32 = 100;
const WARMTH_STREAM: u32 = 200;
const JOINT_STREAM: u32 = 300;

/// Widths of the picture that are added to a place in a row, so that columns never count below zero.
const LEAD_IN: f32 = 4.0;

/// How blocks are laid, and how much they differ.
#[derive(Clone, Copy)]
pub struct Bond {
    /// Blocks across the picture.
    pub columns: u32,
    /// Courses up the picture.
    pub rows: u32,
    /// The furthest that a joint moves, in lengths of a block.
    pub jitter: f32,
    /// The largest share by which a block is lighter or darker.
    pub shade: f32,
    /// The largest share by which a block is redder or bluer.
    pub warmth: f32,
}

/// The brick, tile or board at a point.
pub struct Block {
    /// Where the point lies in it, from (0, 0) at its bottom left to (1, 1).
    pub within: Vec2,
    /// The distance from the point to its nearest edge, in sides of the picture.
    pub to_edge: f32,
    /// Its own random number from −1 to 1.
    pub random: f32,
    /// What its red, green and blue are multiplied by.
    pub tint: Vec3,
}

impl Bond {
    /// The block at a point of the unit square. `slide` says how far each row is slid, in lengths of a block.
    #[inline]
    pub fn block_at(self, point: Vec2, slide: impl Fn(u32) -> f32) -> Block {
        let columns = self.columns as f32;
        let rows = self.rows as f32;
        let row = (point.y * rows) as u32 % self.rows;
        let along = point.x * columns + slide(row) + LEAD_IN * columns;

        // A moved joint may put the point in the block before or after its regular one.
        let joint = |column: u32| column as f32 + self.jitter * random(column % self.columns, row + JOINT_STREAM);
        let regular = along as u32;
        let column = (regular - 1..=regular + 1).rfind(|&column| joint(column) <= along).unwrap_or(regular);
        let left = joint(column);
        let length = joint(column + 1) - left;

        let within = vec2((along - left) / length, (point.y * rows).fract());
        let size = vec2(length / columns, 1.0 / rows);
        let shade = random(column % self.columns, row + SHADE_STREAM);
        let warmth = random(column % self.columns, row + WARMTH_STREAM);
        Block {
            within,
            to_edge: (within.min(1.0 - within) * size).min_element(),
            random: shade,
            tint: (Vec3::ONE + vec3(1.0, 0.0, -1.0) * self.warmth * warmth) * (1.0 + self.shade * shade),
        }
    }
}

/// The slide of a running bond, in which each joint stands over the middle of a block.
#[inline]
pub fn half_a_block(row: u32) -> f32 {
    0.5 * row as f32
}
