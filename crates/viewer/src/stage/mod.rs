//! Prepares a model for drawing. Needs no GL, so it runs off the window's thread.
//!
//! A town has thousands of objects, too many for a draw call each, yet an edit to one should not
//! upload them all again. So objects are grouped into [`Chunk`]s. Within a chunk, all that is drawn
//! alike is merged into one [`Batch`], and a chunk whose objects are unchanged is kept. Each chunk is in one
//! place, so it can be left out when it is not in view, and drawn at a lower level when it is far off.
//!
//! A mesh that several objects share is not merged. It is a [`Shape`] of its own, which is uploaded once
//! for all chunks, and a chunk only lists where its [`Copies`] stand.

mod batch;
mod chunk;
mod copies;
mod grouping;
mod levels;
mod lustre;
mod nearby;
mod packed;
mod pointed;
mod shape;
mod soil;
mod split;

use std::collections::HashMap;
use std::sync::Arc;

use glam::{DVec2, DVec3};
use meshbuilder::{Bounds, Model, Object, Part, PartKind};

pub use batch::{Batch, DrawStyle, Vertices};
pub use chunk::Chunk;
pub use copies::Copies;
use grouping::groups;
use levels::{LOWER_LEVELS, Levels, StandIns, address};
pub use nearby::Face;
use nearby::Nearby;
pub use packed::Packed;
pub use pointed::Pointed;
pub use shape::Shape;
use shape::SharedShapes;
use soil::SOIL_DEPTH;

/// Metres that the plain is lowered, so that it does not flicker through a floor at height zero.
const PLAIN_DROP: f64 = 0.02;
/// Metres by which a box is grown for a ray, so that one along its side or at a flat object still hits.
const RAY_MARGIN: f64 = 1e-3;

/// A model in chunks.
#[derive(Default)]
pub struct Stage {
    pub model: Model,
    pub chunks: Vec<Levels>,
    /// The bounds of each object that has any, with its index.
    object_bounds: Vec<(usize, Bounds)>,
    pub bounds: Option<Bounds>,
    /// The height of the endless plain that the model stands on.
    pub plain: f64,
    nearby: Nearby,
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
    /// It has no chunks yet, which only drawing needs.
    pub fn new(model: &Model) -> Self {
        let object_bounds: Vec<(usize, Bounds)> =
            model.objects.iter().enumerate().filter_map(|(index, object)| Some((index, object.bounds()?))).collect();
        let boxes = || object_bounds.iter().map(|&(index, bounds)| (&model.objects[index], bounds));
        let terrains = boxes().filter(|(object, _)| has_sides(object));
        let soil_bottom = terrains.map(|(_, bounds)| bounds.min.y - SOIL_DEPTH).reduce(f64::min);
        // A pond's bed may be lower than all of its terrain.
        let sheets = boxes().filter(|(object, _)| is_terrain(object));
        let lowest_ground = sheets.map(|(_, bounds)| bounds.min.y - PLAIN_DROP).fold(f64::INFINITY, f64::min);
        let plain = match soil_bottom {
            Some(soil_bottom) if model.plain.is_none() => soil_bottom.min(lowest_ground),
            _ => lowest_elevation(model) - PLAIN_DROP,
        };
        let bounds = boxes().map(|(_, bounds)| bounds).reduce(Bounds::union);
        Self { model: model.clone(), object_bounds, bounds, plain, ..Self::default() }
    }

    /// Every chunk, at every level.
    pub fn all_chunks(&self) -> impl Iterator<Item = &Arc<Chunk>> {
        self.chunks.iter().flat_map(Levels::all)
    }

    /// What may stop or carry a walker at a point of the plan.
    pub fn faces_near(&self, at: DVec2) -> Arc<[Face]> {
        self.nearby.faces(at, self.boxes())
    }

    /// Each object that has bounds, with them.
    pub fn boxes(&self) -> impl Iterator<Item = (&Object, Bounds)> {
        self.object_bounds.iter().map(|&(index, bounds)| (&*self.model.objects[index], bounds))
    }

