//! Dormers, balconies, trim and the kinds of opening.

use std::f64::consts::PI;

use house::meshbuilder::{Mesh, PartKind, from_plan};
use house::polygon::glam::{DVec3, dvec2};
use house::{Balcony, Building, Dormer, DormerPlace, DormerShape, Floors, Foundation, House, Joinery, Opening};
use house::{OpeningStyle, Rise, Roof, RoofShape, Trim, Wall, Warning};

use crate::{assert_near, sound, walls};

/// 12 by 8, with walls 3 high and a roof of 45°.
fn roofed(shape: RoofShape) -> House {
    let mut house = House::new(Wall::rectangle(12.0, 8.0));
    house.height = 3.0;
    house.roof = Some(Roof::new(shape).with_rise(Rise::Pitch(45.0)));
    house.joinery = Some(Joinery::default());
    house
}

fn top_at(mesh: &Mesh, x: f64, y: f64) -> Option<f64> {
    Some(50.0 - mesh.raycast(from_plan(dvec2(x, y), 50.0), -DVec3::Y)?)
}

fn pane_count(building: &Building) -> usize {
    let primitives = building.part(PartKind::Joinery).map_or(&[][..], Mesh::primitives);
    primitives
        .iter()
        .filter(|primitive| primitive.material().name() == "glass")
        .map(|glass| glass.indices().len() / 36)
        .sum()
}

fn refusal(house: &House) -> String {
    house.build().unwrap_err()[0].to_string()
}

#[test]
fn a_dormer_of_each_shape_stands_in_the_roof_and_lights_the_attic() {
    // Its front is where the roof's top is 4.48, and its walls end 1.31 above that.
    let ridge = 5.79 + 0.1 + 0.66 * 38f64.to_radians().tan();
    let shed = 5.79 + 0.1 + 0.9 * 12f64.to_radians().tan();
    for (shape, height) in [(DormerShape::Gabled, ridge), (DormerShape::Hipped, ridge), (DormerShape::Shed, shed)] {
        let mut house = roofed(RoofShape::Gabled);
        house.joinery = None;
        let mut dormer = Dormer::new(DormerPlace::At(dvec2(5.0, 1.0)));
        dormer.shape = shape;
        house.dormers.push(dormer);
        let building = sound(&house);
        assert_near(top_at(building.part(PartKind::Roof).unwrap(), 5.0, 1.9).unwrap(), height, 0.01);
        assert!(
            building.parts.iter().all(|part| part.mesh.raycast(from_plan(dvec2(5.0, 4.0), 5.2), DVec3::Z).is_none())
        );
    }
}

#[test]
fn spread_dormers_keep_off_hips_and_one_by_hand_must() {
    let mut house = roofed(RoofShape::Gabled);
    house.dormers.push(Dormer::new(DormerPlace::Every(3.0)));
    assert_eq!(pane_count(&sound(&house)), 8);
    house.roof = roofed(RoofShape::Hipped).roof;
    // Two on each long side, and the middle one of three at each end.
    assert_eq!(pane_count(&sound(&house)), 6);
    house.roof = Some(Roof::default().with_rise(Rise::Pitch(12.0)));
    assert!(matches!(sound(&house).warnings[..], [Warning::NoDormers { dormer: 0, .. }]));

    house.roof = roofed(RoofShape::Hipped).roof;
    house.dormers = vec![Dormer::new(DormerPlace::At(dvec2(1.2, 0.5)))];
    assert_eq!(refusal(&house), "dormer 1 crosses a hip or a valley");
}

#[test]
fn a_balcony_has_its_slab_and_a_railing_on_three_sides() {
    let mut house = roofed(RoofShape::Gabled);
    house.options.storeys = 2;
    let mut balcony = Balcony::default();
    balcony.width = Some(3.0);
    let door = |left: f64| Opening::door(left, 1.0, 2.1).with_storey(1).with_balcony(balcony);
    house.walls[0].openings.push(door(4.0));
    let building = sound(&house);
    let slab = building.part(PartKind::Floors).unwrap().bounds().unwrap();
    assert!(
        slab.min.abs_diff_eq(DVec3::new(3.0, 2.82, 0.3), 1e-4)
            && slab.max.abs_diff_eq(DVec3::new(6.0, 2.98, 1.5), 1e-4)
    );
    for (x, y) in [(3.06, -0.9), (4.51, -1.44), (5.94, -0.9)] {
        assert_near(top_at(building.part(PartKind::Trim).unwrap(), x, y).unwrap(), 3.98, 1e-4);
    }
    house.walls[0].openings.push(door(6.0));
    assert_eq!(refusal(&house), "the balcony of opening 2 of wall 1 overlaps another");
}

