//! Smooth heights between samples, by Catmull and Rom's cubic along the rows and then across them.
//!
//! The curve goes through each sample, as steeply as the line between that sample's neighbours. So
//! its slope has no jumps, and coarse samples make hills where straight blending makes facets.

use glam::DVec2;

use super::grid::Grid;

/// The height at a column and row. Beyond the edge it is that of the nearest point of the edge.
pub fn height(grid: &Grid, sample: DVec2) -> f64 {
    let row = |y: usize| along(grid.columns, sample.x, |x| grid.values[y * grid.columns + x].into());
    along(grid.rows, sample.y, row)
}

/// The curve through `count` values, at least two.
fn along(count: usize, at: f64, value: impl Fn(usize) -> f64) -> f64 {
    let at = at.clamp(0.0, (count - 1) as f64);
    // A point on the far edge belongs to the last gap.
    let gap = (at as usize).min(count - 2);
    let from = value(gap);
    let to = value(gap + 1);
    let rise = to - from;
    let first_slope = if gap > 0 { (to - value(gap - 1)) / 2.0 } else { rise };
    let last_slope = if gap + 2 < count { (value(gap + 2) - from) / 2.0 } else { rise };
    let share = at - gap as f64;
    let bulge = (first_slope - rise) * (1.0 - share) - (last_slope - rise) * share;
    from + share * rise + share * (1.0 - share) * bulge
}
