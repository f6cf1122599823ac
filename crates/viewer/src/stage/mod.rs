//! Prepares a model for drawing. Needs no GL, so it runs off the window's thread.
//!
//! A town has thousands of objects, too many for a draw call each, yet an edit to one should not
//! upload them all again. So objects are grouped into [`Chunk`]s. Within a chunk, all that is drawn
//! alike is merged into one [`Batch`], and a chunk whose objects are unchanged is kept.
//!
//! A mesh that several objects share is not merged. It is a [`Shape`] of its own, which is uploaded once
//! for all chunks, and a chunk only lists where its [`Copies`] stand.

mod batch;
mod chunk;
mod copies;
mod lustre;
mod packed;
mod pointed;
mod shape;
mod soil;

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

use glam::DVec3;
use meshbuilder::{Bounds, Model, Object, Part, PartKind};

pub use batch::{Batch, DrawStyle, Vertices};
pub use chunk::Chunk;
pub use copies::Copies;
pub use packed::Packed;
pub use pointed::Pointed;
pub use shape::Shape;
use shape::SharedShapes;
use soil::SOIL_DEPTH;

/// Numbered objects in a chunk, on average.
const OBJECTS_PER_CHUNK: u64 = 500;
/// Metres that the plain is lowered, so that it does not flicker through a floor at height zero.
const PLAIN_DROP: f64 = 0.02;
/// Metres by which a box is grown for a ray, so that one along its side or at a flat object still hits.
const RAY_MARGIN: f64 = 1e-3;

/// A model in chunks.
#[derive(Default)]
pub struct Stage {
    pub model: Model,
    /// They hold the model's objects in order.
    pub chunks: Vec<Arc<Chunk>>,
    pub bounds: Option<Bounds>,
    /// The height of the endless plain that the model stands on.
    pub plain: f64,
    pub has_terrain: bool,
}

/// Whether roofs, and the ceilings under them, stop a ray.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Roofs {
    Shown,
    Hidden,
}

/// Where a ray meets a model.
#[derive(Clone, Copy)]
pub struct Hit {
    /// The object's index in the model.
    pub object: usize,
    pub distance: f64,
}

impl Stage {
    fn new(model: &Model, chunks: Vec<Arc<Chunk>>) -> Self {
        let terrains = chunks.iter().flat_map(|chunk| chunk.boxes()).filter(|(object, _)| has_sides(object));
        let soil_bottom = terrains.map(|(_, bounds)| bounds.min.y - SOIL_DEPTH).reduce(f64::min);
        // A pond's bed may be lower than all of its terrain.
        let sheets = chunks.iter().flat_map(|chunk| chunk.boxes()).filter(|(object, _)| is_terrain(object));
        let lowest_ground = sheets.map(|(_, bounds)| bounds.min.y - PLAIN_DROP).fold(f64::INFINITY, f64::min);
        let plain = match soil_bottom {
            Some(soil_bottom) if model.plain.is_none() => soil_bottom.min(lowest_ground),
            _ => lowest_elevation(model) - PLAIN_DROP,
        };
        let bounds = chunks.iter().filter_map(|chunk| chunk.bounds).reduce(Bounds::union);
        Self { model: model.clone(), chunks, bounds, plain, has_terrain: lowest_ground.is_finite() }
    }

    /// Each object that has bounds, with them.
    pub fn boxes(&self) -> impl Iterator<Item = (&Object, Bounds)> {
        self.chunks.iter().flat_map(|chunk| chunk.boxes())
    }

    /// The first object that a ray meets.
    pub fn raycast(&self, origin: DVec3, direction: DVec3, roofs: Roofs) -> Option<Hit> {
        let mut nearest: Option<Hit> = None;
        let mut objects_before = 0;
        for chunk in &self.chunks {
            for &(index, bounds) in &chunk.object_bounds {
                if misses_box(bounds, origin, direction) {
                    continue;
                }
                if let Some(distance) = distance_to(&chunk.objects[index], origin, direction, roofs)
                    && nearest.is_none_or(|hit| distance < hit.distance)
                {
                    nearest = Some(Hit { object: objects_before + index, distance });
                }
            }
            objects_before += chunk.objects.len();
        }
        nearest
    }
}

pub fn is_terrain(object: &Object) -> bool {
    object.part(PartKind::Ground).is_some()
}

/// Whether it is a terrain of its own, and not a piece that lies in one.
fn has_sides(object: &Object) -> bool {
    object.parts.iter().any(|part| part.kind == PartKind::Ground && !part.is_inlaid)
}

/// Zero, unless some object is placed lower.
fn lowest_elevation(model: &Model) -> f64 {
    model.objects.iter().map(|object| object.placement.elevation).fold(0.0, f64::min)
}

/// Along each axis a ray is between a box's two sides for a while. It misses if it has left one such
/// slab before it has entered them all.
fn misses_box(bounds: Bounds, origin: DVec3, direction: DVec3) -> bool {
    let to_min = (bounds.min - RAY_MARGIN - origin) / direction;
    let to_max = (bounds.max + RAY_MARGIN - origin) / direction;
    let entry = to_min.min(to_max).max_element().max(0.0);
    let exit = to_min.max(to_max).min_element();
    entry > exit
}

