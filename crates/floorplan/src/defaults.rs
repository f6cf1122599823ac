//! Outlines and lists of rooms for when none is given.

use glam::{DVec2, dvec2};
use oorandom::Rand64;
use polygon::Polygon;

use crate::Room;

/// A rectangle with up to two wings, of about `area` m² (kept within 9 to 100,000), with its
/// corners on a grid of half metres. Its first edge is its longest on the south side.
pub fn random_outline(area: f64, seed: u64) -> Polygon {
    let (area, mut dice) = (area.clamp(9.0, 1e5).max(9.0), Rand64::new(seed.into()));
    let mut between = |low: f64, high: f64| low + (high - low) * dice.rand_float();
    let body = dvec2(between(1.2, 1.9), 1.0);
    let mut boxes = vec![[DVec2::ZERO, body]];
    // A small house has no room for wings that are worth having.
    let wings = (between(0.6, 3.0) * ((area - 40.0) / 70.0).clamp(0.0, 1.0)) as usize;
    let north_first = between(0.0, 1.0) < 0.6;
    for wing in 0..wings {
        let (width, depth) = (between(0.55, 0.8).min(body.x - 0.5), between(0.3, 0.75));
        let centred = between(0.0, 1.0) < 0.25 && body.x - width > 0.8;
        let left = (body.x - width) * if centred { 0.5 } else { between(0.0, 2.0).floor() };
        let (south, north) = if north_first == (wing == 0) { (0.5, 1.0 + depth) } else { (-depth, 0.5) };
        boxes.push([dvec2(left, south), dvec2(left + width, north)]);
    }
    let outline = |place: &dyn Fn(DVec2) -> DVec2| {
        let rectangles: Vec<_> = boxes.iter().map(|&[low, high]| Polygon::rectangle(place(low), place(high))).collect();
        Polygon::union(&rectangles).swap_remove(0)
    };
    let (scale, snap) =
        ((area / outline(&|point| point).area()).sqrt(), |point: DVec2| (point * 2.0).round() / 2.0 + 0.0);
    let outline = outline(&|point| snap(point * scale)).transformed(snap);
    let mut corners = outline.outline().to_vec();
    let front = outline.edges().enumerate().max_by_key(|(_, edge)| (2.0 * (edge.to.x - edge.from.x)) as i64);
    corners.rotate_left(front.map_or(0, |front| front.0));
    Polygon::new(corners, []).unwrap_or(outline)
}

/// Rooms that suit one storey of a home with `area` m² a storey. With several storeys, the
/// bedrooms are upstairs; the stair room is not among an upper storey's rooms.
pub fn default_rooms(area: f64, storey: u32, storeys: u32) -> Vec<Room> {
    // Each room with its usual m², the floor area from which it is there, and its zone.
    type Row = (&'static str, f64, f64, &'static str);
    const PUBLIC: [Row; 5] = [
        ("living", 26.0, 0.0, "public"),
        ("kitchen", 12.0, 58.0, "public"),
        ("dining", 14.0, 125.0, "public"),
        ("laundry", 5.5, 140.0, ""),
        ("study", 11.0, 175.0, ""),
    ];
    const SLEEPING: [Row; 6] = [
        ("bedroom", 14.0, 34.0, "private"),
        ("bath", 5.5, 22.0, "private"),
        ("bedroom 2", 11.0, 85.0, "private"),
        ("bedroom 3", 11.0, 155.0, "private"),
        ("bath 2", 5.5, 200.0, "private"),
        ("bedroom 4", 12.0, 240.0, "private"),
    ];
    const UPSTAIRS: [Row; 8] = [
        ("bedroom", 16.0, 0.0, ""),
        ("bath", 6.5, 36.0, ""),
        ("bedroom 2", 13.0, 55.0, ""),
        ("bedroom 3", 13.0, 85.0, ""),
        ("landing", 8.0, 85.0, ""),
        ("bedroom 4", 13.0, 130.0, ""),
        ("bath 2", 6.0, 150.0, ""),
        ("study", 13.0, 180.0, ""),
    ];
    let hall = if storeys > 1 { ("hall", 13.0 + area / 25.0, 0.0, "") } else { ("hall", 4.0 + area / 16.0, 45.0, "") };
    // A ground floor without bedrooms has room for the others sooner.
    let (rows, reach): (Vec<Row>, f64) = match (storey, storeys) {
        (0, 1) => ([&[hall][..], &PUBLIC, &SLEEPING].concat(), area),
        (0, _) => ([&[hall][..], &PUBLIC, &[("wc", 3.5, 85.0, "")]].concat(), 1.3 * area),
        _ => (UPSTAIRS.to_vec(), area),
    };
    let room = |(name, size, _, zone): Row| Room {
        storey,
        zone: (!zone.is_empty()).then(|| zone.into()),
        ..Room::new(name, size)
    };
    let mut rooms: Vec<Room> = rows.into_iter().filter(|row| reach >= row.2).map(room).collect();
    let host = ["dining", "living"].into_iter().find(|name| rooms.iter().any(|room| room.name == *name));
    rooms
        .iter_mut()
        .filter(|room| room.name == "kitchen")
        .for_each(|kitchen| kitchen.door_to.extend(host.map(String::from)));
    let more = ((area - 260.0) / 70.0).clamp(0.0, 6.0) as u32;
    rooms.extend((1..=more).map(|number| Room { storey, ..Room::new(format!("room {number}"), 18.0) }));
    rooms
}
