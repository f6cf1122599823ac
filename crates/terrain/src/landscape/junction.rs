//! Fills out the places where roads meet or bend.
//!
//! ```text
//!    a joint             a corner
//!   .-+------          |   |
//!  /  |                |   |.
//!  +--+  +---      ----+   + `----
//!  |     |
//! ```
//!
//! A *joint* closes the wedge that two square ends leave on the outside of a bend, and tapers a wide road into a
//! narrow one. A *corner* rounds each nook in the outline of all roads together.

use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};

use glam::{DVec2, FloatExt};
use polygon::Polygon;

use super::layout::Layout;
use super::strip::{Leg, Strip};
use super::zone::{Claim, ClaimIndex, Layer, Rank, ZoneId};

/// Ends of roads meet if they round to the same multiple of this many metres.
const SAME_PLACE: f64 = 0.05;
/// Radians of an arc for each of its straight pieces: about 15°.
const ARC_STEP: f64 = 0.26;
/// Radians by which two roads may be out of line for one to taper into the other.
const TAPERED_BEND: f64 = 0.6;
/// Metres along a taper for each metre across it.
const TAPER: f64 = 5.0;
/// Radians that an outline turns at least at a nook, and at most along the sides that lead to it.
const LEAST_NOOK: f64 = 0.6;
const MOST_SIDE_BEND: f64 = 0.4;
/// How many radii the sides of a rounded corner are long at most, which blunts a sharp fork.
const LONGEST_SIDE: f64 = 2.5;
/// Metres of side below which a corner is left sharp.
const SHORTEST_SIDE: f64 = 0.2;
/// Metres by which a corner reaches in under its roads, so that rounding leaves no crack between them.
const UNDERLAP: f64 = 0.04;

/// The square end of a leg.
struct Arm<'s> {
    strip: &'s Strip<'s>,
    leg: &'s Leg,
    at: DVec2,
    /// The unit direction into the leg.
    heading: DVec2,
    /// Metres to its outer edges, on the left and right of that heading.
    edges: [f64; 2],
}

pub fn add_joints(layout: &mut Layout) {
    let mut meetings: BTreeMap<[i64; 2], Vec<Arm>> = BTreeMap::new();
    for strip in &layout.strips {
        let [left, right] = strip.route.road.edges();
        for leg in &strip.legs {
            let middle = leg.course.middle;
            let start = Arm { strip, leg, at: middle.from, heading: middle.direction(), edges: [left, right] };
            let end = Arm { at: middle.to, heading: -start.heading, edges: [right, left], ..start };
            for (arm, is_square) in [start, end].into_iter().zip(leg.is_square) {
                if is_square {
                    let place = (arm.at / SAME_PLACE).to_array().map(|steps| steps.round() as i64);
                    meetings.entry(place).or_default().push(arm);
                }
            }
        }
    }
    for mut arms in meetings.into_values() {
        arms.sort_by(|a, b| a.heading.to_angle().total_cmp(&b.heading.to_angle()));
        // A footpath that leaves a bend does not change the road's shape.
        let (paths, roads): (Vec<Arm>, Vec<Arm>) = arms.into_iter().partition(|arm| arm.strip.route.road.is_minor());
        for arms in [paths, roads].into_iter().filter(|arms| arms.len() > 1) {
            for (index, arm) in arms.iter().enumerate() {
                join(arm, &arms[(index + 1) % arms.len()], index + 1 == arms.len(), &mut layout.claims);
            }
        }
    }
}

/// Fills the gap from the left of one arm counter-clockwise to the right of the next.
fn join(first: &Arm, second: &Arm, wraps: bool, claims: &mut Vec<Claim>) {
    let gap = second.heading.to_angle() - first.heading.to_angle() + if wraps { TAU } else { 0.0 };
    let halves = [first, second].map(|arm| arm.strip.route.road.width / 2.0);
    let outer = [first.edges[0], second.edges[1]];
    let lesser = if first.strip.order < second.strip.order { first } else { second };
    let layer = if lesser.strip.route.road.is_minor() { Layer::Footpath } else { Layer::RoadCorner };
    if let Some(ring) = joint(first, second, gap - PI, halves) {
        claims.push(Claim {
            rings: vec![ring],
            rank: Rank { layer, order: lesser.strip.order },
            zone: lesser.leg.zone,
        });
    }
    if outer[0] > halves[0]
        && outer[1] > halves[1]
        && let Some(ring) = joint(first, second, gap - PI, outer)
    {
        let rank = Rank { layer: Layer::PavementCorner, order: lesser.strip.order };
        claims.push(Claim { rings: vec![ring], rank, zone: lesser.leg.pavement_zone });
    }
}

/// The outline between two edges that lie `radii` from their middle lines, and part by `wedge` radians.
fn joint(first: &Arm, second: &Arm, wedge: f64, radii: [f64; 2]) -> Option<Vec<DVec2>> {
    let start = first.at + first.heading.perp() * radii[0];
    let end = second.at - second.heading.perp() * radii[1];
    let step = (radii[0] - radii[1]).abs();
    let mut ring = vec![first.at + first.heading * UNDERLAP];
    if wedge.abs() < TAPERED_BEND && step > SAME_PLACE {
        let length = |arm: &Arm| (TAPER * step).min(arm.leg.course.middle.length());
        if radii[0] < radii[1] {
            ring.extend([start + first.heading * length(first), end]);
        } else {
            ring.extend([start, end + second.heading * length(second)]);
        }
    } else if wedge > 0.0 {
        let pieces = (wedge / ARC_STEP).ceil();
        ring.push(start);
        for share in (1..pieces as u32).map(|piece| f64::from(piece) / pieces) {
            let outward = DVec2::from_angle(wedge * share).rotate(first.heading.perp());
            ring.push(first.at + outward * radii[0].lerp(radii[1], share));
        }
        ring.push(end);
    } else {
        return None;
    }
    ring.push(second.at + second.heading * UNDERLAP);
    Some(ring)
}

