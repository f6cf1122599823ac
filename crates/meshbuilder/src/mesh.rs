//! Finished meshes.

use glam::DVec3;

use crate::primitive::Primitive;

/// Triangles grouped by material, made by a [`MeshBuilder`](crate::MeshBuilder).
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    pub(crate) primitives: Vec<Primitive>,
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
