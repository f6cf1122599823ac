//! Softly shaded triangles.
//!
//! Foliage is lit as one soft volume if its normals point out of the crown, whichever way its triangles
//! face. Yet a normal must lie on the front of its triangle, so it is bent that far and no further.

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{MeshBuilder, uv_axes};

/// How far a normal leans to the front of its sheet at the least, for each unit that it runs along it.
const LEAST_LEAN: f64 = 0.15;
/// The least cosine between a triangle and its normals, which rounding cannot bring to zero.
const LEAST_AGREEMENT: f64 = 0.01;

#[derive(Clone, Copy)]
pub struct Vertex {
    pub position: DVec3,
    /// Of any length.
    pub normal: DVec3,
    pub uv: DVec2,
}

#[derive(Clone, Default)]
pub struct Surface {
    pub vertices: Vec<Vertex>,
    pub triangles: Vec<[u32; 3]>,
}

impl Surface {
    /// Joins rows of `columns` vertices. From the front, a row runs to the right and the next lies above it.
    pub fn grid(vertices: Vec<Vertex>, columns: usize) -> Self {
        let mut triangles = vec![];
        for corner in (0..vertices.len() - columns).filter(|corner| (corner + 1) % columns != 0) {
            let [a, b, c, d] = [corner, corner + 1, corner + columns + 1, corner + columns].map(|index| index as u32);
            triangles.extend([[a, b, c], [a, c, d]]);
        }
        Self { vertices, triangles }
    }

    /// The same with each triangle mapped by itself, so that a repeating picture is nowhere stretched.
    pub fn with_uvs_in_metres(&self) -> Self {
        let mut mapped = Self::default();
        for &triangle in &self.triangles {
            let (u, v) = uv_axes(self.facing(triangle));
            mapped.push_triangle(triangle.map(|index| {
                let vertex = self.vertices[index as usize];
                Vertex { uv: dvec2(vertex.position.dot(u), vertex.position.dot(v)), ..vertex }
            }));
        }
        mapped
    }

    /// Adds its triangles. One that faces away from its normals is shaded flat.
    pub fn add_front(&self, builder: &mut MeshBuilder) {
        let mut shaded = Self { vertices: self.vertices.clone(), triangles: vec![] };
        for &triangle in &self.triangles {
            let facing = self.facing(triangle);
            let corners = triangle.map(|index| self.vertices[index as usize]);
            let mean = corners.iter().map(|corner| corner.normal.normalize()).sum::<DVec3>() / 3.0;
            if mean.dot(facing) > LEAST_AGREEMENT {
                shaded.triangles.push(triangle);
            } else {
                shaded.push_triangle(corners.map(|corner| Vertex { normal: facing, ..corner }));
            }
        }
        let vertices = shaded.vertices.iter().map(|vertex| (vertex.position, vertex.normal.normalize(), vertex.uv));
        builder.indexed(vertices, &shaded.triangles);
    }

    /// Adds a sheet and its back, which close each other.
    pub fn add_both_sides(&self, builder: &mut MeshBuilder) {
        let mut back = self.clone();
        for triangle in &mut back.triangles {
            triangle.reverse();
        }
        self.clone().with_normals_in_front().add_front(builder);
        back.with_normals_in_front().add_front(builder);
    }

    fn with_normals_in_front(mut self) -> Self {
        let mut fronts = vec![DVec3::ZERO; self.vertices.len()];
        for &triangle in &self.triangles {
            for index in triangle {
                fronts[index as usize] += self.facing(triangle);
            }
        }
        for (vertex, front) in self.vertices.iter_mut().zip(fronts) {
            let front = front.normalize();
            let normal = vertex.normal.normalize();
            vertex.normal = normal + front * (LEAST_LEAN - normal.dot(front)).max(0.0);
        }
        self
    }

    fn push_triangle(&mut self, corners: [Vertex; 3]) {
        let first = self.vertices.len() as u32;
        self.vertices.extend(corners);
        self.triangles.push([first, first + 1, first + 2]);
    }

    fn facing(&self, triangle: [u32; 3]) -> DVec3 {
        let [a, b, c] = triangle.map(|index| self.vertices[index as usize].position);
        (b - a).cross(c - a).normalize()
    }
}
