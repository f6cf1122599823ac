//! Cuts a mesh off at a height.

use glam::{DVec2, DVec3, Vec4};
use meshbuilder::{Mesh, MeshBuilder, Primitive, to_plan};

#[derive(Clone, Copy)]
struct Vertex {
    position: DVec3,
    normal: DVec3,
    uv: DVec2,
    tint: Vec4,
}

impl Vertex {
    /// Where the edge up to another passes a height. Both faces at an edge go up it, and so agree to the last bit.
    fn towards(self, upper: Self, height: f64) -> Self {
        let share = (height - self.position.y) / (upper.position.y - self.position.y);
        Self {
            position: self.position.lerp(upper.position, share).with_y(height),
            normal: self.normal.lerp(upper.normal, share).normalize_or(self.normal),
            uv: self.uv.lerp(upper.uv, share),
            tint: self.tint.lerp(upper.tint, share as f32),
        }
    }
}

/// What is under a height, and the edges that the cut has left open. Those all run the same way round a solid.
pub fn below(mesh: &Mesh, height: f64) -> (Mesh, Vec<[DVec2; 2]>) {
    let mut builder = MeshBuilder::new();
    let mut edges = vec![];
    for primitive in mesh.primitives() {
        let vertices = vertices_of(primitive);
        let mut kept: Vec<Vertex> = vec![];
        let mut triangles = vec![];
        for triangle in primitive.indices().as_chunks::<3>().0 {
            let first = kept.len() as u32;
            edges.extend(clip(triangle.map(|index| vertices[index as usize]), height, &mut kept));
            triangles.extend((first + 2..kept.len() as u32).map(|last| [first, last - 1, last]));
        }

        let corners: Vec<_> = kept.iter().map(|vertex| (vertex.position, vertex.normal, vertex.uv)).collect();
        builder.material(primitive.material());
        if primitive.has_tints() {
            let tints: Vec<_> = kept.iter().map(|vertex| vertex.tint.to_array()).collect();
            builder.tinted(&corners, &tints, &triangles);
        } else {
            builder.indexed(corners, &triangles);
        }
    }
    (builder.build(), edges)
}

fn vertices_of(primitive: &Primitive) -> Vec<Vertex> {
    let mut tints = primitive.tints();
    let vertex = |index: usize| Vertex {
        position: primitive.positions()[index].map(f64::from).into(),
        normal: primitive.normals()[index].map(f64::from).into(),
        uv: primitive.uvs()[index].map(f64::from).into(),
        tint: tints.next().map_or(Vec4::ONE, Vec4::from),
    };
    (0..primitive.positions().len()).map(vertex).collect()
}

/// Adds the corners of what a triangle has under a height, and returns the edge along which it was cut.
fn clip([a, b, c]: [Vertex; 3], height: f64, kept: &mut Vec<Vertex>) -> Option<[DVec2; 2]> {
    let is_kept = |vertex: Vertex| vertex.position.y <= height;
    let mut exit = None;
    let mut entry = None;
    for [from, to] in [[a, b], [b, c], [c, a]] {
        if is_kept(from) {
            kept.push(from);
        }
        if is_kept(from) && !is_kept(to) {
            kept.push(*exit.insert(from.towards(to, height)));
        } else if !is_kept(from) && is_kept(to) {
            kept.push(*entry.insert(to.towards(from, height)));
        }
    }
    Some([to_plan(exit?.position), to_plan(entry?.position)])
}
