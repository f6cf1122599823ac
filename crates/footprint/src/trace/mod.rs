//! Outlines from a picture of footprints. Inside this module, lengths are in pixels, with the
//! origin at the picture's top left and y down.

mod classic;
mod contour;
mod fit;
mod ink;
mod segments;
mod separate;

use std::io::Cursor;

use glam::{DVec2, dvec2};
use image::{DynamicImage, ImageReader};
use polygon::{Polygon, ring};
use rayon::prelude::*;

pub use classic::{error_sum, moore};
use contour::{Contour, Runs};
use ink::Mask;

use crate::Error;

/// Which pixels are buildings.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Ink {
    /// All that stands out from the background, which is the commonest colour along the border.
    #[default]
    Auto,
    /// The darker pixels. Transparent ones count as light.
    Dark,
    /// The lighter pixels. Transparent ones count as dark.
    Light,
    /// Those near one colour.
    Color {
        /// In sRGB.
        rgb: [u8; 3],
        /// How far any channel may differ, from 0 to 1.
        tolerance: f64,
    },
}

/// How the pixels along a border become corners.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Method {
    /// Fits straight walls to a fraction of a pixel, squares those that nearly are, and puts corners
    /// where they meet.
    #[default]
    Fit,
    /// [`moore`] tracing and [`error_sum`] simplification. Corners stay on whole pixels.
    ErrorSum {
        /// The sum of distances in pixels that a wall may leave out. 7 is a fair start.
        threshold: f64,
    },
}

/// How [`trace`] reads a picture.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TraceOptions {
    /// Metres along a pixel's side. Default 0.5.
    pub pixel: f64,
    /// Default: detected.
    pub ink: Ink,
    /// Default: fitted walls.
    pub method: Method,
    /// Specks and pinholes under this many m² are dropped. Default none: under 8 pixels.
    pub least_area: Option<f64>,
}

impl TraceOptions {
    /// The most pixels that a picture may have.
    pub const MAX_PIXELS: u64 = 200_000_000;

    fn check(&self) -> Result<(), Error> {
        let tolerance = if let Ink::Color { tolerance, .. } = self.ink { tolerance } else { 0.0 };
        let threshold = if let Method::ErrorSum { threshold } = self.method { threshold } else { 0.0 };
        let numbers = [
            ("pixel", self.pixel, 1e-3..=1e3),
            ("least area", self.least_area.unwrap_or(0.0), 0.0..=f64::MAX),
            ("tolerance", tolerance, 0.0..=1.0),
            ("threshold", threshold, 0.0..=f64::MAX),
        ];
        numbers
            .into_iter()
            .find(|(_, value, range)| !range.contains(value))
            .map_or(Ok(()), |(name, value, _)| Err(Error::OutOfRange { name, value }))
    }
}

impl Default for TraceOptions {
    fn default() -> Self {
        Self { pixel: 0.5, ink: Ink::Auto, method: Method::Fit, least_area: None }
    }
}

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
}

/// Traces a PNG, GIF, JPEG, TIFF or BMP file. Pixels that meet only at a corner are separate buildings.
pub fn trace(file: &[u8], options: &TraceOptions) -> Result<Traced, Error> {
    let unreadable = |error: image::ImageError| Error::Picture(error.to_string());
    let reader = || ImageReader::new(Cursor::new(file)).with_guessed_format().map_err(|error| unreadable(error.into()));
    let mut header = reader()?;
    header.no_limits();
    let (width, height) = header.into_dimensions().map_err(unreadable)?;
    if u64::from(width) * u64::from(height) > TraceOptions::MAX_PIXELS {
        return Err(Error::TooLarge { width, height });
    }
    let (mut reader, mut limits) = (reader()?, image::Limits::default());
    limits.max_alloc = Some(8 * TraceOptions::MAX_PIXELS);
    reader.limits(limits);
    trace_image(reader.decode().map_err(unreadable)?, options)
}

/// Traces a picture that is already decoded.
pub fn trace_image(picture: DynamicImage, options: &TraceOptions) -> Result<Traced, Error> {
    options.check()?;
    let (size, pixel) = (dvec2(picture.width().into(), picture.height().into()), options.pixel);
    let least_area = options.least_area.unwrap_or(8.0 * pixel * pixel);
    let mut traced = Traced { size: size * pixel, least_area, ..Traced::default() };
    if size.min_element() == 0.0 {
        return Ok(traced);
    }
    let mask = Mask::new(picture, options.ink);
    let runs = Runs::new(&mask);
    let shapes = runs.shapes(&mask, least_area / (pixel * pixel), &mut traced);

    let frame = Polygon::rectangle(DVec2::ZERO, size);
    let outline = |contours: &Vec<Contour>| {
        let points = || contours.iter().map(|contour| contour.points(&mask));
        let wanted = match options.method {
            Method::Fit => fit::polygon(&points().collect::<Vec<_>>(), mask.is_soft),
            Method::ErrorSum { threshold } => classic::polygon(contours, &runs, threshold),
        };
        // The border between the pixels themselves is always valid.
        let plain = || {
            let mut rings = points();
            let (outer, holes) = (rings.next()?, rings.collect::<Vec<_>>());
            let border = Polygon::repair(&[outer], &holes).into_iter().next()?;
            [0.7, 0.3].into_iter().find_map(|tolerance| border.cleaned(0.0, tolerance).ok()).or(Some(border))
        };
        let polygon = wanted.or_else(plain)?;
        let (low, high) = ring::bounds(polygon.outline());
        if low.min_element() < 0.0 || high.cmpgt(size).any() {
            polygon.intersection(&frame).into_iter().next()
        } else {
            Some(polygon)
        }
    };
    let outlines: Vec<Polygon> = shapes.par_iter().filter_map(outline).collect();
    let to_plan = |outline: Polygon| outline.transformed(|point| dvec2(point.x, size.y - point.y) * pixel);
    let grid = (pixel / 100.0).min(1e-3);
    let finish = |outline: Polygon| {
        let outline = to_plan(outline);
        let snapped = |polygon: &Polygon| polygon.cleaned(grid, 4.0 * grid).ok();
        snapped(&outline).or_else(|| outline.loosened(4.0 * grid).iter().find_map(snapped))
    };
    traced.outlines = separate::separate(outlines).into_par_iter().filter_map(finish).collect();
    traced.specks += shapes.len() - traced.outlines.len();
    Ok(traced)
}
