//! Outlines and requests for the tests.

use std::f64::consts::TAU;

use floorplan::polygon::Polygon;
use floorplan::polygon::glam::{DVec2, dvec2};
use floorplan::{Floor, Request};
use oorandom::Rand64;

pub fn block(x: f64, y: f64, width: f64, length: f64) -> Polygon {
    Polygon::rectangle(dvec2(x, y), dvec2(x + width, y + length))
}

pub fn disc(middle: DVec2, radius: f64, edges: u32) -> Polygon {
    let corner = |index: u32| middle + DVec2::from_angle(TAU * f64::from(index) / f64::from(edges)) * radius;
    Polygon::new((0..edges).map(corner).collect(), []).unwrap()
}

/// A request for volumes, each with its number of storeys. Each floor is the largest piece at its level.
pub fn joined(volumes: &[(Polygon, u32)], seed: u64) -> Request {
    let mut request = Request::new(volumes[0].0.clone());
    request.seed = seed;
    request.storeys = volumes.iter().map(|(_, storeys)| *storeys).max().unwrap();
    for level in 0..request.storeys {
        let present = volumes.iter().filter(|(_, storeys)| *storeys > level).map(|(outline, _)| outline);
        request.floors.push(Floor::new(Polygon::union(present).remove(0).loosened(1e-4).remove(0)));
    }
    request
}

/// Up to four rectangles and discs, each about a point of an earlier one's wall, with 1 to 4 storeys.
pub fn random_request(seed: u64) -> Request {
    let mut dice = Rand64::new(seed.into());
    let mut between = |low: f64, high: f64| low + (high - low) * dice.rand_float();
    let mut volumes: Vec<(Polygon, u32)> = vec![];
    for index in 0..between(1.0, 5.0) as usize {
        let mut middle = DVec2::ZERO;
        if index > 0 {
            let walls: Vec<_> = volumes[between(0.0, index as f64) as usize].0.edges().collect();
            let wall = walls[between(0.0, walls.len() as f64) as usize];
            middle = wall.from.lerp(wall.to, between(-0.3, 1.0).max(0.0)) - wall.direction().perp() * between(0.0, 1.5);
        }
        let scale = if index == 0 { 1.6 } else { 1.0 };
        let outline = if between(0.0, 1.0) < 0.35 {
            disc(middle, between(1.8, 3.6) * scale, between(24.0, 49.0) as u32)
        } else {
            let half = dvec2(between(1.8, 4.5), between(1.6, 3.2)) * scale;
            let turn = DVec2::from_angle(between(-TAU, TAU).max(0.0));
            Polygon::rectangle(-half, half).transformed(|corner| middle + turn.rotate(corner))
        };
        volumes.push((outline, between(1.0, 5.0) as u32));
    }
    joined(&volumes, seed)
}
