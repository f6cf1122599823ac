//! Wings against measures worked out by hand.

use house::meshbuilder::{PartKind, from_plan};
use house::polygon::glam::{DVec2, DVec3, dvec2};
use house::{Building, Floors, House, Opening, Rise, Roof, RoofShape, Wall, Windows};

use crate::{assert_near, sound, walls};

/// 10 by 6, with a wing.
pub fn with_wing(roof: Option<RoofShape>, at: DVec2, size: DVec2) -> House {
    let mut house = House::new(Wall::rectangle(10.0, 6.0));
    house.height = 3.0;
    house.roof = roof.map(|shape| Roof::new(shape).with_rise(Rise::Pitch(45.0)));
    let mut wing = house.wing("annex", Wall::rectangle(size.x, size.y));
    wing.at = at;
    house.wings.push(wing);
    house
}

fn roof_height(building: &Building, x: f64, y: f64) -> f64 {
    100.0 - building.part(PartKind::Roof).unwrap().raycast(from_plan(dvec2(x, y), 100.0), -DVec3::Y).unwrap()
}

#[test]
fn touching_and_overlapping_volumes_have_the_walls_of_their_joined_outline() {
    for (x, width) in [(10.0, 4.0), (8.0, 6.0)] {
        for y in [0.0, 1.0, 2.0] {
            let building = sound(&with_wing(None, dvec2(x, y), dvec2(width, 4.0)));
            // A band of 0.3 round any square-cornered outline of 40 m.
            assert_near(walls(&building).volume(), (40.0 * 0.3 + 4.0 * 0.09) * 3.0, 1e-3);
        }
    }
}

#[test]
fn the_taller_wall_carries_on_above_a_lower_wing() {
    let mut house = with_wing(None, dvec2(10.0, 1.0), dvec2(4.0, 4.0));
    house.options.storeys = 2;
    let building = sound(&house);
    let eastward = |height: f64| walls(&building).raycast(from_plan(dvec2(5.0, 3.0), height), DVec3::X).unwrap();
    assert_near(eastward(1.5), 9.0, 1e-4);
    assert_near(eastward(4.5), 5.0, 1e-4);
}

#[test]
fn a_ridge_runs_on_into_the_main_roof_and_leaves_no_trough() {
    let building = sound(&with_wing(Some(RoofShape::Gabled), dvec2(3.0, -5.0), dvec2(4.0, 5.0)));
    // The wing's ridge is 2.3 above the walls, and meets the main slope 2.3 in from its outer face.
    for y in [-4.0, -1.0, 0.0, 1.0, 1.9] {
        assert_near(roof_height(&building, 5.0, y), 3.0 + 2.3 + 0.18, 5e-3);
    }
    assert_near(roof_height(&building, 5.0, 3.0), 3.0 + 3.3 + 0.18, 5e-3);
    assert_near(roof_height(&building, 5.0, 5.0), 3.0 + 1.3 + 0.18, 5e-3);
}

#[test]
fn a_lean_to_rises_to_the_wall() {
    let mut house = with_wing(Some(RoofShape::Gabled), dvec2(2.0, 6.0), dvec2(6.0, 2.0));
    house.options.storeys = 2;
    house.wings[0].body.roof = Some(Roof::new(RoofShape::Skillion));
    let building = sound(&house);
    assert!(roof_height(&building, 5.0, 7.0) > roof_height(&building, 5.0, 8.0) + 0.2);
}

#[test]
fn a_jetty_is_closed_from_below_and_has_no_eaves_under_it() {
    let mut house = with_wing(Some(RoofShape::Gabled), dvec2(-1.0, -1.0), dvec2(12.0, 8.0));
    house.wings[0].storey = 1;
    let building = sound(&house);
    assert_near(walls(&building).raycast(from_plan(dvec2(5.0, -0.9), 0.0), DVec3::Y).unwrap(), 2.8, 1e-4);
    assert!(building.part(PartKind::Roof).unwrap().bounds().unwrap().min.y > 5.5);
}

