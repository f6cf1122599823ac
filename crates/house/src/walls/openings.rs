//! Checks each opening and fixes its place in its wall.
//!
//! This is the last step that has a tolerance for what touches. An edge that nearly reaches the end
//! of its wall, or nearly lines up with another edge, is moved onto it. Meshing can then compare
//! coordinates with `==`, and is left with no slivers.

use glam::dvec2;

use super::hole::Hole;
use super::layout::Layout;
use super::ring::WallRing;
use super::run::Run;
use crate::check::{LONGEST, check, check_distance, check_size};
use crate::error::{Error, OpeningId};
use crate::opening::{Opening, OpeningKind, OpeningStyle};
use crate::span::Span;
use crate::spot::OpeningSource;

/// An opening has to be this many tolerances wide and high, so that snapping cannot close it.
const SMALLEST_OPENING: f64 = 8.0;
/// How far a plan reaches, in tolerances, once that reach sets its tolerance.
const REACH_IN_TOLERANCES: f64 = 1e6;
/// The share of an opening's height that its arch takes at most.
const TALLEST_ARCH: f64 = 0.75;

/// An opening to add to a layout.
pub struct NewOpening {
    /// The index of its run.
    pub run: usize,
    pub opening: Opening,
}

/// Cuts the openings that the walls were given, and reports every one that does not fit.
pub(super) fn cut_given<'a>(layout: &mut Layout, rings: impl Iterator<Item = WallRing<'a>>) -> Result<(), Vec<Error>> {
    let mut errors = vec![];
    for (ring_index, ring) in rings.enumerate() {
        cut_ring(layout, ring_index, ring, &mut errors);
    }

    snap_heights(&mut layout.holes, layout.tolerance);
    for run in layout.runs.iter().filter(|run| run.holes.len() > 1) {
        let holes = &mut layout.holes[run.holes.clone()];
        snap_and_sort_along(holes, layout.tolerance);
        report_overlaps(holes, &mut errors);
    }
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}

/// Cuts more openings. The caller sees to it that they keep clear of all others.
pub fn cut_more(layout: &mut Layout, openings: Vec<NewOpening>, source: OpeningSource) -> Result<(), Error> {
    let mut holes_by_run: Vec<Vec<Hole>> = layout.runs.iter().map(|run| layout.holes_of(run).to_vec()).collect();
    for NewOpening { run, opening } in openings {
        let holes = &mut holes_by_run[run];
        let run = &layout.runs[run];
        let id = OpeningId { wall: run.id, index: holes.len() };
        holes.push(Hole { source, ..place(layout, run, id, &opening)? });
    }

    layout.holes.clear();
    for (run, mut holes) in layout.runs.iter_mut().zip(holes_by_run) {
        snap_and_sort_along(&mut holes, layout.tolerance);
        let first = layout.holes.len();
        layout.holes.extend(holes);
        run.holes = first..layout.holes.len();
    }
    snap_heights(&mut layout.holes, layout.tolerance);
    Ok(())
}

fn cut_ring(layout: &mut Layout, ring_index: usize, ring: WallRing, errors: &mut Vec<Error>) {
    let mut tried = 0;
    for run in layout.rings[ring_index].clone() {
        let first = layout.holes.len();
        let wall = layout.runs[run].id;
        let openings = &ring.walls[wall.index].openings;
        for (index, opening) in openings.iter().enumerate() {
            match place(layout, &layout.runs[run], OpeningId { wall, index }, opening) {
                Ok(hole) => layout.holes.push(hole),
                Err(error) => errors.push(error),
            }
        }
        layout.runs[run].holes = first..layout.holes.len();
        tried += openings.len();
    }

    let given: usize = ring.walls.iter().map(|wall| wall.openings.len()).sum();
    if tried < given {
        report_walls_without_length(ring, layout.runs_of(ring_index), errors);
    }
}

