//! Takes the faces of a piece from its own space into the mesh, and sees that they survive being stored.

use glam::{DAffine3, DVec2, DVec3, dvec2};

use super::error::PieceError;
use super::piece::PLAN_TO_WORLD;
use crate::axes::uv_axes;
use crate::builder::MeshBuilder;

/// Twice the least area of a triangle, in m²: just above what counts as empty.
const LEAST_DOUBLE_AREA: f64 = 2e-12;

/// The two triangles of a convex quad.
pub const QUAD: [[u32; 3]; 2] = [[0, 1, 2], [0, 2, 3]];

/// A vertex in its piece's own space.
#[derive(Clone, Copy)]
pub struct Vertex {
    pub position: DVec3,
    pub normal: DVec3,
    pub uv: DVec2,
}

pub struct Faces<'a> {
    builder: &'a mut MeshBuilder,
    transform: DAffine3,
    /// The piece's origin from the shape's, along the piece's own axes. Measuring UVs from there lets a
    /// texture turn with its piece, and yet run on across pieces that are turned alike.
    pub uv_offset: DVec3,
}

impl<'a> Faces<'a> {
    pub fn new(builder: &'a mut MeshBuilder, transform: DAffine3) -> Self {
        Self { builder, transform, uv_offset: transform.matrix3.transpose() * transform.translation }
    }

    /// Adds a flat face, with UVs in metres.
    pub fn flat(&mut self, normal: DVec3, corners: &[DVec3], triangles: &[[u32; 3]]) -> Result<(), PieceError> {
        let (u, v) = uv_axes(PLAN_TO_WORLD * normal);
        let mut vertices = Vec::with_capacity(corners.len());
        for &position in corners {
            let measured = PLAN_TO_WORLD * (position + self.uv_offset);
            vertices.push(Vertex { position, normal, uv: dvec2(measured.dot(u), measured.dot(v)) });
        }
        self.indexed(&vertices, triangles)
    }

    /// Adds a flat, convex quad.
    pub fn quad(&mut self, corners: [DVec3; 4]) -> Result<(), PieceError> {
        let [a, b, c, d] = corners;
        let normal = (c - a).cross(d - b).try_normalize().ok_or(PieceError::TooFine)?;
        self.flat(normal, &corners, &QUAD)
    }

    pub fn indexed(&mut self, vertices: &[Vertex], triangles: &[[u32; 3]]) -> Result<(), PieceError> {
        let mut stored = Vec::with_capacity(vertices.len());
        for vertex in vertices {
            let position = self.transform.transform_point3(vertex.position).as_vec3().as_dvec3();
            stored.push((position, self.transform.matrix3 * vertex.normal, vertex.uv));
        }
        for triangle in triangles {
            let corners = triangle.map(|index| stored[index as usize]);
            let [a, b, c] = corners.map(|(position, _, _)| position);
            let normals: DVec3 = corners.iter().map(|(_, normal, _)| normal).sum();
            let double_area = (b - a).cross(c - a).dot(normals.normalize_or_zero());
            if !double_area.is_finite() || double_area < LEAST_DOUBLE_AREA {
                return Err(PieceError::TooFine);
            }
        }
        self.builder.indexed(stored, triangles);
        Ok(())
    }
}
