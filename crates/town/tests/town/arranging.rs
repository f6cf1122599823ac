//! Rows and scatters, measured by where the corners of their things land.

use town::polygon::glam::{DVec2, dvec2};
use town::polygon::{Polygon, ring};
use town::terrain::Pose;
use town::{Dice, Error, Extent, Row, Scatter, Side, Spacing};

fn extent(size: DVec2) -> Extent {
    Extent::around(&[DVec2::ZERO, size]).unwrap()
}

fn outline(size: DVec2, pose: Pose) -> Polygon {
    Polygon::rectangle(DVec2::ZERO, size).transformed(|corner| pose.locate(corner))
}

fn fill(row: &Row, size: DVec2) -> Vec<Polygon> {
    let mut layout = row.layout().unwrap();
    let mut outlines = vec![];
    while layout.wants_more() {
        if let Some(slot) = layout.place(extent(size)) {
            outlines.push(outline(size, slot.pose));
        }
    }
    outlines
}

fn distance(first: &Polygon, second: &Polygon) -> f64 {
    let one_way = |from: &Polygon, to: &Polygon| {
        from.corners().map(|corner| to.nearest_edge(corner).1.distance(corner)).fold(f64::MAX, f64::min)
    };
    one_way(first, second).min(one_way(second, first))
}

#[test]
fn a_spread_row_takes_both_sides_in_turn() {
    let mut row = Row::along([dvec2(0.0, 0.0), dvec2(40.0, 0.0)]);
    row.side = Side::Both;
    row.spacing = Spacing::Spread { count: 4 };
    let middles: Vec<DVec2> = fill(&row, dvec2(8.0, 6.0)).iter().map(Polygon::centroid).collect();
    let expected = [dvec2(10.0, 6.0), dvec2(10.0, -6.0), dvec2(30.0, 6.0), dvec2(30.0, -6.0)];
    assert_eq!(middles.len(), expected.len());
    for (found, expected) in middles.into_iter().zip(expected) {
        assert!(found.distance(expected) < 1e-9, "{found} is not {expected}");
    }
}

#[test]
fn packed_things_keep_apart_on_the_inside_of_a_bend() {
    let outlines = fill(&Row::along([dvec2(0.0, 0.0), dvec2(50.0, 0.0), dvec2(50.0, 50.0)]), dvec2(8.0, 6.0));
    assert!(outlines.len() >= 8);
    let covered: f64 = Polygon::union(&outlines).iter().map(Polygon::area).sum();
    assert!((covered - 48.0 * outlines.len() as f64).abs() < 1e-3);
}

#[test]
fn scattered_things_stay_inside_and_keep_their_gap() {
    let area = [dvec2(0.0, 0.0), dvec2(60.0, 0.0), dvec2(60.0, 60.0), dvec2(30.0, 20.0), dvec2(0.0, 60.0)];
    let size = dvec2(5.0, 3.0);
    for seed in 0..20 {
        let mut scatter = Scatter::within(area);
        scatter.dice = Dice::new(seed);
        let mut layout = scatter.layout().unwrap();
        let outlines: Vec<_> = (0..15).map(|_| outline(size, layout.place(extent(size)).unwrap())).collect();
        for (index, own) in outlines.iter().enumerate() {
            assert!(own.corners().all(|corner| ring::contains(&area, corner)));
            assert!(outlines[..index].iter().all(|other| distance(own, other) > 2.0 - 1e-6));
        }
    }
}

#[test]
fn impossible_layouts_are_refused() {
    assert_eq!(Row::along([DVec2::ONE, DVec2::ONE]).layout().err(), Some(Error::NoPath));
    assert!(Row::along([DVec2::ZERO, DVec2::NAN]).layout().is_err());
    let mut row = Row::along([DVec2::ZERO, dvec2(30.0, 0.0)]);
    row.spacing = Spacing::Every { distance: 10.0, count: Some(4) };
    assert!(matches!(row.layout().err(), Some(Error::PathTooShort { length: 30.0, room: 3, .. })));

    let bow_tie = [DVec2::ZERO, dvec2(9.0, 9.0), dvec2(9.0, 0.0), dvec2(0.0, 5.0)];
    assert_eq!(Scatter::within(bow_tie).layout().err(), Some(Error::NoArea));
    assert_eq!(Scatter::within([]).layout().err(), Some(Error::NoArea));
    assert_eq!(Scatter::in_rectangle(DVec2::ONE).layout().unwrap().place(extent(dvec2(2.0, 2.0))), None);
}
