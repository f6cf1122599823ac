//! Where each wall's two faces lie on the plan.

use std::ops::Range;

use glam::DVec2;
use polygon::{Polygon, Segment, find_contact, ring};

use super::holes::{self, Hole};
use crate::check::{check, check_size};
use crate::hull::convex_hull;
use crate::{Error, Options, Wall, WallId};

/// How far a mitre may reach from its corner, in wall thicknesses.
const MITRE_LIMIT: f64 = 4.0;

/// A wall, turned so that its thickness lies to the right. Positions along it are metres from
/// `inner.from`.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub id: WallId,
    /// Whether it runs against the direction in which it was given.
    pub reversed: bool,
    pub inner: Segment,
    pub outer: Segment,
    pub along: DVec2,
    pub length: f64,
    /// The positions of the outer face's ends: beyond the inner face's at a convex corner, short
    /// of them at a reflex one, equal at a straight joint or a capped end.
    pub outer_span: [f64; 2],
    /// The runs before and after it, which the ends of a chain lack.
    pub neighbours: [Option<usize>; 2],
    /// Its share of [`Layout::holes`].
    pub holes: Range<usize>,
}

impl Run {
    pub fn outward(&self) -> DVec2 {
        -self.along.perp()
    }

    /// The stretch over which the wall has its full thickness.
    pub fn room(&self) -> [f64; 2] {
        [self.outer_span[0].max(0.0), self.outer_span[1].min(self.length)]
    }

    /// Turns a stretch between positions along it and distances from the wall's own corner, either way.
    pub fn turn(&self, [from, to]: [f64; 2]) -> [f64; 2] {
        if self.reversed { [self.length - to, self.length - from] } else { [from, to] }
    }

    /// The point of the inner face at a position. The far end is the corner itself, bit for bit.
    pub fn inner_at(&self, position: f64) -> DVec2 {
        if position == self.length { self.inner.to } else { self.inner.from + self.along * position }
    }

    /// The point of the outer face at a position. The ends are the corners themselves.
    pub fn outer_at(&self, position: f64, ply: f64) -> DVec2 {
        match position {
            start if start == self.outer_span[0] => self.outer.from,
            end if end == self.outer_span[1] => self.outer.to,
            _ => self.inner.from + self.along * position + self.outward() * ply,
        }
    }
}

/// A checked plan, ready to be meshed.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    pub runs: Vec<Run>,
    /// The runs of the outer walls, then of each courtyard.
    pub rings: Vec<Range<usize>>,
    pub holes: Vec<Hole>,
    pub ply: f64,
    pub storey_height: f64,
    pub storeys: u32,
    /// Distances under this count as none.
    pub tolerance: f64,
}

impl Layout {
    /// Lays out a plan, or returns its faults: at least one.
    pub fn new(
        walls: &[Wall],
        courtyards: &[Vec<Wall>],
        ply: f64,
        height: f64,
        options: &Options,
    ) -> Result<Self, Vec<Error>> {
        let rings = || std::iter::once(walls).chain(courtyards.iter().map(Vec::as_slice));
        let mut layout = Self::bare(rings(), ply, height, options).map_err(|error| vec![error])?;
        holes::cut(&mut layout, rings())?;
        Ok(layout)
    }

