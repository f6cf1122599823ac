//! Writes models as GLB, OBJ and STL, in metres with Y up, and floor plans as SVG and GeoJSON.
//!
//! ```
//! use export::meshbuilder::{MeshBuilder, Model, Object, Part, PartKind, glam::DVec3};
//!
//! let mut builder = MeshBuilder::new();
//! builder.cuboid(DVec3::ZERO, DVec3::X, DVec3::Y, DVec3::Z);
//! let model = Model::from_iter([Object::new("crate", vec![Part::new(PartKind::Solids, builder.build())])]);
//!
//! let mut bytes = vec![];
//! export::write_glb(&model, &export::Options::default(), &mut bytes)?;
//! assert_eq!(&bytes[..4], b"glTF");
//! # Ok::<(), export::Error>(())
//! ```

mod file;
mod glb;
mod layout;
mod obj;
mod plans;
mod stl;
mod svg;

use std::path::{Path, PathBuf};

pub use file::write_atomically;
pub use glb::write_glb;
use image::ImageEncoder;
pub use meshbuilder;
use meshbuilder::{Model, Texture};
pub use plans::{plans_geojson, plans_svg};
pub use stl::write_stl;
pub use svg::outlines_svg;

/// Why a model was not written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The writer failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The file's extension names no format.
    #[error("`{}` does not end in .glb, .obj or .stl", .0.display())]
    UnknownFormat(PathBuf),
    /// The model is past the format's 32-bit limit.
    #[error("the model takes {:.1} GiB, more than the format can hold; export it in several scenes, at lower detail, or as .obj", *.bytes as f64 / f64::from(1 << 30))]
    TooLarge {
        /// The size that the file would have.
        bytes: u64,
    },
}

/// How a model is arranged in its file.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Whether all objects become one, `merged`, with one primitive per material. Ground and
    /// backdrop stay parts of their own; names and tags are left out. Default false.
    pub merge: bool,
    /// Whether part names end in `-col`, which makes Godot give them collision. Default false.
    pub collision: bool,
}

impl Options {
    /// Sets [`Self::merge`].
    #[must_use]
    pub fn with_merge(self, merge: bool) -> Self {
        Self { merge, ..self }
    }

    /// Sets [`Self::collision`].
    #[must_use]
    pub fn with_collision(self, collision: bool) -> Self {
        Self { collision, ..self }
    }
}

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

fn png(texture: &Texture) -> std::io::Result<Vec<u8>> {
    let mut bytes = vec![];
    image::codecs::png::PngEncoder::new(&mut bytes)
        .write_image(
            texture.pixels().as_flattened(),
            texture.width(),
            texture.height(),
            image::ExtendedColorType::Rgba8,
        )
        .map_err(std::io::Error::other)?;
    Ok(bytes)
}
