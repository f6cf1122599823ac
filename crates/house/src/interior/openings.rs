//! The openings that rooms need in the outer walls: a front door, and daylight.

use polygon::Segment;

use super::description::{Interior, Level, Room, RoomLight};
use crate::error::Error;
use crate::opening::Opening;
use crate::span::Span;
use crate::spot::OpeningSource;
use crate::walls::layout::Layout;
use crate::walls::openings::{NewOpening, cut_more};
use crate::walls::run::Run;
use crate::warning::Warning;
use crate::windows::Windows;

/// A line within this many metres of the inner face lies on it.
const ON_FACE: f64 = 0.02;
/// Metres behind the inner face at which a point is taken to be in a layout's rooms.
const INDOORS: f64 = 0.05;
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
    /// The index of its layout, that of its run there, and its storey as that layout counts.
    layout: usize,
    run: usize,
    storey: u32,
    span: Span,
}

/// The rooms that one of a layout's storeys is divided into, if any.
pub fn level_of<'a>(layout: &Layout, interior: &'a Interior, storey: u32) -> Option<&'a Level> {
    let level = interior.levels.get(layout.house_storey(storey)? as usize)?;
    if layout.house_storeys.is_empty() {
        return Some(level);
    }
    // A wing on this level may yet stand apart from the rooms.
    let run = &layout.runs[0];
    let indoors = run.point(run.length / 2.0, -INDOORS);
    if level.rooms.iter().any(|room| room.outline.contains(indoors)) { Some(level) } else { None }
}

/// Returns whether the door is in this layout.
pub fn cut_front_door(layout: &mut Layout, interior: &Interior) -> Result<bool, Error> {
    let height = FRONT_DOOR_HEIGHT.min(layout.storey_height - ABOVE_FRONT_DOOR);
    // It may lie across the straight joint of two walls, and is then an opening in each.
    let mut doors = vec![];
    for (index, run) in layout.runs.iter().enumerate().filter(|_| layout.base == 0.0) {
        for span in spans_on(run, interior.front_door.as_slice()) {
            let from_corner = run.mirror_if_reversed(span);
            doors.push(NewOpening {
                run: index,
                opening: Opening::door(from_corner.from, from_corner.length(), height),
            });
        }
    }
    let has_door = !doors.is_empty();
    cut_more(layout, doors, OpeningSource::Interior)?;
    Ok(has_door)
}

/// Gives windows to the rooms that have none yet. `with_walls` are the layouts that can have any.
pub fn light_dark_rooms(
    layouts: &mut [Layout],
    with_walls: &[usize],
    interior: &Interior,
) -> Result<Vec<Warning>, Error> {
    let mut warnings = vec![];
    let mut added: Vec<Vec<NewOpening>> = layouts.iter().map(|_| vec![]).collect();
    for (storey, level) in (0..).zip(&interior.levels) {
        for room in level.rooms.iter().filter(|room| room.light != RoomLight::None) {
            let walls = walls_of(room, storey, layouts, with_walls);
            if walls.iter().any(|wall| has_window(&layouts[wall.layout], wall)) {
                continue;
            }
            let windows = windows_for(layouts, room, &walls);
            if windows.is_empty() && room.light == RoomLight::Full {
                warnings.push(Warning::Dark { room: room.name.clone(), storey });
            }
            for (layout, window) in windows {
                added[layout].push(window);
            }
        }
    }
    for (layout, windows) in layouts.iter_mut().zip(added) {
        cut_more(layout, windows, OpeningSource::Interior)?;
    }
    Ok(warnings)
}

/// The stretches of outer wall that a room has, run by run.
fn walls_of(room: &Room, house_storey: u32, layouts: &[Layout], with_walls: &[usize]) -> Vec<WallStretch> {
    let mut stretches = vec![];
    for &layout in with_walls {
        let Some(storey) = layouts[layout].own_storey(house_storey) else { continue };
        for (index, run) in layouts[layout].runs.iter().enumerate() {
            let spans = spans_on(run, &room.outer_walls).into_iter();
            stretches.extend(spans.map(|span| WallStretch { layout, run: index, storey, span }));
        }
    }
    stretches
}

