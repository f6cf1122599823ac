//! Where the grid cuts an outline.
//!
//! Cuts pass through the outline's own walls, and divide the space between those evenly. So cells
//! differ a little in size, but a partition can continue an outer wall and leave no sliver.
//!
//! ```text
//! +---+---+---+
//! |   :   :   |
//! |   :   :   +----+----+
//! |   :   :   :    :    |
//! +---+---+---+----+----+
//! ```

use polygon::{Polygon, Segment};

use crate::axis::Axis;
use crate::bits::span;
use crate::cells::MOST_CELLS;

/// The sine of the angle, about 3°, within which a wall counts as running along the grid.
pub const ALIGNED: f64 = 0.05;
/// The least distance between the cuts through two walls, in cells, so that no cell is a sliver.
const LEAST_WALL_SPACING: f64 = 0.55;
/// The factor by which cells grow each time that there are too many.
const COARSENING: f64 = 1.05;
/// Metres by which some cells may be too short and still count, as cuts are rounded.
const LENGTH_SLACK: f64 = 1e-4;

/// The coordinates on an axis at which cells meet, in order, from one end of the outline to the
/// other. They are about `wanted_cell` metres apart, or more if that would make too many cells.
/// `guides` get cuts as walls do.
pub fn cuts(outline: &Polygon, guides: &[Segment], axis: Axis, wanted_cell: f64) -> Vec<f64> {
    let (low_corner, high_corner) = outline.bounds();
    let low = axis.of(low_corner);
    let high = axis.of(high_corner);

    // The longest walls get their cut first; a wall close to one goes without.
    let mut walls: Vec<Segment> = outline
        .edges()
        .chain(guides.iter().copied())
        .filter(|edge| axis.of(edge.direction()).abs() < ALIGNED)
        .collect();
    walls.sort_by(|a, b| b.length().total_cmp(&a.length()));

    let mut cell = wanted_cell.max((high - low) / MOST_CELLS as f64);
    loop {
        let mut wall_cuts = vec![low, high];
        for wall in &walls {
            let at = axis.of(wall.middle());
            if wall_cuts.iter().all(|cut| (cut - at).abs() > LEAST_WALL_SPACING * cell) {
                wall_cuts.push(at);
            }
        }
        wall_cuts.sort_by(f64::total_cmp);

        let mut cuts = vec![];
        for &[from, to] in wall_cuts.array_windows() {
            let count = ((to - from) / cell).round().max(1.0);
            cuts.extend((0..count as u32).map(|index| from + (to - from) * f64::from(index) / count));
        }
        cuts.push(high);
        if cuts.len() <= MOST_CELLS + 1 {
            return cuts;
        }
        cell *= COARSENING;
    }
}

/// The fewest cells from a cut on that are some metres long, unless the grid ends before that.
pub fn fewest_cells(cuts: &[f64], from: usize, length: f64) -> Option<u64> {
    let to = cuts.partition_point(|&cut| cut < cuts[from] + length - LENGTH_SLACK);
    if to < cuts.len() { Some(span(from, to)) } else { None }
}
