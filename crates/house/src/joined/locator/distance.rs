//! About how many metres a point is from each piece of a house: 0 on it, or within it.

use glam::{DVec2, dvec2};
use polygon::{Polygon, Segment, ring};

use crate::joined::volume::Volume;
use crate::opening::OpeningStyle;
use crate::span::Span;
use crate::walls::bay::Bay;
use crate::walls::hole::Hole;
use crate::walls::layout::Layout;
use crate::walls::run::Run;

/// Metres by which a gable counts as further than it is, so that a wall which stands flush with it wins.
const GABLE_HANDICAP: f64 = 0.01;
/// Metres to each side at which a roof is probed too, as a point may be on its very edge.
const PROBE: f64 = 0.005;
/// Metres by which a roof that is not over a point counts as further than it is.
const OFF_ROOF: f64 = 1000.0;

/// A point of the house's plan, and its height in the house.
#[derive(Clone, Copy)]
pub struct Point {
    pub at: DVec2,
    pub height: f64,
}

fn to_span(span: Span, value: f64) -> f64 {
    (span.from - value).max(value - span.to).max(0.0)
}

fn to_ring(corners: &[DVec2], at: DVec2) -> f64 {
    if ring::contains(corners, at) {
        return 0.0;
    }
    ring::edges(corners).map(|edge| edge.distance(at)).fold(f64::INFINITY, f64::min)
}

pub fn to_polygon(polygon: &Polygon, at: DVec2) -> f64 {
    if polygon.contains(at) { 0.0 } else { polygon.nearest_edge(at).1.distance(at) }
}

pub fn to_prism(plan: &Polygon, heights: [f64; 2], point: Point) -> f64 {
    to_polygon(plan, point.at).hypot(to_span(heights.into(), point.height))
}

/// The wall ends in its mitres, and goes on up to the roof of a volume, if one is given.
pub fn to_wall(layout: &Layout, run: &Run, roofed: Option<&Volume>, point: Point) -> f64 {
    let position = run.position_of(point.at);
    let out = run.along_at(position).perp().dot(run.point(position, 0.0) - point.at);
    let outer = run.outer_span;
    let plan = [dvec2(0.0, 0.0), dvec2(run.length, 0.0), dvec2(outer.to, layout.ply), dvec2(outer.from, layout.ply)];

    let walls = Span::new(layout.base, layout.base + layout.height());
    let mut upright = to_span(walls, point.height);
    if let Some(volume) = roofed {
        let top = volume.top_at(run.point(position.clamp(0.0, run.length), 0.0)).max(volume.top_at(point.at));
        upright = upright.min(to_span(Span::new(walls.to, top), point.height) + GABLE_HANDICAP);
    }
    to_ring(&plan, dvec2(position, out)).hypot(upright)
}

/// A point in the terms of a bay: along it, out from its chord, and up from its layout's base.
struct InBay {
    position: f64,
    out: f64,
    height: f64,
}

impl InBay {
    fn new(layout: &Layout, bay: &Bay, point: Point) -> Self {
        let offset = point.at - bay.start;
        Self { position: offset.dot(bay.along), out: -offset.dot(bay.along.perp()), height: point.height - layout.base }
    }
}

/// To the space that an opening takes out of its wall.
pub fn to_hole(layout: &Layout, run: &Run, hole: &Hole, point: Point) -> f64 {
    let bay = Bay::new(run, hole, layout.ply);
    let InBay { position, out, height } = InBay::new(layout, &bay, point);
    to_ring(&bay.hole.outline(), dvec2(position, height)).hypot(to_span(bay.depth(), out))
}

/// To that space, or to a door's leaf that stands open: by `usual_open` degrees, unless the door says otherwise.
pub fn to_joinery(layout: &Layout, run: &Run, hole: &Hole, usual_open: f64, point: Point) -> f64 {
    let to_frame = to_hole(layout, run, hole, point);
    let open = hole.opening.open.unwrap_or(usual_open);
    if !hole.is_door() || open == 0.0 {
        return to_frame;
    }
    let bay = Bay::new(run, hole, layout.ply);
    let InBay { position, out, height } = InBay::new(layout, &bay, point);
    let Hole { low, high, .. } = bay.hole;
    let (sin, cos) = open.to_radians().sin_cos();
    // Seen along its hinge, a leaf is a line. The hinge is somewhere within the wall, so the line sweeps a band.
    let to_leaf = |hinge: f64, reach: f64, across: f64| {
        let leaf =
            |depth: f64| Segment::new(dvec2(hinge, depth), dvec2(hinge + cos * reach, depth - sin * reach.abs()));
        let [inner, outer] = bay.depth().to_array().map(leaf);
        to_ring(&[inner.from, inner.to, outer.to, outer.from], dvec2(across, out))
    };
    let to_leaves = if hole.opening.style == OpeningStyle::Garage {
        to_leaf(high.y, low.y - high.y, height).hypot(to_span(bay.hole.span(), position))
    } else {
        let width = high.x - low.x;
        let on_plan = to_leaf(low.x, width, position).min(to_leaf(high.x, -width, position));
        on_plan.hypot(to_span(Span::new(low.y, high.y), height))
    };
    to_frame.min(to_leaves)
}

/// Straight up or down to a volume's roof.
pub fn to_roof(volume: &Volume, point: Point) -> f64 {
    let mut least = OFF_ROOF + to_polygon(volume.reach(), point.at);
    for offset in [DVec2::ZERO, DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y] {
        let at = point.at + offset * PROBE;
        if let (Some(underside), Some(surface)) = (volume.underside_at(at), volume.surface_at(at)) {
            least = least.min(to_span(Span::new(underside, surface), point.height));
        }
    }
    least
}
