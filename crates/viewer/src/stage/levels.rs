//! Lighter forms of objects and chunks, which are drawn from afar.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use glam::DVec3;
use meshbuilder::{Lod, Model, Object, PartKind};

use super::chunk::Chunk;

/// The lower levels, each with the metres that a pixel must cover for it to be drawn. At the first a window is five
/// pixels high, and at the second eaves are under one.
pub const LOWER_LEVELS: [(Lod, f64); 2] = [(Lod::Outside, 0.25), (Lod::Shell, 0.6)];

/// A chunk at each level that it has.
pub struct Levels {
    pub full: Arc<Chunk>,
    /// Ever lighter, each with the metres to a pixel from which it serves.
    pub lower: Vec<(f64, Arc<Chunk>)>,
}

impl Levels {
    /// The one to draw for an eye to which a pixel covers some radians.
    pub fn seen_from(&self, eye: DVec3, pixel: f64) -> &Arc<Chunk> {
        let distance = self.full.bounds.map_or(0.0, |bounds| eye.distance(eye.clamp(bounds.min, bounds.max)));
        let lightest = self.lower.iter().rfind(|(least, _)| distance * pixel >= *least);
        lightest.map_or(&self.full, |(_, chunk)| chunk)
    }

    pub fn all(&self) -> impl Iterator<Item = &Arc<Chunk>> {
        std::iter::once(&self.full).chain(self.lower.iter().map(|(_, chunk)| chunk))
    }
}

/// The lower forms of objects. They belong to the very object, so one that is rebuilt is never shown as it was.
#[derive(Default)]
pub struct StandIns(HashMap<(usize, Lod), StandIn>);

struct StandIn {
    /// Keeps its address taken.
    _full: Arc<Object>,
    lower: Arc<Object>,
}

impl StandIns {
    /// Pairs the objects of two models by their names. The ground stays as it is: a coarse piece of it would not meet
    /// its neighbours. Returns whether any pair is new.
    pub fn add(&mut self, full: &Model, lod: Lod, lower: &Model) -> bool {
        let mut is_news = false;
        let mut by_name = HashMap::new();
        for object in &lower.objects {
            // A name that two have says nothing.
            by_name.entry(&object.name).and_modify(|known| *known = None).or_insert(Some(object));
        }
        for object in full.objects.iter().filter(|object| object.part(PartKind::Ground).is_none()) {
            if let Some(&Some(lower)) = by_name.get(&object.name)
                && lower.triangle_count() < object.triangle_count()
                && !Arc::ptr_eq(&self.of(object, lod), lower)
            {
                is_news = true;
                self.0.insert((address(object), lod), StandIn { _full: object.clone(), lower: lower.clone() });
            }
        }
        is_news
    }

    /// Forgets those of all other objects.
    pub fn keep_only(&mut self, model: &Model) {
        if !self.0.is_empty() {
            let addresses: HashSet<usize> = model.objects.iter().map(address).collect();
            self.0.retain(|(address, _), _| addresses.contains(address));
        }
    }

    /// An object at a level, or itself if it has none.
    pub fn of(&self, object: &Arc<Object>, lod: Lod) -> Arc<Object> {
        self.0.get(&(address(object), lod)).map_or(object, |stand_in| &stand_in.lower).clone()
    }

    pub fn objects(&self) -> impl Iterator<Item = &Arc<Object>> {
        self.0.values().map(|stand_in| &stand_in.lower)
    }
}

pub fn address(object: &Arc<Object>) -> usize {
    Arc::as_ptr(object).addr()
}
