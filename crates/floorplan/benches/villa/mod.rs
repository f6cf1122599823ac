//! A villa of nine rooms in three zones.

use floorplan::polygon::{Polygon, glam::DVec2};
use floorplan::{Request, Room};

pub fn request() -> Request {
    let corners = [(0., 0.), (17., 0.), (17., 9.), (9., 9.), (9., 20.), (0., 20.)];
    let mut request = Request::new(Polygon::new(corners.map(DVec2::from).to_vec(), []).unwrap());
    request.rooms = vec![
        Room::new("hall", 3.0),
        Room::new("living", 8.0).with_zone("public").with_door_to("dining"),
        Room::new("dining", 4.0).with_zone("public").with_door_to("kitchen"),
        Room::new("kitchen", 3.0).with_zone("public").with_next_to("pantry"),
        Room::new("pantry", 1.0).with_zone("service"),
        Room::new("laundry", 1.5).with_zone("service"),
        Room::new("bedroom", 4.0).with_zone("private").with_door_to("bath"),
        Room::new("study", 3.0).with_zone("private"),
        Room::new("bath", 1.5).with_zone("private"),
    ];
    request
}
