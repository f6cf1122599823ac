//! The dashes between a road's lanes, and a railway's rails. They are zones like any other, so they cannot flicker.

use glam::DVec2;

use super::layout::Layout;
use super::strip::Strip;
use super::zone::{Claim, ClaimIndex, Layer, Rank, Zone};
use crate::surface::Kind;

/// A dash in metres, and about how far it is from the start of one to that of the next.
const DASH_LENGTH: f64 = 2.5;
const DASH_WIDTH: f64 = 0.14;
const DASH_PERIOD: f64 = 7.0;
/// Metres beyond a road's edge at which a side road is looked for.
const MOUTH_DEPTH: f64 = 0.5;
/// Metres across a rail, which is a little more than true so that it shows from afar.
pub const RAIL_WIDTH: f64 = 0.09;

pub fn add_markings(layout: &mut Layout) {
    if layout.strips.iter().all(|strip| strip.route.road.lanes < 2 && strip.route.road.gauge.is_none()) {
        return;
    }
    let roads = ClaimIndex::new(layout.claims.iter().filter(|claim| claim.rank.layer == Layer::Road));
    for number in 0..layout.strips.len() {
        let strip = &layout.strips[number];
        let dashes = match strip.route.road.gauge {
            Some(gauge) => rails(strip, gauge),
            None => dashes(strip, &roads),
        };
        if dashes.is_empty() {
            continue;
        }
        let rank = Rank { layer: Layer::Marking, order: strip.order };
        let paint = Zone {
            source: strip.order,
            ..Zone::new(strip.route.owner, Kind::Road, &strip.route.road.marking_material)
        };
        let zone = layout.add_zone(paint);
        layout.claims.extend(dashes.into_iter().map(|dash| Claim { rings: vec![dash], rank, zone }));
    }
}

fn rails(strip: &Strip, gauge: f64) -> Vec<Vec<DVec2>> {
    let sides = [gauge / 2.0, -gauge / 2.0 - RAIL_WIDTH];
    strip.legs.iter().flat_map(|leg| sides.map(|right| leg.course.band(right, right + RAIL_WIDTH))).collect()
}

fn dashes(strip: &Strip, roads: &ClaimIndex) -> Vec<Vec<DVec2>> {
    let road = strip.route.road;
    let count = (strip.route.line.length() / DASH_PERIOD).round();
    let mut dashes = vec![];
    if road.lanes < 2 {
        return dashes;
    }
    for dash in 0..count as u64 {
        let middle = (dash as f64 + 0.5) * strip.route.line.length() / count;
        let ends = [-0.5, 0.5].map(|share| strip.route.line.at(middle + share * DASH_LENGTH));
        let Some(left) = (ends[1] - ends[0]).perp().try_normalize() else { continue };
        let is_other_road = |point: DVec2| roads.all_at(point).any(|(rank, ..)| rank.order != strip.order);
        let is_outranked = |point: DVec2| roads.all_at(point).any(|(rank, ..)| rank.order > strip.order);
        // Dashes stop for a greater road, and at a crossroads.
        let mouths = [1.0, -1.0].map(|side| ends[0].midpoint(ends[1]) + left * side * (road.width / 2.0 + MOUTH_DEPTH));
        if ends.into_iter().chain(mouths).any(is_outranked) || mouths.into_iter().all(is_other_road) {
            continue;
        }
        for lane in 1..road.lanes {
            let offset = road.width * (f64::from(lane) / f64::from(road.lanes) - 0.5);
            let [right, left] = [-0.5, 0.5].map(|share| left * (offset + share * DASH_WIDTH));
            dashes.push(vec![ends[0] + right, ends[1] + right, ends[1] + left, ends[0] + left]);
        }
    }
    dashes
}