/// How far along a ray an object is met.
fn distance_to(object: &Object, origin: DVec3, direction: DVec3, roofs: Roofs) -> Option<f64> {
    let to_object = object.placement.transform().inverse();
    let origin = to_object.transform_point3(origin);
    let direction = to_object.transform_vector3(direction);
    object.parts.iter().filter_map(|part| distance_to_part(part, origin, direction, roofs)).reduce(f64::min)
}

/// How far along a ray, in its object's space, a triangle of a part is met that is drawn.
fn distance_to_part(part: &Part, origin: DVec3, direction: DVec3, roofs: Roofs) -> Option<f64> {
    match roofs {
        Roofs::Hidden if part.kind == PartKind::Roof => None,
        Roofs::Hidden => part.mesh.raycast_where(origin, direction, |corners| !part.is_ceiling(corners)),
        _ => part.mesh.raycast(origin, direction),
    }
}

/// Stages one model after another, and keeps the chunks whose objects are the same.
#[derive(Default)]
pub struct Stager {
    /// By the address of their first object, which they keep alive.
    chunks: HashMap<usize, Arc<Chunk>>,
    shared: SharedShapes,
}

impl Stager {
    pub fn stage(&mut self, model: &Model) -> Stage {
        self.shared = self.shared.next(model);
        let groups = model.objects.chunk_by(|object, next| drawn_together(&object.name, &next.name));
        let chunks: Vec<Arc<Chunk>> = groups.map(|objects| self.chunk(objects)).collect();
        self.chunks = chunks.iter().map(|chunk| (first_address(&chunk.objects), chunk.clone())).collect();
        Stage::new(model, chunks)
    }

    /// The last model's chunk of these very objects, or else a new one.
    fn chunk(&self, objects: &[Arc<Object>]) -> Arc<Chunk> {
        match self.chunks.get(&first_address(objects)) {
            Some(old) if old.holds_exactly(objects) => old.clone(),
            _ => Arc::new(Chunk::new(objects, &self.shared)),
        }
    }
}

fn first_address(objects: &[Arc<Object>]) -> usize {
    Arc::as_ptr(&objects[0]).addr()
}

/// Numbered objects (`town_1`, `town_2`, …) share draw calls. The breaks depend on names alone, so
/// that an edit to one object leaves the other chunks as they are.
fn drawn_together(name: &str, next: &str) -> bool {
    if without_number(name) != without_number(next) {
        return false;
    }
    let hash = BuildHasherDefault::<DefaultHasher>::default().hash_one(next);
    !hash.is_multiple_of(OBJECTS_PER_CHUNK)
}

fn without_number(name: &str) -> &str {
    name.trim_end_matches(|character: char| character.is_ascii_digit())
}

#[cfg(test)]
mod tests {
    use glam::DVec2;
    use meshbuilder::{MeshBuilder, Placement};

    use super::*;

    fn slabs(heights: &[f64]) -> Part {
        let mut builder = MeshBuilder::new();
        for height in heights {
            builder.cuboid(DVec3::Y * height, DVec3::X, DVec3::Y * 0.25, DVec3::Z);
        }
        Part::new(PartKind::Floors, builder.build())
    }

    #[test]
    fn a_ray_passes_through_a_hidden_ceiling_to_what_is_in_the_room() {
        let mut floors = slabs(&[0.0, 2.8]);
        floors.ceiling = Some(2.8);
        let model = Model::from_iter([Object::new("inn", vec![floors]), Object::new("table", vec![slabs(&[1.0])])]);
        let stage = Stager::default().stage(&model);
        let look_down = |height, roofs| stage.raycast(DVec3::new(0.5, height, 0.5), DVec3::NEG_Y, roofs).unwrap();
        assert_eq!(look_down(10.0, Roofs::Shown).object, 0);
        assert_eq!(look_down(10.0, Roofs::Hidden).object, 1);
        assert_eq!(look_down(0.5, Roofs::Hidden).distance, 0.25, "the floor is still there");
    }

    #[test]
    fn copies_are_staged_as_one_shape_and_are_picked_at_their_own_size() {
        let slab = slabs(&[1.0]);
        let copy = |index: u32| {
            let placement = Placement::new(DVec2::X * 10.0 * f64::from(index), 0.0, 90.0).with_scale(2.0);
            Object::new(format!("slab_{index}"), vec![slab.clone()]).with_placement(placement)
        };
        let stage = Stager::default().stage(&(0..3000).map(copy).collect());
        let shapes: Vec<_> = stage.chunks.iter().flat_map(|chunk| &chunk.shapes).collect();
        assert!(shapes.len() > 1 && shapes.iter().all(|(shape, _)| Arc::ptr_eq(shape, &shapes[0].0)));
        assert_eq!(shapes.iter().map(|(_, copies)| copies.places.len()).sum::<usize>(), 3000);
        assert_eq!(shapes[0].0.take_batches()[0].vertices.positions.len(), 24);

        let hit = stage.raycast(DVec3::new(71.5, 10.0, -1.5), DVec3::NEG_Y, Roofs::Shown).unwrap();
        assert!(hit.object == 7 && (hit.distance - 7.5).abs() < 1e-9);
    }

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
