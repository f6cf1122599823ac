//! Every read of a file goes through here, so that each can be watched and decoded only once.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::hash::BuildHasher;
use std::io::{self, Cursor};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use image::{DynamicImage, ImageReader};

use crate::limits;

/// A file as it was at one moment: equal stamps mean equal content.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stamp {
    pub path: PathBuf,
    pub bytes: u64,
    /// Small files are told apart by content, as two quick saves can carry the same time.
    version: Result<u64, Option<SystemTime>>,
}

#[derive(Default)]
pub struct Files {
    /// All that the present load has asked for, found or not.
    touched: Vec<PathBuf>,
    decoded: HashMap<(PathBuf, TypeId), (Stamp, Box<dyn Any + Send>)>,
}

impl Files {
    /// Ends a load: returns the files that it depended on, and forgets all others.
    pub fn finish(&mut self) -> Vec<PathBuf> {
        let mut touched = std::mem::take(&mut self.touched);
        touched.sort();
        touched.dedup();
        self.decoded.retain(|(path, _), _| touched.binary_search(path).is_ok());
        touched
    }

    pub fn stamp(&mut self, path: &Path, most_bytes: u64) -> Result<Stamp, String> {
        self.touched.push(path.into());
        let metadata = std::fs::metadata(path).map_err(reason)?;
        let bytes = metadata.len();
        if !metadata.is_file() {
            return Err("it is not a plain file".into());
        } else if bytes > most_bytes {
            return Err(format!(
                "it is too large: {:.1} MiB, and the limit is {} MiB",
                bytes as f64 / 1048576.0,
                most_bytes >> 20
            ));
        }
        let digest = || std::fs::read(path).map(|content| rustc_hash::FxBuildHasher.hash_one(content)).map_err(reason);
        let version = if bytes <= limits::TEXT_BYTES { Ok(digest()?) } else { Err(metadata.modified().ok()) };
        Ok(Stamp { path: path.into(), bytes, version })
    }

    /// What `decode` makes of a picture file, kept until the file changes.
    pub fn picture<T: Any + Clone + Send>(
        &mut self,
        path: &Path,
        decode: impl FnOnce(DynamicImage) -> Result<T, String>,
    ) -> Result<T, String> {
        let (stamp, key) = (self.stamp(path, limits::PICTURE_BYTES)?, (path.into(), TypeId::of::<T>()));
        if let Some(known) =
            self.decoded.get(&key).filter(|known| known.0 == stamp).and_then(|known| known.1.downcast_ref::<T>())
        {
            return Ok(known.clone());
        }
        let bytes = stamp.read()?;
        let reader = || ImageReader::new(Cursor::new(&bytes)).with_guessed_format().map_err(reason);
        let unreadable = |error| format!("it is not a readable PNG, JPEG, TIFF, GIF or BMP picture ({error})");
        let (width, height) = reader()?.into_dimensions().map_err(unreadable)?;
        if width.max(height) > limits::PICTURE_SIDE {
            return Err(format!("it has {width} × {height} pixels, and the limit is {} a side", limits::PICTURE_SIDE));
        }
        let value = decode(reader()?.decode().map_err(unreadable)?)?;
        self.decoded.insert(key, (stamp, Box::new(value.clone())));
        Ok(value)
    }
}

impl Stamp {
    pub fn read(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.path).map_err(reason)
    }
}

fn reason(error: io::Error) -> String {
    if error.kind() == io::ErrorKind::NotFound { "there is no such file".into() } else { error.to_string() }
}

/// A path that was written in `scene`, which it is relative to. `\` counts as `/`, so that a
/// scene written on Windows loads anywhere.
pub fn beside(scene: &Path, written: &str) -> PathBuf {
    scene.parent().unwrap_or(Path::new("")).join(written.replace('\\', "/"))
}