#[test]
fn only_high_doorsteps_get_railings_and_a_garage_gets_a_ramp() {
    for (height, style, has_railings) in
        [(0.35, OpeningStyle::Plain, false), (1.0, OpeningStyle::Plain, true), (1.0, OpeningStyle::Garage, false)]
    {
        let mut house = roofed(RoofShape::Flat);
        house.walls[0].openings.push(Opening::door(4.0, 2.4, 2.1).with_style(style));
        let mut foundation = Foundation::default();
        foundation.height = height;
        house.foundation = Some(foundation);
        let building = house.build_on(|_| [0.0; 2]).unwrap();
        assert!(building.parts.iter().all(|part| part.faults().is_sound()));
        assert_eq!(building.part(PartKind::Trim).is_some(), has_railings);
    }
}

#[test]
fn a_round_window_takes_a_disc_from_its_wall_or_gable() {
    let mut house = roofed(RoofShape::Gabled);
    let whole = walls(&sound(&house)).volume();
    house.walls[0].openings.push(Opening::window(2.0, 0.5, 1.0, 1.0).with_style(OpeningStyle::Round));
    house.walls[1].openings.push(Opening::in_attic(3.5, 1.0, 1.0, 1.0).with_style(OpeningStyle::Round));
    assert_near(whole - walls(&sound(&house)).volume(), 2.0 * PI / 4.0 * 0.3, 0.01);

    house.walls[0].openings[0] = Opening::in_attic(3.5, 1.0, 1.0, 1.0);
    assert!(refusal(&house).starts_with("opening 1 of wall 1 reaches 2.05 m above the walls, but its gable only"));
}

#[test]
fn every_style_of_opening_is_sound_and_shuts_the_light_out() {
    let mut house = roofed(RoofShape::Flat);
    house.walls[0].openings = vec![
        Opening::door(0.5, 2.5, 2.1).with_style(OpeningStyle::Garage),
        Opening::door(3.5, 1.8, 2.3).with_style(OpeningStyle::Glazed).with_arch(true),
        Opening::window(6.0, 0.5, 3.0, 2.0).with_style(OpeningStyle::Shop),
        Opening::window(10.0, 0.5, 1.2, 0.8).with_style(OpeningStyle::Round),
    ];
    let building = sound(&house);
    for step in 0..2400 {
        let from =
            from_plan(dvec2(0.0513 + f64::from(step % 120) * 0.0997, 2.0), 0.013 + f64::from(step / 120) * 0.139);
        assert!(building.parts.iter().any(|part| part.mesh.raycast(from, DVec3::Z).is_some()), "{from}");
    }
}

#[test]
fn trim_caps_the_ridge_drains_the_eaves_and_changes_no_other_part() {
    let mut house = roofed(RoofShape::Gabled);
    house.floors = Some(Floors::default());
    let bare = sound(&house);
    house.trim = Some(Trim::default());
    let building = sound(&house);
    for part in &bare.parts {
        assert_near(building.part(part.kind).unwrap().volume(), part.mesh.volume(), 1e-3);
    }
    let trim = building.part(PartKind::Trim).unwrap();
    assert!(top_at(trim, 6.0, 3.99).unwrap() > 3.0 + 4.3 + 0.18);
    for y in [-0.76, 8.76] {
        assert!((2.6..2.78).contains(&top_at(trim, 6.0, y).unwrap()));
    }
    // Pipes reach the bottom of the footing, and the skirting lines the walls.
    assert_near(trim.bounds().unwrap().min.y, -0.2, 0.01);
    assert_near(trim.raycast(from_plan(dvec2(6.0, 4.0), 0.05), DVec3::X).unwrap(), 6.0 - 0.018, 1e-3);
}

#[test]
fn timbers_go_round_the_openings() {
    let mut house = roofed(RoofShape::Gabled);
    house.joinery = None;
    house.walls[0].openings = vec![Opening::door(0.5, 1.0, 2.1), Opening::window(4.0, 0.6, 2.0, 1.3)];
    let mut trim = Trim::default();
    trim.timbers = true;
    house.trim = Some(trim);
    let building = sound(&house);
    let is_timber = |x: f64, height: f64| {
        let distance = building.part(PartKind::Trim).unwrap().raycast(from_plan(dvec2(x, -0.34), height), -DVec3::Z);
        distance.is_some_and(|distance| distance < 0.04)
    };
    for step in 0..100 {
        let (across, up) = (f64::from(step % 10) / 10.0 + 0.05, f64::from(step / 10) / 10.0 + 0.05);
        assert!(!is_timber(0.5 + across, 2.1 * up) && !is_timber(4.0 + 2.0 * across, 1.1 + 1.3 * up));
    }
    assert!([(3.93, 1.7), (6.07, 1.7), (5.0, 1.03), (5.0, 2.47)].iter().all(|&(x, height)| is_timber(x, height)));
}
