//! The formats of models, and the extensions that name them.

use std::path::Path;

use crate::error::Error;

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
