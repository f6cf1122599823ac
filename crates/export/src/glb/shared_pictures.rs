//! Pictures that many GLBs name, and that none of them holds.

use std::hash::BuildHasher;
use std::io;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::png::Picture;

/// Keeps the pictures of GLBs in files beside them, which are named by their content and encoded once.
///
/// ```
/// use export::meshbuilder::{Material, MeshBuilder, Model, Object, Part, PartKind, glam::DVec3};
/// use export::{Options, SharedPictures, write_glb_sharing};
///
/// let mut builder = MeshBuilder::new();
/// builder.material(&Material::built_in("brick").unwrap()).cuboid(DVec3::ZERO, DVec3::X, DVec3::Y, DVec3::Z);
/// let model = Model::from_iter([Object::new("pier", vec![Part::new(PartKind::Solids, builder.build())])]);
///
/// let pictures = SharedPictures::new("pictures/");
/// let mut glb = vec![];
/// write_glb_sharing(&model, &Options::default(), &pictures, &mut glb)?;
/// let files = pictures.take_new();
/// assert_eq!(files.len(), 3);
/// assert!(String::from_utf8_lossy(&glb).contains(&format!("pictures/{}", files[0].name)));
///
/// write_glb_sharing(&model, &Options::default(), &pictures, vec![])?;
/// assert!(pictures.take_new().is_empty());
/// # Ok::<(), export::Error>(())
/// ```
#[derive(Debug)]
pub struct SharedPictures {
    prefix: String,
    known: Mutex<FxHashSet<String>>,
    new: Mutex<Vec<PictureFile>>,
}

/// A PNG that has to be saved where the GLBs look for it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PictureFile {
    /// Its file name, without the prefix.
    pub name: String,
    /// Its content.
    pub bytes: Vec<u8>,
}

impl SharedPictures {
    /// None so far. A picture's URI is `prefix` and then its name.
    pub fn new(prefix: impl Into<String>) -> Self {
        Self { prefix: prefix.into(), known: Mutex::default(), new: Mutex::default() }
    }

    /// The files that were first named since the last call.
    pub fn take_new(&self) -> Vec<PictureFile> {
        std::mem::take(&mut self.new.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub(super) fn uris(&self, pictures: &[Picture], is_small: bool) -> io::Result<Vec<String>> {
        pictures.par_iter().map(|&picture| self.uri(picture, is_small)).collect()
    }

    fn uri(&self, picture: Picture, is_small: bool) -> io::Result<String> {
        let texture = picture.texture();
        let digest = FxBuildHasher.hash_one((picture, texture.width(), is_small));
        let name = format!("{digest:016x}{:08x}.png", crc32fast::hash(texture.pixels().as_flattened()));
        let is_new = self.known.lock().unwrap_or_else(PoisonError::into_inner).insert(name.clone());
        if is_new {
            let file = PictureFile { name: name.clone(), bytes: picture.encode_as(is_small)? };
            self.new.lock().unwrap_or_else(PoisonError::into_inner).push(file);
        }
        Ok(format!("{}{name}", self.prefix))
    }
}
