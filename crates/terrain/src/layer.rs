//! The shapes that add up to a terrain.

use std::f64::consts::TAU;

use glam::{DVec2, FloatExt, dvec2};

use crate::elevation::{Elevation, Stretch};
use crate::error::{Error, check_range};
use crate::heightmap::Heightmap;
use crate::limits::{MAX_METRES, MIN_LENGTH};
use crate::noise;

/// Cells to a wavelength of a sine. The triangles then stay within 1% of its amplitude from the curve.
const CELLS_PER_SINE: f64 = 24.0;

/// Cells to a wavelength of hills, which gives about nine to each bump of their finest octave.
const CELLS_PER_HILL: f64 = 40.0;

/// The most cells along a side that a sine or hills ask for: half a million triangles on a square.
const MAX_FORMULA_CELLS: f64 = 512.0;

/// The most cells along a side that a heightmap asks for: eight million triangles on a square.
const MAX_HEIGHTMAP_CELLS: f64 = 2048.0;

/// One of the heights that add up to a terrain.
#[derive(Clone, Debug, PartialEq)]
pub struct Layer(Shape);

#[derive(Clone, Debug, PartialEq)]
enum Shape {
    Sine { amplitude: f64, wavelength: f64 },
    Hills { height: f64, wavelength: f64, seed: u64 },
    Map { map: Heightmap, size: Option<DVec2>, low: f64, high: f64 },
    File { elevation: Elevation, size: Option<DVec2>, stretch: Stretch },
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

    /// The heights of an elevation file. Its outermost samples span `size` metres round the origin, or else
    /// the terrain; beyond them they continue.
    ///
    /// | Given | Heights |
    /// | --- | --- |
    /// | neither `low` nor `high` | the file's own |
    /// | `low` | moved, so that the lowest is at `low` |
    /// | `high` | from 0 to `high`; or, if that is not above 0, moved so that the highest is there |
    /// | both | from `low` to `high` |
    ///
    /// If the file [is a picture](Elevation::is_picture), they are the heights of black and white instead, by
    /// default 0 and 10. So they are for unsigned samples of 8 bits, and for those of 16 if that leaves the
    /// relief nearer to the true one, as 0 and 65535 do.
    pub fn elevation(elevation: Elevation, size: Option<DVec2>, low: Option<f64>, high: Option<f64>) -> Self {
        let stretch = elevation.stretch(low, high);
        Self(Shape::File { elevation, size, stretch })
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        match self.0 {
            Shape::Sine { amplitude, wavelength } => {
                check_range("amplitude", amplitude, -MAX_METRES)?;
                check_range("wavelength", wavelength, MIN_LENGTH)
            }
            Shape::Hills { height, wavelength, .. } => {
                check_range("height", height, 0.0)?;
                check_range("wavelength", wavelength, MIN_LENGTH)
            }
            Shape::Map { size, low, high, .. } | Shape::File { size, stretch: Stretch { low, high, .. }, .. } => {
                if let Some(size) = size {
                    check_range("a heightmap's size", size.x, MIN_LENGTH)?;
                    check_range("a heightmap's size", size.y, MIN_LENGTH)?;
                }
                check_range("low", low, -MAX_METRES)?;
                check_range("high", high, -MAX_METRES)
            }
        }
    }

    /// How many cells each way show this layer well on a terrain of a size.
    pub(crate) fn cells(&self, terrain_size: DVec2) -> DVec2 {
        match &self.0 {
            Shape::Sine { wavelength, .. } => capped(terrain_size * CELLS_PER_SINE / *wavelength, MAX_FORMULA_CELLS),
            Shape::Hills { wavelength, .. } => capped(terrain_size * CELLS_PER_HILL / *wavelength, MAX_FORMULA_CELLS),
            Shape::Map { map, size, .. } => {
                capped(map.cells() * terrain_size / size.unwrap_or(terrain_size), MAX_HEIGHTMAP_CELLS)
            }
            Shape::File { elevation, size, .. } => {
                capped(elevation.cells() * terrain_size / size.unwrap_or(terrain_size), MAX_HEIGHTMAP_CELLS)
            }
        }
    }

    /// The metres that this layer adds at a point of the plan.
    pub(crate) fn height(&self, point: DVec2, terrain_size: DVec2) -> f64 {
        match &self.0 {
            Shape::Sine { amplitude, wavelength } => amplitude * (TAU * point.x / wavelength).sin(),
            Shape::Hills { height, wavelength, seed } => height * noise::hills(point, *wavelength, *seed),
            Shape::Map { map, size, low, high } => {
                low.lerp(*high, map.at(in_picture(point, size.unwrap_or(terrain_size))))
            }
            Shape::File { elevation, size, stretch } => {
                stretch.metres(elevation.at(in_picture(point, size.unwrap_or(terrain_size))))
            }
        }
    }
}

/// A point of the plan in a picture of that size, which counts from 0 to 1 from its north-west corner.
#[inline]
fn in_picture(point: DVec2, size: DVec2) -> DVec2 {
    point * dvec2(1.0, -1.0) / size + 0.5
}

/// Counts of cells scaled down together, so that cells keep their shape, until neither is above `most`.
fn capped(cells: DVec2, most: f64) -> DVec2 {
    cells * (most / cells.max_element()).min(1.0)
}
