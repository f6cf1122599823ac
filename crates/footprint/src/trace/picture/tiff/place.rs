//! What a GeoTIFF says of its pixels: how large they are on the ground, and which way is north.

use glam::{DVec2, dvec2};
use image::DynamicImage;
use image::metadata::Orientation;
use raster::Place;
use raster::system::{self, METRE, Unit};

use crate::limits::PIXEL_SIZES;

/// Why the size of a GeoTIFF's pixels is in doubt.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PixelNote {
    /// It names no coordinate system, and its pixels would be under a millimetre.
    #[error("the picture names no coordinate system, and its pixels are so small that they were taken for degrees")]
    GuessedDegrees,
    /// The length of its coordinate system's unit is not known.
    #[error("the picture's coordinate system is not known, and was taken to count in true metres")]
    UnknownSystem,
    /// They are under a millimetre or over a kilometre.
    #[error("the picture says that its pixels measure {width:.4} × {height:.4} m, which is out of range and ignored")]
    #[non_exhaustive]
    OutOfRange {
        /// In metres.
        width: f64,
        /// In metres.
        height: f64,
    },
}

#[derive(Default)]
pub struct PixelSize {
    pub metres: Option<DVec2>,
    pub note: Option<PixelNote>,
}

/// Turns and mirrors the picture, so that north is as nearly up as it can be.
pub fn turn_north_up(place: &Place, image: &mut DynamicImage) -> PixelSize {
    let half = (dvec2(image.width().into(), image.height().into()) - 1.0) / 2.0;
    let middle = place.origin + half.x * place.column_step + half.y * place.row_step;
    let (unit, note) = unit_of(place);
    let to_metres = system::to_metres(unit, place.epsg, middle);
    let mut right = to_metres * place.column_step;
    let mut down = to_metres * place.row_step;
    if right.x.abs() < right.y.abs() {
        // This makes rows of the columns.
        image.apply_orientation(Orientation::Rotate90FlipH);
        std::mem::swap(&mut right, &mut down);
    }
    if right.x < 0.0 {
        image.apply_orientation(Orientation::FlipHorizontal);
        right = -right;
    }
    if right.perp_dot(down) > 0.0 {
        image.apply_orientation(Orientation::FlipVertical);
    }

    let size = dvec2(right.length(), down.length());
    if !PIXEL_SIZES.contains(&size.x) || !PIXEL_SIZES.contains(&size.y) {
        return PixelSize { metres: None, note: Some(PixelNote::OutOfRange { width: size.x, height: size.y }) };
    }
    PixelSize { metres: Some(size), note }
}

/// Guesses the unit where the file does not give it.
fn unit_of(place: &Place) -> (Unit, Option<PixelNote>) {
    let unit = place.unit.unwrap_or(METRE);
    if place.is_unknown {
        return (unit, Some(PixelNote::UnknownSystem));
    }
    if place.unit.is_none() && place.column_step.length() < *PIXEL_SIZES.start() && place.origin.y.abs() < 90.0 {
        return (Unit::Degrees, Some(PixelNote::GuessedDegrees));
    }
    (unit, None)
}
