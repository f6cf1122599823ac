//! Heights from a picture.

use std::sync::Arc;

use glam::{DVec2, FloatExt, dvec2};

use crate::error::Error;

/// A grid of heights from 0 to 65535. Clones share their samples.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Heightmap {
    columns: usize,
    rows: usize,
    samples: Arc<[u16]>,
}

impl Heightmap {
    /// Takes samples row by row from the north-west corner, as in a picture.
    pub fn new(columns: usize, rows: usize, samples: Vec<u16>) -> Result<Self, Error> {
        if columns.min(rows) < 2 || columns.checked_mul(rows) != Some(samples.len()) {
            return Err(Error::HeightmapSize { columns, rows, samples: samples.len() });
        }
        Ok(Self { columns, rows, samples: samples.into() })
    }

    /// Samples across and down.
    pub fn dimensions(&self) -> (usize, usize) {
        (self.columns, self.rows)
    }

    /// The gaps between samples, across and down.
    #[inline]
    pub(crate) fn cells(&self) -> DVec2 {
        dvec2(self.columns as f64, self.rows as f64) - 1.0
    }

    /// The height from 0 to 1 at a point from (0, 0), north-west, to (1, 1), blended from the four
    /// samples round it.
    #[inline]
    pub(crate) fn at(&self, point: DVec2) -> f64 {
        blend(self.columns, self.cells(), point, |index| self.samples[index].into()) / f64::from(u16::MAX)
    }
}

/// Blends the four samples round a point from (0, 0) to (1, 1), on a grid whose samples are numbered row by row.
#[inline]
pub fn blend(columns: usize, cells: DVec2, point: DVec2, sample: impl Fn(usize) -> f64) -> f64 {
    let grid = point.clamp(DVec2::ZERO, DVec2::ONE) * cells;
    // A point on the far edge belongs to the last cell.
    let cell = grid.floor().min(cells - 1.0);
    let within = grid - cell;
    let north_west = cell.y as usize * columns + cell.x as usize;
    let south_west = north_west + columns;
    let north = sample(north_west).lerp(sample(north_west + 1), within.x);
    let south = sample(south_west).lerp(sample(south_west + 1), within.x);
    north.lerp(south, within.y)
}
