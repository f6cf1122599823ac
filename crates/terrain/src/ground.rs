//! The ground that several terrains make together, and one object's view of it.

use std::sync::Arc;

use glam::DVec2;
use meshbuilder::{Object, Part, Placement};
use polygon::Polyline;

use crate::field::HeightField;
use crate::pose::Pose;
use crate::surface::Surface;

/// Metres of gap that do not part two stretches of road under a line.
const LEAST_VERGE: f64 = 0.3;

/// A height field in its place.
#[derive(Clone, Debug)]
struct PlacedField {
    placement: Placement,
    field: Arc<HeightField>,
    /// Metres beyond its edge for which it counts.
    reach: f64,
}

impl PlacedField {
    fn distance_beyond_edge(&self, point: DVec2) -> f64 {
        let beyond = self.placement.to_own_plan(point).abs() - self.field.size() / 2.0;
        beyond.max(DVec2::ZERO).length()
    }

    fn reaches(&self, point: DVec2) -> bool {
        self.reach.is_infinite() || self.distance_beyond_edge(point) <= self.reach
    }

    fn height(&self, point: DVec2) -> f64 {
        self.placement.elevation + self.field.height(self.placement.to_own_plan(point))
    }

    fn range(&self, outline: &[DVec2]) -> [f64; 2] {
        let outline: Vec<DVec2> = outline.iter().map(|&point| self.placement.to_own_plan(point)).collect();
        self.field.range(&outline).map(|height| height + self.placement.elevation)
    }
}

impl PartialEq for PlacedField {
    fn eq(&self, other: &Self) -> bool {
        // A field that was kept from an earlier build is known by its address, without reading it.
        let same_field = Arc::ptr_eq(&self.field, &other.field) || self.field == other.field;
        self.placement == other.placement && self.reach == other.reach && same_field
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
    /// Where roads, patches and water have been cut in, these count in place of the fields.
    surfaces: Vec<Arc<Surface>>,
}

impl Ground {
    /// Metres beyond its edge for which a [clipped](crate::Landscape::clip) terrain goes on.
    pub const CLIPPED_REACH: f64 = 300.0;

    /// Adds a terrain.
    pub fn add(&mut self, field: Arc<HeightField>, placement: Placement) {
        self.fields.push(PlacedField { placement, field, reach: f64::INFINITY });
    }

    pub(crate) fn add_clipped(&mut self, field: Arc<HeightField>, placement: Placement) {
        self.fields.push(PlacedField { placement, field, reach: Self::CLIPPED_REACH });
    }

    pub(crate) fn add_surface(&mut self, surface: Surface) {
        self.surfaces.push(Arc::new(surface));
    }

    pub(crate) fn has_terrain(&self) -> bool {
        !self.fields.is_empty()
    }

    /// Whether all its terrains are flat, and at one height.
    pub(crate) fn is_level(&self) -> bool {
        let mut levels = self.fields.iter().map(|placed| Some(placed.placement.elevation + placed.field.level()?));
        let Some(first) = levels.next() else { return true };
        first.is_some() && levels.all(|level| level == first)
    }

    /// The height at a point. Under water it is that of the bed.
    pub fn height(&self, point: DVec2) -> f64 {
        if let Some(height) = self.surfaces.iter().find_map(|surface| surface.height(point)) {
            return height;
        }
        self.fields_under(&[point]).map(|field| field.height(point)).reduce(f64::max).unwrap_or(0.0)
    }

