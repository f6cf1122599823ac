//! Sets of grid cells, as bits. Each set is kept both by rows and by columns, so that a wall in
//! either direction is one word, and is tested or moved in a few instructions.

use crate::axis::{Axis, LINES, PerAxis, Step};
use crate::bits::{self, indices, runs};

/// The most cells along an axis. The last line stays empty, for a [`Step`] off the grid to land on.
pub const MOST_CELLS: usize = LINES - 1;

/// A cell's column and row.
#[derive(Clone, Copy, PartialEq)]
pub struct Cell {
    pub x: usize,
    pub y: usize,
}

impl Cell {
    /// Its place on an axis.
    #[inline]
    pub fn on(self, axis: Axis) -> usize {
        match axis {
            Axis::X => self.x,
            Axis::Y => self.y,
        }
    }
}

#[derive(Clone)]
pub struct Cells {
    /// The cells of each line along each axis.
    lines: PerAxis<[u64; LINES]>,
    /// Which of those lines hold any cell.
    used: PerAxis<u64>,
}

impl Default for Cells {
    #[inline]
    fn default() -> Self {
        Self { lines: PerAxis::splat([0; LINES]), used: PerAxis::splat(0) }
    }
}

impl Cells {
    pub fn of(cells: impl IntoIterator<Item = Cell>) -> Self {
        let mut set = Self::default();
        for cell in cells {
            set.insert(cell);
        }
        set
    }

    /// The cells of one line along an axis.
    #[inline]
    pub fn line(&self, axis: Axis, index: usize) -> u64 {
        self.lines[axis][index % LINES]
    }

    #[inline]
    pub fn row(&self, y: usize) -> u64 {
        self.line(Axis::X, y)
    }

    /// Which lines along an axis hold any cell.
    #[inline]
    pub fn used_lines(&self, axis: Axis) -> u64 {
        self.used[axis]
    }

    #[inline]
    pub fn used_rows(&self) -> u64 {
        self.used[Axis::X]
    }

    #[inline]
    pub fn used_columns(&self) -> u64 {
        self.used[Axis::Y]
    }

    #[inline]
    pub fn has(&self, cell: Cell) -> bool {
        bits::has(self.row(cell.y), cell.x % LINES)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.used_rows() == 0
    }

    /// Each cell, row by row.
    pub fn iter(&self) -> impl Iterator<Item = Cell> + '_ {
        indices(self.used_rows()).flat_map(|y| indices(self.row(y)).map(move |x| Cell { x, y }))
    }

    /// Removes those of some cells of a line that it has, and adds the others.
    #[inline]
    pub fn toggle(&mut self, axis: Axis, index: usize, mask: u64) {
        self.toggle_block(axis, 1 << index, mask);
    }

    /// Toggles the same cells in each of some lines.
    #[inline]
    pub fn toggle_block(&mut self, axis: Axis, lines: u64, mask: u64) {
        self.toggle_one_copy(axis, lines, mask);
        self.toggle_one_copy(axis.other(), mask, lines);
    }

    /// Changes the rows but not the columns, or the reverse.
    #[inline]
    fn toggle_one_copy(&mut self, axis: Axis, lines: u64, mask: u64) {
        let mut used = self.used[axis] | lines;
        for index in indices(lines) {
            let line = &mut self.lines[axis][index % LINES];
            *line ^= mask;
            used ^= u64::from(*line == 0) << index;
        }
        self.used[axis] = used;
    }

    /// Adds some cells of a line.
    pub fn add(&mut self, axis: Axis, index: usize, mask: u64) {
        self.toggle(axis, index, mask & !self.line(axis, index));
    }

    pub fn insert(&mut self, cell: Cell) {
        self.add(Axis::X, cell.y, 1 << cell.x);
    }

    pub fn with(&self, other: &Self) -> Self {
        self.combined(other, |own, other| own | other)
    }

    pub fn without(&self, other: &Self) -> Self {
        self.combined(other, |own, other| own & !other)
    }

    fn combined(&self, other: &Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        let lines: PerAxis<[u64; LINES]> = PerAxis::from_fn(|axis| {
            std::array::from_fn(|index| combine(self.lines[axis][index], other.lines[axis][index]))
        });
        // All columns laid over each other show which rows are used, and the reverse.
        let used = PerAxis::from_fn(|axis| lines[axis.other()].iter().fold(0, |all, line| all | line));
        Self { lines, used }
    }

    /// How many cells both have.
    pub fn count_shared(&self, other: &Self) -> u32 {
        let rows = indices(self.used_rows() & other.used_rows());
        rows.map(|y| (self.row(y) & other.row(y)).count_ones()).sum()
    }

    /// Visits each straight stretch along which two sets meet, as its axis and its cells.
    #[inline]
    pub fn visit_contacts(&self, other: &Self, mut visit: impl FnMut(Axis, u64)) {
        for axis in Axis::BOTH {
            let face_each_other = self.used[axis.other()] & other.used[axis.other()] != 0;
            if !face_each_other {
                continue;
            }
            let before_other = other.used[axis] >> 1;
            let after_other = other.used[axis] << 1;
            for (lines, towards_other) in [(before_other, Step::Forward), (after_other, Step::Back)] {
                for index in indices(self.used[axis] & lines) {
                    let facing = other.line(axis, towards_other.after(index));
                    for run in runs(self.line(axis, index) & facing) {
                        visit(axis, run);
                    }
                }
            }
        }
    }

    /// Each connected piece.
    pub fn pieces(&self) -> impl Iterator<Item = Self> {
        let mut rest = self.clone();
        std::iter::from_fn(move || {
            if rest.is_empty() {
                return None;
            }
            let piece = rest.first_piece();
            rest = rest.without(&piece);
            Some(piece)
        })
    }

    /// The connected piece that holds the first cell, found by a flood fill of whole runs.
    pub fn first_piece(&self) -> Self {
        let mut piece = Self::default();
        let first_row = bits::first(self.used_rows());
        let Some(first_run) = runs(self.row(first_row)).next() else {
            return piece;
        };
        let mut pending = vec![(first_row, first_run)];
        while let Some((y, run)) = pending.pop() {
            piece.add(Axis::X, y, run);
            for step in Step::BOTH {
                let next = step.after(y);
                for unvisited in runs(self.row(next) & !piece.row(next)) {
                    if unvisited & run != 0 {
                        pending.push((next, unvisited));
                    }
                }
            }
        }
        piece
    }
}
