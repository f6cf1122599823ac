//! The deck of a bridge: its cross-section, swept from the height of one end to that of the other.
//!
//! ```text
//!    _                       _
//!   | |____             ____| |     parapet, pavement, road
//!   |      |___________|      |
//!   |_________________________|
//! ```

use glam::{DVec2, DVec3, FloatExt, dvec2};
use meshbuilder::{Material, MeshBuilder, from_plan};
use polygon::{Segment, ring};

use super::grading::Grading;
use super::markings::RAIL_WIDTH;
use super::route::Route;
use super::strip::mitre;
use crate::cover::Road;

/// Metres through the deck, and a parapet's width and height.
const THICKNESS: f64 = 0.55;
const PARAPET: DVec2 = dvec2(0.25, 0.85);
/// Towards a bridge right beside it, it has no parapet but a ledge: its width, and its height over the deck.
const LEDGE: DVec2 = dvec2(1.5, -0.08);
/// The rise of its arch, as a share of its length, and at most in metres.
const CAMBER: f64 = 0.025;
const HIGHEST_CAMBER: f64 = 1.2;
/// The most metres between two cross-sections, and the fewest pieces that show the arch.
const LONGEST_PIECE: f64 = 5.0;
const FEWEST_PIECES: f64 = 6.0;
/// Metres by which its line is straightened, and below which a leg is left out.
const STRAIGHTENING: f64 = 0.05;
const SHORTEST_LEG: f64 = 0.2;
/// The cosine of the sharpest bend that it goes round in one piece: 110°.
const SHARPEST_BEND: f64 = -0.34;
/// Metres that it stays above ground that rises under it.
const SKIM: f64 = 0.1;
/// Metres between piers, their thickness, and how far they are sunk. Under a lower deck there are none.
const SPAN: f64 = 18.0;
const PIER_THICKNESS: f64 = 0.9;
const PIER_FOOT: f64 = 4.0;
const LOWEST_PIER: f64 = 0.6;
/// Bridges side by side may overlap. Their arches differ by up to a few of these shares, so that they never flicker.
const CAMBER_VARIATION: f64 = 0.015;

/// A place along the deck.
struct Station {
    middle: DVec3,
    /// The step across it that leads a metre to the right.
    rightward: DVec3,
    distance: f64,
}

impl Station {
    fn corner(&self, section: DVec2) -> DVec3 {
        self.middle + self.rightward * section.x + DVec3::Y * section.y
    }
}

/// Adds the bridge of a number. `is_taken` tells where a pier would stand in the way.
pub fn add(
    builder: &mut MeshBuilder,
    bridges: &[Route],
    number: usize,
    grading: &Grading,
    is_taken: impl Fn(DVec2) -> bool,
) {
    let route = &bridges[number];
    let section = section(route.road, [1.0, -1.0].map(|side| has_neighbour(bridges, number, side)));
    for stations in runs(route, number, grading) {
        sweep(builder, &section, &stations, &route.road.kerb_material);
        add_piers(builder, route, &stations, grading, &is_taken);
    }
}

fn sweep(builder: &mut MeshBuilder, section: &[(DVec2, &Material)], stations: &[Station], ends: &Material) {
    for (index, &(from, material)) in section.iter().enumerate() {
        let (to, _) = section[(index + 1) % section.len()];
        builder.material(material);
        for [near, far] in stations.array_windows() {
            // A top takes the road's own UVs, and a side runs up.
            let corner = |station: &Station, at: DVec2| {
                let uv = if from.y == to.y { dvec2(at.x, station.distance) } else { dvec2(station.distance, at.y) };
                (station.corner(at), uv)
            };
            add_triangle(builder, [corner(near, from), corner(near, to), corner(far, to)]);
            add_triangle(builder, [corner(near, from), corner(far, to), corner(far, from)]);
        }
    }

    builder.material(ends);
    let outline: Vec<DVec2> = section.iter().map(|&(corner, _)| corner).collect();
    for [a, b, c] in meshbuilder::triangulate(&outline, &[]).unwrap_or_default() {
        let end = |station: &Station, corners: [u32; 3]| {
            corners.map(|corner| (station.corner(outline[corner as usize]), outline[corner as usize]))
        };
        add_triangle(builder, end(&stations[0], [a, b, c]));
        add_triangle(builder, end(&stations[stations.len() - 1], [a, c, b]));
    }
}

/// Whether another bridge runs along its left (1) or its right (−1), as the lanes and paths of one bridge do in a map.
fn has_neighbour(bridges: &[Route], number: usize, side: f64) -> bool {
    let own = &bridges[number];
    let is_beside = |share: f64| {
        let distance = share * own.line.length();
        let outward = own.line.direction_at(distance).perp() * side;
        let edge = own.line.at(distance) + outward * own.half_width();
        let reaches = |other: &Route| {
            let is_near = |leg: Segment| leg.distance(edge + outward * LEDGE.x) < other.half_width() + LEDGE.x;
            let is_beyond = |leg: Segment| (leg.nearest(edge) - edge).dot(outward) + other.half_width() > 0.0;
            other.line.legs().any(|leg| is_near(leg) && is_beyond(leg))
        };
        bridges.iter().enumerate().any(|(index, other)| index != number && reaches(other))
    };
    [0.25, 0.5, 0.75].into_iter().all(is_beside)
}

