//! A copy of one of the layout's meshes, for the options that add, move or drop vertices.

use glam::{DVec3, Mat3, Vec2, Vec3, Vec4};

use crate::layout::{Batch, Layout};
use crate::tangents::tangents;

/// Morton's order on the plan: the bits of whole metres along x and z, in turn.
fn place_on_z_curve([x, _, z]: [f32; 3]) -> u64 {
    let [x, z] = [x, z].map(|metres| u64::from(metres as i32 as u32));
    (0..32).map(|bit| (((x >> bit) & 1) << (2 * bit)) | (((z >> bit) & 1) << (2 * bit + 1))).sum()
}

/// All that a vertex can hold, as glTF has it.
#[derive(Clone, Copy)]
pub struct Vertex {
    pub position: Vec3,
    pub normal: Vec3,
    pub uv: Vec2,
    pub light_uv: Vec2,
    pub tangent: Vec4,
    pub tint: Vec4,
}

/// The triangles of one batch.
#[derive(Clone, Default)]
pub struct Surface {
    pub vertices: Vec<Vertex>,
    pub triangles: Vec<[u32; 3]>,
}

impl Surface {
    pub fn of(layout: &Layout, batch: &Batch) -> Self {
        let mut surface = Self::default();
        let mut pieces = batch.pieces.clone();
        // Neighbours differ little, and so compress well one after another.
        pieces.sort_by_cached_key(|&piece| layout.positions(piece).next().map(place_on_z_curve));
        for piece in pieces {
            let primitive = piece.primitive;
            let first = surface.vertices.len();
            let frames = layout.positions(piece).zip(layout.normals(piece));
            for (((position, normal), &[u, v]), tint) in frames.zip(primitive.uvs()).zip(primitive.tints()) {
                surface.vertices.push(Vertex {
                    position: position.into(),
                    normal: normal.into(),
                    // glTF counts v from the top of the picture.
                    uv: Vec2::new(u, 1.0 - v),
                    light_uv: Vec2::ZERO,
                    tangent: Vec4::ZERO,
                    tint: tint.into(),
                });
            }
            if batch.has_tangents() {
                let turn = layout.turn(piece).unwrap_or(Mat3::IDENTITY);
                for (vertex, (tangent, handedness)) in surface.vertices[first..].iter_mut().zip(tangents(primitive)) {
                    vertex.tangent = (turn * tangent).extend(handedness);
                }
            }
            let (triangles, _) = primitive.indices().as_chunks::<3>();
            surface.triangles.extend(triangles.iter().map(|triangle| triangle.map(|index| first as u32 + index)));
        }
        surface
    }

    /// Returns its index.
    pub fn add(&mut self, vertex: Vertex) -> u32 {
        self.vertices.push(vertex);
        self.vertices.len() as u32 - 1
    }

    pub fn corners(&self, triangle: [u32; 3]) -> [DVec3; 3] {
        triangle.map(|index| self.vertices[index as usize].position.as_dvec3())
    }
}
