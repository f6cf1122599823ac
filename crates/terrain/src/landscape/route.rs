//! Roads as lines on their sheet's plan, and how far bridges lift them.
//!
//! A bridge over a road is lifted until that has headroom. The lift is handed on to each road that touches a lifted
//! one, and fades along it at a steady gradient, until it has died out.

use glam::{DVec2, FloatExt};
use polygon::{Polyline, Segment};
use rstar::primitives::{GeomWithData, Line};
use rstar::{AABB, RTree};

use crate::cover::Road;

/// Metres from a road or railway, and from a footpath, up to the top of a deck over it.
const HEADROOM: f64 = 5.2;
const FOOTPATH_HEADROOM: f64 = 3.2;
/// Metres that the way down from a bridge falls in each metre: a road, a footpath and a railway.
const ROAD_GRADIENT: f64 = 0.08;
const FOOTPATH_GRADIENT: f64 = 0.2;
const RAILWAY_GRADIENT: f64 = 0.04;
/// Middle lines touch if they come within this many metres.
const TOUCH: f64 = 0.5;
/// Metres of lift that are not worth handing on.
const LEAST_LIFT: f64 = 0.05;

pub struct Route<'a> {
    pub road: &'a Road,
    pub owner: &'a str,
    /// The height at which it is level, if it has been given one.
    pub elevation: Option<f64>,
    pub line: Polyline,
    pub peaks: Vec<Peak>,
}

/// A place from which a lift fades both ways.
#[derive(Clone, Copy)]
pub struct Peak {
    distance: f64,
    lift: f64,
}

impl Route<'_> {
    /// Metres above where it would otherwise be, some metres along it.
    pub fn lift(&self, distance: f64) -> f64 {
        let gradient = if self.road.is_bridge {
            0.0
        } else if self.road.gauge.is_some() {
            RAILWAY_GRADIENT
        } else if self.road.is_footpath {
            FOOTPATH_GRADIENT
        } else {
            ROAD_GRADIENT
        };
        self.peaks.iter().map(|peak| peak.lift - gradient * (distance - peak.distance).abs()).fold(0.0, f64::max)
    }

    /// Metres from its middle line to the further of its outer edges.
    pub fn half_width(&self) -> f64 {
        let [left, right] = self.road.edges();
        left.max(right)
    }

    fn is_end(&self, distance: f64) -> bool {
        distance < TOUCH || distance > self.line.length() - TOUCH
    }
}

/// Where another route touches or crosses one, in metres along each.
struct Contact {
    other: usize,
    here: f64,
    there: f64,
}

/// A leg, with the index of its route and its metres along that.
type Leg = GeomWithData<Line<[f64; 2]>, (usize, f64)>;

struct Legs(RTree<Leg>);

impl Legs {
    fn new(routes: &[Route]) -> Self {
        let mut legs = vec![];
        for (number, route) in routes.iter().enumerate() {
            for (leg, &start) in route.line.legs().zip(route.line.distances()) {
                legs.push(GeomWithData::new(Line::new(leg.from.to_array(), leg.to.to_array()), (number, start)));
            }
        }
        Self(RTree::bulk_load(legs))
    }

    fn contacts(&self, number: usize, line: &Polyline) -> Vec<Contact> {
        let mut contacts = vec![];
        for (leg, start) in line.legs().zip(line.distances()) {
            let [low, high] = [leg.from.min(leg.to) - TOUCH, leg.from.max(leg.to) + TOUCH].map(|at| at.to_array());
            for found in self.0.locate_in_envelope_intersecting(AABB::from_corners(low, high)) {
                let (other, other_start) = found.data;
                let other_leg = Segment::new(found.geom().from.into(), found.geom().to.into());
                if other != number
                    && let Some(point) = meeting_point(leg, other_leg)
                {
                    let [here, there] = [leg, other_leg].map(|leg| leg.nearest(point).distance(leg.from));
                    contacts.push(Contact { other, here: start + here, there: other_start + there });
                }
            }
        }
        contacts
    }
}

fn meeting_point(first: Segment, second: Segment) -> Option<DVec2> {
    let [from, to] = [second.side(first.from), second.side(first.to)];
    let crossing = first.from.lerp(first.to, (from / (from - to)).clamp(0.0, 1.0));
    let candidates = [crossing, first.from, first.to, second.from, second.to];
    candidates.into_iter().find(|&point| first.distance(point) < TOUCH && second.distance(point) < TOUCH)
}

/// Lifts bridges and their approaches, on a ground of these heights.
pub fn lift_for_bridges(routes: &mut [Route], ground: impl Fn(DVec2) -> f64) {
    let is_free = |route: &Route| route.elevation.is_none();
    if !routes.iter().any(|route| route.road.is_bridge) {
        return;
    }
    let legs = Legs::new(routes);
    let mut lifted = vec![];
    for number in 0..routes.len() {
        let bridge = &routes[number];
        if !bridge.road.is_bridge {
            continue;
        }
        let ends = [0.0, bridge.line.length()].map(|distance| ground(bridge.line.at(distance)));
        let mut lift: f64 = 0.0;
        for contact in legs.contacts(number, &bridge.line) {
            let below = &routes[contact.other];
            if !below.road.is_bridge && !bridge.is_end(contact.here) && !below.is_end(contact.there) {
                let headroom = if below.road.is_footpath { FOOTPATH_HEADROOM } else { HEADROOM };
                let deck = ends[0].lerp(ends[1], contact.here / bridge.line.length());
                lift = lift.max(ground(bridge.line.at(contact.here)) + headroom - deck);
            }
        }
        if is_free(bridge) && lift > LEAST_LIFT {
            routes[number].peaks.push(Peak { distance: 0.0, lift });
            lifted.push(number);
        }
    }
    while let Some(number) = lifted.pop() {
        for Contact { other, here, there } in legs.contacts(number, &routes[number].line) {
            let [from, to] = [&routes[number], &routes[other]];
            let lift = from.lift(here);
            // A bridge is joined only by what ends on it, or passes its own end.
            let is_joined = !(from.road.is_bridge || to.road.is_bridge) || from.is_end(here) || to.is_end(there);
            if is_joined && is_free(to) && lift > to.lift(there) + LEAST_LIFT {
                routes[other].peaks.push(Peak { distance: there, lift });
                lifted.push(other);
            }
        }
    }
}
