//! Objects that are uploaded and drawn together.

use std::sync::{Arc, Mutex};

use glam::DVec3;
use meshbuilder::{Bounds, Object};

use super::batch::{Batch, batches};

pub struct Chunk {
    pub objects: Vec<Arc<Object>>,
    /// The bounds of each object that has any, with its index.
    pub object_bounds: Vec<(usize, Bounds)>,
    pub bounds: Option<Bounds>,
    /// What vertices are relative to: the chunk's middle, so that `f32` is exact enough anywhere.
    pub origin: DVec3,
    /// Waiting for the upload.
    prepared: Mutex<Vec<Batch>>,
}

impl Chunk {
    pub fn new(objects: &[Arc<Object>]) -> Self {
        let object_bounds: Vec<(usize, Bounds)> =
            objects.iter().enumerate().filter_map(|(index, object)| Some((index, object.bounds()?))).collect();
        let bounds = object_bounds.iter().map(|&(_, bounds)| bounds).reduce(Bounds::union);
        let origin = bounds.map_or(DVec3::ZERO, Bounds::center);
        let prepared = Mutex::new(batches(objects, origin));
        Self { objects: objects.to_vec(), object_bounds, bounds, origin, prepared }
    }

    /// Each object that has bounds, with them.
    pub fn boxes(&self) -> impl Iterator<Item = (&Object, Bounds)> {
        self.object_bounds.iter().map(|&(index, bounds)| (&*self.objects[index], bounds))
    }

    /// Whether it holds these very objects, and not merely equal ones.
    pub fn holds_exactly(&self, objects: &[Arc<Object>]) -> bool {
        self.objects.iter().map(Arc::as_ptr).eq(objects.iter().map(Arc::as_ptr))
    }

    /// Hands over the batches, once, so that they do not stay in memory beside their upload.
    pub fn take_batches(&self) -> Vec<Batch> {
        match self.prepared.lock() {
            Ok(mut prepared) => std::mem::take(&mut *prepared),
            Err(_) => vec![],
        }
    }

    /// The same batches, made anew.
    pub fn rebuild_batches(&self) -> Vec<Batch> {
        batches(&self.objects, self.origin)
    }
}