/// The positions along a run that some lines on its inner face take, as far as they can be cut. The
/// lines along a curve make one stretch together.
pub fn spans_on(run: &Run, lines: &[Segment]) -> Vec<Span> {
    let mut spans = Vec::new();
    for &line in lines {
        if let Some(arc) = run.arc {
            let is_on_arc =
                [line.from, line.to].iter().all(|end| (end.distance(arc.centre) - arc.radius).abs() < ON_FACE);
            let [from, to] = [line.from, line.to].map(|end| run.position_of(end));
            // The two ends of a line across the gap in the circle lie far apart along the arc.
            if is_on_arc && (to - from).abs() < 2.0 * line.length() {
                spans.push(Span::new(from.min(to), from.max(to)));
            }
        } else if let Some(shared) = run.inner.overlap(line, ON_FACE) {
            spans.push(Span::new(shared.from.distance(run.inner.from), shared.to.distance(run.inner.from)));
        }
    }
    if run.arc.is_some() {
        spans = Span::merged(spans, ON_FACE);
    }
    spans.iter().map(|span| span.within(run.cuttable())).filter(|span| span.length() > ON_FACE).collect()
}

fn has_window(layout: &Layout, wall: &WallStretch) -> bool {
    let holes = layout.holes_of(&layout.runs[wall.run]);
    let mut windows = holes.iter().filter(|hole| !hole.is_door() && layout.storey_of(hole) == wall.storey);
    windows.any(|window| window.high.x > wall.span.from && window.low.x < wall.span.to)
}

/// The widest windows that fit the walls of a dark room, if any do, each with the index of its layout.
fn windows_for(layouts: &[Layout], room: &Room, walls: &[WallStretch]) -> Vec<(usize, NewOpening)> {
    let is_small = room.light == RoomLight::Small;
    for &width in if is_small { SMALL_WIDTHS } else { FULL_WIDTHS } {
        let mut found: Vec<(usize, NewOpening)> = Vec::new();
        for wall in walls {
            // Flush walls of two volumes are one, so a room gets its windows in one volume only.
            if found.first().is_some_and(|&(layout, _)| layout != wall.layout) {
                break;
            }
            let layout = &layouts[wall.layout];
            let scale = (layout.storey_height / USUAL_STOREY).min(1.0);
            let height = scale * if is_small { SMALL_HEIGHT } else { FULL_HEIGHT };
            let top = layout.storey_height - HEAD_ABOVE_FLOOR * scale;
            let pattern = Windows { width, height, top, ..Windows::every(SPACING) };
            found.extend(windows_between_holes(layout, wall, &pattern).into_iter().map(|window| (wall.layout, window)));
        }
        if is_small {
            found.truncate(1);
        }
        if !found.is_empty() {
            return found;
        }
    }
    vec![]
}

/// Spreads windows over each part of a stretch that the storey's openings leave.
fn windows_between_holes(layout: &Layout, wall: &WallStretch, pattern: &Windows) -> Vec<NewOpening> {
    let run = &layout.runs[wall.run];
    let on_storey = layout.holes_of(run).iter().filter(|hole| layout.storey_of(hole) == wall.storey);
    let mut taken = Span::merged(on_storey.map(|hole| hole.span()).collect(), 0.0);
    taken.push(Span::new(run.length, run.length));

    let mut windows = vec![];
    let mut start = 0.0;
    for hole in taken {
        let found = pattern.fill(layout, run, wall.storey, Span::new(start, hole.from).within(wall.span));
        windows.extend(found.map(|opening| NewOpening { run: wall.run, opening }));
        start = hole.to;
    }
    windows
}
