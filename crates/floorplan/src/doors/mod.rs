//! Decides which rooms get a door between them.
//!
//! Doors are hung from the most needed to the least, as each takes up room that later ones must
//! keep clear of: those to the outside, those that were asked for, those from halls to public rooms,
//! one into each private room, and last any that it takes to reach what is still cut off.

mod clearance;
mod footing;
mod joiner;
mod outer;

use crate::bits::{self, indices};
use crate::brief::Brief;
use crate::cells::Cells;
use crate::fault::Fault;
use crate::plan::{Stairwell, Storey};
use crate::request::{Request, RoomKind};
use footing::Footing;
use joiner::Joiner;

/// Adds a storey's doors.
pub fn hang(
    request: &Request,
    brief: &Brief,
    shapes: &[Cells],
    level: u32,
    storey: &mut Storey,
    stairwell: Option<Stairwell>,
) -> Result<(), Fault> {
    let footing = if brief.grid.is_joined { Some(Footing::new(brief, shapes, storey, stairwell)) } else { None };
    let mut joiner = Joiner::new(request, storey, stairwell, brief.stair_room(), footing);
    outer::note_given_doors(&mut joiner, level, brief)?;
    if brief.spaces[brief.entry].needs_street {
        outer::add_front_door(&mut joiner, level, brief.entry)?;
    }
    meet_constraints(&mut joiner, brief)?;
    join_public_rooms_to_halls(&mut joiner, brief);
    join_private_rooms(&mut joiner, brief);
    join_what_is_cut_off(&mut joiner, brief);

    match (0..brief.spaces.len()).find(|&room| !joiner.are_connected(room, brief.entry)) {
        Some(room) => Err(Fault::Unreachable(room)),
        None => Ok(()),
    }
}

/// Hangs the doors that were asked for, and checks that rooms adjoin on the true outline too.
fn meet_constraints(joiner: &mut Joiner, brief: &Brief) -> Result<(), Fault> {
    for (room, space) in brief.spaces.iter().enumerate() {
        for other in indices(space.door_to).filter(|&other| other > room) {
            if !joiner.join(room, other) {
                return Err(Fault::Apart(room, other));
            }
        }
    }
    for (room, space) in brief.spaces.iter().enumerate() {
        for other in indices(space.next_to) {
            if joiner.wall_between(room, other).is_none() {
                return Err(Fault::Apart(room, other));
            }
        }
    }
    Ok(())
}

/// The entry serves as a hall, whatever its kind.
fn is_hall(brief: &Brief, room: usize) -> bool {
    brief.spaces[room].kind == RoomKind::Hall || room == brief.entry
}

fn join_public_rooms_to_halls(joiner: &mut Joiner, brief: &Brief) {
    for hall in (0..brief.spaces.len()).filter(|&room| is_hall(brief, room)) {
        for (room, space) in brief.spaces.iter().enumerate() {
            if space.kind.is_public() {
                joiner.join(hall, room);
            }
        }
    }
}

/// Gives each private room one door to a room that may be crossed, unless it has one.
fn join_private_rooms(joiner: &mut Joiner, brief: &Brief) {
    let spaces = &brief.spaces;
    for (room, space) in spaces.iter().enumerate() {
        if space.kind.is_public() {
            continue;
        }
        let mut hosts: Vec<usize> =
            (0..spaces.len()).filter(|&host| spaces[host].kind.is_public() || is_hall(brief, host)).collect();
        if hosts.iter().any(|&host| joiner.has_door(room, host)) {
            continue;
        }

        // A store is best off the room that it was asked to adjoin; any other off a hall.
        hosts.sort_by_key(|&host| {
            let is_its_store = space.kind == RoomKind::Store && bits::has(space.next_to, host);
            (!is_its_store, !is_hall(brief, host), spaces[host].kind)
        });
        for host in hosts {
            if joiner.join(host, room) {
                break;
            }
        }
    }
}

/// Connects the storey by the least intrusive doors: between two public rooms if that helps, and
/// else between rooms that are as public as can be.
fn join_what_is_cut_off(joiner: &mut Joiner, brief: &Brief) {
    let kind = |room: usize| brief.spaces[room].kind;
    let mut pairs: Vec<(usize, usize)> = (0..brief.spaces.len()).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
    pairs.sort_by_key(|&(a, b)| {
        let more_public = kind(a).min(kind(b));
        let more_private = kind(a).max(kind(b));
        (!more_private.is_public(), more_public, more_private)
    });
    for (a, b) in pairs {
        if !joiner.are_connected(a, b) {
            joiner.join(a, b);
        }
    }
}
