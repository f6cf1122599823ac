//! Simplified meshes, measured against those that they came from.

use std::f64::consts::TAU;

use meshbuilder::glam::{DVec2, DVec3, dvec2};
use meshbuilder::{MeshBuilder, from_plan};

#[test]
fn a_round_solid_stays_closed_and_near_and_keeps_its_box() {
    let mut random = oorandom::Rand64::new(1);
    for _ in 0..40 {
        let radius = 0.5 + 4.0 * random.rand_float();
        let turn = random.rand_float();
        let towards = |side: u32| DVec2::from_angle(turn + TAU * f64::from(side) / 96.0);
        let circle: Vec<DVec2> = (0..96).map(|side| towards(side) * radius).collect();
        let mut builder = MeshBuilder::new();
        builder.extrusion(&[circle], 0.0, 3.0).unwrap();
        let round = builder.build();

        let simple = round.simplified(0.05);
        assert!(simple.faults().is_sound() && 2 * simple.triangle_count() < round.triangle_count(), "{radius}");
        assert!(simple.bounds().unwrap().size().abs_diff_eq(round.bounds().unwrap().size(), 3e-3));
        for side in 0..96 {
            let origin = from_plan(towards(side) * (radius + 1.0), 0.1 + 2.8 * random.rand_float());
            let gap = simple.raycast(origin, from_plan(-towards(side), 0.0)).unwrap() - 1.0;
            assert!(gap.abs() < 0.06, "{radius}: {gap}");
        }
    }
}

#[test]
fn a_box_stays_as_it_is_however_thin() {
    let mut builder = MeshBuilder::new();
    builder.cuboid(DVec3::ZERO, DVec3::new(2.0, 1.0, 0.0), DVec3::new(-0.01, 0.02, 0.0), DVec3::Z * 0.01);
    let lath = builder.build();
    let simple = lath.simplified(0.5);
    assert_eq!(simple.triangle_count(), 12);
    assert!((simple.volume() - lath.volume()).abs() < 1e-9);
}

#[test]
fn ground_loses_a_kerb_and_keeps_a_quay() {
    for (step, is_levelled) in [(0.12, true), (0.5, false)] {
        let mut builder = MeshBuilder::new();
        for y in (0..10).map(f64::from) {
            for x in -10..10 {
                let corner = from_plan(dvec2(f64::from(x), y), if x < 0 { 0.0 } else { step });
                builder.quad(corner, DVec3::X, DVec3::NEG_Z);
            }
            builder.quad(from_plan(dvec2(0.0, y), 0.0), DVec3::Y * step, DVec3::NEG_Z);
        }
        let simple = builder.build().simplified_ground(0.08);
        assert!(simple.triangle_count() <= 10, "{}", simple.triangle_count());
        assert_eq!(
            simple.raycast(DVec3::new(-0.01, step / 2.0 + 0.02, -5.1), DVec3::X).is_none_or(|at| at > 1.0),
            is_levelled
        );
        for (x, height) in [(-9.9, 0.0), (-0.1, 0.0), (0.1, step), (9.9, step)] {
            let felt = 1.0 - simple.raycast(DVec3::new(x, 1.0, -4.3), DVec3::NEG_Y).unwrap();
            assert!((felt - height).abs() <= 0.08, "{x}: {felt}");
        }
    }
}
