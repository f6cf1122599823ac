//! Where lines are divided so that they can follow the ground.

use glam::DVec2;
use polygon::{Polyline, Segment};
use rstar::primitives::Rectangle;
use rstar::{AABB, RTree};

use super::route::Route;

/// Metres beyond a lifted road's edge within which its embankment may matter.
const EMBANKMENT_REACH: f64 = 20.0;

pub struct Fineness {
    /// The most metres between two points of a line, where the ground is uneven.
    pub step: f64,
    /// If the ground is level but for embankments, the boxes round those.
    uneven: Option<RTree<Rectangle<[f64; 2]>>>,
}

impl Fineness {
    pub fn new(step: f64, is_level: bool, routes: &[Route]) -> Self {
        if !is_level {
            return Self { step, uneven: None };
        }
        let mut boxes = vec![];
        for route in routes.iter().filter(|route| !route.peaks.is_empty()) {
            let reach = route.half_width() + EMBANKMENT_REACH;
            let distances = (0..=(route.line.length() / step) as u64).map(|steps| steps as f64 * step);
            for point in
                distances.filter(|&distance| route.lift(distance) > 0.0).map(|distance| route.line.at(distance))
            {
                boxes.push(Rectangle::from_corners((point - reach).to_array(), (point + reach).to_array()));
            }
        }
        Self { step, uneven: Some(RTree::bulk_load(boxes)) }
    }

    /// Whether the ground is level, but for embankments.
    pub fn is_level(&self) -> bool {
        self.uneven.is_some()
    }

    pub fn is_uneven(&self, line: Segment) -> bool {
        let envelope = AABB::from_corners(line.from.to_array(), line.to.to_array());
        self.uneven.as_ref().is_none_or(|boxes| boxes.locate_in_envelope_intersecting(envelope).next().is_some())
    }

    /// The points that a line is divided at: its start, but not its end.
    pub fn steps(&self, line: Segment) -> impl Iterator<Item = DVec2> + use<> {
        line.steps(if self.is_uneven(line) { self.step } else { f64::INFINITY })
    }

    pub fn divided(&self, line: &Polyline) -> Polyline {
        let points = line.legs().flat_map(|leg| self.steps(leg)).chain(line.points().last().copied());
        Polyline::new(points).unwrap_or_else(|| line.clone())
    }
}
