//! The openings that rooms need in the outer walls: a front door, and daylight.

use polygon::Segment;

use super::description::{Interior, Room, RoomLight};
use crate::error::{Error, Warning};
use crate::plan::Opening;
use crate::span::Span;
use crate::walls::layout::Layout;
use crate::walls::openings::{NewOpening, cut_more};
use crate::walls::run::Run;
use crate::windows::{self, Windows};

/// A line within this many metres of the inner face lies on it.
const ON_FACE: f64 = 0.02;
/// The same for the line of a hole, which comes from that face.
const HOLE_ON_FACE: f64 = 0.01;
/// Metres: the height of the front door, and what it leaves above it at least, which is a little
/// more than the default floor.
const FRONT_DOOR_HEIGHT: f64 = 2.1;
const ABOVE_FRONT_DOOR: f64 = 0.22;

/// The windows for a room that is still dark, in metres. The widths are tried in turn.
const FULL_WIDTHS: &[f64] = &[1.2, 0.7, 0.4];
const SMALL_WIDTHS: &[f64] = &[0.7, 0.4];
const FULL_HEIGHT: f64 = 1.3;
const SMALL_HEIGHT: f64 = 0.6;
const HEAD_ABOVE_FLOOR: f64 = 2.2;
const SPACING: f64 = 3.4;
/// In a storey lower than this many metres, their heights shrink with it.
const USUAL_STOREY: f64 = 2.8;

/// A stretch of the outer walls.
struct WallStretch {
    /// The index of its run.
    run: usize,
    span: Span,
}

/// Cuts the front door, spreads windows room by room, and lights the rooms that are still dark.
pub fn cut_for_rooms(layout: &mut Layout, interior: &Interior, patterns: &[Windows]) -> Result<Vec<Warning>, Error> {
    interior.check_numbers(layout)?;
    cut_front_door(layout, interior)?;

    let mut warnings = windows::spread(patterns, layout, |run, storey| {
        let walls = interior.levels[storey as usize].rooms.iter().flat_map(|room| &room.outer_walls);
        walls.filter_map(|&wall| span_on(run, wall)).collect()
    })?;

    let mut added = vec![];
    for (storey, level) in (0..).zip(&interior.levels) {
        for room in level.rooms.iter().filter(|room| room.light != RoomLight::None) {
            let walls = stretches_along(layout, &room.outer_walls);
            if walls.iter().any(|wall| has_window(layout, wall, storey)) {
                continue;
            }
            let windows = windows_for(layout, room, &walls, storey);
            if windows.is_empty() && room.light == RoomLight::Full {
                warnings.push(Warning::Dark { room: room.name.clone(), storey });
            }
            added.extend(windows);
        }
    }
    cut_more(layout, added)?;
    Ok(warnings)
}

fn cut_front_door(layout: &mut Layout, interior: &Interior) -> Result<(), Error> {
    let height = FRONT_DOOR_HEIGHT.min(layout.storey_height - ABOVE_FRONT_DOOR);
    // It may lie across the straight joint of two walls, and is then an opening in each.
    let mut doors = vec![];
    for WallStretch { run, span } in stretches_along(layout, interior.front_door.as_slice()) {
        let from_corner = layout.runs[run].mirror_if_reversed(span);
        doors.push(NewOpening { run, opening: Opening::door(from_corner.from, from_corner.length(), height) });
    }
    cut_more(layout, doors)
}

/// The stretches of wall that some lines on the inner face take, run by run.
fn stretches_along(layout: &Layout, lines: &[Segment]) -> Vec<WallStretch> {
    let mut stretches = vec![];
    for (index, run) in layout.runs.iter().enumerate() {
        let spans = lines.iter().filter_map(|&line| span_on(run, line));
        stretches.extend(spans.map(|span| WallStretch { run: index, span }));
    }
    stretches
}

/// The positions along a run that a line on its inner face takes, as far as they can be cut.
fn span_on(run: &Run, line: Segment) -> Option<Span> {
    let shared = run.inner.overlap(line, ON_FACE)?;
    let span = Span::new(shared.from.distance(run.inner.from), shared.to.distance(run.inner.from));
    Some(span.within(run.cuttable()))
}

fn has_window(layout: &Layout, wall: &WallStretch, storey: u32) -> bool {
    let holes = layout.holes_of(&layout.runs[wall.run]);
    let mut windows = holes.iter().filter(|hole| !hole.is_door() && hole.opening.storey == storey);
    windows.any(|window| window.high.x > wall.span.from && window.low.x < wall.span.to)
}

/// The widest windows that fit the walls of a dark room, if any do.
fn windows_for(layout: &Layout, room: &Room, walls: &[WallStretch], storey: u32) -> Vec<NewOpening> {
    let is_small = room.light == RoomLight::Small;
    let widths = if is_small { SMALL_WIDTHS } else { FULL_WIDTHS };
    let scale = (layout.storey_height / USUAL_STOREY).min(1.0);
    let height = scale * if is_small { SMALL_HEIGHT } else { FULL_HEIGHT };
    let top = layout.storey_height - HEAD_ABOVE_FLOOR * scale;

    for &width in widths {
        let pattern = Windows { width, height, top, ..Windows::every(SPACING) };
        let most = if is_small { 1 } else { usize::MAX };
        let found: Vec<NewOpening> =
            walls.iter().flat_map(|wall| windows_between_holes(layout, wall, storey, &pattern)).take(most).collect();
        if !found.is_empty() {
            return found;
        }
    }
    vec![]
}

/// Spreads windows over each part of a stretch that the storey's openings leave.
fn windows_between_holes(layout: &Layout, wall: &WallStretch, storey: u32, pattern: &Windows) -> Vec<NewOpening> {
    let run = &layout.runs[wall.run];
    let on_storey = layout.holes_of(run).iter().filter(|hole| hole.opening.storey == storey);
    let taken: Vec<Segment> = on_storey.map(|hole| run.inner_part(hole.span())).collect();

    let mut windows = vec![];
    for free in run.inner.free_stretches(&taken, HOLE_ON_FACE) {
        let found = pattern.fill(layout, run, storey, Span::from(free).within(wall.span));
        windows.extend(found.map(|opening| NewOpening { run: wall.run, opening }));
    }
    windows
}
