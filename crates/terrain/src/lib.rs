//! Height fields and their meshes.
//!
//! A terrain is a rectangle centred on the origin of the plan: x east, y north, in metres.
//!
//! ```
//! use terrain::{Layer, Terrain, meshbuilder::glam::dvec2};
//!
//! let field = Terrain::new(48.0, 48.0).with_layer(Layer::sine(0.5, 12.0)).build()?;
//!
//! assert_eq!(field.height(dvec2(3.0, 7.0)), 0.5);
//! # Ok::<(), terrain::Error>(())
//! ```

mod field;
mod layer;

use glam::DVec2;

pub use field::HeightField;
pub use layer::{Heightmap, Layer};
pub use meshbuilder;

/// Why a terrain cannot be built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number is not finite, or is outside its range.
    #[error("{name} is {value}, but must be from {least} to 1000000")]
    OutOfRange {
        /// The field or argument.
        name: &'static str,
        /// What was given.
        value: f64,
        /// The lowest value allowed.
        least: f64,
    },
    /// The cells are so small that the mesh would take more memory than is reasonable.
    #[error(
        "the terrain would have {triangles} triangles, and the limit is {}; use larger cells",
        Terrain::MAX_TRIANGLES
    )]
    TooLarge {
        /// How many it would have.
        triangles: u64,
    },
    /// A heightmap has fewer than 2 × 2 samples, or not as many as its size says.
    #[error("a heightmap of {columns} × {rows} has {samples} samples; it needs one a pixel, and at least 2 × 2")]
    HeightmapSize {
        /// Samples across.
        columns: usize,
        /// Samples down.
        rows: usize,
        /// Samples given.
        samples: usize,
    },
}

pub(crate) fn check(name: &'static str, value: f64, least: f64) -> Result<(), Error> {
    if (least..=1e6).contains(&value) { Ok(()) } else { Err(Error::OutOfRange { name, value, least }) }
}

/// The plain description of a terrain.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Terrain {
    /// Metres from west to east, and from south to north.
    pub size: DVec2,
    /// Metres between grid points; halving it makes four times the triangles. Default none: fine
    /// enough for the layers, but at most 512 cells a side, or a heightmap's own up to 2048.
    pub cell: Option<f64>,
    /// Heights that add up. Default none: flat.
    pub layers: Vec<Layer>,
}

impl Terrain {
    /// The most triangles that one terrain may have.
    pub const MAX_TRIANGLES: u64 = 20_000_000;

    /// Flat ground, `width` metres from west to east and `length` from south to north.
    pub fn new(width: f64, length: f64) -> Self {
        Self { size: DVec2::new(width, length), cell: None, layers: vec![] }
    }

    /// Adds a layer.
    #[must_use]
    pub fn with_layer(mut self, layer: Layer) -> Self {
        self.layers.push(layer);
        self
    }

    /// Sets [`Self::cell`].
    #[must_use]
    pub fn with_cell(self, cell: f64) -> Self {
        Self { cell: Some(cell), ..self }
    }

    fn cells(&self) -> DVec2 {
        let wanted = || self.layers.iter().map(|layer| layer.cells(self.size)).fold(DVec2::ONE, DVec2::max);
        self.cell.map_or_else(wanted, |cell| self.size / cell).round().max(DVec2::ONE)
    }

    /// How many triangles the mesh has, found without building it.
    pub fn triangle_count(&self) -> u64 {
        (2.0 * self.cells().element_product()) as u64
    }

    /// Samples the layers on the grid.
    pub fn build(&self) -> Result<HeightField, Error> {
        check("width", self.size.x, 0.01)?;
        check("length", self.size.y, 0.01)?;
        self.cell.map_or(Ok(()), |cell| check("cell", cell, 0.01))?;
        self.layers.iter().try_for_each(Layer::check)?;
        let triangles = self.triangle_count();
        if triangles > Self::MAX_TRIANGLES {
            return Err(Error::TooLarge { triangles });
        }
        let height = |point| self.layers.iter().map(|layer| layer.height(point, self.size)).sum();
        Ok(HeightField::sample(self.size, self.cells(), height))
    }
}
