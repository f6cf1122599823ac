//! Saves what the viewer drew. `render` and the window's screenshots share this.

use std::io::Cursor;
use std::path::Path;

use image::codecs::jpeg::JpegEncoder;
use image::{ImageFormat, ImageResult};
use viewer::RgbImage;

/// Out of 100, where the encoder would take 75: a larger file, with less blur round hard edges.
const JPEG_QUALITY: u8 = 88;

/// The path's extension picks the format.
pub fn save(picture: &RgbImage, path: &Path) -> ImageResult<()> {
    let bytes = encode(picture, path)?;
    Ok(export::write_atomically(path, |out| out.write_all(&bytes))?)
}

/// As [`save`], but never over a file.
pub fn save_new(picture: &RgbImage, path: &Path) -> ImageResult<()> {
    let bytes = encode(picture, path)?;
    Ok(export::write_new(path, |out| out.write_all(&bytes))?)
}

fn encode(picture: &RgbImage, path: &Path) -> ImageResult<Vec<u8>> {
    let mut bytes = Cursor::new(vec![]);
    match ImageFormat::from_path(path) {
        Ok(ImageFormat::Jpeg) => picture.write_with_encoder(JpegEncoder::new_with_quality(&mut bytes, JPEG_QUALITY))?,
        _ => picture.write_to(&mut bytes, ImageFormat::Png)?,
    }
    Ok(bytes.into_inner())
}
