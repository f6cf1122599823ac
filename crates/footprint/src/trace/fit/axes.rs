//! Finds the direction that a building's walls are parallel or square to.
//!
//! Directions cannot simply be averaged, as the four walls of a rectangle would cancel out. But they
//! differ by quarter turns, so with every angle multiplied by four they all point the same way.
//! Those vectors can be added up, and a quarter of the sum's angle is the building's.
//!
//! ```text
//!    walls at     10°   100°   190°   280°      and a diagonal at 55°
//!    times four   40°    40°    40°    40°                       220°
//! ```

use glam::DVec2;

use super::wall::{Kind, Wall};

/// Only this many of the longest walls vote, as each is compared with every other.
const MAX_VOTES: usize = 32;
/// The cosine above which two votes agree: 32° between them, which is 8° between the walls.
const AGREEMENT: f64 = 0.85;
/// Squared pixels of pull towards no turn at all, which decides if there is no square wall.
const REST_PULL: f64 = 1e-9;

/// One wall's say in the main direction.
struct Vote {
    /// A unit vector at four times the wall's angle.
    direction: DVec2,
    /// The number of points along the wall.
    length: f64,
}

impl Vote {
    fn of(wall: &Wall, points: &[DVec2]) -> Self {
        let moments = wall.moments(points);
        let doubled = moments.doubled_direction().normalize_or_zero();
        Self { direction: doubled.rotate(doubled), length: moments.count }
    }
}

/// The direction that most walls are parallel or square to, as a unit vector.
pub fn main_direction(points: &[DVec2], walls: &[Wall]) -> DVec2 {
    let mut votes: Vec<Vote> = walls.iter().map(|wall| Vote::of(wall, points)).collect();
    votes.sort_by(|a, b| b.length.total_cmp(&a.length));
    votes.truncate(MAX_VOTES);

    // A winner is chosen before any averaging, so that diagonals do not skew the result.
    let support = |vote: &Vote| agreeing(&votes, vote.direction).map(|other| other.length).sum::<f64>();
    // Of equals `max_by` takes the last, and that is to be the longest wall.
    let winner = votes.iter().rev().max_by(|a, b| support(a).total_cmp(&support(b)));
    let winner = winner.map_or(DVec2::X, |vote| vote.direction);

    // The variance of a fitted line's angle falls with the cube of its length.
    let sum: DVec2 = agreeing(&votes, winner).map(|vote| vote.direction * vote.length.powi(3)).sum();
    DVec2::from_angle(sum.to_angle() / 4.0)
}

fn agreeing(votes: &[Vote], direction: DVec2) -> impl Iterator<Item = &Vote> {
    votes.iter().filter(move |vote| vote.direction.dot(direction) > AGREEMENT)
}

/// The small turn that suits all square walls best together, as a unit vector.
pub fn correction(points: &[DVec2], walls: &[Wall]) -> DVec2 {
    let mut pull = DVec2::ZERO;
    for wall in walls {
        match wall.kind {
            Kind::AlongX => pull += wall.moments(points).doubled_direction(),
            // A quarter turn, doubled, points the opposite way.
            Kind::AlongY => pull -= wall.moments(points).doubled_direction(),
            Kind::Free => {}
        }
    }
    pull += DVec2::X * REST_PULL;
    DVec2::from_angle(pull.to_angle() / 2.0)
}
