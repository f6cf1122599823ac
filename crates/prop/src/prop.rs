//! The whole way from a file to a mesh.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::sync::Arc;

use meshbuilder::{Mesh, Part, PartKind};

use crate::accessor::Accessors;
use crate::buffers::{Buffers, Sources};
use crate::error::{Budget, Error, entry};
use crate::geometry::{Geometry, Triangles};
use crate::hierarchy::placed_primitives;
use crate::materials::{self, Look};
use crate::pictures::Pictures;
use crate::warning::Warning;
use crate::{container, limits, losses};

/// A model's default scene as one mesh. Clones share it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prop {
    /// Every triangle, where its node puts it. It is not empty, and it may be open, but it has no other fault.
    pub mesh: Arc<Mesh>,
    /// What could not be kept.
    pub warnings: Vec<Warning>,
    /// The credit that the file asks for.
    pub copyright: Option<String>,
}

impl Prop {
    /// Reads a `.glb` or `.gltf` file, and the files beside it that it names.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let folder = path.parent().unwrap_or(Path::new(""));
        Self::read_with(&read_file(path).map_err(Error::Unreadable)?, |name| read_file(&folder.join(name)))
    }

    /// Reads a model that names no other file.
    pub fn read(file: &[u8]) -> Result<Self, Error> {
        Self::read_with(file, |_| Err("it was read without its folder".into()))
    }

    /// Reads a model. `side_file` gives the content of a file by its path relative to the model, or the
    /// reason why it cannot. A URL or an absolute path is an error, and is never asked for.
    pub fn read_with(file: &[u8], mut side_file: impl FnMut(&str) -> Result<Vec<u8>, String>) -> Result<Self, Error> {
        let (document, binary) = container::open(file)?;
        let mut warnings = losses::of(&document)?;
        Budget::new(limits::MATERIALS, "materials").spend(document.materials.len())?;
        let mut sources = Sources::new(&mut side_file);
        let buffers = Buffers::load(&document, binary, &mut sources)?;

        let geometry = gather(&buffers, Pictures::new(&buffers, sources), &mut warnings)?;
        if geometry.empty_triangles > 0 {
            warnings.insert(Warning::EmptyTriangles(geometry.empty_triangles));
        }
        if geometry.bad_normals > 0 {
            warnings.insert(Warning::BadNormals(geometry.bad_normals));
        }
        let mesh = geometry.builder.build();
        if mesh.is_empty() {
            return Err(Error::Empty);
        }
        Ok(Self {
            mesh: Arc::new(mesh),
            warnings: Vec::from_iter(warnings),
            copyright: document.asset.copyright.clone(),
        })
    }

    /// A part for an object, which shares the mesh. The object's placement gives it its scale.
    pub fn part(&self) -> Part {
        Part::shared(PartKind::Prop, self.mesh.clone())
    }
}

/// Counts the triangles, and then reads them material by material.
fn gather(buffers: &Buffers, mut pictures: Pictures, warnings: &mut BTreeSet<Warning>) -> Result<Geometry, Error> {
    let document = buffers.document;
    let mut accessors = Accessors::new(buffers);
    let mut all = placed_primitives(document, &mut accessors)?;
    let mut budget = Budget::new(limits::TRIANGLES, "triangles");
    for placed in &all {
        budget.spend(Triangles::open(placed, &mut accessors, warnings)?.map_or(0, |triangles| triangles.count))?;
    }

    all.sort_by_key(|placed| placed.primitive.material);
    let mut geometry = Geometry::default();
    for alike in all.chunk_by(|a, b| a.primitive.material == b.primitive.material) {
        let mut look = Look::default();
        if let Some(index) = alike[0].primitive.material {
            let source = entry(&document.materials, "material", index)?;
            let has_tints = alike.iter().any(|placed| placed.primitive.attributes.contains_key("COLOR_0"));
            look = materials::convert(source, index, has_tints, &mut pictures, warnings)?;
        }
        for placed in alike {
            if let Some(triangles) = Triangles::open(placed, &mut accessors, warnings)? {
                geometry.add(placed, &triangles, &look, &mut accessors, warnings)?;
            }
        }
    }
    Ok(geometry)
}

fn read_file(path: &Path) -> Result<Vec<u8>, String> {
    let metadata = fs::metadata(path).map_err(|error| error.to_string())?;
    // Opening a pipe could wait for ever.
    if !metadata.is_file() {
        return Err("it is not a plain file".into());
    }
    if metadata.len() > limits::BYTES {
        return Err(format!("it is larger than {} MiB", limits::BYTES >> 20));
    }
    fs::read(path).map_err(|error| error.to_string())
}
