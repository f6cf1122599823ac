//! Where buildings stand so close that the ground between them is paved. Maps seldom say so.

use std::collections::HashMap;

use footprint::Building;
use glam::{DVec2, dvec2};
use polygon::{Polygon, ring};

/// Metres along the side of the squares in which the buildings' area is summed.
const SQUARE: f64 = 40.0;
/// The share of the nine squares round a building that buildings cover at least, if it is in a built-up area.
const LEAST_COVERAGE: f64 = 0.3;
/// Metres between the points at which a large building is sampled.
const SAMPLE: f64 = 20.0;
/// Gaps of up to twice these metres are paved: between any buildings, and between those of [`LARGE`] square metres.
const REACHES: [f64; 2] = [20.0, 70.0];
const LARGE: f64 = 700.0;
/// The share of that reach which is paved round the outermost buildings too.
const APRON: f64 = 0.5;

/// Each building in a crowded place is grown by a reach, and their union is shrunk again, which closes the gaps.
pub fn areas(buildings: &[Building]) -> Vec<Polygon> {
    let outlines = buildings.iter().flat_map(|building| &building.outlines);
    let mut covered: HashMap<[i64; 2], f64> = HashMap::new();
    for outline in outlines.clone() {
        let squares = squares_under(outline);
        for &square in &squares {
            *covered.entry(square).or_default() += outline.area() / squares.len() as f64;
        }
    }
    let is_crowded = |&[east, north]: &[i64; 2]| {
        let round = (-1..=1).flat_map(|x| (-1..=1).map(move |y| [east + x, north + y]));
        round.filter_map(|square| covered.get(&square)).sum::<f64>() >= LEAST_COVERAGE * 9.0 * SQUARE * SQUARE
    };
    let crowded: Vec<&Polygon> = outlines.filter(|outline| squares_under(outline).iter().any(is_crowded)).collect();

    let mut areas = vec![];
    for reach in REACHES {
        let large = crowded.iter().filter(|outline| reach == REACHES[0] || outline.area() >= LARGE);
        let grown: Vec<Vec<DVec2>> = large.map(|outline| hull_round(outline, reach)).collect();
        areas.extend(Polygon::repair(&grown, &[]).iter().flat_map(|area| area.offset((APRON - 1.0) * reach)));
    }
    areas
}

/// The square of each of some points that are spread over an outline.
fn squares_under(outline: &Polygon) -> Vec<[i64; 2]> {
    const MOST_EACH_WAY: f64 = 30.0;
    let (low, high) = outline.bounds();
    let counts = ((high - low) / SAMPLE).ceil().clamp(DVec2::ONE, DVec2::splat(MOST_EACH_WAY));
    let steps = (0..counts.x as u32).flat_map(|x| (0..counts.y as u32).map(move |y| dvec2(x.into(), y.into())));
    let mut points: Vec<DVec2> = steps.map(|step| low + (step + 0.5) / counts * (high - low)).collect();
    points.retain(|&point| outline.contains(point));
    if points.is_empty() {
        points.push(low.midpoint(high));
    }
    points.into_iter().map(|point| (point / SQUARE).floor().to_array().map(|number| number as i64)).collect()
}

/// The convex ring that is some metres round an outline.
fn hull_round(outline: &Polygon, reach: f64) -> Vec<DVec2> {
    const SIDES: u32 = 8;
    let turn = outline.main_direction();
    let ways = (0..SIDES).map(|side| DVec2::from_angle(std::f64::consts::TAU * f64::from(side) / f64::from(SIDES)));
    let corners = ring::convex_hull(outline.outline());
    let points: Vec<DVec2> =
        ways.flat_map(|way| corners.iter().map(move |&corner| corner + turn.rotate(way) * reach)).collect();
    ring::convex_hull(&points)
}
