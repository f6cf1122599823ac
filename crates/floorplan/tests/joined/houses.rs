//! The outlines that wings give.

use floorplan::polygon::Segment;
use floorplan::polygon::glam::{DVec2, dvec2};
use floorplan::{Error, Floor, Opening, Plan, Request, Room, Storey};

use crate::checks::assert_valid;
use crate::shapes::{block, disc, joined, random_request};

fn valid_plan(request: &Request) -> Plan {
    let plan = request.solve().unwrap_or_else(|error| panic!("seed {}: {error}", request.seed));
    assert_valid(request, &plan);
    plan
}

fn manor(seed: u64) -> Request {
    let tower = disc(dvec2(0.0, 8.0), 2.6, 32);
    let mut request = joined(&[(block(0.0, 0.0, 13.0, 8.0), 2), (block(13.0, 1.0, 6.0, 5.5), 1), (tower, 3)], seed);
    request.openings = vec![Opening::new(Segment::new(dvec2(6.0, 0.0), dvec2(7.0, 0.0)), 0, true)];
    request
}

/// Whether each room that wants a window has the wall for one, and none leads through a private room.
fn is_comfortable(storey: &Storey) -> bool {
    storey.rooms.iter().enumerate().all(|(index, room)| {
        let frontage: f64 = room.outer_walls.iter().map(|wall| wall.length()).sum();
        let doors = storey.doors.iter().filter(|door| door.into == index || door.from == Some(index)).count();
        (!room.kind.needs_daylight() || frontage > 1.2) && (room.kind.is_public() || doors <= 1)
    })
}

#[test]
fn random_joined_outlines_get_valid_plans() {
    let count = std::env::var("HOUSES").map_or(150, |count| count.parse().unwrap());
    let mut planned = 0;
    let mut storeys = vec![];
    for request in (0..count).map(random_request) {
        match request.solve() {
            Ok(plan) => {
                assert_valid(&request, &plan);
                planned += 1;
                storeys.extend(plan.storeys);
            }
            Err(error) => println!("seed {}: {error}", request.seed),
        }
    }
    let size_match = storeys.iter().map(Storey::size_match).sum::<f64>() / storeys.len() as f64;
    let comfortable = storeys.iter().filter(|storey| is_comfortable(storey)).count() as f64 / storeys.len() as f64;
    println!("{planned} of {count} have a plan; size match {size_match:.3}; comfortable {comfortable:.3}");
    assert!(100 * planned >= 98 * count && size_match > 0.9 && comfortable > 0.9);
}

#[test]
fn a_landing_against_the_front_wall_is_wide_enough() {
    let volumes = [(block(0.0, 0.0, 12.0, 7.0), 2), (block(0.0, -3.5, 5.0, 4.0), 2), (block(11.0, 0.8, 7.0, 5.4), 1)];
    for seed in 0..6 {
        let mut request = joined(&volumes, seed);
        request.openings.push(Opening::new(Segment::new(dvec2(7.3, 0.0), dvec2(8.3, 0.0)), 0, true));
        assert!(valid_plan(&request).storeys.iter().all(|storey| storey.rooms.len() >= 5), "seed {seed}");
    }
}

#[test]
fn a_manor_has_its_stairs_in_the_tower() {
    let mut good = 0;
    for seed in 0..50 {
        let plan = valid_plan(&manor(seed));
        assert_eq!((plan.reach, plan.storeys[2].rooms.len()), (3, 1));
        let is_good = |storey: &Storey| storey.rooms.len() >= 6 && storey.size_match() > 0.85 && is_comfortable(storey);
        good += u32::from(plan.storeys[..2].iter().all(is_good));
    }
    println!("{good} of 50 manors are good");
    assert!(good >= 46);
}

#[test]
fn given_rooms_reach_from_the_door_to_the_tower() {
    for seed in 0..10 {
        let mut request = manor(seed);
        let mut study = Room::new("study", 1.0);
        study.storey = 2;
        let kitchen = Room::new("kitchen", 3.0).with_door_to("dining");
        request.rooms =
            vec![Room::new("hall", 3.0), Room::new("living", 4.0), Room::new("dining", 3.0), kitchen, study];
        let plan = valid_plan(&request);
        assert_eq!((plan.reach, plan.storeys[2].rooms[0].name.as_str()), (3, "study"));
    }
}

