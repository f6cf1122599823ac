//! TIFF pictures, of which the image crate reads only the plainest kinds.
//!
//! The raster crate gives the bare numbers, and [`samples`] gathers them. [`colors`] makes a picture of
//! those, with [`levels`], and [`place`] follows what a GeoTIFF says of its pixels.

mod colors;
mod levels;
mod place;
mod samples;

use image::DynamicImage;
use image::metadata::Orientation;
use raster::{GeoKeys, Tag, Tiff};

pub use self::place::PixelNote;
use self::place::PixelSize;
use crate::error::Error;

pub fn dimensions(file: &[u8]) -> Result<(u32, u32), Error> {
    let [width, height] = Tiff::open(file)?.size()?;
    Ok((width as u32, height as u32))
}

/// The first picture of a file, the right way up.
pub fn read(file: &[u8]) -> Result<(DynamicImage, PixelSize), Error> {
    let mut tiff = Tiff::open(file)?;
    let mut image = colors::read(file, &mut tiff)?;
    if let Some(place) = GeoKeys::read(&mut tiff).place() {
        let size = place::turn_north_up(&place, &mut image);
        return Ok((image, size));
    }
    let number = tiff.short(Tag::Orientation).unwrap_or_default().and_then(|number| number.try_into().ok());
    image.apply_orientation(number.and_then(Orientation::from_exif).unwrap_or(Orientation::NoTransforms));
    Ok((image, PixelSize::default()))
}
