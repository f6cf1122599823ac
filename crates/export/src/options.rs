//! The choices that an export offers.

use std::ops::RangeInclusive;

use crate::error::Error;
use crate::format::Format;

/// The sides that a chunk may have, in metres. Its origin is on whole metres.
const CHUNK_SIDES: RangeInclusive<f64> = 1.0..=100_000.0;

/// The steps that a grid may have, in metres. Whole metres, where origins are, must lie on it.
const GRID_STEPS: RangeInclusive<f64> = 1e-6..=1.0;

/// How a model is arranged in its file.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Whether all objects become one, `merged`, with one primitive per material. Ground and
    /// backdrop stay parts of their own; names and tags are left out. Default false.
    pub merge: bool,
    /// Whether part names end in `-col`, which makes Godot give them collision. Default false.
    pub collision: bool,
    /// Whether an STL has z up and y north, as slicers expect. Default false.
    pub z_up: bool,
    /// For a GLB: the side in metres, from 1 to 100,000, of squares within which objects are merged. Materials that
    /// differ only in colour become one, with vertex colours. It takes the place of [`Self::merge`]. Default none.
    pub chunk: Option<f64>,
    /// Whether a GLB is quantised and compressed with meshopt, which not every importer reads. Positions are
    /// rounded to the [`compression_grid`](crate::compression_grid). Default false.
    pub compress: bool,
    /// The most metres between the points of that grid, from 0.000001 to 1. Files that must fit together need
    /// the same. By default it is 1/1024, or for a merged model a 65,535th of its size.
    pub grid: Option<f64>,
    /// Whether each mesh of a GLB, but for colliders, has `TEXCOORD_1`: a square of its own, in which no
    /// triangles overlap. Default false.
    pub lightmap: bool,
}

impl Options {
    /// Sets [`Self::merge`].
    #[must_use]
    pub fn with_merge(self, merge: bool) -> Self {
        Self { merge, ..self }
    }

    /// Sets [`Self::collision`].
    #[must_use]
    pub fn with_collision(self, collision: bool) -> Self {
        Self { collision, ..self }
    }

    /// Sets [`Self::z_up`].
    #[must_use]
    pub fn with_z_up(self, z_up: bool) -> Self {
        Self { z_up, ..self }
    }

    /// Sets [`Self::chunk`].
    #[must_use]
    pub fn with_chunk(self, chunk: Option<f64>) -> Self {
        Self { chunk, ..self }
    }

    /// Sets [`Self::compress`].
    #[must_use]
    pub fn with_compress(self, compress: bool) -> Self {
        Self { compress, ..self }
    }

    /// Sets [`Self::grid`].
    #[must_use]
    pub fn with_grid(self, grid: Option<f64>) -> Self {
        Self { grid, ..self }
    }

    /// Sets [`Self::lightmap`].
    #[must_use]
    pub fn with_lightmap(self, lightmap: bool) -> Self {
        Self { lightmap, ..self }
    }

    pub(crate) fn joins_all(&self) -> bool {
        self.merge && self.chunk.is_none()
    }

    /// Fails if a format cannot follow these options. Writing starts with this; call it before a long build.
    pub fn check(&self, format: Format) -> Result<(), Error> {
        if self.z_up && format != Format::Stl {
            return Err(Error::Option { name: "z-up", fault: "is only for .stl; importers turn the other formats" });
        }
        for (name, is_set) in
            [("chunk", self.chunk.is_some()), ("compress", self.compress), ("lightmap", self.lightmap)]
        {
            if is_set && format != Format::Glb {
                return Err(Error::Option { name, fault: "is only for .glb" });
            }
        }
        if self.chunk.is_some_and(|side| !CHUNK_SIDES.contains(&side)) {
            return Err(Error::Option { name: "chunk", fault: "must be from 1 to 100000 metres" });
        }
        if self.grid.is_some() && !self.compress {
            return Err(Error::Option { name: "grid", fault: "is only for a compressed file" });
        }
        if self.grid.is_some_and(|step| !GRID_STEPS.contains(&step)) {
            return Err(Error::Option { name: "grid", fault: "must be from 0.000001 to 1 metre" });
        }
        Ok(())
    }
}
