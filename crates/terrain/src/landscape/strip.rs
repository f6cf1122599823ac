//! Divides a road into legs.
//!
//! At a gentle bend two legs share a mitred cross-section. At a sharp one, or where a mitre would reach past the
//! next, each ends square, and `junction` rounds the gap as it does between two roads.

use glam::DVec2;
use polygon::Segment;

use super::route::Route;
use super::zone::{Course, ZoneId};

/// The cosine of the sharpest bend that is mitred: 30°.
const MITRED_COSINE: f64 = 0.866;
/// The share of a leg's length that the mitre at either end may take from its inner edge.
const MITRE_SHARE: f64 = 0.45;

/// A road on its sheet's plan.
pub struct Strip<'a> {
    pub route: Route<'a>,
    /// One for each leg of the line.
    pub legs: Vec<Leg>,
    /// Its place among the sheet's roads: the highest has the right of way.
    pub order: usize,
}

pub struct Leg {
    pub course: Course,
    /// Whether its start and its end are square, and shared with no other leg.
    pub is_square: [bool; 2],
    pub zone: ZoneId,
    /// That of both pavements.
    pub pavement_zone: ZoneId,
}

impl<'a> Strip<'a> {
    /// Its order and its zones are still to be set.
    pub fn new(route: Route<'a>) -> Self {
        let Route { road, line, .. } = &route;
        let count = line.points().len() - 1;
        let mitre_at = |point: usize| {
            let is_end = point == 0 || point == count;
            if is_end && !road.closed {
                return None;
            }
            let [before, after] = [line.leg((point + count - 1) % count), line.leg(point % count)];
            mitre(before, after, route.half_width(), MITRED_COSINE)
        };
        let mitres: Vec<Option<DVec2>> = (0..=count).map(mitre_at).collect();
        let mut legs = Vec::with_capacity(count);
        for ((middle, ends), &start) in line.legs().zip(mitres.array_windows::<2>()).zip(line.distances()) {
            let leftward = ends.map(|mitre| mitre.unwrap_or(middle.direction().perp()));
            let course = Course { middle, start, leftward };
            legs.push(Leg { course, is_square: ends.map(|mitre| mitre.is_none()), zone: 0, pavement_zone: 0 });
        }
        Self { route, legs, order: 0 }
    }
}

/// The step to the left that is a metre from both legs. `None` if they bend by more than the angle of `least_cosine`,
/// or are too short for a mitre of this many metres to either side.
pub fn mitre(before: Segment, after: Segment, half_width: f64, least_cosine: f64) -> Option<DVec2> {
    let cosine = before.direction().dot(after.direction());
    if cosine < least_cosine {
        return None;
    }
    let step = (before.direction() + after.direction()).perp() / (1.0 + cosine);
    let room = MITRE_SHARE * before.length().min(after.length());
    if step.dot(after.direction()).abs() * half_width <= room { Some(step) } else { None }
}