/// Checks that an opening fits its run, and makes its hole.
fn place(layout: &Layout, run: &Run, id: OpeningId, opening: &Opening) -> Result<Hole, Error> {
    check_numbers(opening).map_err(|error| blame(error, id))?;
    check_style(id, opening)?;
    let tolerance = layout.tolerance;
    let detail = opening.width.min(opening.height);
    if detail < SMALLEST_OPENING * tolerance {
        return Err(Error::TooFar { reach: tolerance * REACH_IN_TOLERANCES, detail });
    }
    if opening.storey >= layout.storeys {
        return Err(Error::NoSuchStorey { opening: id, storey: opening.storey, storeys: layout.storeys });
    }

    let along = place_along(run, id, opening, tolerance)?;
    let up = place_up(layout, id, opening)?;
    let mut hole = Hole::rectangle(id, *opening, dvec2(along.from, up.from), dvec2(along.to, up.to));
    if opening.arched {
        let rise = (opening.width / 2.0).min(TALLEST_ARCH * opening.height);
        hole.crown_x = along.middle();
        hole.spring_y = up.to - rise;
    }
    Ok(hole)
}

/// The positions of an opening's sides along its run.
fn place_along(run: &Run, id: OpeningId, opening: &Opening, tolerance: f64) -> Result<Span, Error> {
    // Both in metres from the wall's own corner, as its author measures.
    let span = Span::new(opening.left, opening.left + opening.width);
    let room = run.mirror_if_reversed(run.cuttable());
    let passes = |limits: Span| span.from < limits.from - tolerance || span.to > limits.to + tolerance;
    if passes(run.inner_span()) {
        return Err(Error::OpeningLeavesWall { opening: id, span: span.to_array(), room: room.to_array() });
    }
    if opening.width > run.widest_opening() {
        return Err(Error::OpeningTooCurved { opening: id, widest: run.widest_opening() });
    }
    if passes(room) {
        return Err(Error::OpeningInMitre { opening: id, span: span.to_array(), room: room.to_array() });
    }
    Ok(snap_to_limits(run.mirror_if_reversed(span), run.cuttable(), tolerance))
}

/// The heights of an opening's bottom and top. It may reach into other storeys than its own.
fn place_up(layout: &Layout, id: OpeningId, opening: &Opening) -> Result<Span, Error> {
    let check_height = |needed: f64, room: f64| {
        if needed > room + layout.tolerance { Err(Error::OpeningTooTall { opening: id, needed, room }) } else { Ok(()) }
    };
    let floor = layout.floor_level(opening.storey);
    let bottom = match opening.kind {
        OpeningKind::Door => {
            check_height(opening.height, layout.height() - floor)?;
            floor
        }
        OpeningKind::Window { top } => {
            let ceiling = floor + layout.storey_height;
            check_height(top + opening.height, ceiling)?;
            ceiling - top - opening.height
        }
        // Only the roof will show whether it fits.
        OpeningKind::Attic { sill } => {
            return Ok(Span::new(layout.height() + sill, layout.height() + sill + opening.height));
        }
    };
    let span = Span::new(bottom, bottom + opening.height);
    Ok(snap_to_limits(span, Span::new(0.0, layout.height()), layout.tolerance))
}

fn check_numbers(opening: &Opening) -> Result<(), Error> {
    check("left", opening.left, f64::MIN..=f64::MAX, "finite")?;
    check_size("width", opening.width)?;
    check_size("height", opening.height)?;
    if opening.arched {
        check("an arch's width or height", opening.width.min(opening.height), 0.1..=LONGEST, "at least 0.1 m")?;
    }
    check("open", opening.open.unwrap_or(0.0), -170.0..=170.0, "from -170 to 170 degrees")?;
    match opening.kind {
        OpeningKind::Door => Ok(()),
        OpeningKind::Window { top } => check_distance("top", top),
        OpeningKind::Attic { sill } => check_distance("attic", sill),
    }
}

