//! Sets of grid cells, as bits. Each set is kept both by rows and by columns, so that code written
//! for one axis serves the other.

/// The most cells along an axis.
pub const MOST: usize = 63;

/// A cell's column and row.
pub type Cell = [usize; 2];

/// The bits from `from` up to, but not including, `to`.
pub fn span(from: usize, to: usize) -> u64 {
    (1 << to) - (1 << from)
}

/// The index of each set bit.
pub fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let index = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        index
    })
}

/// Each unbroken run of set bits.
pub fn runs(mut word: u64) -> impl Iterator<Item = u64> {
    std::iter::from_fn(move || {
        let run = word & !word.wrapping_add(word & word.wrapping_neg());
        word ^= run;
        (run != 0).then_some(run)
    })
}

/// The first set bit, and the one after the last.
pub fn ends(word: u64) -> [usize; 2] {
    [word.trailing_zeros() as usize, 64 - word.leading_zeros() as usize]
}

/// All bits from the first set one to the last.
pub fn hull(word: u64) -> u64 {
    let [from, to] = ends(word);
    if word == 0 { 0 } else { span(from, to) }
}

#[derive(Clone)]
pub struct Cells {
    /// `lines[0]` are rows, whose bits run along x; `lines[1]` are columns. The last stays empty.
    lines: [[u64; 64]; 2],
    /// Which of those lines hold any cell.
    pub used: [u64; 2],
}

impl Default for Cells {
    fn default() -> Self {
        Self { lines: [[0; 64]; 2], used: [0; 2] }
    }
}

impl Cells {
    pub fn of(cells: impl IntoIterator<Item = Cell>) -> Self {
        let mut set = Self::default();
        cells.into_iter().for_each(|[x, y]| set.add(0, y, 1 << x));
        set
    }

    /// A line along an axis; one past either edge of the grid is empty.
    #[inline]
    pub fn line(&self, axis: usize, index: usize) -> u64 {
        self.lines[axis][index & 63]
    }

    pub fn has(&self, [x, y]: Cell) -> bool {
        self.line(0, y) >> (x & 63) & 1 == 1
    }

    pub fn is_empty(&self) -> bool {
        self.used[0] == 0
    }

    pub fn iter(&self) -> impl Iterator<Item = Cell> + '_ {
        bits(self.used[0]).flat_map(|y| bits(self.line(0, y)).map(move |x| [x, y]))
    }

    /// Turns some cells of a line over.
    #[inline]
    pub fn toggle(&mut self, axis: usize, index: usize, mask: u64) {
        let mut flip = |axis: usize, index: usize, mask: u64| {
            let line = &mut self.lines[axis][index & 63];
            *line ^= mask;
            self.used[axis] = self.used[axis] & !(1 << index) | u64::from(*line != 0) << index;
        };
        flip(axis, index, mask);
        bits(mask).for_each(|across| flip(1 - axis, across, 1 << index));
    }

    pub fn add(&mut self, axis: usize, index: usize, mask: u64) {
        self.toggle(axis, index, mask & !self.line(axis, index));
    }

    fn combined(&self, other: &Self, join: impl Fn(u64, u64) -> u64) -> Self {
        let lines: [[u64; 64]; 2] =
            [0, 1].map(|axis| std::array::from_fn(|index| join(self.lines[axis][index], other.lines[axis][index])));
        Self { used: [0, 1].map(|axis| lines[1 - axis].iter().fold(0, |all, line| all | line)), lines }
    }

    pub fn with(&self, other: &Self) -> Self {
        self.combined(other, |a, b| a | b)
    }

    pub fn without(&self, other: &Self) -> Self {
        self.combined(other, |a, b| a & !b)
    }

    /// How many cells both have.
    pub fn shared(&self, other: &Self) -> u32 {
        bits(self.used[0] & other.used[0]).map(|y| (self.line(0, y) & other.line(0, y)).count_ones()).sum()
    }

    /// Each straight stretch along which two sets meet, as its axis and its bits.
    #[inline]
    pub fn contacts(&self, other: &Self, mut each: impl FnMut(usize, u64)) {
        for axis in (0..2).filter(|&axis| self.used[1 - axis] & other.used[1 - axis] != 0) {
            for (near, step) in [(other.used[axis] >> 1, 1), (other.used[axis] << 1, 63)] {
                for index in bits(self.used[axis] & near) {
                    runs(self.line(axis, index) & other.line(axis, index + step)).for_each(|run| each(axis, run));
                }
            }
        }
    }

    /// The connected piece that holds the first cell.
    pub fn first_piece(&self) -> Self {
        let mut piece = Self::default();
        let mut pending: Vec<(usize, u64)> =
            bits(self.used[0]).take(1).flat_map(|y| runs(self.line(0, y)).take(1).map(move |run| (y, run))).collect();
        while let Some((y, run)) = pending.pop() {
            piece.add(0, y, run);
            for next in [y + 1, (y + 63) & 63] {
                pending.extend(
                    runs(self.line(0, next) & !piece.line(0, next))
                        .filter(|other| other & run != 0)
                        .map(|other| (next, other)),
                );
            }
        }
        piece
    }
}
