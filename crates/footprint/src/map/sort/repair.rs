//! Makes valid outlines and lines of geometry that is already in metres.

use polygon::{Polygon, ring};

use crate::map::raw::{Area, Line, RawFeature};

/// Corners that move an outline by less than this many metres are noise.
const NOISE: f64 = 0.003;
/// Square metres under which an outline is a sliver.
const LEAST_AREA: f64 = 0.01;
/// Metres across over which an outline is no building, but has a point astray.
const MAX_WIDTH: f64 = 5000.0;
/// The fewest points of a closed line with an area: three corners, and the first again.
const LEAST_RING_POINTS: usize = 4;

/// A building's valid outlines.
pub struct Repaired {
    pub outlines: Vec<Polygon>,
    /// Whether some rings crossed or touched.
    pub was_tangled: bool,
}

/// Some exports write a building's closed way as a line. Its other lines are dropped.
pub fn closed_lines_to_areas(feature: &mut RawFeature) {
    for line in std::mem::take(&mut feature.lines) {
        if line.len() >= LEAST_RING_POINTS && line.first() == line.last() {
            feature.areas.push(vec![line]);
        }
    }
}

/// A building's areas as polygons, without slivers; `None` if one is too wide to be believed.
pub fn outlines(areas: Vec<Area>) -> Option<Repaired> {
    let mut outlines = Vec::with_capacity(areas.len());
    let mut was_tangled = false;
    for area in areas {
        let Some((outer, holes)) = area.split_first() else { continue };
        let (low, high) = ring::bounds(outer);
        if (high - low).max_element() > MAX_WIDTH {
            return None;
        }

        let polygon = Polygon::new(outer.clone(), holes.iter().cloned());
        if let Ok(outline) = polygon.and_then(|polygon| polygon.cleaned(0.0, NOISE)) {
            outlines.push(outline);
            continue;
        }
        was_tangled = true;
        for piece in Polygon::repair(std::slice::from_ref(outer), holes) {
            outlines.extend(piece.loosened(NOISE));
        }
    }
    outlines.retain(|outline| outline.area() >= LEAST_AREA);
    Some(Repaired { outlines, was_tangled })
}

/// A barrier's lines without repeated points, as far as they have a length.
pub fn lines(mut lines: Vec<Line>) -> Vec<Line> {
    for line in &mut lines {
        line.dedup_by(|a, b| a.distance(*b) < NOISE);
    }
    lines.retain(|line| line.len() > 1);
    lines
}
