//! TIFF pictures, of which the image crate reads only the plainest kinds.
//!
//! The tiff crate parses the file, through a [`view`] that makes it give the bare numbers of any kind.
//! [`chunks`] gathers those, with [`unpack`] for the compressions that the crate lacks. [`colors`] makes
//! a picture of them, with [`levels`], and [`place`] reads what a GeoTIFF says of its pixels.

mod chunks;
mod colors;
mod levels;
mod place;
mod unpack;
mod view;

use image::DynamicImage;
use image::metadata::Orientation;
use tiff::tags::Tag;

pub use self::place::PixelNote;
use self::place::{PixelSize, Place};
use self::view::Tiff;
use crate::error::Error;

/// In either byte order, and as BigTIFF.
pub fn is_tiff(file: &[u8]) -> bool {
    [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"].iter().any(|start| file.starts_with(*start))
}

pub fn dimensions(file: &[u8]) -> Result<(u32, u32), Error> {
    let [[width, height], _] = Tiff::open(file)?.dimensions()?;
    Ok((width as u32, height as u32))
}

/// The first picture of a file, the right way up.
pub fn read(file: &[u8]) -> Result<(DynamicImage, PixelSize), Error> {
    let mut tiff = Tiff::open(file)?;
    let mut image = colors::read(file, &mut tiff)?;
    if let Some(place) = Place::read(&mut tiff) {
        let size = place.turn_north_up(&mut image);
        return Ok((image, size));
    }
    let number = tiff.short(Tag::Orientation).unwrap_or_default().and_then(|number| number.try_into().ok());
    image.apply_orientation(number.and_then(Orientation::from_exif).unwrap_or(Orientation::NoTransforms));
    Ok((image, PixelSize::default()))
}
