//! The doors in outer walls: those that the request gives, and a front door if it gives none.

use glam::DVec2;
use polygon::Segment;

use crate::brief::Brief;
use crate::choose::cheapest;
use crate::curve::Curve;
use crate::doors::footing;
use crate::doors::joiner::{DoorWall, Joiner, Offsets};
use crate::fault::Fault;
use crate::plan::{Door, Storey};
use crate::request::{DOOR_SURROUND, Opening, Request};

/// Metres across the front door, where its wall allows.
const FRONT_DOOR_WIDTH: f64 = 1.0;
/// Metres from an opening within which a partition's centre line counts as running into it.
const PARTITION_CLEARANCE: f64 = 0.06;
/// Metres between the places along a curve that are tried for the front door, and the most each way.
const CURVE_STEP: f64 = 0.25;
const MOST_CURVE_STEPS: f64 = 100.0;

/// Adds the given doors to the storey, and checks all its openings against the true partitions.
pub fn note_given_doors(joiner: &mut Joiner, level: u32, brief: &Brief) -> Result<(), Fault> {
    let Brief { grid, entry, .. } = *brief;
    let request = joiner.request;
    let storey = &mut *joiner.storey;
    for opening in openings_on(request, level) {
        let room = room_by(storey, opening.line.middle());
        let mut clearance = PARTITION_CLEARANCE;
        if grid.is_joined {
            // A partition ends on the curve, which may be short of the chord.
            let (_, wall) = request.outline.nearest_edge(opening.line.middle());
            clearance += wall.distance(opening.line.middle());
        }
        if storey.partitions.iter().any(|partition| partition.line.touches(opening.line, clearance)) {
            return Err(Fault::SplitsOpening(room));
        }
        let is_front_door = request.front_door().is_some_and(|front_door| std::ptr::eq(front_door, opening));
        if is_front_door && room != entry {
            return Err(Fault::Misplaced(entry));
        }
        if opening.is_door {
            let line = with_indoors_on_left(opening.line, request);
            let door = Door { line, into: room, from: None, hinged_at_end: false, given: true };
            // It is no fault of the rooms if the door lies beyond a narrow neck, or hard by a corner.
            if let Some(footing) = &joiner.footing
                && !footing.leads_to(&door)
                && footing::is_in_the_open(line, &request.outline)
            {
                return Err(Fault::Unreachable(room));
            }
            storey.doors.push(door);
        }
    }
    Ok(())
}

/// Puts a door in the entry's walls to the street.
pub fn add_front_door(joiner: &mut Joiner, level: u32, entry: usize) -> Result<(), Fault> {
    let request = joiner.request;
    let outer_walls = joiner.storey.rooms[entry].outer_walls.iter().copied();
    let street_walls: Vec<Segment> = outer_walls.filter(|&wall| request.faces_street(wall)).collect();
    let openings: Vec<Segment> = openings_on(request, level).map(|opening| opening.line).collect();

    let mut door = in_longest_stretch(joiner, &street_walls, &openings, entry);
    if door.is_none() && joiner.footing.is_some() {
        door = in_any_curve(joiner, &street_walls, &openings, entry);
    }
    joiner.storey.doors.push(door.ok_or(Fault::NoFrontDoor(entry))?);
    Ok(())
}

fn in_longest_stretch(joiner: &Joiner, walls: &[Segment], openings: &[Segment], entry: usize) -> Option<Door> {
    let line = joiner
        .longest_free_stretch(walls.iter().copied(), openings)
        .filter(|line| line.length() >= joiner.request.wall_for_door())?;

    let door_width = FRONT_DOOR_WIDTH.min(line.length() - DOOR_SURROUND);
    let wall = DoorWall { line, into: entry, from: None, door_width };
    let Offsets { near_start, centred, near_end } = wall.offsets();
    joiner.fit(wall, [centred, near_start, near_end])
}

/// A door on a chord, as near as can be to the middle of the longest curve that has a place for one.
fn in_any_curve(joiner: &Joiner, walls: &[Segment], openings: &[Segment], entry: usize) -> Option<Door> {
    let mut curves = Curve::all(walls.iter().copied());
    curves.retain(|curve| curve.length() >= joiner.request.wall_for_door());
    curves.sort_by(|a, b| b.length().total_cmp(&a.length()));
    for curve in curves {
        let width = FRONT_DOOR_WIDTH.min(curve.length() - DOOR_SURROUND);
        let centred = (curve.length() - width) / 2.0;
        let steps = ((centred - DOOR_SURROUND / 2.0) / CURVE_STEP).min(MOST_CURVE_STEPS) as u32;
        let shifts = (0..=steps).map(|step| f64::from(step) * CURVE_STEP);
        for start in shifts.flat_map(|shift| [centred + shift, centred - shift]) {
            let line = Segment::new(curve.at(start), curve.at(start + width));
            let door = Door { line, into: entry, from: None, hinged_at_end: false, given: false };
            let is_free = !openings.iter().any(|opening| opening.touches(line, DOOR_SURROUND / 2.0));
            if is_free && joiner.is_clear(&door) {
                return Some(door);
            }
        }
    }
    None
}

fn openings_on(request: &Request, level: u32) -> impl Iterator<Item = &Opening> {
    request.openings.iter().filter(move |opening| opening.storey == level)
}

/// The room whose border is nearest to a point.
fn room_by(storey: &Storey, point: DVec2) -> usize {
    let distance = |room: usize| {
        let (_, wall) = storey.rooms[room].outline.nearest_edge(point);
        wall.distance(point)
    };
    cheapest(0..storey.rooms.len(), distance).unwrap_or(0)
}

/// A line on the outline, turned to run the way that the outline does.
fn with_indoors_on_left(line: Segment, request: &Request) -> Segment {
    let (_, wall) = request.outline.nearest_edge(line.middle());
    if wall.direction().dot(line.to - line.from) < 0.0 { Segment::new(line.to, line.from) } else { line }
}
