//! Cuts a map down to its bounds.

use std::sync::Arc;

use glam::DVec2;
use polygon::{Polygon, Segment, ring};
use rustc_hash::FxHashSet;

use super::bounds::Bounds;
use super::content::{Barrier, Building, Feature, Map, Shape};
use super::note::MapWarning;
use super::projection::Projection;
use super::raw::{Line, RawFeature, RawMap};
use crate::error::Error;

/// Metres outside the bounds within which a feature is kept: a wide road or a tree's crown reaches in from there.
const MARGIN: f64 = 100.0;

/// What has to be known of a file before its features are placed, or skipped as too far away.
pub struct Crop {
    bounds: Bounds,
    /// Of what is built, or else of all.
    extent: Option<Bounds>,
    /// The ids of what lies wholly outside.
    outside: FxHashSet<Arc<str>>,
}

impl Crop {
    pub fn new(bounds: Bounds, raw: &RawMap, is_built: &[bool], projection: &Projection) -> Self {
        let located = |point| projection.beside(bounds.middle(), projection.system.in_terms_of_origin(point));
        let is_outside = |feature: &&RawFeature| {
            Bounds::around(feature.points().map(located)).is_some_and(|extent| !bounds.meets(extent))
        };
        let all = || raw.features.iter().chain(&raw.surroundings);
        let (outside, inside): (Vec<_>, Vec<_>) = all().partition(is_outside);
        let mut outside: FxHashSet<_> = outside.into_iter().map(|feature| feature.id.clone()).collect();
        for feature in inside {
            outside.remove(&feature.id);
        }

        let extent_of = |features: &mut dyn Iterator<Item = &RawFeature>| {
            let points = features.flat_map(RawFeature::points);
            Bounds::around(points.map(|point| projection.system.in_terms_of_origin(point)))
        };
        let mut built = raw.features.iter().zip(is_built).filter(|(_, is_built)| **is_built).map(|(own, _)| own);
        Self { bounds, extent: extent_of(&mut built).or_else(|| extent_of(&mut all())), outside }
    }

    pub fn apply(self, map: &mut Map) -> Result<(), Error> {
        let outline = map.frame.outline(self.bounds)?;
        map.notes.retain(|note| !self.outside.contains(&note.id));
        map.feature_notes.retain(|note| !self.outside.contains(&note.id));
        map.barriers = map.barriers.iter().flat_map(|barrier| barrier.within(&outline)).collect();
        // Which side of a town the sea is on may take the whole coast to tell.
        let is_coast = |feature: &Feature| feature.tags.get("natural") == Some("coastline");
        map.features.retain(|feature| is_coast(feature) || comes_within(MARGIN, &feature.shape, &outline));

        let is_inside = |building: &Building| map.frame.is_within(self.bounds, building.outlines[0].centroid());
        if map.barriers.is_empty()
            && !map.buildings.iter().any(is_inside)
            && !map.features.iter().any(|feature| comes_within(0.0, &feature.shape, &outline))
            && let Some(extent) = self.extent
        {
            map.warnings.push(MapWarning::OutsideBounds(extent));
        }
        map.bounds = Some(self.bounds);
        Ok(())
    }
}

fn comes_within(reach: f64, shape: &Shape, outline: &Polygon) -> bool {
    let (low, high) = outline.bounds();
    let is_near = |run: Segment| {
        let is_far = run.from.max(run.to).cmplt(low - reach).any() || run.from.min(run.to).cmpgt(high + reach).any();
        !is_far && (outline.contains(run.from) || outline.edges().any(|edge| edge.touches(run, reach)))
    };
    match shape {
        Shape::Point(point) => outline.contains(*point) || outline.edges().any(|edge| edge.distance(*point) <= reach),
        Shape::Line(line) => line.windows(2).any(|ends| is_near(Segment::new(ends[0], ends[1]))),
        Shape::Area(polygons) => {
            polygons.iter().any(|polygon| polygon.edges().any(is_near) || polygon.contains(outline.outline()[0]))
        }
    }
}

impl Barrier {
    /// Its stretches within a convex outline, each with its own gates.
    pub fn within(&self, outline: &Polygon) -> Vec<Self> {
        let mut lines: Vec<Line> = vec![];
        for ends in self.line.windows(2) {
            let Some(Segment { from, to }) = clip_run(Segment::new(ends[0], ends[1]), outline) else { continue };
            match lines.last_mut() {
                Some(line) if line.last() == Some(&from) => line.push(to),
                _ => lines.push(vec![from, to]),
            }
        }
        // A ring that starts inside would be parted there too.
        if let [first, .., last] = &mut lines[..]
            && last.last() == first.first()
        {
            last.extend(&first[1..]);
            lines.remove(0);
        }
        let piece = |line: Line| {
            let is_ring = line.first() == line.last();
            let corners = &line[..line.len() - usize::from(is_ring)];
            let gates = corners.iter().filter_map(|&corner| self.gates.iter().find(|gate| gate.at == corner));
            Self { id: self.id.clone(), gates: gates.cloned().collect(), line, tags: self.tags.clone() }
        };
        lines.into_iter().map(piece).collect()
    }
}

/// A run along the east or north side is left to the bounds next door.
fn clip_run(run: Segment, outline: &Polygon) -> Option<Segment> {
    let is_along = |side: &Segment| side.side(run.from) == 0.0 && side.side(run.to) == 0.0;
    let is_east_or_north = |side: Segment| side.direction().dot(DVec2::new(-1.0, 1.0)) > 0.0;
    if run.from == run.to || ring::edges(outline.outline()).filter(is_along).any(is_east_or_north) {
        return None;
    }
    // At shares of 0 and 1 these are the run's own ends exactly, by which its neighbours and gates are found.
    let [from, to] = run.shares_within(outline.outline(), 0.0)?.map(|share| run.from.lerp(run.to, share));
    if from == to { None } else { Some(Segment::new(from, to)) }
}