#[test]
fn a_porch_leaves_the_wall_whole_and_may_have_a_door_behind_it() {
    let mut house = with_wing(Some(RoofShape::Hipped), dvec2(3.0, -2.5), dvec2(4.0, 3.5));
    house.wings[0].body.posts = true;
    house.walls[0].openings.push(Opening::door(4.5, 1.0, 2.1));
    let building = sound(&house);
    let northward = |x: f64| walls(&building).raycast(from_plan(dvec2(x, -5.0), 1.0), -DVec3::Z).unwrap();
    assert_near(northward(3.8), 4.7, 1e-4);
    assert_near(northward(5.0), 11.0, 1e-4);
}

#[test]
fn a_canopy_on_a_flat_roof_is_hollow_and_leaves_that_whole() {
    let mut house = with_wing(Some(RoofShape::Flat), dvec2(3.0, 1.0), dvec2(4.0, 4.0));
    house.wings[0].storey = 1;
    house.wings[0].body.posts = true;
    house.wings[0].body.roof = Some(Roof::new(RoofShape::Hipped));
    let building = sound(&house);
    assert_eq!(walls(&building).raycast(from_plan(dvec2(5.0, 3.0), 4.0), DVec3::Y), None);
    assert_near(
        building.part(PartKind::Roof).unwrap().raycast(from_plan(dvec2(5.0, 3.0), 1.0), DVec3::Y).unwrap(),
        2.0,
        1e-4,
    );
}

#[test]
fn spread_windows_keep_clear_of_a_lower_roof() {
    let mut house = with_wing(Some(RoofShape::Gabled), dvec2(3.0, -5.0), dvec2(4.0, 5.0));
    house.options.storeys = 2;
    house.windows.push(Windows::every(2.0));
    let upstairs = |cut: &house::Cut| cut.opening.storey == 1 && cut.line.from.y == 0.0 && cut.line.to.y == 0.0;
    let middles: Vec<f64> =
        sound(&house).openings().into_iter().filter(upstairs).map(|cut| cut.line.middle().x).collect();
    // The wing's roof passes the sills, 1.1 above its walls, 1.38 either side of its ridge.
    assert!(middles.len() >= 2 && middles.iter().all(|x| (x - 5.0).abs() > 1.38 + 0.6), "{middles:?}");
}

#[test]
fn a_low_wing_gets_the_houses_windows_smaller() {
    let mut house = House::new(Wall::rectangle(10.0, 6.0));
    house.height = 6.0;
    let mut tall = Windows::every(3.0);
    tall.height = 4.0;
    house.windows.push(tall);
    let mut wing = house.wing("vestry", Wall::rectangle(4.0, 4.0));
    wing.at = dvec2(10.0, 1.0);
    wing.body.height = 3.0;
    house.wings.push(wing);
    let in_wing: Vec<_> = sound(&house).openings().into_iter().filter(|cut| cut.line.middle().x > 11.0).collect();
    assert!(in_wing.len() == 3 && in_wing.iter().all(|cut| cut.opening.height == 2.0));
}

#[test]
fn floors_run_through_from_one_volume_to_the_next() {
    let mut house = with_wing(None, dvec2(10.0, 1.0), dvec2(4.0, 4.0));
    house.floors = Some(Floors::default());
    house.wings[0].body.floors = Some(Floors::default());
    // The ceiling lies within the walls, and the ground floor under them too.
    let volume = 0.2 * (76.0 + 76.0 + 40.0 * 0.3 + 4.0 * 0.09);
    assert_near(sound(&house).part(PartKind::Floors).unwrap().volume(), volume, 1e-3);
}

#[test]
fn a_low_wings_ceiling_can_be_hidden_and_the_floor_beside_it_stays() {
    let mut house = with_wing(Some(RoofShape::Gabled), dvec2(10.0, 1.0), dvec2(4.0, 4.0));
    house.options.storeys = 2;
    house.floors = Some(Floors::default());
    house.wings[0].body.floors = Some(Floors::default());
    let building = sound(&house);
    let floors = building.parts.iter().find(|part| part.kind == PartKind::Floors).unwrap();
    let seen_at = |x: f64| {
        let from = from_plan(dvec2(x, 3.2), 10.0);
        10.0 - floors.mesh.raycast_where(from, -DVec3::Y, |triangle| !floors.is_ceiling(triangle)).unwrap()
    };
    assert_near(seen_at(9.0), 3.0, 1e-4);
    assert_near(seen_at(12.0), 0.0, 1e-4);
}
