//! Plans, checked by their polygons alone.

use floorplan::polygon::glam::{DVec2, dvec2};
use floorplan::polygon::{Polygon, Segment};
use floorplan::{Error, Opening, Plan, Request, Room, Stairwell, Storey, random_outline};
use oorandom::Rand64;

fn area(polygons: &[Polygon]) -> f64 {
    polygons.iter().map(Polygon::area).sum()
}

fn room_at(storey: &Storey, point: DVec2) -> Option<usize> {
    storey.rooms.iter().position(|room| room.outline.contains(point))
}

fn assert_valid(request: &Request, plan: &Plan) {
    for (level, storey) in (0..).zip(&plan.storeys) {
        assert_rooms_tile(&request.outline, storey);
        assert_doors_lie_between_their_rooms(storey);
        if let Some(well) = plan.stairwell {
            assert_stair_room_is_as_on_ground(well, storey, &plan.storeys[0]);
        }
        assert_all_reachable(storey, level);
        for room in request.rooms.iter().filter(|room| room.storey == level) {
            assert_constraints_met(room, storey);
        }
        for opening in request.openings.iter().filter(|opening| opening.storey == level) {
            assert!(storey.partitions.iter().all(|partition| !partition.line.touches(opening.line, 0.05)));
        }
    }
}

fn assert_rooms_tile(house: &Polygon, storey: &Storey) {
    let outlines: Vec<Polygon> = storey.rooms.iter().map(|room| room.outline.clone()).collect();
    assert!((area(&outlines) - house.area()).abs() < 2e-3, "gaps or overlaps");
    assert!(area(&house.difference(&outlines)) < 2e-3, "gaps");
    assert!(outlines.iter().all(|outline| !outline.offset(-0.5).is_empty()), "a sliver");
}

/// Each door has the rooms that it names on its two sides, all along it.
fn assert_doors_lie_between_their_rooms(storey: &Storey) {
    for door in &storey.doors {
        let inward = door.line.direction().perp() * 0.02;
        for along in [0.02, 0.5, 0.98] {
            let point = door.line.from.lerp(door.line.to, along);
            assert_eq!(room_at(storey, point + inward), Some(door.into));
            assert_eq!(room_at(storey, point - inward), door.from);
        }
    }
}

fn assert_stair_room_is_as_on_ground(well: Stairwell, storey: &Storey, ground: &Storey) {
    let on_landing = well.at(1.0, -0.5);
    let stair_room = &storey.rooms[room_at(storey, on_landing).unwrap()];
    let below = ground.rooms.iter().find(|room| room.name == stair_room.name).unwrap();
    let common = area(&stair_room.outline.intersection(&below.outline));
    assert!((common / below.outline.area() - 1.0).abs() < 0.01);
    assert!(area(&well.outline(0.05).difference([&stair_room.outline])) < 0.02);
}

/// One enters the ground floor by a door, and any other by the stairs, which are in its first room.
fn assert_all_reachable(storey: &Storey, level: u32) {
    let mut reached = vec![false; storey.rooms.len()];
    if level == 0 {
        for door in storey.doors.iter().filter(|door| door.from.is_none()) {
            reached[door.into] = true;
        }
    } else {
        reached[0] = true;
    }
    for _ in &storey.rooms {
        for door in &storey.doors {
            let Some(from) = door.from else { continue };
            if reached[from] || reached[door.into] {
                reached[from] = true;
                reached[door.into] = true;
            }
        }
    }
    assert!(reached.iter().all(|&reached| reached));
}

fn assert_constraints_met(room: &Room, storey: &Storey) {
    let index = |name: &String| storey.rooms.iter().position(|room| room.name == *name).unwrap();
    let has_door =
        |from: Option<usize>, into: usize| storey.doors.iter().any(|door| door.from == from && door.into == into);
    let own = index(&room.name);
    for other in room.next_to.iter().map(index) {
        let widened = storey.rooms[own].outline.offset(0.01).remove(0);
        assert!(area(&widened.intersection(&storey.rooms[other].outline)) > 0.01);
    }
    for other in room.door_to.iter().map(index) {
        assert!(has_door(Some(own), other) || has_door(Some(other), own));
    }
    if room.entrance {
        assert!(has_door(None, own));
    }
}

/// Solves requests, and checks every plan, the share that has one, and their mean size match.
fn assert_reliable(requests: impl Iterator<Item = Request>) {
    let mut count = 0;
    let mut matches = vec![];
    for request in requests {
        count += 1;
        match request.solve() {
            Ok(plan) => {
                assert_valid(&request, &plan);
                matches.push(plan.storeys.iter().map(Storey::size_match).sum::<f64>() / plan.storeys.len() as f64);
            }
            Err(error) => {
                println!("seed {}, {:.0} m²: {error}", request.seed, request.outline.area());
            }
        }
    }
    let mean = matches.iter().sum::<f64>() / matches.len() as f64;
    println!("{} of {count} have a plan; mean size match {mean:.3}", matches.len());
    assert!(100 * matches.len() >= 99 * count && mean >= 0.9);
}

