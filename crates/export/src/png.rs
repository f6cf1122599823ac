//! Textures as PNG files.

use std::io;

use image::codecs::png::PngEncoder;
use image::{ExtendedColorType, ImageEncoder};
use meshbuilder::Texture;

pub fn encode(texture: &Texture) -> io::Result<Vec<u8>> {
    let mut bytes = vec![];
    let pixels = texture.pixels().as_flattened();
    PngEncoder::new(&mut bytes)
        .write_image(pixels, texture.width(), texture.height(), ExtendedColorType::Rgba8)
        .map_err(io::Error::other)?;
    Ok(bytes)
}