#[test]
fn wings_of_each_kind_get_plans() {
    let main = block(0.0, 0.0, 12.0, 7.0);
    let turned =
        block(-2.0, -2.5, 9.0, 5.0).transformed(|point| dvec2(11.0, 5.0) + DVec2::from_angle(0.6).rotate(point));
    let wings = [
        block(0.0, 7.0, 5.0, 6.0),
        block(4.0, 7.0, 4.0, 6.0),
        block(4.0, -5.0, 4.0, 17.0),
        block(12.0, 0.3, 5.0, 7.0),
        disc(dvec2(12.0, 3.5), 3.5, 48),
        disc(dvec2(-1.0, 8.0), 2.6, 24),
        disc(dvec2(-0.4, 7.4), 2.6, 48),
        turned,
    ];
    for wing in wings {
        for seed in 0..4 {
            let plan = valid_plan(&joined(&[(main.clone(), 2), (wing.clone(), 1 + seed as u32 % 2)], seed));
            assert!(plan.reach == 2 && plan.storeys[0].rooms.len() >= 5);
        }
    }
}

#[test]
fn a_round_house_has_its_front_door_on_a_chord() {
    for seed in 0..10 {
        let mut request = joined(&[(disc(DVec2::ZERO, 5.0, 48), 2)], seed);
        let plan = valid_plan(&request);
        assert!(plan.reach == 2 && plan.storeys.iter().all(is_comfortable));

        let corners = request.outline.outline();
        let chord = Segment::new(corners[10], corners[12]);
        request.openings = vec![Opening::new(chord, 0, true)];
        let door = valid_plan(&request).storeys[0].doors[0];
        assert!(door.given && door.line == chord);
    }
}

#[test]
fn what_lies_beyond_a_narrow_neck_goes_to_one_room() {
    for (seed, neck) in (0..).zip([0.1, 0.3, 0.5, 0.7]) {
        let beyond = block(11.0, 1.0, 4.0, 4.0);
        let volumes = [block(0.0, 0.0, 10.0, 8.0), block(9.0, 3.0, 3.0, neck), beyond.clone()];
        let plan = valid_plan(&joined(&volumes.map(|volume| (volume, 1)), seed));
        let rooms = &plan.storeys[0].rooms;
        assert!(rooms.len() > 3);
        assert_eq!(rooms.iter().filter(|room| !room.outline.intersection(&beyond).is_empty()).count(), 1);
    }
}

#[test]
fn stairs_end_where_they_no_longer_fit() {
    let turret = disc(DVec2::ZERO, 1.8, 24);
    for storeys in [1, 2] {
        let plan = valid_plan(&joined(&[(block(0.0, 0.0, 10.0, 8.0), storeys), (turret.clone(), 4)], 0));
        assert_eq!((plan.reach, plan.storeys[3].rooms.len()), (storeys, 1));
    }
}

#[test]
fn stairs_turn_to_fit_a_turned_tower() {
    let tower = block(-2.0, -2.0, 4.0, 4.2).transformed(|point| DVec2::from_angle(0.5).rotate(point));
    for seed in 0..5 {
        assert_eq!(valid_plan(&joined(&[(block(0.0, 0.0, 12.0, 8.0), 2), (tower.clone(), 3)], seed)).reach, 3);
    }
}

#[test]
fn a_jetty_may_have_a_party_wall() {
    let mut request = joined(&[(block(0.0, 0.0, 9.0, 6.0), 2)], 0);
    request.floors[1] = Floor::new(block(-0.5, -0.7, 10.0, 7.4));
    request.floors[1].party_walls = vec![Segment::new(dvec2(9.5, -0.7), dvec2(9.5, 6.7))];
    assert_eq!(valid_plan(&request).reach, 2);

    request.storeys = 3;
    assert!(matches!(request.solve(), Err(Error::OutOfRange { name: "the number of floors", .. })));
}
