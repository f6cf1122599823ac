//! Numbers for things that a file lists once and then refers to.

use std::hash::Hash;

use rustc_hash::FxHashMap;

/// Distinct values, numbered from 0 in order of appearance.
pub struct Numbered<T> {
    values: Vec<T>,
    numbers: FxHashMap<T, usize>,
}

impl<T> Default for Numbered<T> {
    fn default() -> Self {
        Self { values: vec![], numbers: FxHashMap::default() }
    }
}

impl<T: Copy + Eq + Hash> Numbered<T> {
    /// A value's number. One that is new gets the next.
    pub fn number(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with(|| {
            self.values.push(value);
            self.values.len() - 1
        })
    }

    /// The values, each at its number.
    pub fn values(&self) -> &[T] {
        &self.values
    }
}
