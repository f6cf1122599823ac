//! Finds which set pixels hang together.
//!
//! Each row is boiled down to its runs, the stretches of set pixels. Runs in neighbouring rows that
//! share a column belong to one shape, and a union-find forest gathers them. All later work then
//! grows with the length of the borders, and not with the picture's area.
//!
//! ```text
//!   0 0 0 . . 1 1 . .      Run 2 shares columns with runs 0 and 1, so the three are one shape.
//!   . . 2 2 2 2 . 3 3      Run 3 meets run 1 only at a corner, and is a shape of its own.
//! ```

use std::ops::Range;

use rayon::prelude::*;

use super::mask::Mask;
use super::pixel::Pixel;

/// Bytes that are compared in one go to pass over flat colour: as many as a vector register holds.
const BLOCK: usize = 16;

/// A stretch of set pixels in one row.
#[derive(Clone, Copy)]
struct Run {
    start: i32,
    /// The column after its last.
    end: i32,
}

/// All runs of a mask, numbered row after row, and the shape that each belongs to.
pub struct Runs {
    runs: Vec<Run>,
    /// The number of each row's first run, and at the end the number of runs.
    row_starts: Vec<usize>,
    /// For each run, an earlier one of its shape or itself. Once all are joined, the shape's first.
    parents: Vec<u32>,
}

impl Runs {
    pub fn new(mask: &Mask) -> Self {
        let rows: Vec<Vec<Run>> = mask.bytes.par_chunks(mask.width).map(|row| runs_in(row, &mask.levels)).collect();
        let mut row_starts = Vec::with_capacity(rows.len() + 1);
        let mut count = 0;
        for row in &rows {
            row_starts.push(count);
            count += row.len();
        }
        row_starts.push(count);

        let mut runs = Self { runs: rows.concat(), row_starts, parents: (0..count as u32).collect() };
        for y in 1..mask.height {
            runs.join_to_row_above(y);
        }
        // A parent comes before its children, so one pass in order takes every run to its root.
        for run in 0..count {
            runs.parents[run] = runs.parents[runs.parents[run] as usize];
        }
        runs
    }

    pub fn count(&self) -> usize {
        self.runs.len()
    }

    /// The numbers of a row's runs, from the west.
    pub fn in_row(&self, y: usize) -> Range<usize> {
        self.row_starts[y]..self.row_starts[y + 1]
    }

    pub fn first_column(&self, run: usize) -> i32 {
        self.runs[run].start
    }

    /// The run that a pixel is in, if it is set.
    #[inline]
    pub fn run_at(&self, [x, y]: Pixel) -> Option<usize> {
        let y = usize::try_from(y).ok()?;
        let start = *self.row_starts.get(y)?;
        let end = *self.row_starts.get(y + 1)?;
        let run = start + self.runs[start..end].partition_point(|run| run.end <= x);
        if run < end && self.runs[run].start <= x { Some(run) } else { None }
    }

    /// A number that the runs of one shape share: that of the first.
    pub fn shape_of(&self, run: usize) -> usize {
        self.parents[run] as usize
    }

    /// The shape that a pixel is in, if it is set.
    pub fn shape_at(&self, pixel: Pixel) -> Option<usize> {
        self.run_at(pixel).map(|run| self.shape_of(run))
    }

    /// Goes along two rows side by side, and joins the runs that share a column.
    fn join_to_row_above(&mut self, y: usize) {
        let mut above = self.in_row(y - 1);
        let mut below = self.in_row(y);
        while !above.is_empty() && !below.is_empty() {
            let upper = self.runs[above.start];
            let lower = self.runs[below.start];
            if upper.start < lower.end && lower.start < upper.end {
                self.join(above.start, below.start);
            }
            // The run that ends first can meet no other.
            if upper.end < lower.end {
                above.start += 1;
            } else {
                below.start += 1;
            }
        }
    }

    fn join(&mut self, one: usize, other: usize) {
        let one = self.root(one);
        let other = self.root(other);
        self.parents[one.max(other)] = one.min(other) as u32;
    }

    /// The first run of a shape so far. The path to it is halved on the way, for the next search.
    fn root(&mut self, mut run: usize) -> usize {
        while self.parents[run] as usize != run {
            let grandparent = self.parents[self.parents[run] as usize];
            self.parents[run] = grandparent;
            run = grandparent as usize;
        }
        run
    }
}

fn runs_in(row: &[u8], levels: &[f32; 256]) -> Vec<Run> {
    let mut runs = vec![];
    let mut run_start = None;
    let mut x = 0;
    while let Some(&byte) = row.get(x) {
        let is_set = levels[usize::from(byte)] > 0.0;
        if is_set {
            run_start.get_or_insert(x as i32);
        } else if let Some(start) = run_start.take() {
            runs.push(Run { start, end: x as i32 });
        }
        x = skip_repeats(row, x + 1, byte);
    }
    if let Some(start) = run_start {
        runs.push(Run { start, end: row.len() as i32 });
    }
    runs
}

/// The first column from `x` on that does not hold `byte`, or else the row's end.
#[inline]
fn skip_repeats(row: &[u8], mut x: usize, byte: u8) -> usize {
    while row[x..].first_chunk::<BLOCK>() == Some(&[byte; BLOCK]) {
        x += BLOCK;
    }
    x + row[x..].iter().take(BLOCK).take_while(|&&next| next == byte).count()
}