/// The stations of each piece of the deck. It is parted at a bend that is too sharp or too tight for a mitre.
fn runs(route: &Route, number: usize, grading: &Grading) -> Vec<Vec<Station>> {
    let line = route.line.simplified(STRAIGHTENING);
    let length = line.length();
    let ends = [0.0, route.line.length()].map(|at| route.elevation.unwrap_or_else(|| grading.end_of_bridge(route, at)));
    let camber = (CAMBER * length).min(HIGHEST_CAMBER) * (1.0 + CAMBER_VARIATION * (number % 5) as f64);
    let station = |distance: f64, left: DVec2| {
        let point = line.at(distance);
        let share = distance / length;
        let mut height = ends[0].lerp(ends[1], share);
        if route.elevation.is_none() && distance > 0.0 && distance < length {
            height += 4.0 * camber * share * (1.0 - share);
            for side in [-1.0, 0.0, 1.0] {
                height = height.max(grading.height(point + left * side * route.half_width(), false) + SKIM);
            }
        }
        Station { middle: from_plan(point, height), rightward: from_plan(-left, 0.0), distance }
    };

    let legs: Vec<Segment> = line.legs().collect();
    let mitre_at = |point: usize| {
        let [before, after] = [*legs.get(point.checked_sub(1)?)?, *legs.get(point)?];
        let is_long = before.length().min(after.length()) >= SHORTEST_LEG;
        mitre(before, after, route.half_width() + LEDGE.x, SHARPEST_BEND).filter(|_| is_long)
    };
    let mut runs: Vec<Vec<Station>> = vec![];
    for (index, leg) in legs.iter().enumerate().filter(|(_, leg)| leg.length() >= SHORTEST_LEG) {
        let [start, end] = [index, index + 1].map(|point| line.distances()[point]);
        let [first, last] = [index, index + 1].map(|point| mitre_at(point).unwrap_or(leg.direction().perp()));
        let mut run = mitre_at(index).and_then(|_| runs.pop()).unwrap_or_else(|| vec![station(start, first)]);
        let pieces = (leg.length() / LONGEST_PIECE.min(length / FEWEST_PIECES)).ceil();
        for share in (1..pieces as u32).map(|piece| f64::from(piece) / pieces) {
            run.push(station(start.lerp(end, share), first.lerp(last, share)));
        }
        run.push(station(end, last));
        runs.push(run);
    }
    runs
}

/// Its corners as metres to the right and up, clockwise seen along the bridge, each with the material up to the next.
fn section(road: &Road, has_neighbours: [bool; 2]) -> Vec<(DVec2, &Material)> {
    let body = &road.kerb_material;
    let half = road.width / 2.0;
    let [left, right] = road.edges();
    let [left_kerb, right_kerb] = road.pavements.map(|width| if width > 0.0 { road.kerb } else { 0.0 });
    let [left_side, right_side] = has_neighbours.map(|has| if has { LEDGE } else { PARAPET + DVec2::Y * road.kerb });
    let mut corners = vec![
        (dvec2(-left - left_side.x, -THICKNESS), body),
        (dvec2(-left - left_side.x, left_side.y), body),
        (dvec2(-left, left_side.y), body),
        (dvec2(-left, left_kerb), &road.pavement_material),
        (dvec2(-half, left_kerb), body),
        (dvec2(-half, 0.0), &road.material),
    ];
    if let Some(gauge) = road.gauge.filter(|gauge| gauge / 2.0 + RAIL_WIDTH < half) {
        for start in [-gauge / 2.0 - RAIL_WIDTH, gauge / 2.0] {
            corners.extend([
                (dvec2(start, 0.0), &road.marking_material),
                (dvec2(start + RAIL_WIDTH, 0.0), &road.material),
            ]);
        }
    }
    corners.extend([
        (dvec2(half, 0.0), body),
        (dvec2(half, right_kerb), &road.pavement_material),
        (dvec2(right, right_kerb), body),
        (dvec2(right, right_side.y), body),
        (dvec2(right + right_side.x, right_side.y), body),
        (dvec2(right + right_side.x, -THICKNESS), body),
    ]);
    // Of corners in one place, the last says what follows.
    corners.reverse();
    corners.dedup_by_key(|(corner, _)| *corner);
    corners.reverse();
    corners
}

fn add_piers(
    builder: &mut MeshBuilder,
    route: &Route,
    stations: &[Station],
    grading: &Grading,
    is_taken: impl Fn(DVec2) -> bool,
) {
    let mut last = -SPAN / 2.0;
    for station in &stations[1..stations.len() - 1] {
        let point = meshbuilder::to_plan(station.middle);
        let right = meshbuilder::to_plan(station.rightward).normalize();
        let ground = grading.height(point, false);
        let corners = ring::rectangle(dvec2(route.road.width, 3.0 * PIER_THICKNESS));
        let is_in_the_way = corners.into_iter().any(|corner| is_taken(point + right.rotate(corner))) || is_taken(point);
        if station.distance < last + SPAN || station.middle.y - ground < LOWEST_PIER || is_in_the_way {
            continue;
        }
        last = station.distance;
        let across = from_plan(right * route.road.width, 0.0);
        let along = from_plan(right.perp() * PIER_THICKNESS, 0.0);
        let foot = from_plan(point, ground - PIER_FOOT) - (across + along) / 2.0;
        builder.cuboid(foot, across, along, DVec3::Y * (station.middle.y - THICKNESS / 2.0 - foot.y));
    }
}

/// Its normal is that of the corners as they are stored.
fn add_triangle(builder: &mut MeshBuilder, corners: [(DVec3, DVec2); 3]) {
    let [a, b, c] = corners.map(|(position, _)| position.as_vec3().as_dvec3());
    if let Some(normal) = (b - a).cross(c - a).try_normalize() {
        builder.indexed(corners.map(|(position, uv)| (position, normal, uv)), &[[0, 1, 2]]);
    }
}
