//! Cuts a border into straight walls: the cut with the least squared error plus a price per wall.

use std::ops::Range;

use glam::DVec2;

/// Starts of walls that are kept in play at once. A bound makes the time linear.
const BEAM: usize = 6;

/// Sums over points, from which a line and its error follow.
#[derive(Clone, Copy, Default)]
pub struct Moments {
    pub count: f64,
    sum: DVec2,
    squares: DVec2,
    product: f64,
}

impl Moments {
    pub fn of(points: impl IntoIterator<Item = DVec2>) -> Self {
        points.into_iter().fold(Self::default(), Self::with)
    }

    fn with(self, point: DVec2) -> Self {
        Self {
            count: self.count + 1.0,
            sum: self.sum + point,
            squares: self.squares + point * point,
            product: self.product + point.x * point.y,
        }
    }

    pub fn mean(&self) -> DVec2 {
        self.sum * self.count.recip()
    }

    /// The summed squares of the distances from the mean along x and y, and their product.
    fn spread(&self) -> (DVec2, f64) {
        let mean = self.mean();
        (self.squares - self.sum * mean, self.product - self.sum.x * mean.y)
    }

    /// Points along twice the best line's angle; longer for more and straighter points.
    pub fn doubled(&self) -> DVec2 {
        let (squares, product) = self.spread();
        DVec2::new(squares.x - squares.y, 2.0 * product)
    }

    /// The squared error of the best line of each [`Kind`].
    pub fn errors(&self) -> [f64; 3] {
        let (squares, product) = self.spread();
        [
            squares.y,
            squares.x,
            (squares.element_sum() - DVec2::new(squares.x - squares.y, 2.0 * product).length()) / 2.0,
        ]
    }
}

/// A wall along x, along y, or at any angle.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    AlongX,
    AlongY,
    Free,
}

const KINDS: [Kind; 3] = [Kind::AlongX, Kind::AlongY, Kind::Free];

#[derive(Clone)]
pub struct Wall {
    pub kind: Kind,
    pub points: Range<usize>,
}

/// A wall that may have begun at some point.
#[derive(Clone, Copy)]
struct Start {
    index: usize,
    moments: Moments,
    /// The cost of all before it and its own price, by its kind.
    entry: [f64; 3],
    /// The least total so far.
    cost: f64,
}

/// The best cut of `points`, given the price of each kind of wall and the mean squared error to
/// expect of one. Walls start only at multiples of `stride`.
pub fn cut(points: &[DVec2], prices: [f64; 3], noise: f64, stride: usize) -> Vec<Wall> {
    // For each number of points and kind of last wall: the least cost, and where that wall starts.
    let mut best = vec![[(f64::INFINITY, 0u32); 3]; points.len() + 1];
    // Two parallel walls in a row imply a third between them.
    let entry = |ends: &[(f64, u32); 3], kind: usize| {
        let via = |last: usize| (ends[last].0 + if last == kind && kind < 2 { prices[1 - kind] } else { 0.0 }, last);
        [via(1), via(2)].into_iter().fold(via(0), |best, next| if next.0 < best.0 { next } else { best })
    };
    let mut starts: Vec<Start> = Vec::with_capacity(BEAM + 1);
    for (index, step) in (0..).step_by(stride).zip(points.chunks(stride)) {
        let fresh = |kind: usize| prices[kind] + if index == 0 { 0.0 } else { entry(&best[index], kind).0 };
        starts.push(Start { index, moments: Moments::default(), entry: [fresh(0), fresh(1), fresh(2)], cost: 0.0 });
        let ends = &mut best[index + step.len()];
        for start in &mut starts {
            // Sums relative to a wall's own start stay exact on a border of any length.
            start.moments =
                step.iter().fold(start.moments, |moments, &point| moments.with(point - points[start.index]));
            // A wall that is a little off the picture's axes is made of perfect runs of pixels, and
            // must not be taken for a flight of steps.
            let (errors, least) = (start.moments.errors(), noise * start.moments.count);
            start.cost = f64::INFINITY;
            for kind in 0..3 {
                // Among cuts that are all within the noise, the closest still wins.
                let floor = least + 0.02 * errors[kind];
                let cost = start.entry[kind] + if errors[kind] > floor { errors[kind] } else { floor };
                start.cost = if cost < start.cost { cost } else { start.cost };
                ends[kind] = if cost < ends[kind].0 { (cost, start.index as u32) } else { ends[kind] };
            }
        }
        // A start that has fallen a whole wall behind cannot catch up. Of the rest, the newest has
        // had no chance yet, so the worst of the others goes.
        let bar = ends.iter().map(|end| end.0).fold(f64::INFINITY, f64::min) + prices[2] + 1e-9;
        starts.retain(|start| start.cost <= bar);
        if starts.len() > BEAM {
            let worst = (0..starts.len() - 2).max_by(|&a, &b| starts[a].cost.total_cmp(&starts[b].cost));
            starts.remove(worst.unwrap_or(0));
        }
    }

    let mut end = points.len();
    let mut kind = (0..3).min_by(|&a, &b| best[end][a].0.total_cmp(&best[end][b].0)).unwrap_or(2);
    let mut walls = vec![];
    while end > 0 {
        let start = best[end][kind].1 as usize;
        walls.push(Wall { kind: KINDS[kind], points: start..end });
        (end, kind) = (start, entry(&best[start], kind).1);
    }
    walls.reverse();
    walls
}
