//! The plain buffers of one material's triangles, and the writing of faces into them.

use glam::{DAffine3, DMat3, DVec2, DVec3, Vec3, Vec4};

use crate::axes::uv_axes;
use crate::material::Material;
use crate::triangulate::geometry::turn_over;

/// The tint that changes nothing.
const UNTINTED: [f32; 4] = [1.0; 4];

/// The indexed triangles of one material.
#[derive(Clone, Debug, PartialEq)]
pub struct Primitive {
    pub(crate) material: Material,
    pub(crate) positions: Vec<[f32; 3]>,
    pub(crate) normals: Vec<[f32; 3]>,
    pub(crate) uvs: Vec<[f32; 2]>,
    pub(crate) indices: Vec<u32>,
    /// Of the first so many vertices. Those after them, which is usually all, are [`UNTINTED`].
    pub(crate) tints: Vec<[f32; 4]>,
}

impl Primitive {
    pub(crate) fn new(material: Material) -> Self {
        Self { material, positions: vec![], normals: vec![], uvs: vec![], indices: vec![], tints: vec![] }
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

    /// The material's linear RGBA times each vertex's tint, for engines that colour by vertex.
    pub fn vertex_colors(&self) -> Vec<[f32; 4]> {
        let color = Vec4::from(self.material.linear_rgba());
        self.tints().map(|tint| (color * Vec4::from(tint)).to_array()).collect()
    }

    /// Whether any vertex was given a tint.
    pub fn has_tints(&self) -> bool {
        !self.tints.is_empty()
    }

    /// For each vertex, the linear RGBA that multiplies its material's colour: white, unless it was given another.
    pub fn tints(&self) -> impl Iterator<Item = [f32; 4]> + '_ {
        self.tints.iter().copied().chain(std::iter::repeat(UNTINTED)).take(self.positions.len())
    }

    /// The backs of its triangles.
    #[must_use]
    pub fn turned_over(&self) -> Self {
        let mut back = self.clone();
        for normal in &mut back.normals {
            *normal = normal.map(|part| -part);
        }
        turn_over(back.indices.as_chunks_mut().0);
        back
    }

    /// The corners of each triangle.
    pub fn triangles(&self) -> impl Iterator<Item = [DVec3; 3]> + '_ {
        let corner = |index: u32| widen(self.positions[index as usize]);
        self.index_triples().iter().map(move |triangle| triangle.map(corner))
    }

    /// The vertex numbers of each triangle.
    #[inline]
    pub(crate) fn index_triples(&self) -> &[[u32; 3]] {
        let (triples, _) = self.indices.as_chunks();
        triples
    }
}

// Writing. Every vertex of every mesh passes through here.
impl Primitive {
    #[inline]
    pub(crate) fn reserve(&mut self, vertices: usize, triangles: usize) {
        self.positions.reserve(vertices);
        self.normals.reserve(vertices);
        self.uvs.reserve(vertices);
        self.indices.reserve(3 * triangles);
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.positions.clear();
        self.normals.clear();
        self.uvs.clear();
        self.indices.clear();
        self.tints.clear();
    }

    /// Tints the vertices that are added next.
    pub(crate) fn push_tints(&mut self, tints: &[[f32; 4]]) {
        if !tints.is_empty() {
            self.tints.resize(self.positions.len(), UNTINTED);
            self.tints.extend_from_slice(tints);
        }
    }

    #[inline(always)]
    pub(crate) fn push_vertex(&mut self, position: DVec3, normal: DVec3, uv: DVec2) {
        self.positions.push(narrow(position));
        self.normals.push(narrow(normal));
        self.uvs.push(uv.as_vec2().to_array());
    }

    /// Adds triangles whose indices count from the vertex `first`.
    #[inline]
    pub(crate) fn push_triangles(&mut self, first: usize, triangles: &[[u32; 3]]) {
        let vertex_count = (self.positions.len() - first) as u32;
        let indices = triangles.as_flattened();
        // Unlike `all`, this has no early exit, which leaves the compiler free to vectorise it.
        let mut all_exist = true;
        for &index in indices {
            all_exist &= index < vertex_count;
        }
        assert!(all_exist, "a triangle names a missing vertex");
        self.indices.extend(indices.iter().map(|index| first as u32 + index));
    }