/// Rounds the nooks between roads, and then those between their pavements.
pub fn add_corners(layout: &mut Layout) {
    let (roads, pavements) =
        rayon::join(|| corners(layout, Layer::RoadCorner), || corners(layout, Layer::PavementCorner));
    layout.claims.extend(roads.into_iter().chain(pavements));
}

/// The corners in the outline of all that lies in a layer or above it.
fn corners(layout: &Layout, layer: Layer) -> Vec<Claim> {
    let mut corners = vec![];
    let claims: Vec<&Claim> = layout.claims.iter().filter(|claim| claim.rank.layer >= layer).collect();
    if layer == Layer::PavementCorner && claims.iter().all(|claim| claim.rank.layer > Layer::Pavement) {
        return corners;
    }
    let index = ClaimIndex::new(claims.iter().copied());
    let outlines: Vec<Vec<DVec2>> = claims.iter().map(|claim| claim.rings[0].clone()).collect();
    for ring in Polygon::repair(&outlines, &[]).iter().flat_map(Polygon::rings) {
        for point in 0..ring.len() {
            corners.extend(Nook::at(ring, point).and_then(|nook| nook.rounded(layout, &index, layer)));
        }
    }
    corners
}

/// A corner at which an outline, with the roads on its left, turns sharply to the right.
struct Nook<'r> {
    ring: &'r [DVec2],
    point: usize,
    arrive: DVec2,
    leave: DVec2,
}

impl<'r> Nook<'r> {
    fn at(ring: &'r [DVec2], point: usize) -> Option<Self> {
        let arrive = (ring[point] - ring[(point + ring.len() - 1) % ring.len()]).try_normalize()?;
        let leave = (ring[(point + 1) % ring.len()] - ring[point]).try_normalize()?;
        if arrive.angle_to(leave) < -LEAST_NOOK { Some(Self { ring, point, arrive, leave }) } else { None }
    }

    fn rounded(&self, layout: &Layout, index: &ClaimIndex, layer: Layer) -> Option<Claim> {
        let corner = self.ring[self.point];
        let before = index.top_at(corner - self.arrive * SHORTEST_SIDE + self.arrive.perp() * UNDERLAP)?;
        let after = index.top_at(corner + self.leave * SHORTEST_SIDE + self.leave.perp() * UNDERLAP)?;
        let (rank, zone) = before.min(after);
        let mut radius = radius_of(layout, before.1).min(radius_of(layout, after.1));
        if layer == Layer::PavementCorner {
            if before.0.max(after.0).layer > Layer::Pavement {
                return None;
            }
            let road = layout.strips[layout.zone(zone).source].route.road;
            radius -= road.pavements[0].max(road.pavements[1]);
        }

        let turn = self.leave.angle_to(self.arrive);
        let wanted = radius * (turn / 2.0).tan().min(LONGEST_SIDE);
        let backward = self.ring.len() - 1;
        // Another nook may want the other half of a side.
        let side = (self.walk(backward, 2.0 * wanted).0.min(self.walk(1, 2.0 * wanted).0)) / 2.0;
        if side < SHORTEST_SIDE {
            return None;
        }
        let [start, end] = [self.walk(backward, side).1, self.walk(1, side).1];
        let pieces = (turn / ARC_STEP).ceil();
        let curve = |share: f64| start.lerp(corner, share).lerp(corner.lerp(end, share), share);
        let mut ring: Vec<DVec2> = (0..=pieces as u32).map(|piece| curve(f64::from(piece) / pieces)).collect();
        // The sides may bend away from their chords, so the outline closes well within the roads.
        let depth = UNDERLAP + side * MOST_SIDE_BEND / 4.0;
        let inward = (self.arrive - self.leave).normalize();
        ring.extend([end + self.leave.perp() * depth, corner + inward * depth, start + self.arrive.perp() * depth]);
        Some(Claim { rings: vec![ring], rank: Rank { layer, order: rank.order }, zone })
    }

    /// Goes up to some metres along the outline, in steps of `stride` points, while it runs fairly straight.
    /// Gives how far it got, and where.
    fn walk(&self, stride: usize, wanted: f64) -> (f64, DVec2) {
        let heading = if stride == 1 { self.leave } else { -self.arrive };
        let mut point = self.point;
        let mut walked = 0.0;
        while walked < wanted {
            let next = (point + stride) % self.ring.len();
            let step = self.ring[next] - self.ring[point];
            if heading.angle_to(step).abs() > MOST_SIDE_BEND {
                break;
            }
            if walked + step.length() >= wanted {
                return (wanted, self.ring[point] + step.normalize() * (wanted - walked));
            }
            walked += step.length();
            point = next;
        }
        (walked, self.ring[point])
    }
}

fn radius_of(layout: &Layout, zone: ZoneId) -> f64 {
    let road = layout.strips[layout.zone(zone).source].route.road;
    road.corner_radius.unwrap_or(road.width / 2.0)
}
