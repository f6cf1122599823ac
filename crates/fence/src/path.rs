//! Where the posts stand.
//!
//! Each corner gets a post, and so does each side of a gate or an opening. What is left of a run between those
//! is divided evenly, into sections as near to the fence's spacing as can be.
//!
//! ```text
//! corner           gate                corner
//!   O-----o-----O ~~~~~~ O----o----o----O
//! ```

use glam::DVec2;

use crate::description::{Fence, Gate};
use crate::error::Error;
use crate::opening;
use crate::run::Run;

/// Places nearer than this many metres count as one: a repeated corner, or a gate that ends just
/// where its run does.
const SAME_PLACE: f64 = 1e-4;

/// A post's place, and what follows it.
#[derive(Clone, Copy)]
pub struct Station {
    pub at: DVec2,
    /// The gate that hangs on it.
    pub gate: Option<Gate>,
    /// Whether nothing joins it to the next.
    pub is_open: bool,
}

/// Every post in order. A closed fence does not repeat its first.
pub fn stations(fence: &Fence) -> Result<Vec<Station>, Error> {
    let runs = runs(fence)?;
    let openings = opening::in_order(fence, &runs);
    let mut stations = vec![];
    let mut start = 0.0;
    for (point, run) in &runs {
        let openings = opening::within(&openings, start, run.length(), fence.post.width);
        Divider { fence, point: *point, run, openings, stations: &mut stations }.divide()?;
        start += run.length();
    }
    if !fence.closed {
        stations.push(Station { at: fence.path[fence.path.len() - 1].at, gate: None, is_open: false });
    }
    if openings.is_empty() {
        return Ok(stations);
    }
    // A post is kept if something hangs on it, which leaves none in the way.
    let count = stations.len();
    let is_bare = |index: usize| {
        let is_first = index == 0 && !fence.closed;
        let is_last = index + 1 == count && !fence.closed;
        (is_first || stations[(index + count - 1) % count].is_open) && (is_last || stations[index].is_open)
    };
    let kept: Vec<Station> = (0..count).filter(|&index| !is_bare(index)).map(|index| stations[index]).collect();
    if kept.len() < 2 { Err(Error::AllOpen) } else { Ok(kept) }
}

/// Each run, with the point of the path at which it starts.
pub fn runs(fence: &Fence) -> Result<Vec<(usize, Run)>, Error> {
    let corners = distinct_corners(fence)?;
    let last = corners.len() as isize - 1;
    // Counting past an end goes on round a closed fence, and stops at the end of an open one.
    let corner = |index: isize| {
        let index = if fence.closed { index.rem_euclid(last + 1) } else { index.clamp(0, last) };
        fence.path[corners[index as usize]].at
    };

    let mut runs = vec![];
    for (index, &point) in (0..).zip(&corners).take(gaps_between(fence, corners.len())) {
        let run = if fence.smooth {
            Run::curve(corner(index - 1), corner(index), corner(index + 1), corner(index + 2))
        } else {
            Run::straight(corner(index), corner(index + 1))
        };
        runs.push((point, run));
    }
    Ok(runs)
}

impl Fence {
    /// The line that it follows, with its curves. That of a closed fence ends where it starts. It is empty if the
    /// path is at fault.
    pub fn line(&self) -> Vec<DVec2> {
        let mut points: Vec<DVec2> = runs(self).unwrap_or_default().iter().flat_map(|(_, run)| run.points()).collect();
        points.dedup_by(|next, kept| next.distance(*kept) < SAME_PLACE);
        points
    }
}

/// How many runs lie between so many corners, or sections between so many posts.
pub fn gaps_between(fence: &Fence, count: usize) -> usize {
    if fence.closed { count } else { count - 1 }
}

/// Metres straight from a point of the path to the next. The last of an open fence has no next.
pub fn distance_to_next(fence: &Fence, point: usize) -> Option<f64> {
    let next = match fence.path.get(point + 1) {
        Some(next) => next,
        None if fence.closed => &fence.path[0],
        None => return None,
    };
    Some(next.at.distance(fence.path[point].at))
}

/// The indices of the path's points, less those that lie on the next one.
fn distinct_corners(fence: &Fence) -> Result<Vec<usize>, Error> {
    let mut corners = vec![];
    for (index, point) in fence.path.iter().enumerate() {
        let length = distance_to_next(fence, index);
        let starts_run = length.is_some_and(|length| length >= SAME_PLACE);
        if !starts_run && let Some(gate) = point.gates.first() {
            let span = [gate.left, gate.left + gate.width];
            return Err(Error::GateDoesNotFit { point: index, gate: 0, span, room: [0.0; 2] });
        }
        let is_open_end = length.is_none();
        if starts_run || is_open_end {
            corners.push(index);
        }
    }

    let needed = if fence.closed { 3 } else { 2 };
    if corners.len() < needed {
        return Err(Error::NoLength { needed });
    }
    Ok(corners)
}

/// Adds the stations of one run, but for that at its end, which is the next run's first.
struct Divider<'a> {
    fence: &'a Fence,
    /// The point of the path at which the run starts.
    point: usize,
    run: &'a Run,
    /// In order, and in metres along the run.
    openings: Vec<[f64; 2]>,
    stations: &'a mut Vec<Station>,
}

impl Divider<'_> {
    fn divide(mut self) -> Result<(), Error> {
        let end = self.run.length();
        let mut gates: Vec<_> = self.fence.path[self.point].gates.iter().copied().enumerate().collect();
        for (_, gate) in gates.iter_mut().filter(|(_, gate)| gate.is_centred) {
            gate.left = (end - gate.width) / 2.0;
        }
        gates.sort_by(|(_, a), (_, b)| a.left.total_cmp(&b.left));

        let post_width = self.fence.post.width;
        let mut next_post = 0.0;
        for (index, gate) in gates {
            let left = gate.left;
            let right = gate.left + gate.width;
            if left < next_post - SAME_PLACE || right > end + SAME_PLACE {
                let room = [next_post, end];
                return Err(Error::GateDoesNotFit { point: self.point, gate: index, span: [left, right], room });
            }
            // A gate that begins or ends within a post's width of another post shares that post.
            if left - next_post >= post_width {
                self.fill(next_post, left)?;
                next_post = left;
            }
            self.stations.push(Station { at: self.run.at(next_post), gate: Some(gate), is_open: false });
            next_post = if end - right < post_width { end } else { right };
        }
        if next_post < end {
            self.fill(next_post, end)?;
        }
        Ok(())
    }

    /// Adds posts from `from` metres along the run up to, but not at, `to`, and leaves the openings between.
    fn fill(&mut self, mut from: f64, to: f64) -> Result<(), Error> {
        let post_width = self.fence.post.width;
        for [start, end] in self.openings.clone() {
            if end <= from || start >= to {
                continue;
            }
            if start - from >= post_width {
                self.space_evenly(from, start)?;
                from = start;
            }
            self.stations.push(Station { at: self.run.at(from), gate: None, is_open: true });
            from = if to - end < post_width { to } else { end };
        }
        if from < to { self.space_evenly(from, to) } else { Ok(()) }
    }

    fn space_evenly(&mut self, from: f64, to: f64) -> Result<(), Error> {
        let sections = ((to - from) / self.fence.spacing).round().max(1.0);
        let distance = (to - from) / sections;
        let width = self.fence.post.width;
        if distance < width {
            return Err(Error::PostsCollide { point: self.point, distance, width });
        }
        let places = (0..sections as u64).map(|section| self.run.at(from + section as f64 * distance));
        self.stations.extend(places.map(|at| Station { at, gate: None, is_open: false }));
        Ok(())
    }
}
