//! The rooms of each storey, to suit its own area and the place of the stairs.

use crate::check;
use crate::defaults::{default_rooms, rooms_round_stairs};
use crate::error::Error;
use crate::plan::Stairwell;
use crate::request::{Request, Room};
use crate::rooms;
use crate::well::LANDING;

/// The m² under which a storey with stairs has no room for a second room.
pub const ONE_ROOM_AREA: f64 = 30.0;
/// The m² from which the first floor up takes the bedrooms off the ground floor.
const BEDROOM_FLOOR_AREA: f64 = 40.0;
/// Metres from the front door to the stairs beyond which one hall would have to be too long for both.
const LONGEST_HALL: f64 = 6.0;
/// The usual m² of a room that is only for the stairs, and how many of those a hall then goes without.
const STAIR_ROOM_SIZE: f64 = 9.0;
const HALL_SAVING: f64 = 4.0;
/// The least width in metres of a default room that has a storey to itself, however small that is.
const ANY_WIDTH: f64 = 0.1;

/// Metres of floor that are kept in front of the stairs.
pub fn landing_length(request: &Request) -> f64 {
    let ground = given(request, 0);
    if ground.is_empty() {
        return LANDING;
    }
    LANDING.max(ground[rooms::stair_room(&ground)].least_width)
}

/// What decides the rooms of a house, once its stairs are placed.
pub struct Programme<'a> {
    request: &'a Request,
    reach: usize,
    /// Whether a default ground floor has the bedrooms too, and whether it has a room for the stairs.
    sleeps_downstairs: bool,
    has_stairs_apart: bool,
}

impl<'a> Programme<'a> {
    pub fn new(request: &'a Request, reach: usize, stairwell: Option<Stairwell>) -> Self {
        let sleeps_downstairs = reach == 1 || request.floors[1].outline.area() < BEDROOM_FLOOR_AREA;
        let ground = request.on_floor(0);
        let is_far = |well: Stairwell| {
            ground.front_door().is_some_and(|door| door.line.distance(well.mouth.middle()) > LONGEST_HALL)
        };
        // Rooms that are given upstairs may count on the stairs being in the hall.
        let mut names =
            request.rooms.iter().flat_map(|room| room.next_to.iter().chain(&room.door_to).chain([&room.name]));
        let names_hall = names.any(|name| name == "hall");
        let may_be_apart = !names_hall && ground.outline.area() >= ONE_ROOM_AREA;
        let has_stairs_apart = may_be_apart && stairwell.is_some_and(|well| sleeps_downstairs || is_far(well));
        Self { request, reach, sleeps_downstairs, has_stairs_apart }
    }

    /// Whether the request lists the rooms of a storey.
    pub fn is_given(&self, level: usize) -> bool {
        self.request.rooms.iter().any(|room| room.storey as usize == level)
    }

    /// Upper storeys that ask for the same get the same, as in a block of flats.
    pub fn repeats_storey_below(&self, level: usize) -> bool {
        let request = self.request;
        if level < 2 || level == self.reach || request.floors[level] != request.floors[level - 1] {
            return false;
        }
        let has_openings =
            request.openings.iter().any(|opening| [level - 1, level].contains(&(opening.storey as usize)));
        let rooms_on = |level: usize| given(request, level).into_iter().map(|room| Room { storey: 0, ..room });
        !has_openings && rooms_on(level).eq(rooms_on(level - 1))
    }

    /// The rooms of a storey. If none are given, they are those that suit some m².
    pub fn rooms(&self, level: usize, area: f64) -> Result<Vec<Room>, Error> {
        let mut rooms = if level == 0 { self.ground_rooms(area) } else { self.upper_rooms(level, area) };
        check::storey_constraints(self.request, level as u32, &rooms, self.unserved_stair_room(level).as_deref())?;
        if !self.is_given(level)
            && let [only] = rooms.as_mut_slice()
        {
            only.least_width = ANY_WIDTH;
        }
        Ok(rooms)
    }

    /// On a storey that the stairs do not reach, the name of the room that they would be in.
    fn unserved_stair_room(&self, level: usize) -> Option<String> {
        if level < self.reach {
            return None;
        }
        Some(if self.is_given(0) { self.landing().name } else { "hall".into() })
    }

    fn ground_rooms(&self, area: f64) -> Vec<Room> {
        let mut rooms = given(self.request, 0);
        if rooms.is_empty() {
            rooms = self.default_ground_rooms(area);
        }
        rooms::settle_ground(&mut rooms, self.reach > 1);
        rooms
    }

    fn default_ground_rooms(&self, area: f64) -> Vec<Room> {
        if self.reach == 1 {
            return default_rooms(area, 0, 1);
        }
        if area < ONE_ROOM_AREA {
            return vec![Room::new(if self.has_stairs_apart { "stairs" } else { "hall" }, 1.0)];
        }
        if !self.has_stairs_apart {
            return default_rooms(area, 0, 2);
        }
        let mut rooms;
        if self.sleeps_downstairs {
            rooms = default_rooms(area - STAIR_ROOM_SIZE, 0, 1);
        } else {
            rooms = default_rooms(area, 0, 2);
            rooms[0].size -= HALL_SAVING;
        }
        rooms[0].entrance = true;
        rooms.push(Room::new("stairs", STAIR_ROOM_SIZE));
        rooms
    }

    /// The stair room as it is upstairs.
    fn landing(&self) -> Room {
        let ground = self.ground_rooms(self.request.floors[0].outline.area());
        rooms::landing_above(&ground[rooms::stair_room(&ground)])
    }

    fn upper_rooms(&self, level: usize, area: f64) -> Vec<Room> {
        let mut rooms = given(self.request, level);
        let is_served = level < self.reach;
        if is_served && area < ONE_ROOM_AREA && rooms.len() <= 1 {
            let landing = self.landing();
            let is_tied = |room: &Room| !room.next_to.is_empty() || !room.door_to.is_empty();
            match rooms.first() {
                None => return vec![landing],
                Some(only) if !is_tied(only) => {
                    return vec![Room { kind: Some(only.resolved_kind()), stairs: true, ..only.clone() }];
                }
                Some(_) => {}
            }
        }
        if rooms.is_empty() && is_served {
            rooms = rooms_round_stairs(self.request, area, level as u32);
        } else if rooms.is_empty() {
            rooms = default_rooms(area, level as u32, self.request.storeys);
        }
        if is_served {
            rooms::put_landing_first(self.request, &mut rooms, self.landing(), area);
        }
        rooms
    }
}

fn given(request: &Request, level: usize) -> Vec<Room> {
    request.rooms.iter().filter(|room| room.storey as usize == level).cloned().collect()
}
