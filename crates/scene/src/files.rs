//! Every read of a file goes through here, so that each can be watched and decoded only once.
//!
//! An error here is a reason in words, made to follow "cannot read `file`: ".

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::hash::BuildHasher;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use footprint::FileKind;
use image::{DynamicImage, ImageError, ImageReader};

use crate::limits;

const BYTES_PER_MIB: u64 = 1 << 20;

/// A file as it was at one moment: equal stamps mean equal content.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stamp {
    pub path: PathBuf,
    pub bytes: u64,
    version: Version,
}

impl Stamp {
    pub fn read(&self) -> Result<Vec<u8>, String> {
        read(&self.path)
    }
}

/// What tells one content of a file from another of the same length.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Version {
    /// For small files, as two quick saves can carry the same time.
    Digest(u64),
    /// For those that are too large to read at each load.
    Modified(Option<SystemTime>),
}

/// The files of one load, and the pictures that are kept from the load before.
#[derive(Default)]
pub struct Files {
    /// All that the present load has asked for, found or not.
    touched: Vec<PathBuf>,
    decoded: HashMap<PictureUse, Decoded>,
}

/// One picture may serve as a texture and as a heightmap, so the type that is made of it counts too.
#[derive(PartialEq, Eq, Hash)]
struct PictureUse {
    path: PathBuf,
    made_into: TypeId,
}

/// What was made of a picture, and of which version of it.
struct Decoded {
    stamp: Stamp,
    value: Box<dyn Any + Send>,
}

impl Files {
    /// Ends a load: returns the files that it depended on, and forgets all others.
    pub fn finish(&mut self) -> Vec<PathBuf> {
        let mut touched = std::mem::take(&mut self.touched);
        touched.sort();
        touched.dedup();
        self.decoded.retain(|picture, _| touched.binary_search(&picture.path).is_ok());
        touched
    }

    /// Notes that the load depends on a file, and stamps it unless it is missing or too large.
    pub fn stamp(&mut self, path: &Path, most_bytes: u64) -> Result<Stamp, String> {
        self.touched.push(path.into());
        let metadata = std::fs::metadata(path).map_err(reason)?;
        if !metadata.is_file() {
            return Err("it is not a plain file".into());
        }
        let bytes = metadata.len();
        if bytes > most_bytes {
            let size = bytes as f64 / BYTES_PER_MIB as f64;
            let limit = most_bytes / BYTES_PER_MIB;
            return Err(format!("it is too large: {size:.1} MiB, and the limit is {limit} MiB"));
        }
        let version = if bytes <= limits::TEXT_BYTES {
            Version::Digest(rustc_hash::FxBuildHasher.hash_one(read(path)?))
        } else {
            Version::Modified(metadata.modified().ok())
        };
        Ok(Stamp { path: path.into(), bytes, version })
    }

    /// What `decode` makes of a picture file, kept until the file changes.
    pub fn picture<T: Any + Clone + Send>(
        &mut self,
        path: &Path,
        decode: impl FnOnce(DynamicImage) -> Result<T, String>,
    ) -> Result<T, String> {
        let stamp = self.stamp(path, limits::PICTURE_BYTES)?;
        let key = PictureUse { path: path.into(), made_into: TypeId::of::<T>() };
        if let Some(known) = self.decoded.get(&key)
            && known.stamp == stamp
            && let Some(value) = known.value.downcast_ref::<T>()
        {
            return Ok(value.clone());
        }
        let value = decode(read_picture(&stamp.read()?)?)?;
        self.decoded.insert(key, Decoded { stamp, value: Box::new(value.clone()) });
        Ok(value)
    }
}

/// A path that was written in `scene`, which it is relative to. `\` counts as `/`, so that a
/// scene written on Windows loads anywhere.
pub fn beside(scene: &Path, written: &str) -> PathBuf {
    let folder = scene.parent().unwrap_or(Path::new(""));
    folder.join(written.replace('\\', "/"))
}

/// What a file holds, from its first bytes alone. One that cannot be read counts as text, so that its
/// name decides, and reading it says what is wrong.
pub fn kind_of(path: &Path) -> FileKind {
    let mut start = vec![];
    // Opening a pipe could wait for ever.
    if path.is_file()
        && let Ok(file) = std::fs::File::open(path)
        && file.take(FileKind::REACH as u64).read_to_end(&mut start).is_ok()
    {
        return FileKind::of(&start);
    }
    FileKind::Text
}

fn read(path: &Path) -> Result<Vec<u8>, String> {
    std::fs::read(path).map_err(reason)
}

fn read_picture(bytes: &[u8]) -> Result<DynamicImage, String> {
    let reader = || ImageReader::new(Cursor::new(bytes)).with_guessed_format().map_err(reason);
    // The header is read first, since a small file can unpack to a huge picture.
    let (width, height) = reader()?.into_dimensions().map_err(not_a_picture)?;
    if width.max(height) > limits::PICTURE_SIDE {
        return Err(format!("it has {width} × {height} pixels, and the limit is {} a side", limits::PICTURE_SIDE));
    }
    reader()?.decode().map_err(not_a_picture)
}

fn not_a_picture(error: ImageError) -> String {
    format!("it is not a readable PNG, JPEG, TIFF, GIF or BMP picture ({error})")
}

fn reason(error: io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".into(),
        _ => error.to_string(),
    }
}
