//! A material's pictures as PNG files.

use std::io;

use image::codecs::png::PngEncoder;
use image::{ExtendedColorType, ImageEncoder};
use meshbuilder::{Material, Texture};

/// A pixel with less alpha than this, out of 255, is a hole: glTF's default cutoff is one half.
const ALPHA_CUTOFF: u8 = 128;

pub fn has_holes(texture: &Texture) -> bool {
    texture.pixels().iter().any(|&[_, _, _, alpha]| alpha < ALPHA_CUTOFF)
}

/// A texture, and what it is for, which decides the channels that are kept.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Picture<'a> {
    Colors(&'a Texture),
    Normals(&'a Texture),
    /// Its green as grey, with `white` for the brightest.
    Roughness {
        map: &'a Texture,
        white: u8,
    },
}

impl Picture<'_> {
    pub fn encode(self) -> io::Result<Vec<u8>> {
        match self {
            Self::Colors(texture) => encode(texture, texture.pixels().as_flattened(), ExtendedColorType::Rgba8),
            Self::Normals(map) => {
                let pixels: Vec<_> = map.pixels().iter().map(|&[red, green, blue, _]| [red, green, blue]).collect();
                encode(map, pixels.as_flattened(), ExtendedColorType::Rgb8)
            }
            Self::Roughness { map, white } => {
                let grey = |&[_, green, _, _]: &[u8; 4]| (u16::from(green) * u16::from(white) / 255) as u8;
                let pixels: Vec<_> = map.pixels().iter().map(grey).collect();
                encode(map, &pixels, ExtendedColorType::L8)
            }
        }
    }
}

fn encode(texture: &Texture, channels: &[u8], kind: ExtendedColorType) -> io::Result<Vec<u8>> {
    let mut bytes = vec![];
    PngEncoder::new(&mut bytes)
        .write_image(channels, texture.width(), texture.height(), kind)
        .map_err(io::Error::other)?;
    Ok(bytes)
}

/// Something for each of the pictures that a material has.
#[derive(Clone, Copy)]
pub struct Slots<T> {
    pub colors: Option<T>,
    pub normals: Option<T>,
    pub roughness: Option<T>,
}

impl<'a> Slots<Picture<'a>> {
    /// A material's pictures. Its roughness map is scaled so that white becomes `white`.
    pub fn of(material: &'a Material, white: u8) -> Self {
        Self {
            colors: material.texture().map(Picture::Colors),
            normals: material.normal_map().map(Picture::Normals),
            roughness: material.roughness_map().map(|map| Picture::Roughness { map, white }),
        }
    }
}

impl<T> Slots<T> {
    pub fn map<U>(self, mut change: impl FnMut(T) -> U) -> Slots<U> {
        Slots {
            colors: self.colors.map(&mut change),
            normals: self.normals.map(&mut change),
            roughness: self.roughness.map(&mut change),
        }
    }
}
