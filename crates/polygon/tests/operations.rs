//! Each operation against areas worked out by hand, under many turns.

use polygon::glam::{DVec2, dvec2};
use polygon::{Error, Polygon, Segment, ring};

fn corners(points: &[(f64, f64)]) -> Vec<DVec2> {
    points.iter().map(|&point| point.into()).collect()
}

/// 10 × 8, with a slot 1 wide and 5 deep, and a hole of 2 × 2.
fn slotted() -> Polygon {
    let outline = corners(&[(0., 0.), (10., 0.), (10., 8.), (7., 8.), (7., 3.), (6., 3.), (6., 8.), (0., 8.)]);
    Polygon::new(outline, [corners(&[(2., 3.), (4., 3.), (4., 5.), (2., 5.)])]).unwrap()
}

fn area(polygons: &[Polygon]) -> f64 {
    polygons.iter().map(Polygon::area).sum()
}

/// Turns about the origin, every other one mirrored, each followed by a shift of 30 in x and y.
fn turns() -> impl Iterator<Item = impl Fn(DVec2) -> DVec2 + Copy> {
    (0..40).map(|step| {
        let rotation = DVec2::from_angle(0.37 * f64::from(step));
        let mirror = if step % 2 == 0 { DVec2::ONE } else { dvec2(-1.0, 1.0) };
        move |point: DVec2| rotation.rotate(point * mirror) + 30.0
    })
}

#[test]
fn bad_rings_are_named() {
    let new = |outline: &[(f64, f64)], hole: &[(f64, f64)]| {
        let holes = if hole.is_empty() { vec![] } else { vec![corners(hole)] };
        Polygon::new(corners(outline), holes)
    };
    let square = [(0., 0.), (4., 0.), (4., 4.), (0., 4.)];
    assert!(matches!(new(&[(0., 0.), (4., 4.), (4., 0.), (0., 4.)], &[]), Err(Error::Crossing { .. })));
    assert_eq!(new(&[(0., 0.), (1., 1.), (2., 2.)], &[]), Err(Error::NoArea { ring: 0 }));
    assert_eq!(new(&[], &[]), Err(Error::NoArea { ring: 0 }));
    assert_eq!(new(&square, &[(5., 5.), (6., 5.), (6., 6.)]), Err(Error::HoleOutside { ring: 1 }));
    assert_eq!(new(&square, &[(1., 1.), (2., f64::NAN), (2., 2.)]), Err(Error::NotFinite));
}

#[test]
fn a_bow_tie_is_repaired_into_two_triangles() {
    let pieces = Polygon::repair(&[corners(&[(0., 0.), (4., 4.), (4., 0.), (0., 4.)])], &[]);
    assert!(pieces.len() == 2 && (area(&pieces) - 8.0).abs() < 1e-6);
}

#[test]
fn offsets_close_what_is_narrow() {
    for turn in turns() {
        let polygon = slotted().transformed(turn);
        for (distance, expected) in [
            (0.25, 10.5 * 8.5 - 2.5 - 2.25),
            (0.75, 11.5 * 9.5 - 0.25),
            (1.5, 143.0),
            (-0.25, 9.5 * 7.5 - 7.5 - 6.25),
            (-2.0, 0.0),
        ] {
            assert!((area(&polygon.offset(distance)) - expected).abs() < 1e-5, "{distance}");
        }
        let plot = Polygon::rectangle(DVec2::ZERO, dvec2(4.0, 4.0)).transformed(turn);
        assert!((area(&plot.offset_edges(|edge| [1.0, 0.0, 2.0, 0.5][edge])) - 31.5).abs() < 1e-9);
    }
}

#[test]
fn booleans_agree_with_each_other() {
    for turn in turns() {
        let a = slotted().transformed(turn);
        let b = Polygon::rectangle(dvec2(3.0, 4.0), dvec2(12.0, 6.0)).transformed(turn);
        assert!((area(&a.intersection(&b)) - 11.0).abs() < 1e-5);
        assert!((area(&a.difference([&b])) - 60.0).abs() < 1e-5);
        assert!((area(&Polygon::union([&a, &b])) - 78.0).abs() < 1e-5);
        let solid = Polygon::new(a.outline().to_vec(), []).unwrap();
        assert_eq!(solid.intersection(&b).len(), 2);
        let line = Segment::new(turn(dvec2(0.0, 3.0)), turn(dvec2(1.0, 3.0)));
        let left = area(&solid.left_of(line));
        let right = area(&solid.left_of(Segment::new(line.to, line.from)));
        assert!((left.min(right) - 30.0).abs() < 1e-5);
        assert!((left + right - 75.0).abs() < 1e-5);
    }
}

#[test]
fn cleaning_keeps_only_true_corners() {
    let mut random = oorandom::Rand64::new(1);
    for turn in turns() {
        let polygon = slotted().transformed(turn);
        let steps = |edge: Segment| (0..5).map(move |step| edge.from.lerp(edge.to, f64::from(step) / 5.0));
        let noisy =
            ring::edges(polygon.outline()).flat_map(steps).map(|point| point + 1e-4 * random.rand_float()).collect();
        let clean = Polygon::new(noisy, []).unwrap().cleaned(0.001, 0.002).unwrap();
        assert!(clean.outline().len() == 8 && (clean.area() - 75.0).abs() < 0.03);
    }
}

#[test]
fn measures_follow_a_turn() {
    for turn in turns() {
        let polygon = slotted().transformed(turn);
        assert!(polygon.centroid().abs_diff_eq(turn(dvec2(400.0 - 32.5 - 12.0, 320.0 - 27.5 - 16.0) / 71.0), 1e-9));
        assert!(polygon.contains(turn(dvec2(1.0, 1.0))) && !polygon.contains(turn(dvec2(3.0, 4.0))));
        assert!(polygon.main_direction().perp_dot(turn(DVec2::X) - 30.0).abs() < 1e-9);
        assert!((ring::signed_area(&ring::convex_hull(polygon.outline())) - 80.0).abs() < 1e-9);
        assert!((polygon.skeleton().unwrap().depth() - 1.5).abs() < 0.002);
    }
}