pub fn check_style(id: OpeningId, opening: &Opening) -> Result<(), Error> {
    let is_door = opening.kind == OpeningKind::Door;
    let what = match opening.style {
        _ if opening.balcony.is_some() && !is_door => "is a window, and cannot have a balcony",
        OpeningStyle::Glazed | OpeningStyle::Garage if !is_door => "is a window, but has the style of a door",
        OpeningStyle::Shop | OpeningStyle::Round if is_door => "is a door, but has the style of a window",
        OpeningStyle::Round | OpeningStyle::Garage if opening.arched => "cannot be arched in its style",
        _ => return Ok(()),
    };
    Err(Error::Unsuited { opening: id, what })
}

/// Says which opening a number that is out of range belongs to.
fn blame(mut error: Error, id: OpeningId) -> Error {
    if let Error::OutOfRange { opening, .. } = &mut error {
        *opening = Some(id);
    }
    error
}

/// Reports the openings of repeated corners, and of the corner that ends a chain.
fn report_walls_without_length(ring: WallRing, runs: &[Run], errors: &mut Vec<Error>) {
    let mut has_run = vec![false; ring.walls.len()];
    for run in runs {
        has_run[run.id.index] = true;
    }
    for (wall_index, wall) in ring.walls.iter().enumerate() {
        if has_run[wall_index] {
            continue;
        }
        for (index, opening) in wall.openings.iter().enumerate() {
            errors.push(Error::OpeningLeavesWall {
                opening: OpeningId { wall: ring.wall_id(wall_index), index },
                span: [opening.left, opening.left + opening.width],
                room: [0.0; 2],
            });
        }
    }
}

/// Reports each hole of a run that one further right overlaps.
fn report_overlaps(holes: &[Hole], errors: &mut Vec<Error>) {
    for (index, hole) in holes.iter().enumerate() {
        let mut alongside = holes[index + 1..].iter().take_while(|other| other.low.x < hole.high.x);
        let Some(other) = alongside.find(|other| other.low.y < hole.high.y && hole.low.y < other.high.y) else {
            continue;
        };
        // The message counts from the wall's own corner, which a reversed run has on its right.
        let (first, second) = if other.opening.left < hole.opening.left { (other, hole) } else { (hole, other) };
        let fitting_left = first.opening.left + first.opening.width;
        errors.push(Error::OpeningsOverlap { first: first.id, second: second.id, fitting_left });
    }
}

/// Moves each end of a span that nearly reaches its limit onto it.
fn snap_to_limits(span: Span, limits: Span, tolerance: f64) -> Span {
    let from = if span.from < limits.from + tolerance { limits.from } else { span.from };
    let to = if span.to > limits.to - tolerance { limits.to } else { span.to };
    Span::new(from, to)
}

/// Lines up heights. It takes the holes of all runs, as those meet at corners.
fn snap_heights(holes: &mut [Hole], tolerance: f64) {
    let heights = holes.iter_mut().flat_map(|hole| [&mut hole.low.y, &mut hole.spring_y, &mut hole.high.y]);
    snap_together(heights, tolerance);
}

/// Lines up the positions of one run's holes, and sorts those from left to right.
fn snap_and_sort_along(holes: &mut [Hole], tolerance: f64) {
    let positions = holes.iter_mut().flat_map(|hole| [&mut hole.low.x, &mut hole.crown_x, &mut hole.high.x]);
    snap_together(positions, tolerance);
    holes.sort_by(|a, b| a.low.x.total_cmp(&b.low.x));
}

/// Makes values that lie within `tolerance` of each other equal to the lowest of them.
fn snap_together<'a>(values: impl Iterator<Item = &'a mut f64>, tolerance: f64) {
    let mut values: Vec<&mut f64> = values.collect();
    values.sort_unstable_by(|a, b| a.total_cmp(b));
    let mut anchor = f64::NEG_INFINITY;
    for value in values {
        if *value - anchor >= tolerance {
            anchor = *value;
        }
        *value = anchor;
    }
}
