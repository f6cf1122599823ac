//! Fits straight, mostly square walls to the points along a border.

use glam::DVec2;
use polygon::{Polygon, Segment};

use super::segments::{Kind, Moments, Wall, cut};

/// What a wall must save in squared pixels of error to be worth having: square, and at any angle.
const SQUARE_PRICE: f64 = 0.9;
const FREE_PRICE: f64 = 2.6;
/// The mean squared error that whole pixels alone leave along a straight wall.
const PIXEL_NOISE: f64 = 0.085;

/// The outline and holes through these borders, if they make a valid polygon. Soft borders are
/// placed to a fraction of a pixel.
pub fn polygon(borders: &[Vec<DVec2>], is_soft: bool) -> Option<Polygon> {
    // Dearer walls smooth over what tangled; cheaper ones follow what is thin.
    [1.0, 2.0, 0.3].into_iter().find_map(|price| {
        let mut rings = borders.iter().map(|border| ring(border, price, if is_soft { 0.0 } else { PIXEL_NOISE }));
        let polygon = Polygon::new(rings.next()?, rings).ok()?;
        let area: f64 = borders.iter().map(|border| polygon::ring::signed_area(border)).sum::<f64>().abs();
        ((polygon.area() - area).abs() < 0.25 * area + 1.0).then_some(polygon)
    })
}

fn ring(border: &[DVec2], price: f64, pixel_noise: f64) -> Vec<DVec2> {
    // The cut needs a place to start, and the point furthest from the middle is at a corner.
    let middle = border.iter().sum::<DVec2>() / border.len() as f64;
    let start = (0..border.len())
        .max_by(|&a, &b| border[a].distance_squared(middle).total_cmp(&border[b].distance_squared(middle)));
    let (before, after) = border.split_at(start.unwrap_or(0));
    let mut points: Vec<DVec2> = after.iter().chain(before).map(|&point| point - middle).collect();

    let rough =
        cut(&points, [f64::INFINITY, f64::INFINITY, 1.5 * price], pixel_noise, if points.len() < 48 { 1 } else { 3 });
    let noise = rough.iter().map(|wall| moments(&points, wall).errors()[2]).sum::<f64>() / points.len() as f64;
    let price = price * (noise / PIXEL_NOISE).max(1.0).powi(2).min(8.0);
    let (mut frame, mut turn, mut walls) = (DVec2::X, main_direction(&points, &rough), vec![]);
    for _ in 0..3 {
        points.iter_mut().for_each(|point| *point = turn.with_y(-turn.y).rotate(*point));
        frame = frame.rotate(turn);
        // A turn that moves no point by much would not change the cut.
        if !walls.is_empty() && turn.y.abs() * points[0].length() < 0.15 {
            break;
        }
        walls = cut(&points, [SQUARE_PRICE, SQUARE_PRICE, FREE_PRICE].map(|each| each * price), pixel_noise, 1);
        turn = correction(&points, &walls);
    }
    corners(&points, &walls).into_iter().map(|corner| middle + frame.rotate(corner)).collect()
}

/// Relative to the wall's first point, and without its ends, which may belong to the corners.
fn moments(points: &[DVec2], wall: &Wall) -> Moments {
    let own = &points[wall.points.clone()];
    let core = if own.len() > 6 { &own[1..own.len() - 1] } else { own };
    Moments::of(core.iter().map(|&point| point - points[wall.points.start]))
}

/// The direction that most walls are parallel or square to.
fn main_direction(points: &[DVec2], walls: &[Wall]) -> DVec2 {
    let vote = |wall: &Wall| Some(moments(points, wall)).map(|m| (m.doubled().normalize_or_zero(), m.count));
    let mut votes: Vec<(DVec2, f64)> =
        walls.iter().filter_map(vote).map(|(doubled, count)| (doubled.rotate(doubled), count)).collect();
    votes.sort_by(|a, b| b.1.total_cmp(&a.1));
    votes.truncate(32);
    let agreeing = |with: DVec2| votes.iter().filter(move |vote| vote.0.dot(with) > 0.85);
    let support = |vote: &&(DVec2, f64)| agreeing(vote.0).map(|vote| vote.1).sum::<f64>();
    let winner = votes.iter().rev().max_by(|a, b| support(a).total_cmp(&support(b))).map_or(DVec2::X, |vote| vote.0);
    DVec2::from_angle(agreeing(winner).map(|vote| vote.0 * vote.1.powi(3)).sum::<DVec2>().to_angle() / 4.0)
}

/// The small turn that suits all square walls best together.
fn correction(points: &[DVec2], walls: &[Wall]) -> DVec2 {
    let pull = |wall: &Wall| moments(points, wall).doubled() * [1.0, -1.0, 0.0][wall.kind as usize];
    DVec2::from_angle((walls.iter().map(pull).sum::<DVec2>() + DVec2::X * 1e-9).to_angle() / 2.0)
}

/// A wall's line, from its first point to its last.
fn line(points: &[DVec2], wall: &Wall) -> Segment {
    let own = &points[wall.points.clone()];
    let moments = moments(points, wall);
    let along = match wall.kind {
        Kind::AlongX => DVec2::X,
        Kind::AlongY => DVec2::Y,
        Kind::Free => DVec2::from_angle(moments.doubled().to_angle() / 2.0),
    };
    let centre = own[0] + moments.mean();
    let [from, to] = [own[0], own[own.len() - 1]].map(|end| centre + along * (end - centre).dot(along));
    if from == to { Segment::new(from - along * 1e-3, to + along * 1e-3) } else { Segment::new(from, to) }
}

fn corners(points: &[DVec2], walls: &[Wall]) -> Vec<DVec2> {
    let mut lines: Vec<(Kind, Segment)> = walls.iter().map(|wall| (wall.kind, line(points, wall))).collect();
    // A corner that blur has rounded off shows as a short, slanted wall between two square ones.
    let mut index = 0;
    while index < lines.len() && lines.len() > 4 {
        let [before, this, after] = [lines.len() - 1, 0, 1].map(|step| lines[(index + step) % lines.len()]);
        let between = before.0 != after.0 && before.0 != Kind::Free && after.0 != Kind::Free;
        if between && this.0 == Kind::Free && this.1.length() < 3.5 {
            lines.remove(index);
        } else {
            index += 1;
        }
    }

    let mut corners = vec![];
    for (&(_, before), &(_, after)) in lines.iter().zip(lines.iter().cycle().skip(1)) {
        let (a, b) = (before.direction(), after.direction());
        let crossing = before.to + a * ((after.from - before.to).perp_dot(b) / a.perp_dot(b));
        let (joint, gap) = (before.to.midpoint(after.from), before.to.distance(after.from));
        // The sharper a tip, the more of it falls between the pixels.
        if crossing.distance(joint) < gap + if a.dot(b) < -0.3 { 3.0 } else { 1.5 } {
            corners.push(crossing);
        } else if a.dot(b) > 0.0 && (after.from - before.to).perp_dot(a).abs() < 0.4 {
            corners.push(joint);
        } else {
            let joint = joint + if a.dot(b) < 0.0 { a * 0.5 } else { DVec2::ZERO };
            corners.extend([before.to + a * (joint - before.to).dot(a), after.from + b * (joint - after.from).dot(b)]);
        }
    }
    corners
}
