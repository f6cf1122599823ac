//! Objects that are uploaded and drawn together.

use std::collections::HashMap;
use std::sync::Arc;

use glam::{DAffine3, DVec3};
use meshbuilder::{Bounds, Object};

use super::copies::Copies;
use super::shape::{Shape, SharedShapes};

pub struct Chunk {
    pub objects: Vec<Arc<Object>>,
    pub bounds: Option<Bounds>,
    /// What vertices are relative to: the chunk's middle, so that `f32` is exact enough anywhere.
    pub origin: DVec3,
    /// All that it draws. Its parts that are not copies are merged into the last shape.
    pub shapes: Vec<(Arc<Shape>, Copies)>,
}

impl Chunk {
    pub fn new(objects: &[Arc<Object>], shared: &SharedShapes) -> Self {
        let bounds = objects.iter().filter_map(|object| object.bounds()).reduce(Bounds::union);
        let origin = bounds.map_or(DVec3::ZERO, Bounds::center);
        let shapes = shapes(objects, origin, shared);
        Self { objects: objects.to_vec(), bounds, origin, shapes }
    }

    pub fn triangle_count(&self) -> usize {
        self.objects.iter().map(|object| object.triangle_count()).sum()
    }

    /// Whether it holds these very objects, and not merely equal ones.
    pub fn holds_exactly(&self, objects: &[Arc<Object>]) -> bool {
        self.objects.iter().map(Arc::as_ptr).eq(objects.iter().map(Arc::as_ptr))
    }
}

fn shapes(objects: &[Arc<Object>], origin: DVec3, shared: &SharedShapes) -> Vec<(Arc<Shape>, Copies)> {
    let mut shapes = vec![];
    let mut indices = HashMap::new();
    let mut merged = vec![];
    for object in objects {
        for part in &object.parts {
            let Some(shape) = shared.of(part) else {
                merged.push((part.clone(), DAffine3::from_translation(-origin) * object.placement.transform()));
                continue;
            };
            let index = *indices.entry(Arc::as_ptr(shape)).or_insert(shapes.len());
            if index == shapes.len() {
                shapes.push((shape.clone(), Copies::default()));
            }
            let (_, copies) = &mut shapes[index];
            copies.push(object.placement, origin);
        }
    }
    if !merged.is_empty() {
        shapes.push((Arc::new(Shape::new(merged)), Copies::single()));
    }
    shapes
}
