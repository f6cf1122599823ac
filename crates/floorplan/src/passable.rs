//! The parts of a floor within which one can walk.
//!
//! A body is pictured as a square. The cells on which its lowest corner can stand form pieces, and each
//! piece, with all that the square covers from there, is a part. Slivers and narrow necks are in none.

use std::cmp::Reverse;

use crate::axis::{Axis, PerAxis, Step};
use crate::bits::{ends, indices, span};
use crate::cells::{Cell, Cells};
use crate::cuts::fewest_cells;

/// Metres across that square: a little more than a door.
const BODY: f64 = 0.9;

/// The cells under a body, and the lowest of them.
struct Square {
    cell: Cell,
    columns: u64,
    rows: u64,
}

/// The parts of some cells of a grid with these cuts, the one with the most cells first.
pub fn parts(cuts: &PerAxis<Vec<f64>>, floor: &Cells) -> Vec<Cells> {
    let spans = PerAxis::from_fn(|axis| spans(&cuts[axis]));
    let mut stands = Cells::default();
    let mut squares = vec![];
    for cell in floor.iter() {
        for &columns in &spans[Axis::X][cell.x] {
            for &rows in &spans[Axis::Y][cell.y] {
                if indices(rows).all(|y| floor.row(y) & columns == columns) {
                    stands.insert(cell);
                    squares.push(Square { cell, columns, rows });
                }
            }
        }
    }

    let mut parts = vec![];
    for piece in stands.pieces() {
        let mut part = Cells::default();
        for square in squares.iter().filter(|square| piece.has(square.cell)) {
            for y in indices(square.rows) {
                part.add(Axis::X, y, square.columns);
            }
        }
        parts.push(part);
    }
    parts.sort_by_key(|part| Reverse(part.count_shared(floor)));
    parts
}

/// For each cut, the runs of cells from it that a body can take. Cells differ in size, so the shortest run
/// that ends at a cut need not be the shortest from its own start. Both are listed.
fn spans(cuts: &[f64]) -> Vec<Vec<u64>> {
    let shortest: Vec<Option<u64>> = (0..cuts.len()).map(|from| fewest_cells(cuts, from, BODY)).collect();
    let mut spans = vec![vec![]; cuts.len()];
    for (from, run) in shortest.iter().enumerate() {
        let Some(run) = *run else { break };
        let next_end = shortest[from + 1].map_or(cuts.len(), |next| ends(next).end);
        let first_end = ends(run).end;
        spans[from].extend((first_end..next_end.max(first_end + 1)).map(|to| span(from, to)));
    }
    spans
}

/// The four cells that share a side with one.
pub fn neighbours(Cell { x, y }: Cell) -> [Cell; 4] {
    let [east, west] = Step::BOTH.map(|step| Cell { x: step.after(x), y });
    let [north, south] = Step::BOTH.map(|step| Cell { x, y: step.after(y) });
    [east, west, north, south]
}
