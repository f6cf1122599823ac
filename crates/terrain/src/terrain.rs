//! The description of a terrain, and its sampling into a height field.

use glam::DVec2;

use crate::error::{Error, check_range};
use crate::field::HeightField;
use crate::layer::Layer;
use crate::limits::{self, MIN_LENGTH};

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
    pub const MAX_TRIANGLES: u64 = limits::MAX_TRIANGLES;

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

    /// How many cells the grid has each way: whole numbers, and at least one.
    fn cells(&self) -> DVec2 {
        let wanted = match self.cell {
            Some(cell) => self.size / cell,
            None => self.layers.iter().map(|layer| layer.cells(self.size)).fold(DVec2::ONE, DVec2::max),
        };
        wanted.round().max(DVec2::ONE)
    }

    /// How many triangles the mesh has, found without building it.
    pub fn triangle_count(&self) -> u64 {
        (2.0 * self.cells().element_product()) as u64
    }

    /// Samples the layers on the grid.
    pub fn build(&self) -> Result<HeightField, Error> {
        self.check()?;
        let height = |point| self.layers.iter().map(|layer| layer.height(point, self.size)).sum();
        Ok(HeightField::sample(self.size, self.cells(), height))
    }

    fn check(&self) -> Result<(), Error> {
        check_range("width", self.size.x, MIN_LENGTH)?;
        check_range("length", self.size.y, MIN_LENGTH)?;
        if let Some(cell) = self.cell {
            check_range("cell", cell, MIN_LENGTH)?;
        }
        for layer in &self.layers {
            layer.check()?;
        }
        let triangles = self.triangle_count();
        if triangles > Self::MAX_TRIANGLES {
            return Err(Error::TooLarge { triangles });
        }
        Ok(())
    }
}
