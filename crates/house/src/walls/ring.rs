//! Turns a list of walls, as given, into runs that all have the rooms on their left.

use polygon::Segment;

use super::layout::Layout;
use super::run::Run;
use crate::check::{LONGEST, check};
use crate::error::{Error, WallId};
use crate::plan::Wall;

/// Walls run clockwise if their doubled area is below minus this many square metres. The margin
/// keeps rounding from choosing the side of a straight chain.
const NO_AREA: f64 = 1e-9;

/// A wall that bulges by less than this many metres is straight.
const LEAST_BULGE: f64 = 1e-3;

/// The outer walls or those of a courtyard, as they were given.
#[derive(Clone, Copy)]
pub struct WallRing<'a> {
    pub walls: &'a [Wall],
    /// `None` for the outer walls.
    pub courtyard: Option<usize>,
    /// Whether the last wall returns to the first corner.
    pub closed: bool,
}

impl WallRing<'_> {
    pub fn wall_id(self, index: usize) -> WallId {
        WallId { courtyard: self.courtyard, index }
    }
}

/// Adds the runs of a ring to a layout. They have no thickness yet.
pub fn add_ring(layout: &mut Layout, ring: WallRing) -> Result<(), Error> {
    let first = layout.runs.len();
    add_runs(layout, ring);
    let runs = &mut layout.runs[first..];
    check_corner_count(ring, runs.len())?;

    // The rooms are inside the outer walls, but outside those of a courtyard.
    let must_run_clockwise = ring.courtyard.is_some();
    if is_clockwise(runs) != must_run_clockwise {
        reverse(runs);
    }
    for run in runs {
        bend(run, ring, layout.ply)?;
    }

    let last = layout.runs.len() - 1;
    for index in first..last {
        link(&mut layout.runs, index, index + 1);
    }
    if ring.closed {
        link(&mut layout.runs, last, first);
    }
    layout.rings.push(first..last + 1);
    Ok(())
}

/// Adds a run for each wall that has a length.
fn add_runs(layout: &mut Layout, ring: WallRing) {
    let Some((first_wall, others)) = ring.walls.split_first() else { return };
    let origin = first_wall.corner;
    let closing = if ring.closed { Some(first_wall) } else { None };
    let mut from = origin;
    for (index, next) in others.iter().chain(closing).enumerate() {
        // A corner that nearly repeats the first is the first, so that the ring closes exactly.
        let returns = next.corner.distance_squared(origin) <= layout.tolerance * layout.tolerance;
        let to = if returns { origin } else { next.corner };
        let inner = Segment::new(from, to);
        if inner.length() > layout.tolerance {
            layout.runs.push(Run::new(ring.wall_id(index), inner));
            from = to;
        }
    }
}

fn bend(run: &mut Run, ring: WallRing, ply: f64) -> Result<(), Error> {
    let bulge = ring.walls[run.id.index].bulge;
    if bulge.abs() < LEAST_BULGE {
        return Ok(());
    }
    check("bulge", bulge, -LONGEST..=LONGEST, "a length up to 100 km")?;
    // What is outside a courtyard's ring is the rooms' side.
    run.bend(if ring.courtyard.is_some() { -bulge } else { bulge });
    match run.arc {
        Some(arc) if arc.sweep < 0.0 && arc.radius <= ply => {
            Err(Error::CurveTooTight { wall: run.id, radius: arc.radius, ply })
        }
        _ => Ok(()),
    }
}

fn check_corner_count(ring: WallRing, runs: usize) -> Result<(), Error> {
    let found = match runs {
        0 if ring.walls.is_empty() => 0,
        0 => 1,
        _ if ring.closed => runs,
        _ => runs + 1,
    };
    let is_curved = ring.walls.iter().any(|wall| wall.bulge != 0.0);
    let needed = if ring.closed && !is_curved { 3 } else { 2 };
    if found < needed {
        return Err(Error::TooFewCorners { courtyard: ring.courtyard, found, needed });
    }
    Ok(())
}

/// An open chain counts as closed by a straight line.
fn is_clockwise(runs: &[Run]) -> bool {
    let origin = runs[0].inner.from;
    let double_area: f64 = runs.iter().map(|run| (run.inner.from - origin).perp_dot(run.inner.to - origin)).sum();
    double_area < -NO_AREA
}

fn reverse(runs: &mut [Run]) {
    runs.reverse();
    for run in runs {
        run.reversed = true;
        run.along = -run.along;
        run.inner = Segment::new(run.inner.to, run.inner.from);
    }
}

fn link(runs: &mut [Run], before: usize, after: usize) {
    runs[before].next = Some(after);
    runs[after].previous = Some(before);
}
