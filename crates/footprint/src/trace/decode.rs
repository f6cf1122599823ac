//! From a picture file to its pixels.

use std::io::Cursor;

use image::{DynamicImage, ImageError, ImageReader, Limits};

use crate::error::Error;
use crate::limits::MAX_PIXELS;

/// Bytes that the decoder may allocate for each pixel allowed: four channels of 16 bits.
const MAX_BYTES_PER_PIXEL: u64 = 8;

/// Decodes a picture, unless its header says that it is too large.
pub fn decode(file: &[u8]) -> Result<DynamicImage, Error> {
    // The decoder's own limits would refuse a huge picture without saying its size.
    let mut header = open(file)?;
    header.no_limits();
    let (width, height) = header.into_dimensions().map_err(unreadable)?;
    if u64::from(width) * u64::from(height) > MAX_PIXELS {
        return Err(Error::TooLarge { width, height });
    }

    let mut limits = Limits::default();
    limits.max_alloc = Some(MAX_BYTES_PER_PIXEL * MAX_PIXELS);
    let mut reader = open(file)?;
    reader.limits(limits);
    reader.decode().map_err(unreadable)
}

fn open(file: &[u8]) -> Result<ImageReader<Cursor<&[u8]>>, Error> {
    ImageReader::new(Cursor::new(file)).with_guessed_format().map_err(|error| unreadable(error.into()))
}

fn unreadable(error: ImageError) -> Error {
    Error::Picture(error.to_string())
}