    /// The lowest and highest ground within an outline, or under a line of two points.
    pub fn range(&self, outline: &[DVec2]) -> [f64; 2] {
        let mut points: Vec<DVec2> = self.surfaces.iter().flat_map(|surface| surface.turning_points(outline)).collect();
        if points.is_empty() {
            return self.range_of_fields(outline);
        }
        points.extend_from_slice(outline);
        for placed in self.fields_under(outline) {
            let own: Vec<DVec2> = outline.iter().map(|&point| placed.placement.to_own_plan(point)).collect();
            placed
                .field
                .visit_turning_points(&own, |at| points.push(placed.placement.locate(placed.field.to_plan(at))));
        }
        let heights = points.into_iter().map(|point| self.height(point));
        heights.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], height| [low.min(height), high.max(height)])
    }

    /// From where to where a line crosses a road with its pavements, in metres along it. A stretch on a pavement
    /// alone is no crossing, and nor is a line that never leaves the road.
    pub fn road_crossings(&self, line: &Polyline) -> Vec<[f64; 2]> {
        let mut stretches = vec![];
        for (leg, start) in line.legs().zip(line.distances()) {
            for mut stretch in self.surfaces.iter().flat_map(|surface| surface.ways_under(leg)) {
                stretch.span = stretch.span.map(|share| start + share * leg.length());
                stretches.push(stretch);
            }
        }
        stretches.sort_by(|a, b| a.span[0].total_cmp(&b.span[0]));
        stretches.dedup_by(|next, joined| {
            let is_near = next.span[0] <= joined.span[1] + LEAST_VERGE;
            if is_near {
                joined.span[1] = joined.span[1].max(next.span[1]);
                joined.is_pavement &= next.is_pavement;
            }
            is_near
        });
        stretches
            .retain(|stretch| !stretch.is_pavement && stretch.span[1] - stretch.span[0] < line.length() - LEAST_VERGE);
        stretches.into_iter().map(|stretch| stretch.span).collect()
    }

    fn range_of_fields(&self, outline: &[DVec2]) -> [f64; 2] {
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
        let is_only = matches!(&self.fields[..], [only] if only.reach.is_infinite());
        self.fields.iter().filter(move |field| is_only || points.iter().any(|&point| self.is_nearest(field, point)))
    }

    fn is_nearest(&self, field: &PlacedField, point: DVec2) -> bool {
        let distance = field.distance_beyond_edge(point);
        let is_no_nearer = |other: &PlacedField| !other.reaches(point) || other.distance_beyond_edge(point) >= distance;
        distance <= field.reach && self.fields.iter().all(is_no_nearer)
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
        static LEVEL: Ground = Ground { fields: Vec::new(), surfaces: Vec::new() };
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
        self.ground.has_terrain()
    }

    /// See [`Ground::road_crossings`]. The line is asked for only if there can be any. An object with an elevation of its own crosses none.
    pub fn road_crossings(&self, line: impl FnOnce() -> Vec<DVec2>) -> Vec<[f64; 2]> {
        if self.pose.elevation.is_some() || self.ground.surfaces.is_empty() {
            return vec![];
        }
        match Polyline::new(line().into_iter().map(|point| self.pose.locate(point))) {
            Some(line) => self.ground.road_crossings(&line),
            None => vec![],
        }
    }

    /// The same ground for something whose origin is at a point of this plan.
    #[must_use]
    pub fn moved_to(&self, origin: DVec2) -> Self {
        self.ground.seen_from(self.pose.then(Pose::at(origin)))
    }

    /// The same ground for something that stands on it, whatever elevation this pose has.
    #[must_use]
    pub fn settled(&self) -> Self {
        self.ground.seen_from(Pose { elevation: None, ..self.pose })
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
        if !self.ground.has_terrain() {
            return [0.0; 2];
        }
        let outline: Vec<DVec2> = outline.iter().map(|&point| self.pose.locate(point)).collect();
        if self.ground.fields_under(&outline).next().is_some() { self.ground.range(&outline) } else { [0.0; 2] }
    }

    /// An object that stands here at a height, made of those of the parts that are not empty.
    pub fn place(&self, name: impl Into<String>, elevation: f64, mut parts: Vec<Part>) -> Object {
        parts.retain(|part| !part.mesh.is_empty());
        Object::new(name, parts).with_placement(self.pose.placement(elevation))
    }
}
