//! Saving a model in the format that its file name asks for.

use std::path::Path;

use meshbuilder::Model;

use crate::error::Error;
use crate::file::write_atomically;
use crate::glb::write_glb;
use crate::obj;
use crate::options::Options;
use crate::stl::write_stl;

/// A kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Binary glTF 2.0, with its textures inside.
    Glb,
    /// Wavefront OBJ, with an MTL file and textures beside it.
    Obj,
    /// Binary STL: triangles only.
    Stl,
}

impl Format {
    /// The format that a path's extension names, in any case.
    pub fn of(path: &Path) -> Result<Self, Error> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("glb") => Ok(Self::Glb),
            Some("obj") => Ok(Self::Obj),
            Some("stl") => Ok(Self::Stl),
            _ => Err(Error::UnknownFormat(path.into())),
        }
    }
}

/// Writes a model in the format of the path's extension. If that fails, the old file stays whole.
pub fn save(model: &Model, path: impl AsRef<Path>, options: &Options) -> Result<(), Error> {
    let path = path.as_ref();
    match Format::of(path)? {
        Format::Glb => write_atomically(path, |out| write_glb(model, options, out)),
        Format::Obj => obj::save(model, path, options),
        Format::Stl => write_atomically(path, |out| write_stl(model, out)),
    }
}
