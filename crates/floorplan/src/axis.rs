//! Directions on the grid, so that code written for rows serves columns too.
//!
//! A *line* along an axis is a row of cells if the axis is x, and a column if it is y. Its *index*
//! is its place on the other axis.

use std::ops::{Index, IndexMut};

use glam::DVec2;

/// The lines that are stored along each axis: one for each bit of a word.
pub const LINES: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub enum Axis {
    X,
    Y,
}

impl Axis {
    pub const BOTH: [Self; 2] = [Self::X, Self::Y];

    #[inline]
    pub fn other(self) -> Self {
        match self {
            Self::X => Self::Y,
            Self::Y => Self::X,
        }
    }

    /// A point's coordinate on this axis.
    pub fn of(self, point: DVec2) -> f64 {
        match self {
            Self::X => point.x,
            Self::Y => point.y,
        }
    }
}

/// One value for each axis.
#[derive(Clone, Copy, Default)]
pub struct PerAxis<T>([T; 2]);

impl<T> PerAxis<T> {
    #[inline]
    pub fn from_fn(value: impl FnMut(Axis) -> T) -> Self {
        Self(Axis::BOTH.map(value))
    }
}

impl<T: Copy> PerAxis<T> {
    #[inline]
    pub const fn splat(value: T) -> Self {
        Self([value; 2])
    }
}

impl<T> Index<Axis> for PerAxis<T> {
    type Output = T;

    #[inline]
    fn index(&self, axis: Axis) -> &T {
        &self.0[axis as usize]
    }
}

impl<T> IndexMut<Axis> for PerAxis<T> {
    #[inline]
    fn index_mut(&mut self, axis: Axis) -> &mut T {
        &mut self.0[axis as usize]
    }
}

/// A step from a line to one beside it. Indices wrap round, so a step off either edge of the grid
/// lands on a line that is empty, and needs no check.
#[derive(Clone, Copy)]
pub enum Step {
    Forward = 1,
    Back = LINES as isize - 1,
}

impl Step {
    pub const BOTH: [Self; 2] = [Self::Forward, Self::Back];

    /// The index that this step leads to.
    #[inline]
    pub fn after(self, index: usize) -> usize {
        (index + self as usize) % LINES
    }
}
