//! Buildings that are drawn in parts.

use town::meshbuilder::{PartKind, Placement};
use town::terrain::{Ground, Layer, Pose, Terrain};
use town::{BuildOptions, Detail};

use crate::support::{area, assert_near, bottom_at, bounds, build, build_with, material, top_at, warnings};

const PLOT: [f64; 4] = [0.0, 0.0, 12.0, 10.0];

#[test]
fn parts_without_a_roof_shape_are_flat_and_meet() {
    for (lower, upper, joint) in [
        ("height=10", "min_height=10 height=20", 10.0),
        ("building:levels=3", "building:min_level=3 building:levels=5", 9.0),
        // The lower part tells how high this building's levels are.
        ("height=12 building:levels=3", "building:min_level=3 building:levels=5", 12.0),
        ("height=10", "building:min_level=4 building:levels=6", 10.0),
        ("building:levels=3", "min_height=11 height=20", 11.0),
        ("", "min_height=14 height=20", 14.0),
    ] {
        let features = [lower, upper].map(|tags| area(PLOT, &format!("building:part=yes {tags}")));
        let town = build(&features, Detail::Solid);
        let roof = bounds(&town.objects[0], PartKind::Roof);
        assert_near(roof.max.y, joint);
        assert!(roof.size().y < 0.2, "{lower}");
        assert_near(bounds(&town.objects[1], PartKind::Walls).min.y, joint);
    }
}

#[test]
fn all_parts_count_from_one_ground_level() {
    let mut ground = Ground::default();
    let slope = Terrain::new(100.0, 100.0).with_layer(Layer::sine(6.0, 300.0)).build().unwrap();
    ground.add(slope.into(), Placement::default());
    let mut options = BuildOptions::default();
    options.ground = ground.seen_from(Pose::default());
    let features = [
        area([0.0, 0.0, 30.0, 10.0], "building=yes"),
        area([0.0, 0.0, 30.0, 10.0], "building:part=yes height=10"),
        area([22.0, 2.0, 28.0, 8.0], "building:part=yes min_height=10 height=20"),
    ];
    let town = build_with(&features.join("\n"), Detail::Solid, &options);
    assert_eq!(town.objects.len(), 2);
    assert_near(bounds(&town.objects[0], PartKind::Roof).max.y, 10.0);
    assert_near(bounds(&town.objects[1], PartKind::Walls).min.y, 10.0);
}

#[test]
fn a_part_may_be_all_roof() {
    let tags = "building:part=yes building:levels=2 building:min_level=2 roof:levels=1 roof:shape=gabled";
    let town = build(&[area(PLOT, tags)], Detail::Facade);
    assert_near(bounds(&town.objects[0], PartKind::Walls).min.y, 6.0);
    assert_near(top_at(&town, 6.0, 5.0), 9.0);
    assert_eq!(warnings(&town), "");
}

#[test]
fn parts_have_one_look() {
    let parts = [0.0, 8.0, 16.0].map(|x| area([x, 0.0, x + 8.0, 8.0], "building:part=yes height=10"));
    let whole = [0.0, 0.0, 24.0, 8.0];
    let coloured = [&[area(whole, "building=church building:colour=#ff0000 roof:colour=#0000ff")], &parts[..]].concat();
    for object in &build(&coloured, Detail::Solid).objects {
        assert_eq!(material(object, PartKind::Walls).color().0, [255, 0, 0]);
        assert_eq!(material(object, PartKind::Roof).color().0, [0, 0, 255]);
    }
    for features in [[&[area(whole, "building=yes")], &parts[..]].concat(), parts.to_vec()] {
        let objects = build(&features, Detail::Solid).objects;
        assert_eq!(objects.len(), 3);
        assert!(
            objects.iter().all(|object| material(object, PartKind::Walls) == material(&objects[0], PartKind::Walls))
        );
    }
}

