//! Finished meshes, as plain buffers.

use glam::{DVec3, Vec3};

use crate::Material;

/// The indexed triangles of one material.
#[derive(Clone, Debug, PartialEq)]
pub struct Primitive {
    pub(crate) material: Material,
    pub(crate) positions: Vec<[f32; 3]>,
    pub(crate) normals: Vec<[f32; 3]>,
    pub(crate) uvs: Vec<[f32; 2]>,
    pub(crate) indices: Vec<u32>,
}

impl Primitive {
    pub(crate) fn new(material: Material) -> Self {
        Self { material, positions: vec![], normals: vec![], uvs: vec![], indices: vec![] }
    }

    /// What every triangle here is made of.
    pub fn material(&self) -> &Material {
        &self.material
    }

    /// One position per vertex, in metres.
    pub fn positions(&self) -> &[[f32; 3]] {
        &self.positions
    }

    /// One unit normal per vertex.
    pub fn normals(&self) -> &[[f32; 3]] {
        &self.normals
    }

    /// One UV per vertex. v runs up the picture, as in OpenGL and OBJ; glTF, Godot and Bevy take
    /// `1 - v`.
    pub fn uvs(&self) -> &[[f32; 2]] {
        &self.uvs
    }

    /// Three vertex numbers per triangle, counter-clockwise from the front.
    pub fn indices(&self) -> &[u32] {
        &self.indices
    }

    /// The material's linear RGBA once per vertex, for engines that colour by vertex.
    pub fn vertex_colors(&self) -> Vec<[f32; 4]> {
        vec![self.material.linear_rgba(); self.positions.len()]
    }

    /// The corners of each triangle.
    pub fn triangles(&self) -> impl Iterator<Item = [DVec3; 3]> + '_ {
        let corner = |index: u32| Vec3::from(self.positions[index as usize]).as_dvec3();
        self.indices.as_chunks().0.iter().map(move |triangle| triangle.map(corner))
    }
}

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
