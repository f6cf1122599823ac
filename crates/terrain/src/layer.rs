//! The shapes that add up to a terrain.

use std::f64::consts::TAU;
use std::sync::Arc;

use glam::{DVec2, FloatExt, dvec2};

use crate::{Error, check};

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

    fn cells(&self) -> DVec2 {
        dvec2(self.columns as f64, self.rows as f64) - 1.0
    }

    /// The height from 0 to 1 at a point from (0, 0), north-west, to (1, 1).
    fn at(&self, point: DVec2) -> f64 {
        let point = point.clamp(DVec2::ZERO, DVec2::ONE) * self.cells();
        let cell = point.floor().min(self.cells() - 1.0);
        let (first, within) = (cell.y as usize * self.columns + cell.x as usize, point - cell);
        let row = |first: usize| f64::from(self.samples[first]).lerp(self.samples[first + 1].into(), within.x);
        row(first).lerp(row(first + self.columns), within.y) / f64::from(u16::MAX)
    }
}

/// One of the heights that add up to a terrain.
#[derive(Clone, Debug, PartialEq)]
pub struct Layer(Shape);

#[derive(Clone, Debug, PartialEq)]
enum Shape {
    Sine { amplitude: f64, wavelength: f64 },
    Hills { height: f64, wavelength: f64, seed: u64 },
    Map { map: Heightmap, size: Option<DVec2>, low: f64, high: f64 },
}

impl Layer {
    /// `amplitude × sin(2π x / wavelength)`, in metres.
    pub fn sine(amplitude: f64, wavelength: f64) -> Self {
        Self(Shape::Sine { amplitude, wavelength })
    }

    /// Seeded noise that stays within `height` metres of zero, with hilltops about `wavelength`
    /// metres apart.
    pub fn hills(height: f64, wavelength: f64, seed: u64) -> Self {
        Self(Shape::Hills { height, wavelength, seed })
    }

    /// A heightmap whose samples 0 and 65535 stand at `low` and `high` metres. Its outermost
    /// samples span `size` metres round the origin, or else the terrain; beyond them they continue.
    pub fn heightmap(map: Heightmap, size: Option<DVec2>, low: f64, high: f64) -> Self {
        Self(Shape::Map { map, size, low, high })
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        match self.0 {
            Shape::Sine { amplitude, wavelength } => {
                check("amplitude", amplitude, -1e6).and(check("wavelength", wavelength, 0.01))
            }
            Shape::Hills { height, wavelength, .. } => {
                check("height", height, 0.0).and(check("wavelength", wavelength, 0.01))
            }
            Shape::Map { size, low, high, .. } => {
                size.iter().flat_map(DVec2::to_array).try_for_each(|side| check("a heightmap's size", side, 0.01))?;
                check("low", low, -1e6).and(check("high", high, -1e6))
            }
        }
    }

    /// How many cells each way show this layer well on a terrain of a size.
    pub(crate) fn cells(&self, terrain: DVec2) -> DVec2 {
        let (cells, most) = match &self.0 {
            Shape::Sine { wavelength, .. } => (terrain * 24.0 / *wavelength, 512.0),
            Shape::Hills { wavelength, .. } => (terrain * 40.0 / *wavelength, 512.0),
            Shape::Map { map, size, .. } => (map.cells() * terrain / size.unwrap_or(terrain), 2048.0),
        };
        cells * (most / cells.max_element()).min(1.0)
    }

    pub(crate) fn height(&self, point: DVec2, terrain: DVec2) -> f64 {
        match &self.0 {
            Shape::Sine { amplitude, wavelength } => amplitude * (TAU * point.x / wavelength).sin(),
            Shape::Hills { height, wavelength, seed } => {
                // Each octave is turned and shifted, so that no grid shows.
                let octave = |index: u64, scale: f64| {
                    let turned = DVec2::from_angle(0.6 + 1.1 * index as f64).rotate(point);
                    noise(turned * scale / *wavelength + 0.37 * (index + 1) as f64, seed.wrapping_add(index))
                };
                height * (0.76 * octave(0, 1.0) + 0.19 * octave(1, 2.1) + 0.05 * octave(2, 4.3))
            }
            Shape::Map { map, size, low, high } => {
                low.lerp(*high, map.at(point * dvec2(1.0, -1.0) / size.unwrap_or(terrain) + 0.5))
            }
        }
    }
}

/// Gradient noise from −1 to 1 on the unit lattice.
fn noise(point: DVec2, seed: u64) -> f64 {
    let cell = point.floor();
    let within = point - cell;
    let slope = |corner: DVec2| {
        let stir = |state: u64, word: f64| {
            let state = (state ^ word as i64 as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            (state ^ state >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(32)
        };
        let hash = stir(stir(stir(seed, 1.0), cell.x + corner.x), cell.y + corner.y);
        DVec2::from_angle(f64::from(hash as u16) / 65536.0 * TAU).dot(within - corner)
    };
    let ease = within * within * within * (within * (within * 6.0 - 15.0) + 10.0);
    let row = |y: f64| slope(dvec2(0.0, y)).lerp(slope(dvec2(1.0, y)), ease.x);
    row(0.0).lerp(row(1.0), ease.y) * std::f64::consts::SQRT_2
}