#[test]
fn an_outline_fills_what_its_parts_leave() {
    // With 19 the parts cover over nine tenths, so the outline is numbered after them.
    for east in [17.0, 19.0] {
        let features = [
            area([0.0, 0.0, 20.0, 10.0], "building=yes height=30 roof:shape=flat"),
            area([0.0, 0.0, 6.0, 10.0], "building:part=yes height=30"),
            area([6.0, 0.0, east, 10.0], "building:part=yes height=6"),
        ];
        let town = build(&features, Detail::Solid);
        assert_near(top_at(&town, 3.0, 5.0), 30.0);
        assert_near(top_at(&town, 12.0, 5.0), 6.0);
        assert_near(top_at(&town, 19.5, 5.0), 30.0);
        assert_eq!(warnings(&town), "");
    }
}

#[test]
fn an_outline_carries_upper_storeys() {
    for outline in ["building:levels=2", "", "building:levels=6"] {
        let features = [
            area(PLOT, &format!("building=yes {outline}")),
            area(PLOT, "building:part=yes building:min_level=2 building:levels=6"),
        ];
        let town = build(&features, Detail::Solid);
        assert_near(bottom_at(&town, 6.0, 5.0), 0.0);
        assert_near(bounds(&town.objects[1], PartKind::Roof).max.y, 6.0);
        assert_near(top_at(&town, 6.0, 5.0), 18.0);
    }
}

#[test]
fn an_arch_stays_open() {
    let outline = area([0.0, 0.0, 20.0, 8.0], "building=yes height=12");
    let lintel = area([8.0, 0.0, 12.0, 8.0], "building:part=yes min_height=5 height=12");
    let piers = [0.0, 12.0].map(|x| area([x, 0.0, x + 8.0, 8.0], "building:part=yes height=12"));
    for features in [vec![outline.clone(), lintel.clone()], [&[outline, lintel], &piers[..]].concat()] {
        let town = build(&features, Detail::Solid);
        assert_near(bottom_at(&town, 10.0, 4.0), 5.0);
        assert_near(bottom_at(&town, 4.0, 4.0), 0.0);
    }
}

#[test]
fn overlapping_parts_of_one_height_do_not_flicker() {
    let cross = [[0.0, 4.0, 12.0, 8.0], [4.0, 0.0, 8.0, 12.0]].map(|plan| area(plan, "building:part=yes height=9"));
    let town = build(&cross, Detail::Solid);
    let step = top_at(&town, 6.0, 1.0) - top_at(&town, 1.0, 6.0);
    assert!(step > 0.003 && step < 0.01, "{step}");
}

#[test]
fn the_roof_round_a_tower_is_that_of_the_whole_outline() {
    let features = [
        area([0.0, 0.0, 30.0, 10.0], "building=church height=12 roof:height=5 roof:shape=gabled"),
        area([12.0, 0.0, 18.0, 10.0], "building:part=yes height=9"),
    ];
    let town = build(&features, Detail::Solid);
    for x in [0.1, 11.9, 18.1, 29.9] {
        assert_near(top_at(&town, x, 5.0), 12.0);
    }
    assert_near(top_at(&town, 15.0, 5.0), 9.0);
}

#[test]
fn the_eaves_of_a_spire_stay_at_its_foot() {
    let spire = "building:part=yes min_height=20 height=50 roof:height=30 roof:shape=pyramidal";
    let town = build(&[area([0.0, 0.0, 6.0, 6.0], spire)], Detail::Solid);
    let roof = bounds(&town.objects[0], PartKind::Roof);
    assert!(roof.min.y > 19.5, "{roof:?}");
    assert_near(roof.max.y, 50.0);
}

#[test]
fn a_part_of_unknown_height_does_not_swallow_a_dome_to_reach_its_cross() {
    let features = [
        area([0.0, 0.0, 30.0, 30.0], "building=church height=13 roof:shape=flat"),
        area([8.0, 8.0, 22.0, 22.0], "building:part=yes"),
        area([10.0, 10.0, 20.0, 20.0], "building:part=yes height=38 roof:shape=dome"),
        area([14.5, 14.5, 15.5, 15.5], "building:part=yes min_height=37 height=41"),
    ];
    assert_near(top_at(&build(&features, Detail::Solid), 9.0, 15.0), 13.0);
}