/// 3 to 10 rooms of 9 to 25 m² on average, in zones or not, with constraints that form a forest; on an
/// outline that is turned, and now and then has a slanted wall, a courtyard, openings or storeys.
fn random_request(seed: u64) -> Request {
    let dice = &mut Rand64::new(seed.into());
    let count = between(3.0, 11.0, dice) as usize;
    let floor = (count as f64 * between(9.0, 25.0, dice)).max(45.0);
    let outline = match seed % 10 {
        1 => slanted_outline(floor.sqrt()),
        2 if floor > 140.0 => courtyard_outline(floor.sqrt()),
        _ => random_outline(floor, seed),
    };
    let turn = DVec2::from_angle(between(0.0, 7.0, dice));

    let mut request = Request::new(outline.transformed(|point| turn.rotate(point)));
    request.seed = seed;
    if seed % 10 == 3 && floor > 70.0 {
        request.storeys = 3;
    }
    if seed % 10 == 4 {
        request.openings = random_openings(&request.outline, dice);
    }
    request.rooms = random_rooms(count, dice);
    if !seed.is_multiple_of(3) {
        for room in &mut request.rooms {
            room.zone = None;
        }
    }
    request
}

fn between(low: f64, high: f64, dice: &mut Rand64) -> f64 {
    low + (high - low) * dice.rand_float()
}

fn slanted_outline(side: f64) -> Polygon {
    let corners = [(0., 0.), (1.3, 0.), (1.05, 0.85), (0.1, 0.85)];
    Polygon::new(corners.map(|corner| DVec2::from(corner) * side).to_vec(), []).unwrap()
}

fn courtyard_outline(side: f64) -> Polygon {
    let yard = Polygon::rectangle(dvec2(0.4, 0.35) * side, dvec2(0.75, 0.65) * side);
    Polygon::rectangle(DVec2::ZERO, dvec2(1.15, 1.0) * side).difference([&yard]).remove(0)
}

/// A door in the first long wall, and a window in each other.
fn random_openings(outline: &Polygon, dice: &mut Rand64) -> Vec<Opening> {
    let mut openings = vec![];
    for wall in outline.edges().filter(|wall| wall.length() > 4.0) {
        let left = between(0.5, wall.length() - 1.7, dice);
        let is_door = openings.is_empty();
        openings.push(Opening::new(Segment::new(wall.at(left), wall.at(left + 1.2)), 0, is_door));
    }
    openings
}

/// A hall, and rooms in zones that may each be tied to an earlier room.
fn random_rooms(count: usize, dice: &mut Rand64) -> Vec<Room> {
    let names = ["hall", "living", "bedroom", "bath", "kitchen", "bedroom 2", "dining", "pantry", "study", "laundry"];
    let zones = ["", "public", "private", "private", "public", "private", "public", "service", "private", "service"];
    let mut rooms = vec![];
    for (index, (name, zone)) in names.into_iter().zip(zones).take(count).enumerate() {
        let mut room = Room::new(name, between(1.5, 5.0, dice));
        let earlier = names[between(0.0, index as f64, dice) as usize];
        let tie = dice.rand_float();
        if index == 0 {
            room.entrance = true;
        } else {
            room.zone = Some(zone.into());
            match tie {
                ..0.25 => room.door_to.push(earlier.into()),
                ..0.45 => room.next_to.push(earlier.into()),
                _ => {}
            }
        }
        rooms.push(room);
    }
    rooms
}

/// The outer ring of a GeoJSON polygon, in metres from its first corner.
fn outline_in_metres(feature: &serde_json::Value) -> Option<Polygon> {
    const METRES_PER_DEGREE: f64 = 111_320.0;
    let geometry = &feature["geometry"];
    if geometry["type"] != "Polygon" {
        return None;
    }
    let ring = geometry["coordinates"][0].as_array()?;
    let degrees: Vec<DVec2> =
        ring.iter().map(|point| dvec2(point[0].as_f64().unwrap(), point[1].as_f64().unwrap())).collect();
    let origin = *degrees.first()?;
    let squeeze = dvec2(origin.y.to_radians().cos(), 1.0);
    let corners = degrees.iter().map(|&point| (point - origin) * squeeze * METRES_PER_DEGREE);
    Polygon::new(corners.collect(), []).ok()
}

#[test]
fn a_thousand_requests_get_valid_plans() {
    assert_reliable((0..1000).map(random_request));
}

#[test]
#[ignore = "needs ../shared"]
fn kotkas_houses_get_valid_plans() {
    let file: serde_json::Value =
        serde_json::from_slice(&std::fs::read("../../../shared/data/kotka_suburb.geojson").unwrap()).unwrap();
    let outlines = file["features"]
        .as_array()
        .unwrap()
        .iter()
        .filter_map(outline_in_metres)
        .filter(|outline| (50.0..=300.0).contains(&outline.area()));
    assert_reliable((0..).zip(outlines).map(|(seed, outline)| {
        let mut request = Request::new(outline);
        request.seed = seed;
        request
    }));
}

