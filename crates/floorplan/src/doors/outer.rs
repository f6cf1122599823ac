//! The doors in outer walls: those that the request gives, and a front door if it gives none.

use glam::DVec2;
use polygon::Segment;

use crate::choose::cheapest;
use crate::doors::joiner::{DoorWall, Joiner, Offsets};
use crate::fault::Fault;
use crate::plan::{Door, Storey};
use crate::request::{DOOR_SURROUND, Opening, Request};

/// Metres across the front door, where its wall allows.
const FRONT_DOOR_WIDTH: f64 = 1.0;
/// Metres from an opening within which a partition's centre line counts as running into it.
const PARTITION_CLEARANCE: f64 = 0.06;

/// Adds the given doors to the storey, and checks all its openings against the true partitions.
pub fn note_given_doors(joiner: &mut Joiner, level: u32, entry: usize) -> Result<(), Fault> {
    let request = joiner.request;
    let storey = &mut *joiner.storey;
    for opening in openings_on(request, level) {
        let room = room_by(storey, opening.line.middle());
        if storey.partitions.iter().any(|partition| partition.line.touches(opening.line, PARTITION_CLEARANCE)) {
            return Err(Fault::SplitsOpening(room));
        }
        let is_front_door = request.front_door().is_some_and(|front_door| std::ptr::eq(front_door, opening));
        if is_front_door && room != entry {
            return Err(Fault::Misplaced(entry));
        }
        if opening.is_door {
            let line = with_indoors_on_left(opening.line, request);
            storey.doors.push(Door { line, into: room, from: None, hinged_at_end: false, given: true });
        }
    }
    Ok(())
}

/// Puts a door in the longest free stretch of the entry's walls to the street.
pub fn add_front_door(joiner: &mut Joiner, level: u32, entry: usize) -> Result<(), Fault> {
    let request = joiner.request;
    let outer_walls = joiner.storey.rooms[entry].outer_walls.iter().copied();
    let street_walls = outer_walls.filter(|&wall| request.faces_street(wall));
    let openings: Vec<Segment> = openings_on(request, level).map(|opening| opening.line).collect();
    let line = joiner
        .longest_free_stretch(street_walls, &openings)
        .filter(|line| line.length() >= request.wall_for_door())
        .ok_or(Fault::NoFrontDoor(entry))?;

    let door_width = FRONT_DOOR_WIDTH.min(line.length() - DOOR_SURROUND);
    let wall = DoorWall { line, into: entry, from: None, door_width };
    let Offsets { near_start, centred, near_end } = wall.offsets();
    let door = joiner.fit(wall, [centred, near_start, near_end]).ok_or(Fault::NoFrontDoor(entry))?;
    joiner.storey.doors.push(door);
    Ok(())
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
