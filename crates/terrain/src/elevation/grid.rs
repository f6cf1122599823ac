//! A rectangle of samples.

use glam::{DVec2, dvec2};

use super::error::ReadError;
use crate::limits::MAX_SAMPLES;

/// Samples row by row. One that is not a number is a void.
#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    pub columns: usize,
    pub rows: usize,
    pub values: Vec<f32>,
}

impl Grid {
    /// How many samples a grid of this size has, if it is allowed. Readers ask before they allocate.
    pub fn count(columns: usize, rows: usize) -> Result<usize, ReadError> {
        if columns.min(rows) < 2 {
            return Err(ReadError::TooSmall { columns, rows });
        }
        match columns.checked_mul(rows) {
            Some(count) if count as u64 <= MAX_SAMPLES => Ok(count),
            _ => Err(ReadError::TooLarge { columns, rows }),
        }
    }

    pub fn new(columns: usize, rows: usize, values: Vec<f32>) -> Result<Self, ReadError> {
        if Self::count(columns, rows)? != values.len() {
            let reason = format!("it has {} samples for {columns} columns and {rows} rows", values.len());
            return Err(ReadError::damaged("grid", reason));
        }
        Ok(Self { columns, rows, values })
    }

    /// The gaps between samples, across and down.
    #[inline]
    pub fn cells(&self) -> DVec2 {
        dvec2(self.columns as f64, self.rows as f64) - 1.0
    }

    /// The lowest and highest sample, unless all are voids.
    pub fn range(&self) -> Option<[f64; 2]> {
        let mut lowest = f32::INFINITY;
        let mut highest = f32::NEG_INFINITY;
        for &value in &self.values {
            // These pass over a void.
            lowest = lowest.min(value);
            highest = highest.max(value);
        }
        if lowest <= highest { Some([lowest.into(), highest.into()]) } else { None }
    }

    /// Swaps left and right.
    pub fn reverse_columns(&mut self) {
        for row in self.values.chunks_exact_mut(self.columns) {
            row.reverse();
        }
    }

    /// Swaps top and bottom.
    pub fn reverse_rows(&mut self) {
        self.values.reverse();
        self.reverse_columns();
    }

    /// Makes rows of the columns.
    pub fn transpose(&mut self) {
        let mut values = Vec::with_capacity(self.values.len());
        for column in 0..self.columns {
            values.extend(self.values[column..].iter().step_by(self.columns));
        }
        *self = Self { columns: self.rows, rows: self.columns, values };
    }
}
