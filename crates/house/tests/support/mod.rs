//! Seeded outlines of every kind that trips up a roof.

use std::f64::consts::TAU;

use house::polygon::glam::{DVec2, dvec2};
use house::polygon::{Polygon, ring};
use oorandom::Rand64;

struct Dice(Rand64);

impl Dice {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.0.rand_float()
    }
}

/// L, T, U, H, cross, courtyard, curve, wedge or square: turned or not, with points in the middle of
/// edges, and with jitter from none down to 1e-12 and up to a centimetre.
pub fn outline(seed: u64) -> Polygon {
    let mut dice = Dice(Rand64::new(seed.into()));
    let rings = exact_rings(seed % 10, &mut dice);
    let turn = if dice.between(0.0, 1.0) < 0.3 { 0.0 } else { dice.between(0.0, 7.0) };
    let jitter = [0.0, 1e-12, 1e-10, 1e-8, 1e-6, 1e-4, 1e-3, 1e-2][dice.between(0.0, 8.0) as usize];
    let mut rings = rings.iter().map(|corners| roughen(corners, DVec2::from_angle(turn), jitter, &mut dice));
    Polygon::new(rings.next().unwrap(), rings).unwrap()
}

/// The outline of one kind, then its holes.
fn exact_rings(kind: u64, dice: &mut Dice) -> Vec<Vec<DVec2>> {
    // Whole metres make events coincide, which is the hard case.
    let whole = dice.between(0.0, 1.0) < 0.6;
    let [west, middle, east, south, north] = std::array::from_fn(|_| {
        let size = dice.between(3.0, 8.0);
        if whole { size.round() } else { size }
    });
    // The lines of a grid of three columns and two rows.
    let x1 = west;
    let x2 = x1 + middle;
    let x3 = x2 + east;
    let y1 = south;
    let y2 = y1 + north;
    let below = -north;
    let arc = |count: u32, turn: f64| {
        (0..count).map(move |i| DVec2::from_angle(turn * f64::from(i) / f64::from(count)) * dvec2(x2, y2))
    };

    let outline = match kind {
        0 => corners(&[(0., 0.), (x3, 0.), (x3, y1), (x1, y1), (x1, y2), (0., y2)]),
        1 => corners(&[(0., 0.), (x3, 0.), (x3, y1), (x2, y1), (x2, y2), (x1, y2), (x1, y1), (0., y1)]),
        2 => corners(&[(0., 0.), (x3, 0.), (x3, y2), (x2, y2), (x2, y1), (x1, y1), (x1, y2), (0., y2)]),
        3 => {
            let south_side = [(0., below), (x1, below), (x1, 0.), (x2, 0.), (x2, below), (x3, below)];
            let north_side = [(x3, y2), (x2, y2), (x2, y1), (x1, y1), (x1, y2), (0., y2)];
            corners(&[south_side, north_side].concat())
        }
        4 => {
            let south_side = [(0., 0.), (x1, 0.), (x1, below), (x2, below), (x2, 0.), (x3, 0.)];
            let north_side = [(x3, y1), (x2, y1), (x2, y2), (x1, y2), (x1, y1), (0., y1)];
            corners(&[south_side, north_side].concat())
        }
        5 => {
            let outline = corners(&[(0., 0.), (x3, 0.), (x3, y2 + west), (0., y2 + west)]);
            let courtyard = corners(&[(x1, y1), (x2, y1), (x2, y2), (x1, y2)]);
            return vec![outline, courtyard];
        }
        6 => arc(dice.between(8.0, 40.0) as u32, TAU).collect(),
        7 => arc(dice.between(4.0, 16.0) as u32, 3.0).chain([dvec2(-x2, -y1), dvec2(x2, -y1)]).collect(),
        8 => corners(&[(0., 0.), (3.0 * x3, 0.), (3.0 * x3, y1), (x3, dice.between(1.0, 2.0))]),
        _ => {
            let length = if whole { west } else { middle };
            corners(&[(0., 0.), (west, 0.), (west, length), (0., length)])
        }
    };
    vec![outline]
}

fn corners(points: &[(f64, f64)]) -> Vec<DVec2> {
    points.iter().copied().map(DVec2::from).collect()
}

/// Divides the long edges of a ring, turns it, and moves each point by up to `jitter` each way.
fn roughen(corners: &[DVec2], turn: DVec2, jitter: f64, dice: &mut Dice) -> Vec<DVec2> {
    let mut points = vec![];
    for edge in ring::edges(corners) {
        let pieces = if edge.length() > 3.0 { dice.between(1.0, 3.5) as u32 } else { 1 };
        for piece in 0..pieces {
            let point = edge.from.lerp(edge.to, f64::from(piece) / f64::from(pieces));
            points.push(turn.rotate(point) + dvec2(dice.between(-1.0, 1.0), dice.between(-1.0, 1.0)) * jitter);
        }
    }
    points
}
