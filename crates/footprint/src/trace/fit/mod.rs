//! Fits straight, mostly square walls to the points along a border.
//!
//! More walls always fit the points better, down to one for each step of the pixels. So every wall
//! has a price, and the best outline is the one with the least sum of prices and squared error.
//! Buildings are mostly square, so a wall along one of the building's two axes is cheaper than a
//! free one: a wall that is nearly square comes out exactly so, and a true diagonal is still kept.
//!
//! The axes are not known at first, so the border is cut into walls more than once:
//!
//! ```text
//!         . '.               /\             +-------+          +-------+
//!      . '    '.           /    \           |       |          |       |
//!     '.        '.         \      \         |        \         |        \
//!       '.      .'           \     |        +---------+        +---------+
//!         '. . '               \__/
//!
//!     the border        1. a rough cut    2. turned onto     3. corners where the walls
//!                       finds the axes    them, cut again    cross, then turned back
//! ```
//!
//! [`cut()`] finds the cheapest walls, [`axes`] their direction, and [`corners`] where they meet.

mod axes;
mod corners;
mod cut;
mod moments;
mod wall;

use glam::DVec2;
use polygon::Polygon;
use polygon::ring::signed_area;

use cut::{Prices, cut};
use wall::Wall;

/// What a wall must save in squared pixels of error to be worth having: square, and at any angle.
const SQUARE_PRICE: f64 = 0.9;
const FREE_PRICE: f64 = 2.6;
/// The same in the rough cut, where all walls are free.
const ROUGH_PRICE: f64 = 1.5;
/// Factors on the prices, tried in turn. Dearer walls smooth over what tangled; cheaper ones follow
/// what is thin.
const PRICE_FACTORS: [f64; 3] = [1.0, 2.0, 0.3];
/// The most times that a ragged border may raise the prices, so that its real corners still pay.
const MAX_RAGGEDNESS: f64 = 8.0;
/// The mean squared error in pixels that whole pixels alone leave along a straight wall: about 1/12,
/// the variance of rounding.
const PIXEL_NOISE: f64 = 0.085;

/// A fit has lost the shape if its area is off by this share, plus this many square pixels.
const RELATIVE_AREA_SLACK: f64 = 0.25;
const AREA_SLACK: f64 = 1.0;

/// To save time, the rough cut of a border with at least this many points may start a wall only at
/// every `ROUGH_STRIDE`th.
const LONG_BORDER: usize = 48;
const ROUGH_STRIDE: usize = 3;
/// The most rounds of turning the border and cutting it again.
const MAX_ROUNDS: usize = 3;
/// A turn that moves no point by this many pixels would not change the cut.
const SETTLED: f64 = 0.15;

/// The outline and holes through these borders, if they make a valid polygon. Soft borders are
/// placed to a fraction of a pixel.
pub fn polygon(outer: &[DVec2], holes: &[Vec<DVec2>], is_soft: bool) -> Option<Polygon> {
    let noise = if is_soft { 0.0 } else { PIXEL_NOISE };
    let area = enclosed_area(outer, holes);
    for price_factor in PRICE_FACTORS {
        let fit = |border: &[DVec2]| ring(border, price_factor, noise);
        if let Ok(polygon) = Polygon::new(fit(outer), holes.iter().map(|hole| fit(hole)))
            && (polygon.area() - area).abs() < RELATIVE_AREA_SLACK * area + AREA_SLACK
        {
            return Some(polygon);
        }
    }
    None
}

fn enclosed_area(outer: &[DVec2], holes: &[Vec<DVec2>]) -> f64 {
    let mut area = signed_area(outer);
    // Holes run the other way round, so their areas have the other sign.
    for hole in holes {
        area += signed_area(hole);
    }
    area.abs()
}

/// The corners of one border. `noise` is the mean squared error to expect of a straight wall.
fn ring(border: &[DVec2], price_factor: f64, noise: f64) -> Vec<DVec2> {
    let middle = border.iter().sum::<DVec2>() / border.len() as f64;
    let mut points = centred_from_a_corner(border, middle);
    let rough_walls = rough_cut(&points, price_factor, noise);
    let price_factor = price_factor * raggedness(&points, &rough_walls);
    let prices = Prices { square: SQUARE_PRICE * price_factor, free: FREE_PRICE * price_factor };

    // Turns are unit vectors. `x_axis` is where the x of the turned points lies in the picture.
    let mut x_axis = DVec2::X;
    let mut turn = axes::main_direction(&points, &rough_walls);
    let mut walls = vec![];
    for _ in 0..MAX_ROUNDS {
        turn_back(&mut points, turn);
        x_axis = x_axis.rotate(turn);
        // The first point is the furthest out, so it moves the most.
        let movement = turn.y.abs() * points[0].length();
        if !walls.is_empty() && movement < SETTLED {
            break;
        }
        walls = cut(&points, prices, noise, 1);
        turn = axes::correction(&points, &walls);
    }
    corners::corners(&points, &walls).into_iter().map(|corner| middle + x_axis.rotate(corner)).collect()
}

/// A border's points relative to its middle, beginning with the furthest from there. The cut must
/// start a wall at the first point, and that one is at a corner.
fn centred_from_a_corner(border: &[DVec2], middle: DVec2) -> Vec<DVec2> {
    let reach = |index: usize| border[index].distance_squared(middle);
    let furthest = (0..border.len()).max_by(|&a, &b| reach(a).total_cmp(&reach(b)));
    let (before, after) = border.split_at(furthest.unwrap_or(0));
    after.iter().chain(before).map(|&point| point - middle).collect()
}

/// A cut into free walls alone, which needs no axes.
fn rough_cut(points: &[DVec2], price_factor: f64, noise: f64) -> Vec<Wall> {
    let prices = Prices { square: f64::INFINITY, free: ROUGH_PRICE * price_factor };
    let stride = if points.len() < LONG_BORDER { 1 } else { ROUGH_STRIDE };
    cut(points, prices, noise, stride)
}

/// A factor on the prices, from 1 up, for a border that strays from its walls more than whole pixels
/// explain. Without it, every bump of such a border would pay for a wall.
fn raggedness(points: &[DVec2], walls: &[Wall]) -> f64 {
    let error: f64 = walls.iter().map(|wall| wall.moments(points).errors().free).sum();
    let noise = error / points.len() as f64;
    (noise / PIXEL_NOISE).max(1.0).powi(2).min(MAX_RAGGEDNESS)
}

/// Turns points about the origin so that the direction `turn` comes to lie along x.
fn turn_back(points: &mut [DVec2], turn: DVec2) {
    let inverse = turn.with_y(-turn.y);
    for point in points {
        *point = inverse.rotate(*point);
    }
}
