//! Plans a house whose default upper storeys each have one hall.
//!
//! The stair room goes up with the shape that it has on the ground floor, and most often all rooms
//! can open onto that. In a long or winged house it is too short: the far rooms could only be reached
//! through others. Those storeys are then laid out with a landing as well, and the wall between that and
//! the stair room is taken out, which leaves one longer hall.

use polygon::Polygon;

use crate::defaults::{LANDING_NAME, default_rooms};
use crate::error::Error;
use crate::plan::{Door, Plan, Storey};
use crate::request::Request;

/// Where the stair room is among the rooms of an upper storey.
const STAIR_ROOM: usize = 0;
/// How many seeds are tried for a landing that adjoins the stair room.
const LANDING_TRIES: u64 = 4;

/// `search` lays out the rooms that a request stands for.
pub fn solve(request: &Request, search: fn(&Request) -> Result<Plan, Error>) -> Result<Plan, Error> {
    let mut best = search(request);
    if !(1..request.storeys).any(|level| could_have_landing(request, level)) {
        return best;
    }
    let mut with_landing = Request { one_hall_upstairs: false, ..request.clone() };
    for attempt in 0..LANDING_TRIES {
        if best.as_ref().is_ok_and(|plan| flaws(request, plan) == Flaws::default()) {
            break;
        }
        with_landing.seed = request.seed.wrapping_add(attempt);
        let Ok(mut plan) = search(&with_landing) else { break };
        for level in default_levels(request, plan.reach) {
            join_halls(&mut plan.storeys[level]);
        }
        let is_better = match &best {
            Ok(best) => flaws(request, &plan) < flaws(request, best),
            Err(_) => true,
        };
        if is_better {
            best = Ok(plan);
        }
    }
    best
}

/// Whether a storey lists at most its stair room, and is large enough for a landing.
fn could_have_landing(request: &Request, level: u32) -> bool {
    let outline = request.floors.get(level as usize).map_or(&request.outline, |floor| &floor.outline);
    let usual = default_rooms(outline.area(), level, request.storeys);
    may_be_default(request, level) && usual.iter().any(|room| room.name == LANDING_NAME)
}

/// A storey that only lists its stair room, which is a hall, gets the default rooms too.
fn may_be_default(request: &Request, level: u32) -> bool {
    let is_stair_room =
        |name: &str| name == "hall" || request.rooms.iter().any(|room| room.storey == 0 && room.name == name);
    let mut given = request.rooms.iter().filter(|room| room.storey == level);
    given.next().is_none_or(|only| is_stair_room(&only.name)) && given.next().is_none()
}

/// The upper storeys with default rooms, as far as the stairs reach.
fn default_levels(request: &Request, reach: u32) -> impl Iterator<Item = usize> {
    (1..reach).filter(|&level| may_be_default(request, level)).map(|level| level as usize)
}

/// What plans are ranked by, the worst first.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Flaws {
    /// Doors between two private rooms.
    ways_through: usize,
    /// Landings that could not be joined to the stair room.
    second_halls: usize,
}

fn flaws(request: &Request, plan: &Plan) -> Flaws {
    let mut flaws = Flaws::default();
    for level in default_levels(request, plan.reach) {
        let storey = &plan.storeys[level];
        let is_private = |room: usize| room != STAIR_ROOM && !storey.rooms[room].kind.is_public();
        let ways_through =
            storey.doors.iter().filter(|door| is_private(door.into) && door.from.is_some_and(is_private));
        flaws.ways_through += ways_through.count();
        flaws.second_halls += usize::from(landing_of(storey).is_some());
    }
    flaws
}

fn landing_of(storey: &Storey) -> Option<usize> {
    storey.rooms.iter().rposition(|room| room.name == LANDING_NAME).filter(|&index| index != STAIR_ROOM)
}

/// Makes the landing part of the stair room, if a door joins them and they enclose no other room.
fn join_halls(storey: &mut Storey) {
    let Some(landing) = landing_of(storey) else { return };
    let is_between = |sides: [usize; 2]| sides.contains(&STAIR_ROOM) && sides.contains(&landing);
    let joins_them = |door: &Door| door.from.is_some_and(|from| is_between([from, door.into]));
    let both = Polygon::union([&storey.rooms[STAIR_ROOM].outline, &storey.rooms[landing].outline]);
    let [outline] = both.as_slice() else { return };
    if !outline.holes().is_empty() || !storey.doors.iter().any(joins_them) {
        return;
    }

    let removed = storey.rooms.remove(landing);
    let hall = &mut storey.rooms[STAIR_ROOM];
    hall.outline = outline.clone();
    hall.wanted_share += removed.wanted_share;
    hall.outer_walls.extend(removed.outer_walls);

    let renumbered = |room: usize| if room == landing { STAIR_ROOM } else { room - usize::from(room > landing) };
    storey.partitions.retain(|partition| !is_between(partition.between));
    for partition in &mut storey.partitions {
        partition.between = partition.between.map(renumbered);
    }
    storey.doors.retain(|door| !joins_them(door));
    for door in &mut storey.doors {
        door.into = renumbered(door.into);
        door.from = door.from.map(renumbered);
    }
}
