//! Refuses at once the rooms that no search could fit into an outline.

use crate::error::Error;
use crate::grid::Grid;
use crate::request::Room;

/// Metres by which an outline is shrunk less than half a room's width, so that an exact fit passes.
const FIT_SLACK: f64 = 0.005;
/// Halvings in the search for the widest room that would fit, which only a message needs.
const FIT_BISECTIONS: usize = 12;

/// Checks that the widest room fits by itself, and that there is floor for all at their smallest.
pub fn check(grid: &Grid, storey: u32, rooms: &[Room]) -> Result<(), Error> {
    if let Some(widest) = rooms.iter().max_by(|a, b| a.least_width.total_cmp(&b.least_width))
        && !fits(grid, widest.least_width)
    {
        let needed = widest.least_width;
        let available = widest_fit(grid, needed);
        return Err(Error::TooSmall { storey, names: vec![widest.name.clone()], needed, available, unit: "m" });
    }

    let needed: f64 = rooms.iter().map(|room| room.least_width.powi(2)).sum();
    let available = grid.outline.area();
    if needed > available || grid.inside.is_empty() {
        let names = rooms.iter().map(|room| room.name.clone()).collect();
        return Err(Error::TooSmall { storey, names, needed, available, unit: "m²" });
    }
    Ok(())
}

/// Whether the outline is this wide anywhere: if so, moving its walls in by half leaves something.
fn fits(grid: &Grid, width: f64) -> bool {
    !grid.outline.offset(FIT_SLACK - width / 2.0).is_empty()
}

/// The greatest width that [`fits`], given one that does not.
fn widest_fit(grid: &Grid, too_wide: f64) -> f64 {
    let mut width = 0.0;
    let mut step = too_wide / 2.0;
    for _ in 0..FIT_BISECTIONS {
        if fits(grid, width + step) {
            width += step;
        }
        step /= 2.0;
    }
    width
}
