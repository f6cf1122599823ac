//! Encodes the pictures of GLBs, and remembers them for the next GLB of a series.

use std::io;

use meshbuilder::Texture;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::shrink::shrunk;
use crate::png::{Channels, Picture};

/// Pixels above which the pictures that the last GLB did not use are forgotten: 64 MB of them.
const MOST_PIXELS: usize = 16 << 20;

pub struct PngCache {
    /// Metres that a pixel may grow to, where pictures are to be made smaller.
    pub widest_pixel: Option<f64>,
    is_small: bool,
    files: FxHashMap<(Texture, Channels, u32), Vec<u8>>,
}

impl PngCache {
    /// Small files have the same pixels, and take longer to make.
    pub fn new(is_small: bool) -> Self {
        Self { widest_pixel: None, is_small, files: FxHashMap::default() }
    }

    /// The PNG file of each picture.
    pub fn encode(&mut self, pictures: &[Picture]) -> io::Result<Vec<&[u8]>> {
        let key = |picture: &Picture| (picture.texture.clone(), picture.channels, picture.halvings);
        if self.files.keys().map(|(texture, ..)| texture.pixels().len()).sum::<usize>() > MOST_PIXELS {
            self.files.retain(|known, _| pictures.iter().any(|picture| key(picture) == *known));
        }
        let missing = pictures.par_iter().filter(|picture| !self.files.contains_key(&key(picture)));
        let encoded = missing.map(|picture| Ok((key(picture), encode(*picture, self.is_small)?)));
        let encoded: Vec<_> = encoded.collect::<io::Result<_>>()?;
        self.files.extend(encoded);
        Ok(pictures.iter().map(|picture| self.files[&key(picture)].as_slice()).collect())
    }
}

fn encode(picture: Picture, is_small: bool) -> io::Result<Vec<u8>> {
    if picture.halvings > 0
        && let Some(texture) = &shrunk(picture.texture, picture.halvings, picture.channels == Channels::All)
    {
        return Picture { texture, ..picture }.encode_as(is_small);
    }
    picture.encode_as(is_small)
}
