//! The shape of the bed under water.
//!
//! The rim drops upright to below the surface, so that the two meet squarely and never flicker. From there the bed
//! shelves down to its full depth.

use glam::{DVec2, FloatExt};
use polygon::Segment;
use rstar::primitives::Line;
use rstar::{PointDistance, RTree};

use super::grading::ease;
use super::layout::Layout;
use super::partition::Draft;
use super::zone::ZoneId;
use crate::cover::Water;
use crate::surface::Kind;

/// Metres of water at the foot of the rim.
const DEPTH_AT_RIM: f64 = 0.2;
/// Metres out from the shore for each metre of depth, and the fewest in all.
const SHELF_PER_DEPTH: f64 = 3.0;
pub const NARROWEST_SHELF: f64 = 2.0;

pub struct Shores {
    lines: RTree<Line<[f64; 2]>>,
    /// Points on the shelves, some of which fall beyond the far shore.
    pub shelf_points: Vec<DVec2>,
}

impl Shores {
    pub fn new(draft: &Draft, layout: &Layout) -> Self {
        let mut lines = vec![];
        let mut shelf_points = vec![];
        for (line, zones) in draft.borders() {
            // With the water on its left.
            let (shore, water) = match zones.map(|zone| water_of(layout, zone)) {
                [Some(water), None] => (line, water),
                [None, Some(water)] => (Segment::new(line.to, line.from), water),
                _ => continue,
            };
            lines.push(Line::new(shore.from.to_array(), shore.to.to_array()));
            let shelf = shelf_of(water);
            let outward = shore.direction().perp() * shelf;
            let pieces = (shore.length() / (2.0 * shelf)).ceil();
            for piece in 0..pieces as u64 {
                let point = shore.from.lerp(shore.to, (piece as f64 + 0.5) / pieces);
                shelf_points.extend([point + outward / 2.0, point + outward]);
            }
        }
        Self { lines: RTree::bulk_load(lines), shelf_points }
    }

    /// Metres from the surface down to the bed.
    pub fn depth(&self, water: &Water, point: DVec2) -> f64 {
        let nearest = self.lines.nearest_neighbor(point.to_array());
        let distance = nearest.map_or(f64::INFINITY, |shore| shore.distance_2(&point.to_array()).sqrt());
        DEPTH_AT_RIM.min(water.depth).lerp(water.depth, ease(distance / shelf_of(water)))
    }
}

fn shelf_of(water: &Water) -> f64 {
    (SHELF_PER_DEPTH * water.depth).max(NARROWEST_SHELF)
}

/// The water over a zone, if that is a bed.
pub fn water_of<'a>(layout: &Layout<'a>, zone: Option<ZoneId>) -> Option<&'a Water> {
    let zone = layout.zone(zone?);
    if zone.kind == Kind::Bed { layout.pads[zone.source].water } else { None }
}