    /// The first object that a ray meets.
    pub fn raycast(&self, origin: DVec3, direction: DVec3, roofs: Roofs) -> Option<Hit> {
        let mut nearest: Option<Hit> = None;
        for &(index, bounds) in &self.object_bounds {
            if misses_box(bounds, origin, direction) {
                continue;
            }
            if let Some(distance) = distance_to(&self.model.objects[index], origin, direction, roofs)
                && nearest.is_none_or(|hit| distance < hit.distance)
            {
                nearest = Some(Hit { object: index, distance });
            }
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
    pub stand_ins: StandIns,
    /// By the address of their first object, which they keep alive.
    chunks: HashMap<usize, Vec<Arc<Chunk>>>,
    shared: SharedShapes,
}

impl Stager {
    pub fn stage(&mut self, model: &Model) -> Stage {
        self.stage_telling(model, |_| {})
    }

    /// `tell` hears what share of the work is done.
    pub fn stage_telling(&mut self, model: &Model, mut tell: impl FnMut(f64)) -> Stage {
        self.shared = self.shared.next(model.objects.iter().chain(self.stand_ins.objects()));
        let mut stage = Stage::new(model);
        let groups = groups(model, &stage.object_bounds);
        for (done, objects) in groups.iter().enumerate() {
            tell(done as f64 / groups.len() as f64);
            stage.chunks.push(self.levels(objects));
        }
        self.chunks.clear();
        for chunk in stage.all_chunks() {
            self.chunks.entry(address(&chunk.objects[0])).or_default().push(chunk.clone());
        }
        stage
    }

    fn levels(&self, objects: &[Arc<Object>]) -> Levels {
        let mut levels = Levels { full: self.chunk(objects), lower: vec![] };
        let mut triangles = levels.full.triangle_count();
        for (lod, least) in LOWER_LEVELS {
            let lower: Vec<Arc<Object>> = objects.iter().map(|object| self.stand_ins.of(object, lod)).collect();
            let fewer = lower.iter().map(|object| object.triangle_count()).sum();
            if fewer < triangles {
                triangles = fewer;
                levels.lower.push((least, self.chunk(&lower)));
            }
        }
        levels
    }

    /// The last model's chunk of these very objects, or else a new one.
    fn chunk(&self, objects: &[Arc<Object>]) -> Arc<Chunk> {
        let mut known = self.chunks.get(&address(&objects[0])).into_iter().flatten();
        match known.find(|old| old.holds_exactly(objects)) {
            Some(old) => old.clone(),
            None => Arc::new(Chunk::new(objects, &self.shared)),
        }
    }
}

#[cfg(test)]
mod tests {
    use meshbuilder::{Lod, MeshBuilder, Placement};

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
        let shapes: Vec<_> = stage.all_chunks().flat_map(|chunk| &chunk.shapes).collect();
        assert!(shapes.len() > 1 && shapes.iter().all(|(shape, _)| Arc::ptr_eq(shape, &shapes[0].0)));
        assert_eq!(shapes.iter().map(|(_, copies)| copies.places.len()).sum::<usize>(), 3000);
        assert_eq!(shapes[0].0.take_batches()[0].vertices.positions.len(), 24);

        let hit = stage.raycast(DVec3::new(71.5, 10.0, -1.5), DVec3::NEG_Y, Roofs::Shown).unwrap();
        assert!(hit.object == 7 && (hit.distance - 7.5).abs() < 1e-9);
    }

    /// Houses of some slabs each, 20 m apart in 70 rows, and numbered in no order of place.
    fn town(slab_count: usize) -> Model {
        let house = |index: u32| {
            let place = index * 997 % 4900;
            let at = DVec2::new(f64::from(place % 70), f64::from(place / 70)) * 20.0;
            let parts = vec![slabs(&vec![0.0; slab_count])];
            Object::new(format!("town_{index}"), parts).with_placement(Placement::new(at, 0.0, 0.0))
        };
        (0..4900).map(house).collect()
    }

    #[test]
    fn a_town_takes_few_chunks_each_in_one_place_and_an_edit_restages_only_its_own() {
        let mut model = town(3);
        let mut stager = Stager::default();
        let before = stager.stage(&model);
        model.objects[7] = Arc::new((*model.objects[7]).clone());
        let after = stager.stage(&model);
        assert!((11..50).contains(&after.chunks.len()), "{}", after.chunks.len());
        let area = |chunk: &Arc<Chunk>| chunk.bounds.unwrap().size().with_y(1.0).element_product();
        assert!(after.all_chunks().map(area).sum::<f64>() < 1400.0 * 1400.0, "they overlap");
        assert_eq!(after.all_chunks().map(|chunk| chunk.objects.len()).sum::<usize>(), 4900);
        assert_eq!(before.all_chunks().zip(after.all_chunks()).filter(|(old, new)| !Arc::ptr_eq(old, new)).count(), 1);
    }

    #[test]
    fn far_chunks_are_lighter_and_a_rebuilt_object_is_never_shown_as_it_was() {
        let mut model = town(3);
        let mut stager = Stager::default();
        stager.stand_ins.add(&model, Lod::Outside, &town(2));
        stager.stand_ins.add(&model, Lod::Shell, &town(1));
        model.objects[0] = Arc::new((*model.objects[0]).clone());
        let stage = stager.stage(&model);
        let drawn = |height: f64| -> usize {
            let eye = DVec3::new(700.0, height, -700.0);
            stage.chunks.iter().map(|levels| levels.seen_from(eye, 1e-4).triangle_count()).sum()
        };
        assert_eq!([2.0, 3000.0, 7000.0].map(drawn), [4900 * 36, 4899 * 24 + 36, 4899 * 12 + 36]);
    }

    #[test]
    fn one_large_mesh_is_drawn_in_pieces_that_keep_every_triangle() {
        let heights: Vec<f64> = (0..4000).map(|index| f64::from(index * 997 % 4000)).collect();
        let stage = Stager::default().stage(&Model::from_iter([Object::new("stack", vec![slabs(&heights)])]));
        let batches = stage.chunks[0].full.shapes[0].0.take_batches();
        assert!(batches.len() == 4 && batches.iter().all(|batch| batch.bounds.unwrap().size().y < 1001.0));
        let mut area = 0.0;
        for Batch { vertices, .. } in &batches {
            for triangle in vertices.indices.as_chunks::<3>().0 {
                let [a, b, c] = triangle.map(|index| glam::Vec3::from(vertices.positions[index as usize]));
                area += (b - a).cross(c - a).length() / 2.0;
            }
        }
        assert_eq!(area, 4000.0 * 3.0);
    }
}
