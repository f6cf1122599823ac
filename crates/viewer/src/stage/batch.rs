//! Merges the triangles of many objects into few draw calls. Colour and roughness go on the
//! vertices, so only what is in a [`DrawStyle`] keeps two materials apart.

use glam::{DAffine3, DVec3};
use meshbuilder::{AlphaMode, Bounds, Mesh, Part, PartKind, Primitive, Texture};

use super::lustre::Lustre;
use super::packed::Packed;
use super::soil::soil;

/// The triangles of one draw call.
pub struct Batch {
    pub style: DrawStyle,
    pub vertices: Vertices,
    /// Round the vertices, once they are all there.
    pub bounds: Option<Bounds>,
}

/// What all triangles of a draw call have in common.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct DrawStyle {
    pub texture: Option<Texture>,
    pub relief: Option<Packed>,
    pub lustre: Lustre,
    /// Whether the texture's alpha multiplies the opacity, in place of cutting holes.
    pub is_blended: bool,
    pub is_transparent: bool,
    /// Whether they are hidden with the roofs.
    pub is_roof: bool,
    pub is_water: bool,
}

/// The vertices of one draw call, relative to its shape's origin.
#[derive(Default)]
pub struct Vertices {
    pub positions: Vec<[f32; 3]>,
    pub normals: Vec<[f32; 3]>,
    /// u and v in repeats of the texture, and roughness.
    pub surfaces: Vec<[f32; 3]>,
    pub colors: Vec<[f32; 4]>,
    pub indices: Vec<u32>,
}

impl Vertices {
    /// Adds all vertices of a primitive, and those of its triangles that `indices` lists.
    fn add(&mut self, primitive: &Primitive, indices: &[u32], transform: DAffine3) {
        let first = self.positions.len() as u32;
        let transform = transform.as_affine3a();
        let material = primitive.material();
        let repeat = material.texture_size().as_vec2();

        let position = |&position: &[f32; 3]| transform.transform_point3(position.into()).to_array();
        let normal = |&normal: &[f32; 3]| transform.transform_vector3(normal.into()).to_array();
        let surface = |&[u, v]: &[f32; 2]| [u / repeat.x, v / repeat.y, material.roughness()];
        self.positions.extend(primitive.positions().iter().map(position));
        self.normals.extend(primitive.normals().iter().map(normal));
        self.surfaces.extend(primitive.uvs().iter().map(surface));
        if primitive.has_tints() {
            self.colors.extend(primitive.vertex_colors());
        }
        self.colors.resize(self.positions.len(), material.linear_rgba());
        self.indices.extend(indices.iter().map(|index| first + index));
    }
}

/// All that is drawn for some parts, each moved by its transform.
pub fn batches(parts: &[(Part, DAffine3)]) -> Vec<Batch> {
    let mut batches = vec![];
    for &(ref part, transform) in parts {
        add_mesh(&mut batches, &part.mesh, part, transform);
        if part.kind == PartKind::Ground && !part.is_inlaid {
            add_mesh(&mut batches, &soil(&part.mesh), part, transform);
        }
    }
    batches
}

/// Adds a mesh that belongs to `part`. Its ceilings count as roof.
fn add_mesh(batches: &mut Vec<Batch>, mesh: &Mesh, part: &Part, transform: DAffine3) {
    for primitive in mesh.primitives() {
        let material = primitive.material();
        let style = DrawStyle {
            texture: material.texture().cloned(),
            relief: Packed::relief(material),
            lustre: Lustre::of(material),
            is_blended: material.alpha_mode() == Some(AlphaMode::Blend),
            is_transparent: material.is_transparent(),
            is_roof: part.kind == PartKind::Roof,
            is_water: part.kind == PartKind::Water,
        };
        if material.is_double_sided() {
            let back = primitive.turned_over();
            vertices_for(batches, style.clone()).add(&back, back.indices(), transform);
        }
        if part.ceiling.is_none() && part.lower_ceilings.is_empty() {
            vertices_for(batches, style).add(primitive, primitive.indices(), transform);
            continue;
        }

        let (triangles, _) = primitive.indices().as_chunks();
        let (above, below): (Vec<[u32; 3]>, Vec<[u32; 3]>) =
            triangles.iter().partition(|triangle| is_overhead(triangle, primitive, part));
        let roof = DrawStyle { is_roof: true, ..style.clone() };
        let rest = DrawStyle { is_roof: false, ..style };
        vertices_for(batches, roof).add(primitive, above.as_flattened(), transform);
        vertices_for(batches, rest).add(primitive, below.as_flattened(), transform);
    }
}

fn is_overhead(triangle: &[u32; 3], primitive: &Primitive, part: &Part) -> bool {
    part.is_ceiling(&triangle.map(|index| DVec3::from_array(primitive.positions()[index as usize].map(f64::from))))
}

/// The vertices of the batch with a style, which is added if there is none yet.
fn vertices_for(batches: &mut Vec<Batch>, style: DrawStyle) -> &mut Vertices {
    let index = batches.iter().position(|batch| batch.style == style).unwrap_or(batches.len());
    if index == batches.len() {
        batches.push(Batch { style, vertices: Vertices::default(), bounds: None });
    }
    &mut batches[index].vertices
}