    /// Adds a flat face, with UVs in metres.
    #[inline]
    pub(crate) fn push_face(&mut self, normal: DVec3, corners: impl Iterator<Item = DVec3>, triangles: &[[u32; 3]]) {
        let first = self.positions.len();
        let projection = UvProjection::onto(normal);
        self.positions.extend(corners.map(narrow));
        let added = &self.positions[first..];
        self.uvs.extend(added.iter().map(|&position| projection.uv(position)));
        self.normals.extend(std::iter::repeat_n(narrow(normal), added.len()));
        self.push_triangles(first, triangles);
    }

    /// [`Self::push_face`] for the commonest face, with every count known beforehand.
    #[inline(always)]
    pub(crate) fn push_quad(&mut self, normal: DVec3, [a, b, c, d]: [DVec3; 4]) {
        let first = self.positions.len() as u32;
        let projection = UvProjection::onto(normal);
        let positions @ [a, b, c, d] = [narrow(a), narrow(b), narrow(c), narrow(d)];
        self.positions.extend_from_slice(&positions);
        self.uvs.extend_from_slice(&[projection.uv(a), projection.uv(b), projection.uv(c), projection.uv(d)]);
        self.normals.extend_from_slice(&[narrow(normal); 4]);
        self.indices.extend_from_slice(&[first, first + 1, first + 2, first, first + 2, first + 3]);
    }

    /// Adds a transformed copy of another primitive's triangles.
    pub(crate) fn push_copy(&mut self, source: &Self, transform: &CopyTransform) {
        let first = self.positions.len() as u32;
        let moved = |&position: &[f32; 3]| narrow(transform.points.transform_point3(widen(position)));
        let turned = |&normal: &[f32; 3]| narrow((transform.normals * widen(normal)).normalize_or_zero());
        self.push_tints(&source.tints);
        self.positions.extend(source.positions.iter().map(moved));
        self.normals.extend(source.normals.iter().map(turned));
        self.uvs.extend_from_slice(&source.uvs);
        for &[a, b, c] in source.index_triples() {
            // A mirror makes counter-clockwise corners run clockwise, so their order is reversed too.
            let triangle = if transform.is_mirror { [a, c, b] } else { [a, b, c] };
            self.indices.extend(triangle.map(|index| first + index));
        }
    }
}

/// A transform, with what copying triangles through it takes worked out once.
pub(crate) struct CopyTransform {
    points: DAffine3,
    /// The inverse transpose, which keeps normals square to their faces under an uneven scale.
    normals: DMat3,
    is_mirror: bool,
}

impl CopyTransform {
    #[inline]
    pub(crate) fn new(transform: DAffine3) -> Self {
        Self {
            points: transform,
            normals: transform.matrix3.inverse().transpose(),
            is_mirror: transform.matrix3.determinant() < 0.0,
        }
    }
}

/// Gives the stored positions of one flat face their UVs.
struct UvProjection {
    u: Vec3,
    v: Vec3,
}

impl UvProjection {
    #[inline(always)]
    fn onto(normal: DVec3) -> Self {
        let (u, v) = uv_axes(normal);
        Self { u: u.as_vec3(), v: v.as_vec3() }
    }

    #[inline(always)]
    fn uv(&self, position: [f32; 3]) -> [f32; 2] {
        [self.u.dot(position.into()), self.v.dot(position.into())]
    }
}

/// A vector as it is stored.
#[inline(always)]
fn narrow(vector: DVec3) -> [f32; 3] {
    vector.as_vec3().to_array()
}

/// A stored vector, ready for computing.
#[inline]
pub(crate) fn widen(vector: [f32; 3]) -> DVec3 {
    Vec3::from(vector).as_dvec3()
}
