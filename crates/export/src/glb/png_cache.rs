//! Encodes the pictures of GLBs, and remembers them for the next GLB of a series.

use std::io;

use meshbuilder::Texture;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::png::{Channels, Picture};

/// Pixels above which the pictures that the last GLB did not use are forgotten: 64 MB of them.
const MOST_PIXELS: usize = 16 << 20;

pub struct PngCache {
    is_small: bool,
    files: FxHashMap<(Texture, Channels), Vec<u8>>,
}

impl PngCache {
    /// Small files have the same pixels, and take longer to make.
    pub fn new(is_small: bool) -> Self {
        Self { is_small, files: FxHashMap::default() }
    }

    /// The PNG file of each picture.
    pub fn encode(&mut self, pictures: &[Picture]) -> io::Result<Vec<&[u8]>> {
        let key = |picture: &Picture| (picture.texture.clone(), picture.channels);
        if self.files.keys().map(|(texture, _)| texture.pixels().len()).sum::<usize>() > MOST_PIXELS {
            self.files.retain(|(texture, channels), _| pictures.contains(&Picture { texture, channels: *channels }));
        }
        let missing = pictures.par_iter().filter(|picture| !self.files.contains_key(&key(picture)));
        let encoded = missing.map(|picture| Ok((key(picture), picture.encode_as(self.is_small)?)));
        let encoded: Vec<_> = encoded.collect::<io::Result<_>>()?;
        self.files.extend(encoded);
        Ok(pictures.iter().map(|picture| self.files[&key(picture)].as_slice()).collect())
    }
}
