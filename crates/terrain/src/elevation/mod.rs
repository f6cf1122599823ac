//! Heights from elevation files.
//!
//! 1. A reader in [`format`](mod@format) gives the file's numbers, and what it says of their place.
//! 2. [`levels`] decides whether those numbers are heights, or the greys of a picture.
//! 3. The [`grid`] is turned north up, and its [`voids`] are filled.

mod cubic;
mod error;
mod format;
mod georeference;
mod grid;
mod levels;
mod note;
mod options;
mod raw;
mod stretch;
mod system;
mod voids;

use std::sync::Arc;

use glam::DVec2;

pub use error::ReadError;
pub use georeference::Georeference;
use grid::Grid;
use levels::Levels;
pub use note::Note;
pub use options::{Encoding, ReadOptions};
use raw::Raw;
pub(crate) use stretch::Stretch;
pub use system::Unit;

use crate::heightmap::blend;
use crate::limits::{self, MAX_METRES, MIN_LENGTH};

/// Degrees by which a grid may be turned from north without a note: under 2 m in a kilometre.
const NEGLIGIBLE_TURN: f64 = 0.1;

/// The heights of an elevation file, north up and without voids. Clones share their samples.
///
/// ```
/// use terrain::{Elevation, Layer, ReadOptions, Terrain, meshbuilder::glam::dvec2};
///
/// let file = b"ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 5540000\ncellsize 10\n400 405 410\n400 405 410";
/// let elevation = Elevation::read(file, &ReadOptions::named("slope.asc"))?;
/// let size = elevation.size().unwrap();
/// let field = Terrain::new(size.x, size.y).with_layer(Layer::elevation(elevation, None, None, None)).build()?;
///
/// assert_eq!(size, dvec2(20.0, 10.0));
/// assert_eq!(field.height(dvec2(0.0, 0.0)), 405.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Elevation(Arc<Content>);

#[derive(Debug, PartialEq)]
struct Content {
    georeference: Option<Georeference>,
    projection: Option<String>,
    size: Option<DVec2>,
    levels: Levels,
    notes: Vec<Note>,
    grid: Grid,
}

impl Elevation {
    /// The most samples that a file may have.
    pub const MAX_SAMPLES: u64 = limits::MAX_SAMPLES;
    /// The most bytes that a gzipped file may unpack to.
    pub const MAX_UNPACKED_BYTES: u64 = limits::MAX_UNPACKED_BYTES;

    /// Reads a GeoTIFF, an Esri ASCII grid, an SRTM `.hgt`, or the raw 16 bits of an `.r16`. Any may be gzipped.
    ///
    /// A plain picture gives [`ReadError::UnknownFormat`]. Decode that for a [`Heightmap`](crate::Heightmap),
    /// or for [`from_colors`](Self::from_colors).
    pub fn read(file: &[u8], options: &ReadOptions) -> Result<Self, ReadError> {
        Self::finish(format::read(file, options)?, options.projection.clone())
    }

    /// Takes a picture whose colours encode heights: red, green, blue and alpha, row by row from the
    /// north-west. Transparent pixels are voids.
    ///
    /// ```
    /// use terrain::{Elevation, Encoding};
    ///
    /// let elevation = Elevation::from_colors(2, 2, &[[128, 100, 128, 255]; 4], Encoding::Terrarium)?;
    ///
    /// assert_eq!(elevation.range(), [100.5, 100.5]);
    /// # Ok::<(), terrain::ReadError>(())
    /// ```
    pub fn from_colors(columns: usize, rows: usize, pixels: &[[u8; 4]], encoding: Encoding) -> Result<Self, ReadError> {
        let heights = pixels.iter().map(|&pixel| encoding.height(pixel)).collect();
        Self::finish(Raw::heights(Grid::new(columns, rows, heights)?), None)
    }

    fn finish(mut raw: Raw, projection: Option<String>) -> Result<Self, ReadError> {
        let levels = levels::settle(&mut raw)?;
        let Raw { mut grid, mut georeference, mut notes, .. } = raw;
        let voids = voids::fill(&mut grid);
        if voids > 0 {
            notes.push(Note::Voids { count: voids, of: grid.values.len() });
        }
        let mut size = None;
        if let Some(georeference) = &mut georeference {
            georeference.turn_north_up(&mut grid);
            let [across, _] = georeference.steps_on_the_map();
            let degrees = across.to_angle().to_degrees();
            if degrees.abs() > NEGLIGIBLE_TURN {
                notes.push(Note::Turned { degrees });
            }
            size = Some(georeference.metres_across(grid.cells()));
        }
        if levels.is_picture {
            // Whatever the file says of metres no longer counts.
            notes.retain(|note| matches!(note, Note::Voids { .. }));
            if size.take().is_some() {
                notes.push(Note::FullRange { black: levels.black, white: levels.white });
            }
        } else if size.is_none() {
            notes.push(Note::NoSize);
        } else if let Some(size) = size.take_if(|size| !fits_a_terrain(*size)) {
            notes.push(Note::UnusableSize { width: size.x, length: size.y });
        }
        Ok(Self(Arc::new(Content { georeference, projection, size, levels, notes, grid })))
    }

    /// Samples across and down. There are at least two each way.
    pub fn dimensions(&self) -> (usize, usize) {
        (self.0.grid.columns, self.0.grid.rows)
    }

    /// Row by row from the north-west: metres, or greys if it [is a picture](Self::is_picture).
    pub fn samples(&self) -> &[f32] {
        &self.0.grid.values
    }

    /// The lowest and the highest sample.
    pub fn range(&self) -> [f64; 2] {
        [self.0.levels.lowest, self.0.levels.highest]
    }

    /// Whether its samples are greys from black to white, which say nothing of metres.
    pub fn is_picture(&self) -> bool {
        self.0.levels.is_picture
    }

    /// True metres between its outermost samples, from west to east and from south to north, measured
    /// through its middle. None for a picture, and where a [note](Self::notes) says why not.
    pub fn size(&self) -> Option<DVec2> {
        self.0.size
    }

    /// Where its samples lie, if the file says.
    pub fn georeference(&self) -> Option<&Georeference> {
        self.0.georeference.as_ref()
    }

    /// The text of its [`.prj` file](ReadOptions::projection), if it has one.
    pub fn projection(&self) -> Option<&str> {
        self.0.projection.as_deref()
    }

    /// The bicubic blend of the samples round a column and row, which need not be whole. Beyond the
    /// edge it is that of the nearest point of the edge.
    pub fn smooth_height(&self, sample: DVec2) -> f64 {
        cubic::height(&self.0.grid, sample)
    }

    /// What was filled in or guessed.
    pub fn notes(&self) -> &[Note] {
        &self.0.notes
    }

    /// The gaps between samples, across and down.
    pub(crate) fn cells(&self) -> DVec2 {
        self.0.grid.cells()
    }

    /// How samples become metres, given what a caller asks of the lowest and highest.
    pub(crate) fn stretch(&self, low: Option<f64>, high: Option<f64>) -> Stretch {
        Stretch::new(&self.0.levels, low, high)
    }

    /// The sample at a point from (0, 0), north-west, to (1, 1), blended from the four round it.
    #[inline]
    pub(crate) fn at(&self, point: DVec2) -> f64 {
        let grid = &self.0.grid;
        blend(grid.columns, self.cells(), point, |index| grid.values[index].into())
    }
}

impl PartialEq for Elevation {
    /// Clones are told to be equal without a look at their samples.
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

fn fits_a_terrain(size: DVec2) -> bool {
    size.to_array().iter().all(|side| (MIN_LENGTH..=MAX_METRES).contains(side))
}
