//! Fills the samples that have no height.
//!
//! A void should end up as the mean of its four neighbours. That stretches a smooth sheet over each
//! hole, which continues an even slope exactly and makes no new peak or pit. Setting each void to that
//! mean, over and over, gets there, but heights creep inward by only a sample a sweep. So the same is
//! first done on a grid of half the size, whose result is the start for this one; and so on down, until
//! no void is left. This is the multigrid method, and takes time in proportion to the grid.

use std::ops::Range;

use super::grid::Grid;

/// Sweeps over the voids of one grid, at most. They settle a hole of about 20 samples across.
const MOST_SWEEPS: usize = 200;
/// And at least, which evens out the steps that the coarser grid leaves.
const FEWEST_SWEEPS: usize = 4;
/// Voids that are visited on one grid before sweeps are cut down: about a twentieth of a second.
const VISITS: usize = 10_000_000;

/// Voids side by side.
struct Run {
    row: usize,
    columns: Range<usize>,
}

/// Returns how many voids there were. The grid must have a sample that is none.
pub fn fill(grid: &mut Grid) -> usize {
    let runs = runs(grid);
    let count: usize = runs.iter().map(|run| run.columns.len()).sum();
    if count == 0 {
        return 0;
    }
    let mut coarse = halved(grid);
    fill(&mut coarse);
    for Run { row, columns } in &runs {
        for column in columns.clone() {
            grid.values[row * grid.columns + column] = coarse.values[row / 2 * coarse.columns + column / 2];
        }
    }
    for _ in 0..(VISITS / count).clamp(FEWEST_SWEEPS, MOST_SWEEPS) {
        for run in &runs {
            relax(grid, run);
        }
    }
    count
}

fn runs(grid: &Grid) -> Vec<Run> {
    let mut runs = vec![];
    for (row, values) in grid.values.chunks_exact(grid.columns).enumerate() {
        let mut start = 0;
        for alike in values.chunk_by(|one, next| one.is_nan() == next.is_nan()) {
            if alike[0].is_nan() {
                runs.push(Run { row, columns: start..start + alike.len() });
            }
            start += alike.len();
        }
    }
    runs
}

/// Each sample is the mean of those in a square of four that are not voids.
fn halved(grid: &Grid) -> Grid {
    let columns = grid.columns.div_ceil(2);
    let rows = grid.rows.div_ceil(2);
    let mut values = Vec::with_capacity(columns * rows);
    for two_rows in grid.values.chunks(2 * grid.columns) {
        let (upper, lower) = two_rows.split_at(grid.columns);
        let mut lower_pairs = lower.chunks(2);
        for upper_pair in upper.chunks(2) {
            let mut sum = 0.0;
            let mut count = 0.0;
            for value in upper_pair.iter().chain(lower_pairs.next().unwrap_or_default()) {
                if !value.is_nan() {
                    sum += value;
                    count += 1.0;
                }
            }
            // Four voids give 0 / 0, which is a void again.
            values.push(sum / count);
        }
    }
    Grid { columns, rows, values }
}

/// Sets each void to the mean of its neighbours. At the border it is its own neighbour.
fn relax(grid: &mut Grid, run: &Run) {
    let own = run.row * grid.columns;
    let above = run.row.saturating_sub(1) * grid.columns;
    let below = (run.row + 1).min(grid.rows - 1) * grid.columns;
    let values = &mut grid.values;
    for column in run.columns.clone() {
        let left = column.saturating_sub(1);
        let right = (column + 1).min(grid.columns - 1);
        let along = values[own + left] + values[own + right];
        let across = values[above + column] + values[below + column];
        values[own + column] = (along + across) / 4.0;
    }
}
