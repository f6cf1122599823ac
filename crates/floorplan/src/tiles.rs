//! Rectangles and triangles for each room, which together cover the whole grid.
//!
//! Cells follow a slanted outer wall in steps, so the rooms' own cells leave bits of the floor bare.
//! Each cell outside therefore goes with the nearest cell that is inside. The tiles then reach past
//! the outline everywhere, and can be trimmed to it.

use std::collections::VecDeque;

use glam::dvec2;
use polygon::Polygon;

use crate::axis::Axis;
use crate::cells::{Cell, Cells};
use crate::grid::{Grid, Rect};

/// Metres that the outermost cells reach past the grid, so that only the outline bounds a room.
const OVERHANG: f64 = 1.0;
/// Cells by which rooms spread on a joined outline. What lies further, beyond a neck, is not to be divided.
const JOINED_SPREAD: usize = 2;

/// The tiles of each of some shapes.
pub fn tiles(grid: &Grid, shapes: &[Cells]) -> Vec<Vec<Polygon>> {
    let inside = Owners::new(grid, shapes);
    let mut owners = inside.spread_outward(if grid.is_joined { JOINED_SPREAD } else { usize::MAX });

    let mut tiles = vec![vec![]; shapes.len()];
    for (y, row) in owners.rows.iter_mut().enumerate() {
        for (x, owner) in row.iter_mut().enumerate() {
            let cell = Cell { x, y };
            if inside.of(cell).is_none() && split_between_rooms(grid, &inside, cell, &mut tiles) {
                *owner = None;
            }
        }

        let mut x = 0;
        for run in row.chunk_by(|a, b| a == b) {
            if let Some(room) = run[0] {
                tiles[room].push(rectangle(grid, Cell { x, y }, Cell { x: x + run.len() - 1, y }));
            }
            x += run.len();
        }
    }
    tiles
}

/// The room that each cell belongs to, if any.
#[derive(Clone)]
struct Owners {
    rows: Vec<Vec<Option<usize>>>,
}

impl Owners {
    fn new(grid: &Grid, shapes: &[Cells]) -> Self {
        let mut rows = vec![vec![None; grid.count(Axis::X)]; grid.count(Axis::Y)];
        for (room, shape) in shapes.iter().enumerate() {
            for cell in shape.iter() {
                rows[cell.y][cell.x] = Some(room);
            }
        }
        Self { rows }
    }

    /// A cell off the grid has no owner.
    fn of(&self, cell: Cell) -> Option<usize> {
        *self.rows.get(cell.y)?.get(cell.x)?
    }

    /// A copy in which each cell without an owner has that of the nearest cell with one, found
    /// breadth first, if that is at most some steps away.
    fn spread_outward(&self, most_steps: usize) -> Self {
        let rows = self.rows.len();
        let columns = self.rows.first().map_or(0, Vec::len);
        // Cell by cell, not room by room, so that one room has the same outline whatever the others are.
        let cells = (0..columns).flat_map(|x| (0..rows).map(move |y| Cell { x, y }));
        let mut queue: VecDeque<(Cell, usize)> =
            cells.filter(|&cell| self.of(cell).is_some()).map(|cell| (cell, 0)).collect();

        let mut spread = self.clone();
        while let Some((cell, steps)) = queue.pop_front()
            && steps < most_steps
        {
            for next in neighbours(cell) {
                if next.x < columns && next.y < rows && spread.of(next).is_none() {
                    spread.rows[next.y][next.x] = spread.of(cell);
                    queue.push_back((next, steps + 1));
                }
            }
        }
        spread
    }
}

/// The cells to the south, east, north and west, which may be off the grid.
fn neighbours(Cell { x, y }: Cell) -> [Cell; 4] {
    [Cell { x, y: y.wrapping_sub(1) }, Cell { x: x + 1, y }, Cell { x, y: y + 1 }, Cell { x: x.wrapping_sub(1), y }]
}

/// Where two rooms meet at a reflex corner, cuts the outside cell beyond it along its diagonal, and
/// gives a half to each. Returns whether the cell was such a one.
///
/// ```text
/// +---+
/// | \b| B
/// |a \|
/// +---+
///   A
/// ```
fn split_between_rooms(grid: &Grid, inside: &Owners, cell: Cell, tiles: &mut [Vec<Polygon>]) -> bool {
    let beyond = neighbours(cell).map(|neighbour| inside.of(neighbour));
    let Rect { low, high } = grid.rect(cell);
    // Each side runs from the corner with its number to the next.
    let corners = [low, dvec2(high.x, low.y), high, dvec2(low.x, high.y)];

    for side in 0..4 {
        let Some(first_room) = beyond[side] else { continue };
        let Some(second_room) = beyond[(side + 1) % 4] else { continue };
        if first_room == second_room {
            continue;
        }
        let [before, shared, after, opposite] = std::array::from_fn(|turn| corners[(side + turn) % 4]);
        for (room, half) in [(first_room, [opposite, before, shared]), (second_room, [shared, after, opposite])] {
            if let Ok(triangle) = Polygon::new(half.to_vec(), []) {
                tiles[room].push(triangle);
            }
        }
        return true;
    }
    false
}

/// The rectangle from one cell to another, with an overhang where it is at an edge of the grid.
fn rectangle(grid: &Grid, first: Cell, last: Cell) -> Polygon {
    let mut low = grid.rect(first).low;
    let mut high = grid.rect(last).high;
    if first.x == 0 {
        low.x -= OVERHANG;
    }
    if first.y == 0 {
        low.y -= OVERHANG;
    }
    if last.x + 1 == grid.count(Axis::X) {
        high.x += OVERHANG;
    }
    if last.y + 1 == grid.count(Axis::Y) {
        high.y += OVERHANG;
    }
    Polygon::rectangle(low, high)
}
