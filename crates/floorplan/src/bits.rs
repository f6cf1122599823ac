//! Small sets as the bits of a `u64`: the cells of one line of the grid, or some of a storey's rooms.
//!
//! ```text
//! index   0 1 2 3 4 5 6 7
//! word    . # # . . # . .     indices: 1, 2, 5      ends: 1..6
//! runs    . # # . . . . .
//!         . . . . . # . .
//! hull    . # # # # # . .
//! ```

use std::ops::Range;

/// The bits from `from` up to, but not including, `to`.
#[inline]
pub fn span(from: usize, to: usize) -> u64 {
    (1 << to) - (1 << from)
}

/// The set of some indices.
#[inline]
pub fn set_of(indices: impl Iterator<Item = usize>) -> u64 {
    indices.fold(0, |set, index| set | 1 << index)
}

#[inline]
pub fn has(word: u64, index: usize) -> bool {
    (word >> index) & 1 == 1
}

/// The word with one bit set or cleared.
#[inline]
pub fn with_bit(word: u64, index: usize, value: bool) -> u64 {
    (word & !(1 << index)) | (u64::from(value) << index)
}

/// The index of the first set bit.
#[inline]
pub fn first(word: u64) -> usize {
    word.trailing_zeros() as usize
}

/// The index of each set bit, from the lowest.
#[inline]
pub fn indices(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if word == 0 {
            return None;
        }
        let index = first(word);
        word &= word - 1;
        Some(index)
    })
}

/// Each unbroken run of set bits, from the lowest.
#[inline]
pub fn runs(mut word: u64) -> impl Iterator<Item = u64> {
    std::iter::from_fn(move || {
        if word == 0 {
            return None;
        }
        // Adding the lowest bit carries through its run, and so clears just that run.
        let lowest_bit = word & word.wrapping_neg();
        let run = word & !word.wrapping_add(lowest_bit);
        word ^= run;
        Some(run)
    })
}

/// From the first set bit to the one after the last.
#[inline]
pub fn ends(word: u64) -> Range<usize> {
    first(word)..(u64::BITS - word.leading_zeros()) as usize
}

/// All bits from the first set one to the last.
#[inline]
pub fn hull(word: u64) -> u64 {
    if word == 0 {
        return 0;
    }
    let ends = ends(word);
    span(ends.start, ends.end)
}
