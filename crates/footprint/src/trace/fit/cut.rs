//! Cuts a border into straight walls: the cut with the least squared error plus a price per wall.
//!
//! This is dynamic programming. The cheapest cut of the first n points ends with some wall, and what
//! comes before that wall is itself a cheapest cut of fewer points. So one pass along the border can
//! note, at each point, the least cost so far and where its last wall began. Following those notes
//! back from the end gives the walls.
//!
//! ```text
//!    0             a        b     n
//!    o o o o o o o o o o o o o o o o
//!    |--- best(a) -|---- wall -----|      best(n) = the least, over all starts, of
//!    |--- best(b) ----------|-wall-|                best(start) + price + error(start..n)
//! ```
//!
//! Trying every start at every point would take quadratic time. Only a few promising starts are
//! kept as candidates, each with running sums from which its error follows at once.

use std::ops::{Index, IndexMut};

use glam::DVec2;

use super::moments::Moments;
use super::wall::{Kind, Wall};

/// Candidates that are kept in play at once. A bound makes the time linear.
const MAX_CANDIDATES: usize = 6;
/// The newest candidates, which have had no chance yet, and so are never dropped to make room.
const SPARED_CANDIDATES: usize = 2;
/// The share of its error that a wall pays even within the noise, so that the closest still wins.
const TIE_BREAK: f64 = 0.02;
/// Squared pixels of slack, so that rounding does not drop a candidate that is exactly level.
const ROUNDING: f64 = 1e-9;

/// What a wall costs, in squared pixels of error.
#[derive(Clone, Copy)]
pub struct Prices {
    pub square: f64,
    pub free: f64,
}

/// The best cut of `points`, given the mean squared error to expect of a straight wall. Walls start
/// only at multiples of `stride`.
pub fn cut(points: &[DVec2], prices: Prices, noise: f64, stride: usize) -> Vec<Wall> {
    // By the number of points that they cover.
    let mut best = vec![BestCuts::NONE; points.len() + 1];
    let mut candidates: Vec<Candidate> = Vec::with_capacity(MAX_CANDIDATES + 1);
    let mut covered = 0;
    for next_points in points.chunks(stride) {
        candidates.push(Candidate::new(covered, &best[covered], prices));
        covered += next_points.len();
        let cuts = &mut best[covered];
        for candidate in &mut candidates {
            candidate.grow(next_points, points[candidate.start]);
            candidate.offer(cuts, noise);
        }
        prune(&mut candidates, cuts, prices);
    }
    trace_back(&best, prices)
}

/// Drops the candidates that cannot win, and the least promising one if there are still too many.
#[inline]
fn prune(candidates: &mut Vec<Candidate>, cuts: &BestCuts, prices: Prices) {
    // One that has fallen a whole wall behind cannot catch up, as a new wall would be cheaper.
    let limit = cuts.least_cost() + prices.free + ROUNDING;
    candidates.retain(|candidate| candidate.cost <= limit);
    if candidates.len() > MAX_CANDIDATES {
        let older = 0..candidates.len() - SPARED_CANDIDATES;
        let worst = older.max_by(|&a, &b| candidates[a].cost.total_cmp(&candidates[b].cost));
        candidates.remove(worst.unwrap_or(0));
    }
}

/// Reads the walls off the table of best cuts, from the last to the first.
fn trace_back(best: &[BestCuts], prices: Prices) -> Vec<Wall> {
    let mut walls = vec![];
    let mut end = best.len() - 1;
    let mut kind = best[end].cheapest_kind();
    while end > 0 {
        let start = best[end][kind].last_start as usize;
        walls.push(Wall { kind, span: start..end });
        kind = best[start].lead_in(kind, prices).last_kind;
        end = start;
    }
    walls.reverse();
    walls
}

/// A cut of the border's first points.
#[derive(Clone, Copy)]
struct Cut {
    cost: f64,
    /// The index of the point where its last wall starts.
    last_start: u32,
}

/// The cheapest cuts up to one point: one for each [`Kind`] of last wall, as that bears on what the
/// next wall costs.
#[derive(Clone, Copy)]
struct BestCuts([Cut; 3]);

/// The cut that a new wall had best follow.
#[derive(Clone, Copy)]
struct LeadIn {
    cost: f64,
    last_kind: Kind,
}

impl BestCuts {
    const NONE: Self = Self([Cut { cost: f64::INFINITY, last_start: 0 }; 3]);

