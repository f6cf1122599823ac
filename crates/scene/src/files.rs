//! Every read of a file goes through here, so that each can be watched and decoded only once.
//!
//! An error here is a reason in words, made to follow "cannot read `file`: ".

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::hash::{BuildHasher, Hash};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use footprint::{FileKind, Picture};
use image::DynamicImage;

use crate::limits;
use crate::unsaved::Unsaved;

const BYTES_PER_MIB: u64 = 1 << 20;

/// Reasons that have a [`hint`] of their own.
const NOT_FOUND: &str = "there is no such file";
const NOT_ALLOWED: &str = "there is no permission to read it";
const TOO_LARGE: &str = "it is too large";
const NOT_PLAIN: &str = "it is not a plain file";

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
    pub unsaved: Unsaved,
    /// All that the present load has asked for, found or not.
    touched: Vec<PathBuf>,
    decoded: HashMap<PictureUse, Decoded>,
}

/// One picture may serve as a texture and as a heightmap, so what is made of it counts too.
#[derive(PartialEq, Eq, Hash)]
struct PictureUse {
    path: PathBuf,
    made_into: TypeId,
    /// A digest of whatever else the result depends on.
    settings: u64,
}

/// What was made of a file, and of which version of it.
struct Decoded {
    stamp: Stamp,
    /// The files that it named, and that were read for it.
    side_files: Vec<Stamp>,
    value: Box<dyn Any + Send>,
}

/// Reads a file by its path from the one that names it.
pub type ReadBeside<'a> = &'a mut dyn FnMut(&str) -> Result<Vec<u8>, String>;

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
            return Err(NOT_PLAIN.into());
        }
        let bytes = metadata.len();
        if bytes > most_bytes {
            let size = bytes as f64 / BYTES_PER_MIB as f64;
            let limit = most_bytes / BYTES_PER_MIB;
            return Err(format!("{TOO_LARGE}: {size:.1} MiB, and the limit is {limit} MiB"));
        }
        let version = if bytes <= limits::TEXT_BYTES {
            Version::Digest(rustc_hash::FxBuildHasher.hash_one(read(path)?))
        } else {
            Version::Modified(metadata.modified().ok())
        };
        Ok(Stamp { path: path.into(), bytes, version })
    }

    /// What `decode` makes of a picture or an elevation file, kept until the file or the `settings` change.
    pub fn decoded<T: Any + Clone + Send, E: From<String>>(
        &mut self,
        path: &Path,
        settings: impl Hash,
        decode: impl FnOnce(&[u8]) -> Result<T, E>,
    ) -> Result<T, E> {
        self.decoded_with_side_files(path, settings, |bytes, _| decode(bytes))
    }

    /// As [`Self::decoded`], for a file that names others. A change to any of those counts too.
    pub fn decoded_with_side_files<T: Any + Clone + Send, E: From<String>>(
        &mut self,
        path: &Path,
        settings: impl Hash,
        decode: impl FnOnce(&[u8], ReadBeside) -> Result<T, E>,
    ) -> Result<T, E> {
        let stamp = self.stamp(path, limits::PICTURE_BYTES)?;
        let settings = rustc_hash::FxBuildHasher.hash_one(settings);
        let key = PictureUse { path: path.into(), made_into: TypeId::of::<T>(), settings };
        if let Some(known) = self.decoded.get(&key)
            && known.stamp == stamp
            && let Some(value) = known.value.downcast_ref::<T>()
        {
            let value = value.clone();
            let side_files = known.side_files.clone();
            if side_files.iter().all(|old| self.stamp(&old.path, limits::PICTURE_BYTES).as_ref() == Ok(old)) {
                return Ok(value);
            }
        }
        let mut side_files = vec![];
        let value = decode(&stamp.read()?, &mut |name| {
            let side_file = self.stamp(&beside(path, name), limits::PICTURE_BYTES)?;
            side_files.push(side_file.clone());
            side_file.read()
        })?;
        self.decoded.insert(key, Decoded { stamp, side_files, value: Box::new(value.clone()) });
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

/// The pixels of a texture or heightmap, the right way up.
pub fn picture(bytes: &[u8]) -> Result<DynamicImage, String> {
    let (width, height) = Picture::stored_dimensions(bytes).map_err(|error| error.to_string())?;
    if width.max(height) > limits::PICTURE_SIDE {
        let limit = limits::PICTURE_SIDE;
        return Err(format!("{TOO_LARGE}: it has {width} × {height} pixels, and the limit is {limit} a side"));
    }
    Ok(Picture::read(bytes).map_err(|error| error.to_string())?.image)
}

/// What to do about a file that cannot be read for a reason.
pub fn hint(reason: &str) -> &'static str {
    match reason {
        NOT_FOUND => "a path is relative to the file that names it",
        NOT_ALLOWED => "change its permissions, or use a copy",
        NOT_PLAIN => "name a file, and not a folder or device",
        _ if reason.starts_with(TOO_LARGE) => "make it smaller, or cut it into pieces",
        _ if reason.starts_with("it needs the extension") => "export it again, without compression or that extension",
        _ => "repair the file, or export it again",
    }
}

fn reason(error: io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => NOT_FOUND.into(),
        io::ErrorKind::PermissionDenied => NOT_ALLOWED.into(),
        _ => error.to_string(),
    }
}
