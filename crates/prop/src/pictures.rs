//! Decodes a model's images, each once.

use std::borrow::Cow;
use std::io::Cursor;

use image::{ImageError, ImageReader};
use meshbuilder::{Sampling, Texture, Wrap};
use rustc_hash::FxHashMap;

use crate::buffers::{Buffers, Sources};
use crate::document::Sampler;
use crate::error::{Budget, Error, entry, invalid};
use crate::limits;

// glTF names filters and wrapping by OpenGL's numbers.
const NEAREST: u32 = 9728;
const CLAMP_TO_EDGE: u32 = 33071;
const MIRRORED_REPEAT: u32 = 33648;

/// A change to each pixel, which stands in for a number that glTF has and a `Material` has not.
#[derive(Clone, Copy, PartialEq)]
pub enum Retouch {
    None,
    /// Alpha is not to count.
    Opaque,
    /// Alpha times `opacity` is moved, so that the `cutoff` comes to lie at one half.
    Cut {
        opacity: f32,
        cutoff: f32,
    },
    /// Bumps are made this many times as steep.
    Bumps(f32),
    /// Occlusion counts for this share.
    Occlusion(f32),
}

impl Retouch {
    fn apply(self, [red, green, blue, alpha]: [u8; 4]) -> [u8; 4] {
        match self {
            Self::None => [red, green, blue, alpha],
            Self::Opaque => [red, green, blue, u8::MAX],
            Self::Cut { opacity, cutoff } => {
                [red, green, blue, (f32::from(alpha) * opacity + (0.5 - cutoff) * 255.0).round() as u8]
            }
            Self::Bumps(scale) => {
                let normal = glam::Vec3::from([red, green, blue].map(f32::from)) / 127.5 - 1.0;
                let steeper = (normal * glam::vec3(scale, scale, 1.0)).normalize_or(glam::Vec3::Z);
                let [red, green, blue] = ((steeper + 1.0) * 127.5).round().to_array().map(|channel| channel as u8);
                [red, green, blue, alpha]
            }
            Self::Occlusion(strength) => {
                [(255.0 - f32::from(u8::MAX - red) * strength).round() as u8, green, blue, alpha]
            }
        }
    }
}

pub struct Pictures<'a, 's> {
    buffers: &'a Buffers<'a>,
    sources: Sources<'s>,
    /// For each image, what has been made of it. The first is the image as it is.
    made: FxHashMap<usize, Vec<(Retouch, Texture)>>,
    /// By the address of their pixels, which `made` keeps alive.
    has_alpha: FxHashMap<usize, bool>,
    pixels: Budget,
    /// Any number of images may name the same bytes.
    encoded_bytes: Budget,
}

impl<'a, 's> Pictures<'a, 's> {
    pub fn new(buffers: &'a Buffers<'a>, sources: Sources<'s>) -> Self {
        let pixels = Budget::new(limits::PIXELS, "pixels in its pictures");
        let encoded_bytes = Budget::new(limits::BYTES, "bytes in its pictures");
        Self { buffers, sources, made: FxHashMap::default(), has_alpha: FxHashMap::default(), pixels, encoded_bytes }
    }

    /// One of the document's textures; `None` if only an extension gives it an image.
    pub fn texture(&mut self, index: usize, retouch: Retouch) -> Result<Option<Texture>, Error> {
        let document = self.buffers.document;
        let texture = entry(&document.textures, "texture", index)?;
        let sampler = texture.sampler.map(|sampler| entry(&document.samplers, "sampler", sampler)).transpose()?;
        let Some(image) = texture.source else { return Ok(None) };
        Ok(Some(self.image(image, retouch)?.with_sampling(sampler.map(sampling).unwrap_or_default())))
    }

    /// Whether any pixel of one of these textures is less than opaque.
    pub fn has_alpha(&mut self, texture: &Texture) -> bool {
        let search = || texture.pixels().iter().any(|&[_, _, _, alpha]| alpha < u8::MAX);
        *self.has_alpha.entry(texture.pixels().as_ptr().addr()).or_insert_with(search)
    }

    fn image(&mut self, index: usize, retouch: Retouch) -> Result<Texture, Error> {
        if !self.made.contains_key(&index) {
            let decoded = self.decode(index)?;
            self.made.insert(index, vec![(Retouch::None, decoded)]);
        }
        let versions = &self.made[&index];
        if let Some((_, known)) = versions.iter().find(|(done, _)| *done == retouch) {
            return Ok(known.clone());
        }
        let mut texture = versions[0].1.clone();
        // Most pictures of opaque materials are opaque already, and need no copy.
        if retouch != Retouch::Opaque || self.has_alpha(&texture) {
            self.pixels.spend(texture.pixels().len())?;
            let pixels = texture.pixels().iter().map(|&pixel| retouch.apply(pixel)).collect();
            texture = Texture::new(texture.width(), texture.height(), pixels).expect("as many pixels as before");
        }
        self.made.entry(index).or_default().push((retouch, texture.clone()));
        Ok(texture)
    }

    fn decode(&mut self, index: usize) -> Result<Texture, Error> {
        let image = entry(&self.buffers.document.images, "image", index)?;
        let bytes = match (image.buffer_view, &image.uri) {
            (Some(view), _) => Cow::Borrowed(self.buffers.view(view)?),
            (None, Some(uri)) => Cow::Owned(self.sources.fetch(uri, "image", index)?),
            (None, None) => return Err(invalid("image", index, "has no data")),
        };
        self.encoded_bytes.spend(bytes.len())?;
        let broken = |error: ImageError| invalid("image", index, format!("is not a sound PNG or JPEG: {error}"));
        let format = image::guess_format(&bytes).map_err(broken)?;
        let reader = || ImageReader::with_format(Cursor::new(&bytes), format);

        let (width, height) = reader().into_dimensions().map_err(broken)?;
        Budget::new(limits::PICTURE_SIDE, "pixels along a side of a picture").spend(width.max(height) as usize)?;
        self.pixels.spend(width as usize * height as usize)?;
        let picture = reader().decode().map_err(broken)?.into_rgba8();
        let (pixels, _) = picture.as_chunks();
        Texture::new(width, height, pixels.to_vec()).ok_or_else(|| invalid("image", index, "has no pixels"))
    }
}

fn sampling(sampler: &Sampler) -> Sampling {
    let mut sampling = Sampling::default();
    sampling.pixelated = sampler.mag_filter == Some(NEAREST);
    sampling.wrap = [sampler.wrap_s, sampler.wrap_t].map(|code| match code {
        Some(CLAMP_TO_EDGE) => Wrap::Clamp,
        Some(MIRRORED_REPEAT) => Wrap::Mirror,
        _ => Wrap::Repeat,
    });
    sampling
}
