//! The ground that a scene's terrains make together, and an object's view of it.

use std::sync::Arc;

use glam::DVec2;
use meshbuilder::{Object, Part, Placement};
use terrain::HeightField;

use crate::item::Site;

#[derive(Clone)]
pub struct Patch {
    pub placement: Placement,
    pub field: Arc<HeightField>,
}

impl Patch {
    fn local(&self, point: DVec2) -> DVec2 {
        DVec2::from_angle(-self.placement.turn.to_radians()).rotate(point - self.placement.at)
    }

    /// How far a point lies beyond the edge.
    fn distance(&self, point: DVec2) -> f64 {
        (self.local(point).abs() - self.field.size() / 2.0).max(DVec2::ZERO).length()
    }
}

impl PartialEq for Patch {
    fn eq(&self, other: &Self) -> bool {
        self.placement == other.placement && (Arc::ptr_eq(&self.field, &other.field) || self.field == other.field)
    }
}

/// Without terrains it is level at height zero. Where they overlap the highest counts, and beyond
/// them all, the nearest edge.
#[derive(Clone, Default, PartialEq)]
pub struct Ground(pub Vec<Patch>);

impl Ground {
    /// The terrains that count for any of some points.
    fn under<'a>(&'a self, points: &'a [DVec2]) -> impl Iterator<Item = &'a Patch> {
        let nearest = |point: DVec2| self.0.iter().map(|patch| patch.distance(point)).fold(f64::MAX, f64::min);
        self.0.iter().filter(move |patch| {
            self.0.len() == 1 || points.iter().any(|&point| patch.distance(point) == nearest(point))
        })
    }

    pub fn height(&self, point: DVec2) -> f64 {
        let height = |patch: &Patch| patch.placement.elevation + patch.field.height(patch.local(point));
        self.under(&[point]).map(height).reduce(f64::max).unwrap_or(0.0)
    }

    /// The lowest and highest ground within an outline.
    pub fn range(&self, outline: &[DVec2]) -> [f64; 2] {
        let range = |patch: &Patch| {
            let outline: Vec<_> = outline.iter().map(|&point| patch.local(point)).collect();
            patch.field.range(&outline).map(|height| height + patch.placement.elevation)
        };
        self.under(outline).map(range).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or([0.0; 2])
    }
}

/// A long build's line to whoever is waiting for it.
#[derive(Clone, Copy)]
pub struct Monitor<'a> {
    /// Whether the result is no longer wanted.
    pub superseded: &'a (dyn Fn() -> bool + Sync),
    /// Takes how many buildings are done, and of how many.
    pub progress: &'a (dyn Fn(usize, usize) + Sync),
    pub wants_drawings: bool,
}

/// An object's name and place, with the ground in terms of its own plan.
pub struct Plot<'a> {
    pub name: &'a str,
    pub site: Site,
    pub ground: &'a Ground,
    pub monitor: Monitor<'a>,
}

impl Plot<'_> {
    /// The height of the ground, or the object's own elevation if it has one.
    pub fn height(&self, point: DVec2) -> f64 {
        self.site.elevation.unwrap_or_else(|| self.ground.height(self.site.locate(point)))
    }

    /// The lowest and highest [`Self::height`] within an outline.
    pub fn range(&self, outline: &[DVec2]) -> [f64; 2] {
        match self.site.elevation {
            Some(elevation) => [elevation; 2],
            None if self.ground.0.is_empty() => [0.0; 2],
            None => self.ground.range(&outline.iter().map(|&point| self.site.locate(point)).collect::<Vec<_>>()),
        }
    }

    pub fn object(&self, elevation: f64, mut parts: Vec<Part>) -> Object {
        parts.retain(|part| !part.mesh.is_empty());
        Object::new(self.name, parts).with_placement(self.site.placement(elevation))
    }
}
