//! Collects faces into a mesh.
//!
//! This file has the builder, and the faces that it takes as they come. Boxes, and shapes that have to be
//! triangulated, are in `shapes.rs`.

use glam::{DAffine3, DVec2, DVec3};

use crate::material::Material;
use crate::mesh::Mesh;
use crate::primitive::{CopyTransform, Primitive};

/// A quad is cut from its first corner, unless the smaller triangle would then have at most this
/// share of the area that it has with the other cut. Being well below 1, it keeps rounding from
/// choosing between two equal cuts.
const FIRST_DIAGONAL_BIAS: f64 = 0.5;

/// Collects faces into a [`Mesh`].
///
/// Faces get flat normals, and UVs in metres: u runs level along the face and v up it, so a
/// texture continues across neighbours in one plane. A level face takes the plan's x and y.
/// A face without area adds nothing.
#[derive(Clone, Debug, Default)]
pub struct MeshBuilder {
    primitives: Vec<Primitive>,
    /// The index of the primitive that new faces go into.
    current: usize,
    /// Room for one polygon's triangles, kept from call to call.
    pub(crate) scratch: Vec<[u32; 3]>,
}

impl MeshBuilder {
    /// An empty builder whose faces take the default material.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the material of the faces that follow.
    #[inline]
    pub fn material(&mut self, material: &Material) -> &mut Self {
        if self.primitives.get(self.current).is_some_and(|current| current.material == *material) {
            return self;
        }
        self.switch_to(material)
    }

    fn switch_to(&mut self, material: &Material) -> &mut Self {
        if let Some(known) = self.primitives.iter().position(|primitive| primitive.material == *material) {
            self.current = known;
        } else {
            self.current = self.primitives.len();
            // The finished mesh keeps this list, and most have only a material or two.
            self.primitives.reserve_exact(1);
            self.primitives.push(Primitive::new(material.clone()));
        }
        self
    }

    /// The primitive that new faces go into.
    #[inline]
    pub(crate) fn primitive(&mut self) -> &mut Primitive {
        self.ensure_material();
        &mut self.primitives[self.current]
    }

    #[inline]
    fn ensure_material(&mut self) {
        if self.primitives.is_empty() {
            self.switch_to_default();
        }
    }

    #[cold]
    fn switch_to_default(&mut self) {
        self.switch_to(&Material::default());
    }

    /// Makes room in the current material, which saves growing its buffers step by step.
    pub fn reserve(&mut self, vertices: usize, triangles: usize) -> &mut Self {
        self.primitive().reserve(vertices, triangles);
        self
    }

    /// Adds triangles with a position, unit normal and UV of your own at each vertex.
    ///
    /// # Panics
    /// If a triangle names a vertex that is not given.
    #[inline]
    pub fn indexed(
        &mut self,
        vertices: impl IntoIterator<Item = (DVec3, DVec3, DVec2)>,
        triangles: &[[u32; 3]],
    ) -> &mut Self {
        let primitive = self.primitive();
        let first = primitive.positions.len();
        for (position, normal, uv) in vertices {
            primitive.push_vertex(position, normal, uv);
        }
        primitive.push_triangles(first, triangles);
        self
    }

    /// As [`Self::indexed`], with a linear RGBA for each vertex that multiplies the material's colour.
    /// Vertices beyond the last tint have none.
    ///
    /// # Panics
    /// If a triangle names a vertex that is not given.
    pub fn tinted(
        &mut self,
        vertices: &[(DVec3, DVec3, DVec2)],
        tints: &[[f32; 4]],
        triangles: &[[u32; 3]],
    ) -> &mut Self {
        self.primitive().push_tints(&tints[..tints.len().min(vertices.len())]);
        self.indexed(vertices.iter().copied(), triangles)
    }

    /// Adds a flat face that is already cut into triangles, facing along the unit `normal`.
    ///
    /// # Panics
    /// If a triangle names a corner that is not given.
    #[inline]
    pub fn face(
        &mut self,
        normal: DVec3,
        corners: impl IntoIterator<Item = DVec3>,
        triangles: &[[u32; 3]],
    ) -> &mut Self {
        self.primitive().push_face(normal, corners.into_iter(), triangles);
        self
    }

