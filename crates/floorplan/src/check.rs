//! Refuses a request whose numbers or names make no sense.

use std::ops::RangeInclusive;

use crate::error::Error;
use crate::request::{Request, Room};

/// The most rooms that a storey can ask for. With the stair room, a set of them fits in 32 bits.
const MOST_ROOMS: usize = 30;

/// Checks each number against its range, and each room against those before it.
pub fn request(request: &Request) -> Result<(), Error> {
    in_range("storeys", request.storeys.into(), 1.0..=200.0, None)?;
    if !request.floors.is_empty() {
        let storeys = f64::from(request.storeys);
        in_range("the number of floors", request.floors.len() as f64, storeys..=storeys, None)?;
    }
    in_range("cell", request.cell, 0.1..=10.0, None)?;
    in_range("door width", request.door_width, 0.5..=3.0, None)?;
    for side in request.stairwell.to_array() {
        in_range("a side of the stairwell", side, 0.5..=100.0, None)?;
    }
    for index in 0..request.rooms.len() {
        room_numbers(request, index)?;
        room_conflicts(&request.rooms, index)?;
    }
    Ok(())
}

fn room_numbers(request: &Request, index: usize) -> Result<(), Error> {
    let room = &request.rooms[index];
    in_range("size", room.size, 1e-6..=1e9, Some(index))?;
    in_range("least width", room.least_width, 0.6..=1000.0, Some(index))?;

    let highest_storey = if room.entrance || room.stairs { 0 } else { request.storeys - 1 };
    in_range("storey", room.storey.into(), 0.0..=highest_storey.into(), Some(index))?;

    let so_far = request.rooms[..=index].iter().filter(|other| other.storey == room.storey).count();
    in_range("the number of rooms on a storey", so_far as f64, 1.0..=MOST_ROOMS as f64, Some(index))
}

fn room_conflicts(rooms: &[Room], index: usize) -> Result<(), Error> {
    let room = &rooms[index];
    for (earlier, other) in rooms[..index].iter().enumerate() {
        let what = if other.name == room.name && other.storey == room.storey {
            "have that name on one storey"
        } else if other.entrance && room.entrance {
            "be the entrance"
        } else if other.stairs && room.stairs {
            "hold the stairs"
        } else {
            continue;
        };
        return Err(Error::Conflict { rooms: [earlier, index], names: [other.name.clone(), room.name.clone()], what });
    }
    Ok(())
}

/// Checks that each constraint names another of the rooms that its storey ended up with.
pub fn constraints(request: &Request, storeys: &[Vec<Room>]) -> Result<(), Error> {
    for (index, room) in request.rooms.iter().enumerate() {
        room_constraints(index, room, &storeys[room.storey as usize], None)?;
    }
    Ok(())
}

/// The same for one storey. A stair room that is `absent`, as the stairs end lower, may be named too.
pub fn storey_constraints(request: &Request, storey: u32, rooms: &[Room], absent: Option<&str>) -> Result<(), Error> {
    for (index, room) in request.rooms.iter().enumerate().filter(|(_, room)| room.storey == storey) {
        room_constraints(index, room, rooms, absent)?;
    }
    Ok(())
}

fn room_constraints(index: usize, room: &Room, neighbours: &[Room], absent: Option<&str>) -> Result<(), Error> {
    for name in room.next_to.iter().chain(&room.door_to) {
        let is_known = absent == Some(name) || neighbours.iter().any(|other| other.name == *name);
        if *name == room.name || !is_known {
            return Err(Error::UnknownRoom { room: index, name: room.name.clone(), other: name.clone() });
        }
    }
    Ok(())
}

fn in_range(name: &'static str, value: f64, range: RangeInclusive<f64>, room: Option<usize>) -> Result<(), Error> {
    if !range.contains(&value) {
        return Err(Error::OutOfRange { name, value, least: *range.start(), most: *range.end(), room });
    }
    Ok(())
}
