//! The squares of the plan. Their middles are at multiples of their side, so a thing at the origin is in one.

use glam::DVec3;
use meshbuilder::{Placement, to_plan};

/// The squares along a block's side. It is odd, so that a block has a square in its middle.
const BLOCK_SIDE: i64 = 5;

/// A square, or a block of them, by its number east and north among its like.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Square {
    is_block: bool,
    east: i64,
    north: i64,
}

impl Square {
    pub fn under(point: DVec3, side: f64) -> Self {
        let number = (to_plan(point) / side).round();
        Self { is_block: false, east: number.x as i64, north: number.y as i64 }
    }

    pub fn block(self) -> Self {
        let number = |square: i64| square.saturating_add(BLOCK_SIDE / 2).div_euclid(BLOCK_SIDE);
        Self { is_block: true, east: number(self.east), north: number(self.north) }
    }

    pub fn name(self) -> String {
        format!("{}_{}_{}", if self.is_block { "block" } else { "chunk" }, self.east, self.north)
    }

    /// Its middle, to whole metres.
    pub fn placement(self, side: f64) -> Placement {
        let side = if self.is_block { side * BLOCK_SIDE as f64 } else { side };
        Placement::new((glam::dvec2(self.east as f64, self.north as f64) * side).round(), 0.0, 0.0)
    }
}