#[test]
fn the_seed_picks_the_plan() {
    let request = random_request(7);
    let mut other = random_request(7);
    other.seed += 1;
    assert!(request.solve() == request.solve() && request.solve() != other.solve());
}

#[test]
fn random_outlines_differ_and_have_their_area() {
    let outlines: Vec<_> = (0..100).map(|seed| random_outline(140.0, seed)).collect();
    assert!(outlines.iter().all(|outline| (outline.area() - 140.0).abs() < 14.0));
    assert!([4, 6, 8].iter().all(|&corners| outlines.iter().any(|outline| outline.outline().len() == corners)));
}

#[test]
fn impossible_requests_name_the_rooms_at_fault() {
    let refusal = |size: (f64, f64), storeys: u32, rooms: Vec<Room>| {
        let mut request = Request::new(Polygon::rectangle(DVec2::ZERO, size.into()));
        request.rooms = rooms;
        request.storeys = storeys;
        request.solve().unwrap_err()
    };
    let names = ["a", "b", "c", "d", "e"];
    let plain = || names.map(|name| Room::new(name, 1.0)).to_vec();
    // No five regions of a plane all touch each other.
    let all_touching = (0..5)
        .map(|index| names[..index].iter().fold(Room::new(names[index], 1.0), |room, other| room.with_next_to(*other)));
    assert!(
        matches!(refusal((12.0, 10.0), 1, all_touching.collect()), Error::NoPlan { faults, .. } if faults[0].contains("does not adjoin"))
    );
    assert_eq!(
        refusal((2.0, 3.0), 1, plain()).to_string(),
        "`a`, `b`, `c`, `d`, `e` cannot fit: that takes 7.2 m², and storey 0 has 6.0"
    );
    assert!(matches!(refusal((1.9, 30.0), 2, plain()), Error::NoRoomForStairs { name, .. } if name == "a"));
    assert!(matches!(
        refusal((9.0, 9.0), 1, vec![Room::new("a", 1.0).with_door_to("z")]),
        Error::UnknownRoom { room: 0, .. }
    ));
    assert!(matches!(refusal((9.0, 9.0), 1, vec![Room::new("a", 1.0); 2]), Error::Conflict { rooms: [0, 1], .. }));
    let mut wide = Room::new("ballroom", 1.0);
    wide.least_width = 8.0;
    assert_eq!(
        refusal((6.0, 30.0), 1, vec![wide]).to_string(),
        "`ballroom` cannot fit: that takes 8.0 m, and storey 0 has 6.0"
    );
}

/// How many doors of the upper storeys lie between two private rooms.
fn ways_through(plan: &Plan) -> usize {
    let in_storey = |storey: &Storey| {
        let is_private = |room: usize| !storey.rooms[room].kind.is_public();
        storey.doors.iter().filter(|door| is_private(door.into) && door.from.is_some_and(is_private)).count()
    };
    plan.storeys[1..].iter().map(in_storey).sum()
}

#[test]
fn one_hall_serves_a_default_upper_storey() {
    let halls = |storey: &Storey| storey.rooms.iter().filter(|room| room.kind == floorplan::RoomKind::Hall).count();
    for seed in 0..60 {
        let mut request = Request::new(random_outline(50.0 + 5.0 * seed as f64, seed));
        request.storeys = 2 + (seed % 2) as u32;
        request.seed = seed;
        if seed % 3 == 0 {
            request.floors = vec![floorplan::Floor::new(request.outline.clone()); request.storeys as usize];
        }
        let before = request.solve().unwrap();
        request.one_hall_upstairs = true;
        let plan = request.solve().unwrap();

        assert_eq!(plan.reach, request.storeys);
        for (level, storey) in (0..).zip(&plan.storeys) {
            assert_rooms_tile(&request.outline, storey);
            assert_doors_lie_between_their_rooms(storey);
            assert_all_reachable(storey, level);
            for partition in &storey.partitions {
                let aside = partition.line.direction().perp() * 0.02;
                let sides = [aside, -aside].map(|aside| room_at(storey, partition.line.middle() + aside));
                assert_eq!(sides, partition.between.map(Some), "{seed}");
            }
        }
        for storey in &plan.storeys[1..] {
            assert_eq!(halls(storey), 1, "{seed}");
            assert_eq!(room_at(storey, plan.stairwell.unwrap().at(1.0, -0.5)), Some(0), "{seed}");
        }
        assert!(ways_through(&plan) <= ways_through(&before), "{seed}");
        if request.outline.area() < 85.0 {
            assert_eq!(plan, before, "a small house never had a landing");
        }
    }
}

#[test]
fn a_landing_that_is_asked_for_stays() {
    let mut request = Request::new(Polygon::rectangle(DVec2::ZERO, dvec2(13.0, 9.0)));
    request.storeys = 2;
    for name in ["landing", "bedroom", "bath"] {
        let mut room = Room::new(name, 10.0);
        room.storey = 1;
        request.rooms.push(room);
    }
    let before = request.solve().unwrap();
    request.one_hall_upstairs = true;
    assert_eq!(request.solve().unwrap(), before);
}