    #[inline]
    fn least_cost(&self) -> f64 {
        self.0.iter().map(|cut| cut.cost).fold(f64::INFINITY, f64::min)
    }

    fn cheapest_kind(&self) -> Kind {
        Kind::ALL.into_iter().min_by(|&a, &b| self[a].cost.total_cmp(&self[b].cost)).unwrap_or(Kind::Free)
    }

    /// Which of these cuts is cheapest to go on from with a wall of the `next` kind.
    #[inline]
    fn lead_in(&self, next: Kind, prices: Prices) -> LeadIn {
        let after = |last_kind: Kind| {
            // Two parallel walls in a row imply a third between them.
            let jog = if last_kind == next && next.is_square() { prices.square } else { 0.0 };
            LeadIn { cost: self[last_kind].cost + jog, last_kind }
        };
        let cheaper = |one: LeadIn, other: LeadIn| if other.cost < one.cost { other } else { one };
        let square = cheaper(after(Kind::AlongX), after(Kind::AlongY));
        cheaper(square, after(Kind::Free))
    }

    /// Takes a cut in place of the one of its kind, if it is cheaper.
    #[inline]
    fn consider(&mut self, kind: Kind, cut: Cut) {
        // This is the innermost loop, and storing either way needs no branch.
        self[kind] = if cut.cost < self[kind].cost { cut } else { self[kind] };
    }
}

impl Index<Kind> for BestCuts {
    type Output = Cut;

    #[inline]
    fn index(&self, kind: Kind) -> &Cut {
        &self.0[kind as usize]
    }
}

impl IndexMut<Kind> for BestCuts {
    #[inline]
    fn index_mut(&mut self, kind: Kind) -> &mut Cut {
        &mut self.0[kind as usize]
    }
}

/// A wall that may have begun at some point, and is still growing. Its kind is left open.
#[derive(Clone, Copy)]
struct Candidate {
    start: usize,
    moments: Moments,
    /// The cost of all before it plus its own price, if it runs along x, along y, or freely.
    base_along_x: f64,
    base_along_y: f64,
    base_free: f64,
    /// The least total so far, of any kind.
    cost: f64,
}

impl Candidate {
    /// A wall without points yet, which follows the cuts `before` it.
    #[inline]
    fn new(start: usize, before: &BestCuts, prices: Prices) -> Self {
        let cost_before = |kind: Kind| if start == 0 { 0.0 } else { before.lead_in(kind, prices).cost };
        Self {
            start,
            moments: Moments::default(),
            base_along_x: prices.square + cost_before(Kind::AlongX),
            base_along_y: prices.square + cost_before(Kind::AlongY),
            base_free: prices.free + cost_before(Kind::Free),
            cost: 0.0,
        }
    }

    /// Takes in more points. Sums relative to its own `first_point` stay exact on a border of any length.
    #[inline]
    fn grow(&mut self, points: &[DVec2], first_point: DVec2) {
        self.moments = points.iter().fold(self.moments, |moments, &point| moments.with(point - first_point));
    }

    /// Works out what a cut costs that ends with this wall, and offers it as each kind.
    #[inline]
    fn offer(&mut self, cuts: &mut BestCuts, noise: f64) {
        let errors = self.moments.errors();
        let expected = noise * self.moments.count;
        let along_x = self.base_along_x + charged_error(errors.along_x, expected);
        let along_y = self.base_along_y + charged_error(errors.along_y, expected);
        let free = self.base_free + charged_error(errors.free, expected);

        let last_start = self.start as u32;
        cuts.consider(Kind::AlongX, Cut { cost: along_x, last_start });
        cuts.consider(Kind::AlongY, Cut { cost: along_y, last_start });
        cuts.consider(Kind::Free, Cut { cost: free, last_start });
        self.cost = lesser(lesser(along_x, along_y), free);
    }
}

/// A wall pays at least the error that is `expected` of whole pixels. One that is a little off the
/// picture's axes is made of perfect runs of pixels, and would else be taken for a flight of steps.
#[inline]
fn charged_error(error: f64, expected: f64) -> f64 {
    let floor = expected + TIE_BREAK * error;
    if error > floor { error } else { floor }
}

/// [`f64::min`] without its care for NaN, which takes time.
#[inline]
fn lesser(one: f64, other: f64) -> f64 {
    if other < one { other } else { one }
}
