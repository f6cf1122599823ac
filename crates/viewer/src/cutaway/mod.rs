//! Cuts buildings open at a storey.
//!
//! The result is a model like any other, with less in it. So shadows, clicks and walking all agree with the cut
//! without knowing of it.

mod cap;
mod clip;

use std::collections::HashMap;
use std::sync::Arc;

use glam::DVec3;
use meshbuilder::{Bounds, Model, Object, Part, PartKind, Storeys};

use crate::stage::is_terrain;

/// The share of a storey that is surely under its ceiling. Halfway up that, a cut passes through doors and windows.
const CLEAR_SHARE: f64 = 0.9;
/// Metres of height that two volumes' storeys must have in common for one cut to suit both.
const LEAST_OVERLAP: f64 = 0.1;

/// A model with each building cut off halfway up one of its [storeys](Object::storeys), and the cut closed.
///
/// Objects keep their order. Those without storeys stay whole, unless they stand on a floor that is cut away.
///
/// ```
/// use viewer::meshbuilder::{MeshBuilder, Model, Object, Part, PartKind, Storeys, glam::DVec3};
///
/// let mut builder = MeshBuilder::new();
/// builder.cuboid(DVec3::ZERO, DVec3::X, DVec3::Y * 9.0, DVec3::Z);
/// let mut tower = Object::new("tower", vec![Part::new(PartKind::Walls, builder.build())]);
/// tower.storeys.push(Storeys::new(0, 3, 0.0, 3.0));
///
/// let top = viewer::cutaway(&Model::from_iter([tower]), 1).bounds().unwrap().max.y;
/// assert!(3.0 < top && top < 6.0);
/// ```
pub fn cutaway(model: &Model, storey: u32) -> Model {
    Cutter::default().cut(model, storey)
}

/// How many storeys a model's tallest building has.
pub fn storey_count(model: &Model) -> u32 {
    let all = model.objects.iter().flat_map(|object| &object.storeys);
    all.map(|storeys| storeys.first.saturating_add(storeys.count)).max().unwrap_or(0)
}

/// Cuts one model after another, and keeps the objects that are the same.
#[derive(Default)]
pub struct Cutter {
    /// By the address of the whole object.
    known: HashMap<usize, Cut>,
}

struct Cut {
    /// Keeps its address taken.
    _whole: Arc<Object>,
    height: f64,
    rest: Arc<Object>,
}

impl Cutter {
    pub fn cut(&mut self, model: &Model, storey: u32) -> Model {
        let mut known = std::mem::take(&mut self.known);
        let lids = Lids::new(model, storey);
        let mut result = model.clone();
        for object in &mut result.objects {
            let height = match cut_height(&object.storeys, storey) {
                Some(height) => height,
                None if lids.carry(object) => f64::NEG_INFINITY,
                None => continue,
            };
            let address = Arc::as_ptr(object).addr();
            let cut = match known.remove(&address) {
                Some(cut) if cut.height == height => cut,
                _ => Cut { _whole: object.clone(), height, rest: Arc::new(below(object, height)) },
            };
            *object = cut.rest.clone();
            self.known.insert(address, cut);
        }
        result
    }
}

/// The height, from its origin, at which a building is cut. `None` if it does not reach that storey.
///
/// One level cut has to suit all of its volumes, whose storeys may differ in height. So each in turn narrows the
/// range of heights that the cut may have, unless that would leave none.
fn cut_height(volumes: &[Storeys], storey: u32) -> Option<f64> {
    let mut range: Option<[f64; 2]> = None;
    for volume in volumes {
        let Some(floor) = volume.floor_of(storey) else { continue };
        let ceiling = floor + CLEAR_SHARE * volume.height;
        let [low, high] = range.unwrap_or([floor, ceiling]);
        if range.is_none() || high.min(ceiling) - low.max(floor) >= LEAST_OVERLAP {
            range = Some([low.max(floor), high.min(ceiling)]);
        }
    }
    match range {
        Some([low, high]) => Some(low.midpoint(high)),
        // All of it starts higher up.
        None if !volumes.is_empty() && volumes.iter().all(|volume| volume.first > storey) => Some(f64::NEG_INFINITY),
        None => None,
    }
}

/// What is left of an object under one of its own heights.
fn below(object: &Object, height: f64) -> Object {
    let mut rest = object.clone();
    rest.parts.clear();
    let mut section = vec![];
    for part in &object.parts {
        let Some(bounds) = part.mesh.bounds().filter(|bounds| bounds.min.y < height) else { continue };
        let mut part = part.clone();
        if bounds.max.y > height {
            let (mesh, edges) = clip::below(&part.mesh, height);
            part.mesh = Arc::new(mesh);
            if part.kind.is_closed() {
                section.extend(edges);
            }
        }
        rest.parts.push(part);
    }
    if !section.is_empty() {
        rest.parts.push(Part::new(PartKind::Walls, cap::fill(&section, height)));
    }
    rest
}

/// What is cut away of each building, so that furniture does not hang in the air where that was.
struct Lids<'a> {
    /// Each building with the box round that, from west to east.
    lids: Vec<(&'a Object, Bounds)>,
    /// The most metres that one has from west to east.
    widest: f64,
}

impl<'a> Lids<'a> {
    fn new(model: &'a Model, storey: u32) -> Self {
        let lid = |object: &'a Object| {
            let height = cut_height(&object.storeys, storey)?;
            let mut bounds = object.bounds()?;
            bounds.min.y = object.placement.elevation + height * object.placement.scale;
            Some((object, bounds))
        };
        let mut lids: Vec<_> = model.objects.iter().filter_map(|object| lid(object)).collect();
        lids.sort_by(|(_, a), (_, b)| a.min.x.total_cmp(&b.min.x));
        let widest = lids.iter().map(|(_, bounds)| bounds.size().x).fold(0.0, f64::max);
        Self { lids, widest }
    }

    /// Whether a thing is wholly above a building's cut, and over that building.
    fn carry(&self, thing: &Object) -> bool {
        if !thing.storeys.is_empty() || is_terrain(thing) {
            return false;
        }
        let Some(bounds) = thing.bounds() else { return false };
        let foot = bounds.center().with_y(bounds.min.y);
        let first = self.lids.partition_point(|(_, lid)| lid.min.x < foot.x - self.widest);
        let mut near = self.lids[first..].iter().take_while(|(_, lid)| lid.min.x <= foot.x);
        near.any(|(building, lid)| {
            let origin = building.placement.transform().inverse().transform_point3(foot);
            let is_under = |part: &Part| part.mesh.raycast(origin, DVec3::NEG_Y).is_some();
            foot.clamp(lid.min, lid.max) == foot && building.parts.iter().any(is_under)
        })
    }
}
