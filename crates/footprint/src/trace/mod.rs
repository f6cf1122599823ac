//! Outlines from a picture of footprints.
//!
//! A picture shows a building as a patch of pixels with a stepped edge. The work is to get back the
//! few straight walls that the patch was drawn from. Each step of the edge says little, but a wall
//! has many steps, and a line fitted through them all is right to a fraction of a pixel. A corner is
//! then where two such lines cross, even if no pixel shows it.
//!
//! ```text
//!    pixels            points on the border    walls               outline
//!
//!    # # #               . . .                  -------            +-------+
//!    # # # #            .      .               |       |           |       |
//!    # # # # # # #     .        . . . .        |       | ------    |       +-------+
//!    # # # # # # #     .               .       |               |   |               |
//!      # # # # # #      .              .       |               |   |               |
//!                         . . . . . . .           ------------     +---------------+
//! ```
//!
//! 1. [`mask`] decides which pixels of the [`picture`] are buildings, with [`strength`] and [`plateaus`].
//! 2. [`runs`] joins them into shapes, and [`shapes`] walks each one's [`contour`]s.
//! 3. [`outline`] makes a polygon of each shape: by [`fit`], or on request by the [`classic`] method.
//! 4. [`separate`] keeps the polygons from overlapping, and they are scaled to metres.
//!
//! Until that last step, lengths are in pixels, with the origin at the picture's top left and y down.

mod classic;
mod contour;
mod fit;
mod mask;
mod options;
mod outline;
mod picture;
mod pixel;
mod plateaus;
mod runs;
mod separate;
mod shapes;
mod strength;

use glam::{DVec2, dvec2};
use image::DynamicImage;
use polygon::Polygon;
use rayon::prelude::*;

pub use classic::{error_sum, moore};
use mask::Mask;
pub use options::{Ink, Method, TraceOptions};
pub use picture::{Picture, PixelNote};
use runs::Runs;
use shapes::Shapes;

use crate::error::Error;

/// Pixels under which a shape is a speck and a hole a pinhole, unless the options say otherwise.
const DEFAULT_LEAST_PIXELS: f64 = 8.0;
/// Corners are rounded to this many metres, a millimetre, or finer where pixels are small.
const COARSEST_GRID: f64 = 1e-3;
/// The fewest steps of that grid along a pixel, so that rounding does not undo the fit.
const GRID_STEPS_PER_PIXEL: f64 = 100.0;
/// Steps of the grid under which a bend counts as rounding, and its corner is dropped.
const GRID_STEPS_OF_NOISE: f64 = 4.0;

/// What a picture holds, in metres from its bottom-left corner.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Traced {
    /// From the top of the picture down. Each is valid, and none overlaps another.
    pub outlines: Vec<Polygon>,
    /// The picture's width and height.
    pub size: DVec2,
    /// The area under which specks and pinholes were dropped.
    pub least_area: f64,
    /// How many shapes were too small.
    pub specks: usize,
    /// How many holes were too small.
    pub pinholes: usize,
    /// Why the size of its pixels is in doubt, if that was left to the file.
    pub pixel_note: Option<PixelNote>,
}

/// Traces a PNG, GIF, JPEG, TIFF or BMP file. Pixels that meet only at a corner are separate buildings.
pub fn trace(file: &[u8], options: &TraceOptions) -> Result<Traced, Error> {
    let picture = Picture::read(file)?;
    if !options.pixel_from_file {
        return trace_image(picture.image, options);
    }
    let pixel = picture.pixel.unwrap_or(DVec2::splat(options.pixel));
    Ok(Traced { pixel_note: picture.note, ..trace_pixels(picture.image, pixel, options)? })
}

/// Traces a picture that is already decoded.
pub fn trace_image(picture: DynamicImage, options: &TraceOptions) -> Result<Traced, Error> {
    trace_pixels(picture, DVec2::splat(options.pixel), options)
}

/// `pixel` is a pixel's width and height in metres.
fn trace_pixels(picture: DynamicImage, pixel: DVec2, options: &TraceOptions) -> Result<Traced, Error> {
    options.check()?;
    let size = dvec2(picture.width().into(), picture.height().into());
    let least_area = options.least_area.unwrap_or(DEFAULT_LEAST_PIXELS * pixel.x * pixel.y);
    if size.min_element() == 0.0 {
        return Ok(Traced { size: size * pixel, least_area, ..Traced::default() });
    }

    let mask = Mask::new(picture, options.ink);
    let runs = Runs::new(&mask);
    let shapes = Shapes::find(&mask, &runs, least_area / (pixel.x * pixel.y));
    let outlines = outline::outlines(&shapes.kept, &mask, &runs, options.method);
    let outlines = separate::separate(&outlines);
    let outlines: Vec<Polygon> =
        outlines.into_par_iter().filter_map(|outline| to_plan(outline, size.y, pixel)).collect();

    // A shape that came to nothing on the way counts as a speck too.
    let vanished = shapes.kept.len() - outlines.len();
    let specks = shapes.specks + vanished;
    Ok(Traced { outlines, size: size * pixel, least_area, specks, pinholes: shapes.pinholes, pixel_note: None })
}

/// From the pixels of a picture with this `height` to rounded metres with y up.
fn to_plan(outline: Polygon, height: f64, metres_per_pixel: DVec2) -> Option<Polygon> {
    let outline = outline.transformed(|point| dvec2(point.x, height - point.y) * metres_per_pixel);
    let grid = (metres_per_pixel.min_element() / GRID_STEPS_PER_PIXEL).min(COARSEST_GRID);
    let noise = GRID_STEPS_OF_NOISE * grid;
    if let Ok(rounded) = outline.cleaned(grid, noise) {
        return Some(rounded);
    }
    // Rounding made the outline touch itself.
    outline.loosened(noise).iter().find_map(|piece| piece.cleaned(grid, noise).ok())
}
