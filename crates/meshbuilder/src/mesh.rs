//! Finished meshes.

use std::sync::OnceLock;

use glam::DVec3;

use crate::bounds::Bounds;
use crate::primitive::Primitive;

/// Triangles grouped by material, made by a [`MeshBuilder`](crate::MeshBuilder).
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    pub(crate) primitives: Vec<Primitive>,
    pub(crate) bounds: KnownBounds,
}

/// A mesh's bounds once they have been asked for, so that its copies need not find them again.
#[derive(Clone, Debug, Default)]
pub(crate) struct KnownBounds(pub OnceLock<Option<Bounds>>);

/// Whether they are known yet makes no difference between meshes.
impl PartialEq for KnownBounds {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Mesh {
    /// One primitive per material; none is empty.
    pub fn primitives(&self) -> &[Primitive] {
        &self.primitives
    }

    /// Whether there are no triangles.
    pub fn is_empty(&self) -> bool {
        self.primitives.is_empty()
    }

    /// The number of triangles.
    pub fn triangle_count(&self) -> usize {
        self.primitives.iter().map(|primitive| primitive.indices.len() / 3).sum()
    }

    /// The corners of each triangle.
    pub fn triangles(&self) -> impl Iterator<Item = [DVec3; 3]> + '_ {
        self.primitives.iter().flat_map(Primitive::triangles)
    }
}
