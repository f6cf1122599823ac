//! Lists of rooms, for when none is given.

use crate::request::{Request, Room};

/// A room that a home has once it is large enough.
#[derive(Clone, Copy)]
struct UsualRoom {
    name: &'static str,
    /// Its usual m².
    size: f64,
    /// The m² of a storey from which it is there.
    from_area: f64,
    zone: Option<&'static str>,
}

const PUBLIC: Option<&str> = Some("public");
const PRIVATE: Option<&str> = Some("private");

/// The rooms of any ground floor, besides its hall.
const DAY_ROOMS: [UsualRoom; 5] = [
    UsualRoom { name: "living", size: 26.0, from_area: 0.0, zone: PUBLIC },
    UsualRoom { name: "kitchen", size: 12.0, from_area: 58.0, zone: PUBLIC },
    UsualRoom { name: "dining", size: 14.0, from_area: 125.0, zone: PUBLIC },
    UsualRoom { name: "laundry", size: 5.5, from_area: 140.0, zone: None },
    UsualRoom { name: "study", size: 11.0, from_area: 175.0, zone: None },
];

/// What a ground floor has too if it is the only storey.
const NIGHT_ROOMS: [UsualRoom; 6] = [
    UsualRoom { name: "bedroom", size: 14.0, from_area: 34.0, zone: PRIVATE },
    UsualRoom { name: "bath", size: 5.5, from_area: 22.0, zone: PRIVATE },
    UsualRoom { name: "bedroom 2", size: 11.0, from_area: 85.0, zone: PRIVATE },
    UsualRoom { name: "bedroom 3", size: 11.0, from_area: 155.0, zone: PRIVATE },
    UsualRoom { name: "bath 2", size: 5.5, from_area: 200.0, zone: PRIVATE },
    UsualRoom { name: "bedroom 4", size: 12.0, from_area: 240.0, zone: PRIVATE },
];

/// What it has in their place if the baths are upstairs.
const WC: UsualRoom = UsualRoom { name: "wc", size: 3.5, from_area: 85.0, zone: None };

/// The hall of a large upper storey, besides any stair room.
pub const LANDING_NAME: &str = "landing";

const UPSTAIRS_ROOMS: [UsualRoom; 8] = [
    UsualRoom { name: "bedroom", size: 16.0, from_area: 0.0, zone: None },
    UsualRoom { name: "bath", size: 6.5, from_area: 36.0, zone: None },
    UsualRoom { name: "bedroom 2", size: 13.0, from_area: 55.0, zone: None },
    UsualRoom { name: "bedroom 3", size: 13.0, from_area: 85.0, zone: None },
    UsualRoom { name: LANDING_NAME, size: 8.0, from_area: 85.0, zone: None },
    UsualRoom { name: "bedroom 4", size: 13.0, from_area: 130.0, zone: None },
    UsualRoom { name: "bath 2", size: 6.0, from_area: 150.0, zone: None },
    UsualRoom { name: "study", size: 13.0, from_area: 180.0, zone: None },
];

/// How many times its area a ground floor without bedrooms counts as. It has room for others sooner.
const WITHOUT_BEDROOMS: f64 = 1.3;

/// A storey that outgrows the lists gets a spare room for each `AREA_PER_SPARE_ROOM` m² beyond
/// `LISTED_AREA` m², up to a number. Each is usually `SPARE_ROOM_SIZE` m².
const LISTED_AREA: f64 = 260.0;
const AREA_PER_SPARE_ROOM: f64 = 70.0;
const MOST_SPARE_ROOMS: f64 = 6.0;
const SPARE_ROOM_SIZE: f64 = 18.0;

/// Rooms that suit one storey of a home with `area` m² a storey. With several storeys, the
/// bedrooms are upstairs; the stair room is not among an upper storey's rooms.
pub fn default_rooms(area: f64, storey: u32, storeys: u32) -> Vec<Room> {
    let mut usual = vec![];
    let mut counted_area = area;
    if storey > 0 {
        usual.extend(UPSTAIRS_ROOMS);
    } else {
        usual.push(hall(area, storeys));
        usual.extend(DAY_ROOMS);
        if storeys == 1 {
            usual.extend(NIGHT_ROOMS);
        } else {
            usual.push(WC);
            counted_area *= WITHOUT_BEDROOMS;
        }
    }
    usual.retain(|room| counted_area >= room.from_area);

    let mut rooms: Vec<Room> = usual.into_iter().map(|room| room.on_storey(storey)).collect();
    connect_kitchen(&mut rooms);

    let spare_rooms = ((area - LISTED_AREA) / AREA_PER_SPARE_ROOM).clamp(0.0, MOST_SPARE_ROOMS) as u32;
    for number in 1..=spare_rooms {
        rooms.push(Room { storey, ..Room::new(format!("room {number}"), SPARE_ROOM_SIZE) });
    }
    rooms
}

/// The default rooms of an upper storey that the stairs reach, besides the stair room.
pub fn rooms_round_stairs(request: &Request, area: f64, storey: u32) -> Vec<Room> {
    let mut rooms = default_rooms(area, storey, request.storeys);
    if request.one_hall_upstairs {
        rooms.retain(|room| room.name != LANDING_NAME);
    }
    rooms
}

/// The hall grows with the house. With stairs in it, it is larger, and no house is too small for it.
fn hall(area: f64, storeys: u32) -> UsualRoom {
    if storeys > 1 {
        UsualRoom { name: "hall", size: 13.0 + area / 25.0, from_area: 0.0, zone: None }
    } else {
        UsualRoom { name: "hall", size: 4.0 + area / 16.0, from_area: 45.0, zone: None }
    }
}

/// Gives the kitchen a door to where one eats.
fn connect_kitchen(rooms: &mut [Room]) {
    let find = |name: &str| rooms.iter().position(|room| room.name == name);
    let Some(kitchen) = find("kitchen") else { return };
    let Some(eating_room) = find("dining").or_else(|| find("living")) else { return };
    let name = rooms[eating_room].name.clone();
    rooms[kitchen].door_to.push(name);
}

impl UsualRoom {
    fn on_storey(self, storey: u32) -> Room {
        Room { storey, zone: self.zone.map(String::from), ..Room::new(self.name, self.size) }
    }
}
