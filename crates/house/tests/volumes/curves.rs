//! Arcs and circles.

use std::f64::consts::{PI, TAU};

use house::meshbuilder::{from_plan, to_plan};
use house::polygon::glam::{DVec2, Vec3, dvec2};
use house::{House, Opening, Wall, Windows};

use crate::{assert_near, sound, walls};

#[test]
fn a_circle_and_an_apse_have_their_volumes_either_way_round() {
    let ring = PI * (3.3f64.powi(2) - 9.0) * 2.8;
    assert_near(walls(&sound(&House::new(Wall::circle(3.0)))).volume(), ring, 0.01 * ring);

    let apse = ring / 2.0 + (2.0 * 10.0 + 6.6) * 0.3 * 2.8;
    let forward = [Wall::new(0., 0.), Wall::new(10., 0.).with_bulge(3.0), Wall::new(10., 6.), Wall::new(0., 6.)];
    let backward = [Wall::new(0., 0.), Wall::new(0., 6.), Wall::new(10., 6.).with_bulge(3.0), Wall::new(10., 0.)];
    for plan in [forward, backward] {
        let building = sound(&House::new(plan));
        assert_near(walls(&building).volume(), apse, 0.01 * apse);
        assert_near(walls(&building).bounds().unwrap().max.x, 13.3, 0.01);
    }
}

#[test]
fn a_round_wall_is_shaded_round_and_its_texture_runs_on() {
    let building = sound(&House::new(Wall::circle(3.0)));
    let outside =
        walls(&building).primitives().iter().find(|primitive| primitive.material().name() == "exterior").unwrap();
    let mut angles_and_us = Vec::new();
    for ((&position, &normal), uv) in outside.positions().iter().zip(outside.normals()).zip(outside.uvs()) {
        if normal[1] == 0.0 {
            let outward = to_plan(Vec3::from(position).as_dvec3()).normalize();
            assert!(to_plan(Vec3::from(normal).as_dvec3()).distance(outward) < 1e-3);
            angles_and_us.push((outward.to_angle(), f64::from(uv[0])));
        }
    }
    let (first_angle, first_u) = angles_and_us[0];
    for (angle, u) in angles_and_us {
        let turns = ((u - first_u) / 3.3 - (angle - first_angle)) / TAU;
        assert_near(turns, turns.round(), 0.005);
    }
}

#[test]
fn an_opening_is_measured_along_the_arc() {
    let mut house = House::new(Wall::circle(3.0));
    // Its middle is an eighth of the way round from the west.
    house.walls[0].openings.push(Opening::door(3.0 * PI / 4.0 - 0.5, 1.0, 2.0));
    let building = sound(&house);
    let is_open = |degrees: f64| {
        let direction = from_plan(DVec2::from_angle(degrees.to_radians()), 0.0);
        walls(&building).raycast(from_plan(dvec2(0.0, 0.0), 1.0), direction).is_none()
    };
    assert_eq!([214.0, 217.0, 225.0, 233.0, 236.0].map(is_open), [false, true, true, true, false]);
}

#[test]
fn room_for_windows_is_judged_on_the_whole_arc() {
    let mut house = House::new(Wall::circle(2.0));
    house.windows.push(Windows::every(3.0));
    assert_eq!(sound(&house).openings().len(), 4);
}