    fn bare<'a>(
        rings: impl Iterator<Item = &'a [Wall]> + Clone,
        ply: f64,
        height: f64,
        options: &Options,
    ) -> Result<Self, Error> {
        check_size("ply", ply)?;
        check_size("height", height)?;
        check("storeys", options.storeys.into(), 1.0..=1000.0, "from 1 to 1000")?;
        for region in [options.interior_uv, options.exterior_uv].into_iter().flatten() {
            for value in [region.bottom_left, region.top_right].map(|corner| corner.to_array()).as_flattened() {
                check("a UV rectangle's corner", *value, -1e6..=1e6, "finite")?;
            }
        }
        let mut reach = ply.max(height * f64::from(options.storeys));
        for (ring, walls) in rings.clone().enumerate() {
            for (index, wall) in walls.iter().enumerate() {
                if !wall.corner.is_finite() {
                    return Err(Error::CornerNotFinite { wall: WallId { courtyard: ring.checked_sub(1), index } });
                }
                reach = reach.max(wall.corner.abs().max_element());
            }
        }
        // Eight steps of f32 at the plan's far end.
        let tolerance = (1e-6 * reach).max(1e-4);
        if ply.min(height) < 4.0 * tolerance {
            return Err(Error::TooFar { reach, detail: ply.min(height) });
        }

        let runs = Vec::with_capacity(rings.clone().map(<[Wall]>::len).sum());
        let (storey_height, storeys) = (height, options.storeys);
        let mut layout = Self { runs, rings: vec![], holes: vec![], ply, storey_height, storeys, tolerance };
        for (ring, walls) in rings.enumerate() {
            layout.add_ring(walls, ring.checked_sub(1), options.closed || ring > 0)?;
        }
        layout.thicken(ply);
        if let Some(pair) = layout.collision() {
            return Err(layout.explain(pair));
        }
        layout.check_courtyards()?;
        Ok(layout)
    }

    /// The height of all storeys together.
    pub fn height(&self) -> f64 {
        self.storey_height * f64::from(self.storeys)
    }

    /// The cut-off tip between a run and the next, if their mitre was too long.
    pub fn bevel(&self, run: &Run) -> Option<Segment> {
        let next = self.runs[run.neighbours[1]?].outer.from;
        (next != run.outer.to).then(|| Segment::new(run.outer.to, next))
    }

    /// The corners of the inner face of a ring, with the rooms on the left.
    pub fn inner_ring(&self, ring: usize) -> Vec<DVec2> {
        self.runs[self.rings[ring].clone()].iter().map(|run| run.inner.from).collect()
    }

    pub fn is_closed(&self) -> bool {
        self.runs[0].neighbours[0].is_some()
    }

    /// All within the inner faces of closed walls.
    pub fn inside(&self) -> Result<Polygon, Error> {
        Polygon::new(self.inner_ring(0), (1..self.rings.len()).map(|ring| self.inner_ring(ring)))
            .map_err(|_| Error::TooFine)
    }

    /// All within the outer faces of closed walls.
    pub fn outside(&self) -> Result<Polygon, Error> {
        let ring = |runs: &Range<usize>| {
            self.runs[runs.clone()].iter().flat_map(|run| [run.outer.from, run.outer.to]).collect()
        };
        Polygon::new(ring(&self.rings[0]), self.rings[1..].iter().map(ring)).map_err(|_| Error::TooFine)
    }

    /// The ground under the walls, in convex pieces.
    pub fn footings(&self) -> impl Iterator<Item = Polygon> {
        let pieces = |run: &Run| {
            let bevel = self.bevel(run).and_then(|tip| convex_hull([run.inner.to, tip.from, tip.to]));
            [convex_hull([run.inner.from, run.outer.from, run.outer.to, run.inner.to]), bevel]
        };
        self.runs.iter().flat_map(pieces).flatten()
    }

    /// The holes of a run, from left to right.
    pub fn holes_of(&self, run: &Run) -> &[Hole] {
        &self.holes[run.holes.clone()]
    }

    fn add_ring(&mut self, walls: &[Wall], courtyard: Option<usize>, closed: bool) -> Result<(), Error> {
        let first = self.runs.len();
        let origin = walls.first().map_or(DVec2::ZERO, |wall| wall.corner);
        let (mut from, mut area) = (origin, 0.0);
        let ends = walls.iter().skip(1).chain(walls.first().filter(|_| closed));
        for (index, next) in ends.enumerate() {
            let returns = next.corner.distance_squared(origin) <= self.tolerance * self.tolerance;
            let inner = Segment::new(from, if returns { origin } else { next.corner });
            let length = inner.length();
            if length > self.tolerance {
                area += (from - origin).perp_dot(inner.to - origin);
                from = inner.to;
                self.runs.push(Run {
                    id: WallId { courtyard, index },
                    reversed: false,
                    inner,
                    outer: inner,
                    along: (inner.to - inner.from) / length,
                    length,
                    outer_span: [0.0, length],
                    neighbours: [None; 2],
                    holes: 0..0,
                });
            }
        }

        let runs = &mut self.runs[first..];
        let count = runs.len();
        let found = if closed && count > 0 { count } else { count + usize::from(!walls.is_empty()) };
        let needed = if closed { 3 } else { 2 };
        if found < needed {
            return Err(Error::TooFewCorners { courtyard, found, needed });
        }
        // The margin keeps rounding from choosing the side of a straight chain.
        if (area < -1e-9) != courtyard.is_some() {
            runs.reverse();
            for run in runs.iter_mut() {
                (run.reversed, run.along, run.inner) = (true, -run.along, Segment::new(run.inner.to, run.inner.from));
            }
        }
        for (i, run) in runs.iter_mut().enumerate() {
            let before = i.checked_sub(1).or(closed.then_some(count - 1));
            let after = if i + 1 < count { Some(i + 1) } else { closed.then_some(0) };
            run.neighbours = [before, after].map(|neighbour| neighbour.map(|index| first + index));
        }
        self.rings.push(first..first + count);
        Ok(())
    }

    /// Places every outer face, computing each shared corner once.
    fn thicken(&mut self, ply: f64) {
        self.ply = ply;
        for index in 0..self.runs.len() {
            let Run { inner, along, length, neighbours, .. } = self.runs[index];
            let outward = self.runs[index].outward() * ply;
            if neighbours[0].is_none() {
                self.runs[index].outer.from = inner.from + outward;
            }
            let Some(next) = neighbours[1] else {
                self.runs[index].outer.to = inner.to + outward;
                continue;
            };
            let onward = self.runs[next].along;
            let (sin, cos) = (along.perp_dot(onward), along.dot(onward));
            let bevelled = sin > 0.0 && 1.0 + cos < 2.0 / (MITRE_LIMIT * MITRE_LIMIT);
            // A bevel passes one thickness from the corner, so the wall is nowhere thinner.
            let beyond = ply * if bevelled { (sin.atan2(cos) / 4.0).tan() } else { sin / (1.0 + cos).max(1e-12) };
            let end = inner.to + outward + along * beyond;
            let start = if bevelled { inner.to - onward.perp() * ply - onward * beyond } else { end };
            let beyond = if beyond.abs() < self.tolerance { 0.0 } else { beyond };
            (self.runs[index].outer.to, self.runs[index].outer_span[1]) = (end, length + beyond);
            (self.runs[next].outer.from, self.runs[next].outer_span[0]) = (start, 0.0 - beyond);
        }
    }

    /// Two runs whose thickened shapes meet. If no face is turned over and the border of the whole
    /// is free of crossings, none do.
    fn collision(&self) -> Option<(usize, usize)> {
        let mut border = Vec::with_capacity(2 * self.runs.len() + 2);
        let mut owners = Vec::with_capacity(border.capacity());
        for (index, run) in self.runs.iter().enumerate() {
            if run.outer_span[1] - run.outer_span[0] <= self.tolerance {
                let [before, after] = run.neighbours.map(|neighbour| neighbour.unwrap_or(index));
                return Some((before, after));
            }
            border.extend([run.inner, run.outer]);
            border.extend(self.bevel(run));
            border.extend(run.neighbours[0].is_none().then(|| Segment::new(run.inner.from, run.outer.from)));
            border.extend(run.neighbours[1].is_none().then(|| Segment::new(run.outer.to, run.inner.to)));
            owners.resize(border.len(), index);
        }
        let joined = |a: usize, b: usize| {
            let ([first, second], (a, b)) = ([owners[a], owners[b]], (border[a], border[b]));
            let adjacent = first == second || self.runs[first].neighbours.contains(&Some(second));
            adjacent && (a.to == b.from || a.from == b.to || a.from == b.from || a.to == b.to)
        };
        let contact = find_contact(&border, self.tolerance / 2.0, joined);
        contact.map(|(a, b)| (owners[a], owners[b])).or_else(|| self.doubling_back())
    }

    fn doubling_back(&self) -> Option<(usize, usize)> {
        self.runs.iter().enumerate().find_map(|(index, run)| {
            let next = &self.runs[run.neighbours[1]?];
            let gap = || run.inner.distance(next.inner.to).min(next.inner.distance(run.inner.from));
            (run.along.dot(next.along) < 0.0 && gap() <= self.tolerance).then_some((index, run.neighbours[1]?))
        })
    }

    /// Tells a plan that crosses itself from one that is too tight for its thickness.
    fn explain(mut self, collision: (usize, usize)) -> Error {
        let faces: Vec<Segment> = self.runs.iter().map(|run| run.inner).collect();
        let adjacent = |a: usize, b: usize| self.runs[a].neighbours.contains(&Some(b));
        let crossing = self.doubling_back().or_else(|| find_contact(&faces, self.tolerance, adjacent));
        let (a, b) = crossing.unwrap_or(collision);
        let (first, second) = (self.runs[a].id.min(self.runs[b].id), self.runs[a].id.max(self.runs[b].id));
        if crossing.is_some() {
            return Error::WallsCross { first, second };
        }
        let ply = self.ply;
        let (mut fits, mut collides) = (0, (ply * 1e3).ceil() as u64);
        while collides - fits > 1 {
            let millimetres = fits.midpoint(collides);
            self.thicken(millimetres as f64 / 1e3);
            *(if self.collision().is_none() { &mut fits } else { &mut collides }) = millimetres;
        }
        Error::WallsCollide { first, second, ply, fitting_ply: fits as f64 / 1e3 }
    }

    fn check_courtyards(&self) -> Result<(), Error> {
        if self.rings.len() == 1 {
            return Ok(());
        }
        let rings: Vec<_> = (0..self.rings.len()).map(|ring| self.inner_ring(ring)).collect();
        for (index, courtyard) in rings.iter().enumerate().skip(1) {
            let misplaced = |(other, around): (usize, &Vec<DVec2>)| {
                other != index && ring::contains(around, courtyard[0]) != (other == 0)
            };
            if rings.iter().enumerate().any(misplaced) {
                return Err(Error::CourtyardOutside { courtyard: index - 1 });
            }
        }
        Ok(())
    }
}
