//! The list of rooms for each storey, with all that a request leaves open filled in.

use crate::check;
use crate::defaults::{default_rooms, rooms_round_stairs};
use crate::error::Error;
use crate::request::{Request, Room, RoomKind};

/// Each storey's rooms, with defaults filled in, one entrance, and the stair room on every storey.
pub fn by_storey(request: &Request) -> Result<Vec<Vec<Room>>, Error> {
    check::request(request)?;
    let mut storeys: Vec<Vec<Room>> = (0..request.storeys).map(|storey| given_or_default(request, storey)).collect();

    let stairs = settle_ground(&mut storeys[0], request.storeys > 1);
    let landing = landing_above(&storeys[0][stairs]);
    for rooms in &mut storeys[1..] {
        put_landing_first(request, rooms, landing.clone(), request.outline.area());
    }
    check::constraints(request, &storeys)?;
    Ok(storeys)
}

/// Marks the ground floor's entrance and, if there are stairs, their room. Returns which room that is.
pub fn settle_ground(ground: &mut [Room], has_stairs: bool) -> usize {
    let entrance = find_entrance(ground);
    let stairs = stair_room(ground);
    // Kinds are settled first, so that a room does not become a hall by being picked here.
    for room in ground.iter_mut() {
        room.kind = Some(room.resolved_kind());
    }
    ground[entrance].entrance = true;
    ground[stairs].stairs = has_stairs;
    stairs
}

/// The room of the ground floor that any stairs go in.
pub fn stair_room(ground: &[Room]) -> usize {
    find_stair_room(ground).unwrap_or_else(|| find_entrance(ground))
}

fn given_or_default(request: &Request, storey: u32) -> Vec<Room> {
    let given: Vec<Room> = request.rooms.iter().filter(|room| room.storey == storey).cloned().collect();
    if !given.is_empty() {
        return given;
    }
    let area = request.outline.area();
    if storey == 0 { default_rooms(area, 0, request.storeys) } else { rooms_round_stairs(request, area, storey) }
}

fn find_entrance(ground: &[Room]) -> usize {
    if let Some(marked) = ground.iter().position(|room| room.entrance) {
        return marked;
    }
    ground.iter().position(|room| room.resolved_kind() == RoomKind::Hall && !room.stairs).unwrap_or(0)
}

fn find_stair_room(ground: &[Room]) -> Option<usize> {
    if let Some(marked) = ground.iter().position(|room| room.stairs) {
        return Some(marked);
    }
    ground.iter().position(|room| room.name.to_lowercase().starts_with("stair"))
}

/// The stair room as it is on the upper storeys: a hall, free of the ground floor's constraints.
pub fn landing_above(stair_room: &Room) -> Room {
    Room {
        kind: Some(RoomKind::Hall),
        zone: None,
        entrance: false,
        next_to: vec![],
        door_to: vec![],
        ..stair_room.clone()
    }
}

/// Adds the stair room to the rooms of an upper storey of some m².
pub fn put_landing_first(request: &Request, rooms: &mut Vec<Room>, mut landing: Room, area: f64) {
    // A room of that name upstairs is the same room, with constraints of its own.
    if let Some(index) = rooms.iter().position(|room| room.name == landing.name) {
        let given = rooms.remove(index);
        landing.next_to = given.next_to;
        landing.door_to = given.door_to;
    }
    // If that was all, the rest of the floor gets the rooms of any upper storey.
    if rooms.is_empty() {
        *rooms = rooms_round_stairs(request, area, 1);
        rooms.retain(|room| room.name != landing.name);
    }
    rooms.insert(0, landing);
}
