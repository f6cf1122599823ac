//! Triangles that are uploaded once, however often they are drawn.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use glam::DAffine3;
use meshbuilder::{Object, Part, PartKind};

use super::batch::{Batch, batches};
use super::split::split;

/// Some parts, merged into batches.
pub struct Shape {
    /// Each with the transform into the shape's own space.
    parts: Vec<(Part, DAffine3)>,
    /// Waiting for the upload.
    prepared: Mutex<Option<Vec<Batch>>>,
}

impl Shape {
    pub fn new(parts: Vec<(Part, DAffine3)>) -> Self {
        Self { prepared: Mutex::new(Some(pieces(&parts))), parts }
    }

    /// Hands over the batches, so that they do not stay in memory beside their upload. Later calls make them anew.
    pub fn take_batches(&self) -> Vec<Batch> {
        let prepared = self.prepared.lock().ok().and_then(|mut prepared| prepared.take());
        prepared.unwrap_or_else(|| pieces(&self.parts))
    }
}

fn pieces(parts: &[(Part, DAffine3)]) -> Vec<Batch> {
    batches(parts).into_iter().flat_map(split).collect()
}

/// Parts with the same key are drawn alike. A shape keeps its mesh alive, and so its address taken.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    mesh_address: usize,
    kind: PartKind,
}

impl Key {
    /// `None` for a part that cannot be a copy: nothing else holds its mesh, or it has ceilings of its own.
    fn of(part: &Part) -> Option<Self> {
        if Arc::strong_count(&part.mesh) == 1 || part.ceiling.is_some() || !part.lower_ceilings.is_empty() {
            return None;
        }
        Some(Self { mesh_address: Arc::as_ptr(&part.mesh).addr(), kind: part.kind })
    }
}

/// A shape for each mesh that a model uses more than once.
#[derive(Default)]
pub struct SharedShapes(HashMap<Key, Arc<Shape>>);

impl SharedShapes {
    /// Those of the next model's objects. Shapes that they still use are kept.
    pub fn next<'a>(&self, objects: impl Iterator<Item = &'a Arc<Object>>) -> Self {
        let mut uses: HashMap<Key, (&Part, usize)> = HashMap::new();
        for part in objects.flat_map(|object| &object.parts) {
            if let Some(key) = Key::of(part) {
                let (_, count) = uses.entry(key).or_insert((part, 0));
                *count += 1;
            }
        }
        let mut shapes = HashMap::new();
        for (key, (part, count)) in uses {
            if count > 1 {
                let new = || Arc::new(Shape::new(vec![(part.clone(), DAffine3::IDENTITY)]));
                shapes.insert(key, self.0.get(&key).cloned().unwrap_or_else(new));
            }
        }
        Self(shapes)
    }

    pub fn of(&self, part: &Part) -> Option<&Arc<Shape>> {
        self.0.get(&Key::of(part)?)
    }
}
