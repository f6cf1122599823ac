//! Plans, checked by their polygons alone.

use floorplan::polygon::glam::{DVec2, dvec2};
use floorplan::polygon::{Polygon, Segment};
use floorplan::{Error, Opening, Plan, Request, Room, Storey, random_outline};
use oorandom::Rand64;

fn area(polygons: &[Polygon]) -> f64 {
    polygons.iter().map(Polygon::area).sum()
}

fn room_at(storey: &Storey, point: DVec2) -> Option<usize> {
    storey.rooms.iter().position(|room| room.outline.contains(point))
}

fn assert_valid(request: &Request, plan: &Plan) {
    for (level, storey) in (0..).zip(&plan.storeys) {
        let outlines: Vec<Polygon> = storey.rooms.iter().map(|room| room.outline.clone()).collect();
        assert!(
            (area(&outlines) - request.outline.area()).abs() < 2e-3
                && area(&request.outline.difference(&outlines)) < 2e-3,
            "gaps"
        );
        assert!(outlines.iter().all(|outline| !outline.offset(-0.5).is_empty()), "a sliver");

        // Each door has the rooms that it names on its two sides, all along it.
        let mut reached = vec![false; outlines.len()];
        for (door, along) in storey.doors.iter().flat_map(|door| [0.02, 0.5, 0.98].map(|along| (door, along))) {
            let (point, across) = (door.line.from.lerp(door.line.to, along), door.line.direction().perp() * 0.02);
            assert_eq!(
                (room_at(storey, point + across), room_at(storey, point - across)),
                (Some(door.into), door.from)
            );
            reached[door.into] |= door.from.is_none() && level == 0;
        }
        if let Some(well) = plan.stairwell {
            let stairs = &storey.rooms[room_at(storey, well.at(1.0, -0.5)).unwrap()];
            let ground = plan.storeys[0].rooms.iter().find(|room| room.name == stairs.name).unwrap();
            assert!((area(&stairs.outline.intersection(&ground.outline)) / ground.outline.area() - 1.0).abs() < 0.01);
            assert!(area(&well.outline(0.05).difference([&stairs.outline])) < 0.02);
            reached[0] |= level > 0;
        }
        for (a, b) in (0..outlines.len()).flat_map(|_| &storey.doors).filter_map(|door| Some((door.into, door.from?))) {
            (reached[a], reached[b]) = (reached[a] || reached[b], reached[a] || reached[b]);
        }
        assert!(reached.iter().all(|&reached| reached));

        let index = |name: &String| storey.rooms.iter().position(|room| room.name == *name).unwrap();
        for room in request.rooms.iter().filter(|room| room.storey == level) {
            let own = index(&room.name);
            for other in room.next_to.iter().map(index) {
                assert!(area(&outlines[own].offset(0.01)[0].intersection(&outlines[other])) > 0.01);
            }
            for other in room.door_to.iter().map(index) {
                assert!(
                    storey
                        .doors
                        .iter()
                        .any(|door| { [(own, Some(other)), (other, Some(own))].contains(&(door.into, door.from)) })
                );
            }
            assert!(!room.entrance || storey.doors.iter().any(|door| door.into == own && door.from.is_none()));
        }
        for opening in request.openings.iter().filter(|opening| opening.storey == level) {
            assert!(storey.partitions.iter().all(|partition| !partition.line.touches(opening.line, 0.05)));
        }
    }
}

/// Solves requests, and checks every plan, the share that has one, and their mean size match.
fn assert_reliable(requests: impl Iterator<Item = Request>) {
    let (mut count, mut matches) = (0, vec![]);
    for request in requests {
        count += 1;
        match request.solve() {
            Ok(plan) => {
                assert_valid(&request, &plan);
                matches.push(plan.storeys.iter().map(Storey::size_match).sum::<f64>() / plan.storeys.len() as f64);
            }
            Err(error) => {
                println!("seed {}, {:.0} m²: {error}", request.seed, request.outline.area())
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
    let mut random = Rand64::new(seed.into());
    let mut between = |low: f64, high: f64| low + (high - low) * random.rand_float();
    let count = between(3.0, 11.0) as usize;
    let floor = (count as f64 * between(9.0, 25.0)).max(45.0);
    let (mut outline, side) = (random_outline(floor, seed), floor.sqrt());
    if seed % 10 == 1 {
        outline = Polygon::new(
            [(0., 0.), (1.3, 0.), (1.05, 0.85), (0.1, 0.85)].map(|corner| DVec2::from(corner) * side).to_vec(),
            [],
        )
        .unwrap();
    } else if seed % 10 == 2 && floor > 140.0 {
        let yard = Polygon::rectangle(dvec2(0.4, 0.35) * side, dvec2(0.75, 0.65) * side);
        outline = Polygon::rectangle(DVec2::ZERO, dvec2(1.15, 1.0) * side).difference([&yard]).remove(0);
    }
    let turn = DVec2::from_angle(between(0.0, 7.0));
    let mut request = Request::new(outline.transformed(|point| turn.rotate(point)));
    (request.seed, request.storeys) = (seed, if seed % 10 == 3 && floor > 70.0 { 3 } else { 1 });
    if seed % 10 == 4 {
        let walls = request.outline.edges().filter(|wall| wall.length() > 4.0).enumerate();
        let opening = |(index, wall): (usize, Segment)| {
            Some(between(0.5, wall.length() - 1.7))
                .map(|left| Opening::new(Segment::new(wall.at(left), wall.at(left + 1.2)), 0, index == 0))
        };
        request.openings = walls.filter_map(opening).collect();
    }
    let names = ["hall", "living", "bedroom", "bath", "kitchen", "bedroom 2", "dining", "pantry", "study", "laundry"];
    let zones = ["", "public", "private", "private", "public", "private", "public", "service", "private", "service"];
    for (index, (name, zone)) in names.into_iter().zip(zones).take(count).enumerate() {
        let mut room = Room::new(name, between(1.5, 5.0));
        (room.entrance, room.zone) = (index == 0, (seed.is_multiple_of(3) && index > 0).then(|| zone.into()));
        let other = names[between(0.0, index as f64) as usize];
        request.rooms.push(match between(0.0, 1.0) {
            ..0.25 if index > 0 => room.with_door_to(other),
            ..0.45 if index > 0 => room.with_next_to(other),
            _ => room,
        });
    }
    request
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
    let outline = |feature: &serde_json::Value| {
        let ring =
            feature["geometry"]["coordinates"][0].as_array().filter(|_| feature["geometry"]["type"] == "Polygon")?;
        let points: Vec<DVec2> =
            ring.iter().map(|point| dvec2(point[0].as_f64().unwrap(), point[1].as_f64().unwrap())).collect();
        Polygon::new(
            points
                .iter()
                .map(|&point| (point - points[0]) * dvec2(points[0].y.to_radians().cos(), 1.0) * 111_320.0)
                .collect(),
            [],
        )
        .ok()
    };
    let outlines = file["features"]
        .as_array()
        .unwrap()
        .iter()
        .filter_map(outline)
        .filter(|outline| (50.0..=300.0).contains(&outline.area()));
    assert_reliable((0..).zip(outlines).map(|(seed, outline)| {
        let mut request = Request::new(outline);
        request.seed = seed;
        request
    }));
}

#[test]
fn the_seed_picks_the_plan() {
    let (mut other, request) = (random_request(7), random_request(7));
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
        (request.rooms, request.storeys) = (rooms, storeys);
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
