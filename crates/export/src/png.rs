//! A material's pictures as PNG files.

use std::io;

use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{ExtendedColorType, ImageEncoder};
use meshbuilder::{Material, Texture};

/// A pixel with less alpha than this, out of 255, is a hole: glTF's default cutoff is one half.
const ALPHA_CUTOFF: u8 = 128;

const GREEN: usize = 1;
const BLUE: usize = 2;

pub fn has_holes(texture: &Texture) -> bool {
    texture.pixels().iter().any(|&[_, _, _, alpha]| alpha < ALPHA_CUTOFF)
}

/// What a picture keeps of its texture.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Channels {
    All,
    /// Red, green and blue.
    Opaque,
    /// One channel as grey, with `white` for the brightest.
    Grey {
        channel: usize,
        white: u8,
    },
    /// Green, with full blue: the roughness of a surface that is equally metallic all over.
    RoughMetal,
}

impl Channels {
    fn of(self, texture: &Texture) -> Picture<'_> {
        Picture { texture, channels: self, halvings: 0 }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Picture<'a> {
    pub texture: &'a Texture,
    pub channels: Channels,
    /// How often a GLB halves its sides.
    pub halvings: u32,
}

impl Picture<'_> {
    pub fn encode(self) -> io::Result<Vec<u8>> {
        self.encode_as(false)
    }

    /// A small file has the same pixels, and takes longer to make.
    pub fn encode_as(self, is_small: bool) -> io::Result<Vec<u8>> {
        let texture = self.texture;
        let pixels = texture.pixels().iter();
        let (channels, kind): (Vec<u8>, _) = match self.channels {
            Channels::All if !is_small || pixels.clone().any(|&[_, _, _, alpha]| alpha < u8::MAX) => {
                return encode(texture, texture.pixels().as_flattened(), ExtendedColorType::Rgba8, is_small);
            }
            Channels::All | Channels::Opaque => {
                (pixels.flat_map(|&[red, green, blue, _]| [red, green, blue]).collect(), ExtendedColorType::Rgb8)
            }
            Channels::Grey { channel, white } => {
                let grey = |pixel: &[u8; 4]| (u16::from(pixel[channel]) * u16::from(white) / 255) as u8;
                (pixels.map(grey).collect(), ExtendedColorType::L8)
            }
            Channels::RoughMetal => {
                (pixels.flat_map(|pixel| [0, pixel[GREEN], u8::MAX]).collect(), ExtendedColorType::Rgb8)
            }
        };
        encode(texture, &channels, kind, is_small)
    }
}

fn encode(texture: &Texture, channels: &[u8], kind: ExtendedColorType, is_small: bool) -> io::Result<Vec<u8>> {
    let mut bytes = vec![];
    let encoder = if is_small {
        PngEncoder::new_with_quality(&mut bytes, CompressionType::Default, FilterType::Adaptive)
    } else {
        PngEncoder::new(&mut bytes)
    };
    encoder.write_image(channels, texture.width(), texture.height(), kind).map_err(io::Error::other)?;
    Ok(bytes)
}

/// Something for each of the pictures that a material has.
#[derive(Clone, Copy)]
pub struct Slots<T> {
    pub colors: Option<T>,
    pub normals: Option<T>,
    pub roughness: Option<T>,
    pub glow: Option<T>,
    /// Only glTF has it.
    pub occlusion: Option<T>,
    /// glTF has it in `roughness`.
    pub metallic: Option<T>,
}

impl<'a> Slots<Picture<'a>> {
    pub fn for_gltf(material: &'a Material) -> Self {
        let roughness = |map| {
            if material.metallic_map().is_some() {
                Channels::Opaque.of(map)
            } else if material.metallic() > 0.0 {
                Channels::RoughMetal.of(map)
            } else {
                // Its blue would say how metallic the surface is, but the factor of 0 cancels that.
                Channels::Grey { channel: GREEN, white: u8::MAX }.of(map)
            }
        };
        Self {
            colors: material.texture().map(|map| Channels::All.of(map)),
            normals: material.normal_map().map(|map| Channels::Opaque.of(map)),
            roughness: material.roughness_map().map(roughness),
            glow: material.glow_map().map(|map| Channels::Opaque.of(map)),
            occlusion: material.occlusion_map().map(|map| Channels::Opaque.of(map)),
            metallic: None,
        }
    }

    /// In MTL a map replaces the material's own number, so that is multiplied into the picture.
    pub fn for_mtl(material: &'a Material) -> Self {
        let grey =
            |map, channel, factor: f32| Channels::Grey { channel, white: (factor * 255.0).round() as u8 }.of(map);
        Self {
            roughness: material.roughness_map().map(|map| grey(map, GREEN, material.roughness())),
            occlusion: None,
            metallic: material.metallic_map().map(|map| grey(map, BLUE, material.metallic())),
            ..Self::for_gltf(material)
        }
    }
}

impl<T> Slots<T> {
    pub fn map<U>(self, mut change: impl FnMut(T) -> U) -> Slots<U> {
        Slots {
            colors: self.colors.map(&mut change),
            normals: self.normals.map(&mut change),
            roughness: self.roughness.map(&mut change),
            glow: self.glow.map(&mut change),
            occlusion: self.occlusion.map(&mut change),
            metallic: self.metallic.map(&mut change),
        }
    }
}
