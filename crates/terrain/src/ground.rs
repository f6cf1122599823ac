//! The ground that several terrains make together, and one object's view of it.

use std::sync::Arc;

use glam::DVec2;
use meshbuilder::{Object, Part, Placement};

use crate::field::HeightField;
use crate::pose::Pose;

/// A height field in its place.
#[derive(Clone, Debug)]
struct PlacedField {
    placement: Placement,
    field: Arc<HeightField>,
}

impl PlacedField {
    fn to_own_plan(&self, point: DVec2) -> DVec2 {
        DVec2::from_angle(-self.placement.turn.to_radians()).rotate(point - self.placement.at)
    }

    fn distance_beyond_edge(&self, point: DVec2) -> f64 {
        let beyond = self.to_own_plan(point).abs() - self.field.size() / 2.0;
        beyond.max(DVec2::ZERO).length()
    }

    fn height(&self, point: DVec2) -> f64 {
        self.placement.elevation + self.field.height(self.to_own_plan(point))
    }

    fn range(&self, outline: &[DVec2]) -> [f64; 2] {
        let outline: Vec<DVec2> = outline.iter().map(|&point| self.to_own_plan(point)).collect();
        self.field.range(&outline).map(|height| height + self.placement.elevation)
    }
}

impl PartialEq for PlacedField {
    fn eq(&self, other: &Self) -> bool {
        // A field that was kept from an earlier build is known by its address, without reading it.
        let same_field = Arc::ptr_eq(&self.field, &other.field) || self.field == other.field;
        self.placement == other.placement && same_field
    }
}

/// What things stand on. Without terrains it is level at height zero. Where terrains overlap the
/// highest counts, and beyond them all, the nearest edge.
///
/// ```
/// use terrain::{Ground, Layer, Pose, Terrain, meshbuilder::{Placement, glam::dvec2}};
///
/// let mut ground = Ground::default();
/// let waves = Terrain::new(48.0, 48.0).with_layer(Layer::sine(0.5, 12.0)).build()?;
/// ground.add(waves.into(), Placement::new(dvec2(100.0, 0.0), 20.0, 0.0));
///
/// assert_eq!(ground.height(dvec2(103.0, 0.0)), 20.5);
/// assert_eq!(ground.seen_from(Pose::at(dvec2(100.0, 0.0))).height(dvec2(3.0, 0.0)), 20.5);
/// # Ok::<(), terrain::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Ground {
    fields: Vec<PlacedField>,
}

impl Ground {
    /// Adds a terrain.
    pub fn add(&mut self, field: Arc<HeightField>, placement: Placement) {
        self.fields.push(PlacedField { placement, field });
    }

    /// The height at a point.
    pub fn height(&self, point: DVec2) -> f64 {
        self.fields_under(&[point]).map(|field| field.height(point)).reduce(f64::max).unwrap_or(0.0)
    }

    /// The lowest and highest ground within an outline, or under a line of two points.
    pub fn range(&self, outline: &[DVec2]) -> [f64; 2] {
        self.fields_under(outline)
            .map(|field| field.range(outline))
            .reduce(|[low, high], [other_low, other_high]| [low.min(other_low), high.max(other_high)])
            .unwrap_or([0.0; 2])
    }

    /// The ground in the terms of an object's own plan.
    pub fn seen_from(&self, pose: Pose) -> LocalGround<'_> {
        LocalGround { ground: self, pose }
    }

    /// The terrains that count for any of some points.
    fn fields_under<'a>(&'a self, points: &'a [DVec2]) -> impl Iterator<Item = &'a PlacedField> {
        let is_only = self.fields.len() == 1;
        self.fields.iter().filter(move |field| is_only || points.iter().any(|&point| self.is_nearest(field, point)))
    }

    fn is_nearest(&self, field: &PlacedField, point: DVec2) -> bool {
        let distance = field.distance_beyond_edge(point);
        self.fields.iter().all(|other| other.distance_beyond_edge(point) >= distance)
    }
}

/// The [`Ground`] as one object sees it: points are on the object's own plan, heights are the world's.
/// The default is level ground at the origin.
#[derive(Clone, Copy, Debug)]
pub struct LocalGround<'a> {
    ground: &'a Ground,
    pose: Pose,
}

impl Default for LocalGround<'_> {
    fn default() -> Self {
        static LEVEL: Ground = Ground { fields: Vec::new() };
        LEVEL.seen_from(Pose::default())
    }
}

impl LocalGround<'_> {
    /// Where the object is.
    pub fn pose(&self) -> Pose {
        self.pose
    }

    /// Whether there is any terrain, here or elsewhere.
    pub fn has_terrain(&self) -> bool {
        !self.ground.fields.is_empty()
    }

    /// The same ground for something whose origin is at a point of this plan.
    #[must_use]
    pub fn moved_to(&self, origin: DVec2) -> Self {
        self.ground.seen_from(self.pose.then(Pose::at(origin)))
    }

    /// The height of the ground, or the object's own elevation if it has one.
    pub fn height(&self, point: DVec2) -> f64 {
        match self.pose.elevation {
            Some(elevation) => elevation,
            None => self.ground.height(self.pose.locate(point)),
        }
    }

    /// The lowest and highest [`Self::height`] within an outline.
    pub fn range(&self, outline: &[DVec2]) -> [f64; 2] {
        if let Some(elevation) = self.pose.elevation {
            return [elevation; 2];
        }
        if !self.has_terrain() {
            return [0.0; 2];
        }
        let outline: Vec<DVec2> = outline.iter().map(|&point| self.pose.locate(point)).collect();
        self.ground.range(&outline)
    }

    /// An object that stands here at a height, made of those of the parts that are not empty.
    pub fn place(&self, name: impl Into<String>, elevation: f64, mut parts: Vec<Part>) -> Object {
        parts.retain(|part| !part.mesh.is_empty());
        Object::new(name, parts).with_placement(self.pose.placement(elevation))
    }
}
