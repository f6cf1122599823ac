//! Many short lists in one buffer.

use std::ops::Range;

/// A list of values for each number up to some count.
pub struct Grouped<T> {
    /// For each number, its stretch of `values`.
    pub stretches: Vec<Range<usize>>,
    pub values: Vec<T>,
}

impl<T: Copy + Default> Grouped<T> {
    /// Groups values by their numbers, keeping their order. They are counted first, and so need no sorting.
    pub fn new(pairs: &[(u32, T)], count: usize) -> Self {
        let mut stretches = vec![0..0; count];
        for &(number, _) in pairs {
            stretches[number as usize].end += 1;
        }
        let mut start = 0;
        for stretch in &mut stretches {
            let length = stretch.end;
            *stretch = start..start;
            start += length;
        }
        let mut values = vec![T::default(); pairs.len()];
        for &(number, value) in pairs {
            let stretch = &mut stretches[number as usize];
            values[stretch.end] = value;
            stretch.end += 1;
        }
        Self { stretches, values }
    }

    pub fn of(&self, number: u32) -> &[T] {
        &self.values[self.stretches[number as usize].clone()]
    }
}
