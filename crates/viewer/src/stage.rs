//! Prepares a model for drawing. Needs no GL, so it runs off the window's thread.

use std::borrow::Cow;
use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::{Arc, Mutex};

use glam::{DAffine3, DVec3, Vec3};
use meshbuilder::{Bounds, Color, Material, Mesh, MeshBuilder, Model, Object, Part, PartKind, Primitive, Texture};

/// Metres of earth drawn under a terrain's lowest point.
const SOIL_DEPTH: f64 = 0.6;

/// What one draw call has in common.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Finish {
    pub texture: Option<Texture>,
    pub transparent: bool,
    pub roof: bool,
}

/// The vertices of one draw call, relative to its chunk's origin.
#[derive(Default)]
pub struct Vertices {
    pub positions: Vec<[f32; 3]>,
    pub normals: Vec<[f32; 3]>,
    /// u and v in repeats of the texture, and roughness.
    pub surfaces: Vec<[f32; 3]>,
    pub colors: Vec<[f32; 4]>,
    pub indices: Vec<u32>,
}

/// Objects that are uploaded and drawn together.
pub struct Chunk {
    pub objects: Vec<Arc<Object>>,
    /// The bounds of each object that has any, with its index.
    pub boxes: Vec<(usize, Bounds)>,
    pub bounds: Option<Bounds>,
    pub origin: DVec3,
    /// Taken away by the upload.
    pub prepared: Mutex<Vec<(Finish, Vertices)>>,
}

impl Chunk {
    fn new(objects: &[Arc<Object>]) -> Self {
        let boxes: Vec<_> =
            objects.iter().enumerate().filter_map(|(index, object)| Some((index, object.bounds()?))).collect();
        let bounds = boxes.iter().map(|entry| entry.1).reduce(Bounds::union);
        let origin = bounds.map_or(DVec3::ZERO, Bounds::center);
        let mut chunk = Self { objects: objects.to_vec(), boxes, bounds, origin, prepared: Mutex::default() };
        chunk.prepared = Mutex::new(chunk.vertices());
        chunk
    }

    pub fn vertices(&self) -> Vec<(Finish, Vertices)> {
        let mut draws: Vec<(Finish, Vertices)> = vec![];
        for object in &self.objects {
            let transform = DAffine3::from_translation(-self.origin) * object.placement.transform();
            for part in &object.parts {
                let soil = (part.kind == PartKind::Ground).then(|| soil(&part.mesh));
                for primitive in part.mesh.primitives().iter().chain(soil.iter().flat_map(Mesh::primitives)) {
                    let material = primitive.material();
                    let (texture, transparent) = (material.texture().cloned(), material.opacity() < 1.0);
                    for (roof, indices) in by_roof(part, primitive) {
                        let finish = Finish { texture: texture.clone(), transparent, roof };
                        let slot = draws.iter().position(|draw| draw.0 == finish).unwrap_or_else(|| {
                            draws.push((finish, Vertices::default()));
                            draws.len() - 1
                        });
                        draws[slot].1.add(primitive, &indices, transform);
                    }
                }
            }
        }
        draws
    }
}

/// A primitive's indices, with those that count as roof apart from the rest.
fn by_roof<'a>(part: &Part, primitive: &'a Primitive) -> Vec<(bool, Cow<'a, [u32]>)> {
    let Some(ceiling) = part.ceiling else {
        return vec![(part.kind == PartKind::Roof, primitive.indices().into())];
    };
    let overhead = |triangle: &[u32; 3]| {
        triangle.iter().all(|&index| primitive.positions()[index as usize][1] >= ceiling as f32 - 1e-3)
    };
    let (above, below): (Vec<[u32; 3]>, Vec<_>) =
        primitive.indices().as_chunks().0.iter().partition(|triangle| overhead(triangle));
    vec![(true, above.into_flattened().into()), (false, below.into_flattened().into())]
}

impl Vertices {
    fn add(&mut self, primitive: &Primitive, indices: &[u32], transform: DAffine3) {
        let (first, material) = (self.positions.len() as u32, primitive.material());
        let (transform, size) = (transform.as_affine3a(), material.texture_size().as_vec2());
        self.positions.extend(primitive.positions().iter().map(|&p| transform.transform_point3(p.into()).to_array()));
        self.normals.extend(primitive.normals().iter().map(|&n| transform.transform_vector3(Vec3::from(n)).to_array()));
        self.surfaces.extend(primitive.uvs().iter().map(|[u, v]| [u / size.x, v / size.y, material.roughness()]));
        self.colors.resize(self.positions.len(), material.linear_rgba());
        self.indices.extend(indices.iter().map(|index| first + index));
    }
}

/// Sides for a rectangular sheet of ground, so that it does not hang in the air.
fn soil(ground: &Mesh) -> Mesh {
    let mut builder = MeshBuilder::new();
    builder.material(&Material::new("soil", Color::hex(0x7a6650)));
    let Some(Bounds { min, max }) = ground.bounds() else { return builder.build() };
    for (a, b) in ground.triangles().flat_map(|[a, b, c]| [(a, b), (b, c), (c, a)]) {
        if [0, 2].into_iter().any(|axis| a[axis] == b[axis] && (a[axis] == min[axis] || a[axis] == max[axis])) {
            builder.quad_corners([b, a, a.with_y(min.y - SOIL_DEPTH), b.with_y(min.y - SOIL_DEPTH)]);
        }
    }
    builder.build()
}