    /// Adds a quad whose unit normal is known, cut from its first corner to its third. It is quicker
    /// than [`Self::quad_corners`], and right for any convex quad.
    #[inline(always)]
    pub fn convex_quad(&mut self, normal: DVec3, corners: [DVec3; 4]) -> &mut Self {
        self.primitive().push_quad(normal, corners);
        self
    }

    /// Adds a triangle.
    pub fn triangle(&mut self, a: DVec3, b: DVec3, c: DVec3) -> &mut Self {
        match (b - a).cross(c - a).try_normalize() {
            Some(normal) => self.face(normal, [a, b, c], &[[0, 1, 2]]),
            None => self,
        }
    }

    /// Adds the parallelogram spanned by `u` and `v` from `corner`, facing along `u × v`.
    pub fn quad(&mut self, corner: DVec3, u: DVec3, v: DVec3) -> &mut Self {
        self.quad_corners([corner, corner + u, corner + u + v, corner + v])
    }

    /// Adds a quad from its corners in order. It may be concave, or have two corners in one place.
    #[inline]
    pub fn quad_corners(&mut self, corners: [DVec3; 4]) -> &mut Self {
        let [a, b, c, d] = corners;
        // The cross of the diagonals points out of the front, even if one corner is reflex.
        let Some(normal) = (c - a).cross(d - b).try_normalize() else { return self };
        if a == b || b == c {
            return self.triangle(a, c, d);
        }
        if c == d || d == a {
            return self.triangle(a, b, c);
        }
        // In a concave quad one diagonal lies outside, which gives one of its triangles a negative area.
        let area = |p: DVec3, q: DVec3, r: DVec3| (q - p).cross(r - p).dot(normal);
        let smaller_by_ac = area(a, b, c).min(area(a, c, d));
        let smaller_by_bd = area(b, c, d).min(area(b, d, a));
        let from_cut = if smaller_by_ac > FIRST_DIAGONAL_BIAS * smaller_by_bd { corners } else { [b, c, d, a] };
        self.convex_quad(normal, from_cut)
    }

    /// Adds a [`quad`](Self::quad) and its back.
    pub fn double_sided_quad(&mut self, corner: DVec3, u: DVec3, v: DVec3) -> &mut Self {
        let after_u = corner + u;
        let after_v = corner + v;
        let opposite = after_u + v;
        self.quad_corners([corner, after_u, opposite, after_v]).quad_corners([corner, after_v, opposite, after_u])
    }

    /// Removes all faces but keeps their memory, for building again and again without allocating.
    pub fn clear(&mut self) -> &mut Self {
        for primitive in &mut self.primitives {
            primitive.clear();
        }
        self
    }

    /// What has been added so far, by material. Some may be empty.
    pub fn primitives(&self) -> &[Primitive] {
        &self.primitives
    }

    /// Adds a transformed copy of a mesh, in its own materials. A mirrored copy still faces out.
    pub fn append(&mut self, mesh: &Mesh, transform: DAffine3) -> &mut Self {
        // Faces that follow go on in the present material, so there has to be one to come back to.
        self.ensure_material();
        let present = self.current;
        let transform = CopyTransform::new(transform);
        for source in &mesh.primitives {
            self.material(&source.material).primitive().push_copy(source, &transform);
        }
        self.current = present;
        self
    }

    /// The finished mesh.
    pub fn build(mut self) -> Mesh {
        self.primitives.retain(|primitive| !primitive.indices.is_empty());
        Mesh { primitives: self.primitives, ..Mesh::default() }
    }
}

impl Mesh {
    /// A moved, turned, scaled or mirrored copy.
    #[must_use]
    pub fn transformed(&self, transform: DAffine3) -> Self {
        let mut builder = MeshBuilder::new();
        builder.append(self, transform);
        builder.build()
    }
}