/// A model in chunks.
#[derive(Default)]
pub struct Stage {
    pub model: Model,
    pub chunks: Vec<Arc<Chunk>>,
    pub bounds: Option<Bounds>,
    /// The height of the endless plain that the model stands on.
    pub plain: f64,
    pub has_terrain: bool,
}

impl Stage {
    /// Each object that has bounds, with them.
    pub fn boxes(&self) -> impl Iterator<Item = (&Object, Bounds)> {
        self.chunks.iter().flat_map(|chunk| chunk.boxes.iter().map(|&(index, bounds)| (&*chunk.objects[index], bounds)))
    }

    /// The index of the first object that a ray meets, and how far away it is.
    pub fn raycast(&self, origin: DVec3, direction: DVec3, hide_roofs: bool) -> Option<(usize, f64)> {
        let (mut best, mut first): (Option<(usize, f64)>, _) = (None, 0);
        for chunk in &self.chunks {
            for &(index, Bounds { min, max }) in &chunk.boxes {
                let (a, b) = ((min - 1e-3 - origin) / direction, (max + 1e-3 - origin) / direction);
                if a.min(b).max_element().max(0.0) > a.max(b).min_element() {
                    continue;
                }
                let object = &chunk.objects[index];
                let inverse = object.placement.transform().inverse();
                let (origin, direction) = (inverse.transform_point3(origin), inverse.transform_vector3(direction));
                let shown = object.parts.iter().filter(|part| !(hide_roofs && part.kind == PartKind::Roof));
                for distance in shown.filter_map(|part| part.mesh.raycast(origin, direction)) {
                    best = best.filter(|best| best.1 <= distance).or(Some((first + index, distance)));
                }
            }
            first += chunk.objects.len();
        }
        best
    }
}

/// Stages one model after another, and keeps the chunks whose objects are the same.
#[derive(Default)]
pub struct Stager {
    /// By the address of their first object, which they keep alive.
    chunks: HashMap<usize, Arc<Chunk>>,
}

impl Stager {
    pub fn stage(&mut self, model: &Model) -> Stage {
        let address = |objects: &[Arc<Object>]| Arc::as_ptr(&objects[0]).addr();
        let chunk = |objects: &[Arc<Object>]| {
            let same = |old: &&Arc<Chunk>| old.objects.iter().map(Arc::as_ptr).eq(objects.iter().map(Arc::as_ptr));
            self.chunks.get(&address(objects)).filter(same).cloned().unwrap_or_else(|| Arc::new(Chunk::new(objects)))
        };
        let chunks: Vec<_> = model.objects.chunk_by(|a, b| drawn_together(&a.name, &b.name)).map(chunk).collect();
        self.chunks = chunks.iter().map(|chunk| (address(&chunk.objects), chunk.clone())).collect();

        let stage = Stage { chunks, ..Stage::default() };
        let grounds = stage.boxes().filter(|(object, _)| object.part(PartKind::Ground).is_some());
        let soil = grounds.map(|(_, bounds)| bounds.min.y - SOIL_DEPTH).reduce(f64::min);
        // A little low, so that it does not flicker through a floor at height zero.
        let plain =
            soil.unwrap_or_else(|| model.objects.iter().map(|o| o.placement.elevation).fold(0.0, f64::min) - 0.02);
        let bounds = stage.chunks.iter().filter_map(|chunk| chunk.bounds).reduce(Bounds::union);
        Stage { model: model.clone(), bounds, plain, has_terrain: soil.is_some(), ..stage }
    }
}

/// Numbered objects (`town_1`, `town_2`, …) share draw calls, about 500 at a time. The breaks
/// depend on names alone, so that an edit to one object leaves the other chunks as they are.
fn drawn_together(name: &str, next: &str) -> bool {
    let [stem, next_stem] = [name, next].map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit()));
    stem == next_stem && !BuildHasherDefault::<DefaultHasher>::default().hash_one(next).is_multiple_of(500)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_town_takes_few_chunks_and_an_edit_restages_only_its_own() {
        let town = (0..5000).map(|index| Object::new(format!("town_{index}"), vec![]));
        let mut model = Model::from_iter([Object::new("inn", vec![])].into_iter().chain(town));
        let mut stager = Stager::default();
        let before = stager.stage(&model).chunks;
        model.objects[0] = Arc::new(Object::new("inn", vec![]));
        let after = stager.stage(&model).chunks;
        assert!((2..25).contains(&after.len()), "{}", after.len());
        let kept: Vec<_> = before.iter().zip(&after).map(|(old, new)| Arc::ptr_eq(old, new)).collect();
        assert!(!kept[0] && kept[1..].iter().all(|&kept| kept));
    }
}
