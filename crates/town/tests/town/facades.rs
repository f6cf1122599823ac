//! Painted facades, measured by what their pictures show.

use town::house::Windows;
use town::meshbuilder::glam::{DVec2, DVec3, Vec2, Vec3, dvec2};
use town::meshbuilder::{Object, PartKind, Placement, from_plan};
use town::terrain::{Ground, Layer, Pose, Terrain};
use town::{BuildOptions, BuiltTown, Detail, Dice, Town};

use crate::support::{area, bottom_at, build, build_town, build_with, cast, line, point};

/// Metres between the points at which a wall is looked at.
const STEP: f64 = 0.02;

/// How many panels show paint at a point of a wall that faces some way.
fn coats(object: &Object, at: DVec3, outward: DVec3) -> usize {
    let Some(joinery) = object.part(PartKind::Joinery) else { return 0 };
    let at = at - object.placement.translation();
    let mut count = 0;
    for primitive in joinery.primitives() {
        let texture = primitive.material().texture().unwrap();
        for (indices, [a, b, c]) in primitive.indices().chunks(3).zip(primitive.triangles()) {
            let normal = Vec3::from(primitive.normals()[indices[0] as usize]).as_dvec3();
            let weights = [(b, c), (c, a), (a, b)].map(|(from, to)| (from - at).cross(to - at).dot(outward));
            if normal.dot(outward) < 0.99 || (a - at).dot(outward).abs() > 0.1 || weights.iter().any(|&w| w < 0.0) {
                continue;
            }
            let uvs = indices.iter().map(|&index| Vec2::from(primitive.uvs()[index as usize]).as_dvec2());
            let uv = uvs.zip(weights).map(|(uv, weight)| uv * weight).sum::<DVec2>() / weights.iter().sum::<f64>();
            let column = (uv.x.rem_euclid(1.0) * f64::from(texture.width())) as u32;
            let row = ((1.0 - uv.y) * f64::from(texture.height())) as u32;
            count += usize::from(texture.pixels()[(row * texture.width() + column) as usize][3] >= 128);
        }
    }
    count
}

/// The stretches of a line on a wall that are painted, in metres from its start.
fn painted(object: &Object, from: DVec3, to: DVec3, outward: DVec3) -> Vec<[f64; 2]> {
    let mut stretches: Vec<[f64; 2]> = Vec::new();
    for step in 0..(from.distance(to) / STEP) as u32 {
        let distance = (f64::from(step) + 0.437) * STEP;
        let coats = coats(object, from.move_towards(to, distance), outward);
        assert!(coats < 2, "panels overlap");
        match stretches.last_mut() {
            Some([_, end]) if coats > 0 && distance - *end < 1.5 * STEP => *end = distance,
            _ if coats > 0 => stretches.push([distance; 2]),
            _ => {}
        }
    }
    stretches
}

/// Along a wall that has the building on its left, at a height.
pub fn along(object: &Object, from: [f64; 2], to: [f64; 2], height: f64) -> Vec<[f64; 2]> {
    let outward = from_plan(-(DVec2::from(to) - DVec2::from(from)).normalize().perp(), 0.0);
    painted(object, from_plan(from.into(), height), from_plan(to.into(), height), outward)
}

/// Up a south wall on y = 0.
fn up(object: &Object, x: f64, top: f64) -> Vec<[f64; 2]> {
    painted(object, DVec3::X * x, DVec3::new(x, top, 0.0), DVec3::Z)
}

fn lengths(stretches: &[[f64; 2]]) -> Vec<f64> {
    stretches.iter().map(|[from, to]| to - from + STEP).collect()
}

#[track_caller]
fn assert_all_near(found: &[f64], expected: f64) {
    assert!(!found.is_empty() && found.iter().all(|one| (one - expected).abs() < 0.07), "{found:?}, not {expected}");
}

fn triangles(town: &BuiltTown) -> usize {
    town.objects.iter().map(|object| object.triangle_count()).sum()
}

fn street(y: f64) -> String {
    line(&[[-50.0, y], [400.0, y]], "highway=residential")
}

#[test]
fn every_storey_of_any_wall_has_whole_windows() {
    for (index, kind) in (0..30).zip(["apartments", "office", "school", "house"].iter().cycle()) {
        let width = 3.1 + 1.37 * f64::from(index);
        let levels = 2 + index % 9;
        let tags = format!("building={kind} building:levels={levels}");
        let town = build(&[area([0.0, 0.0, width, 9.0], &tags), street(20.0)], Detail::Facade);
        let row = along(&town.objects[0], [0.0, 0.0], [width, 0.0], 4.7);
        assert_all_near(&lengths(&row), lengths(&row)[0]);
        assert!(row[0][0] > 0.15 && row[row.len() - 1][1] < width - 0.15, "{row:?}");
        assert!((2.0..4.7).contains(&(width / row.len() as f64)), "{width} {row:?}");

        let column = up(&town.objects[0], row[0][0].midpoint(row[0][1]), 40.0);
        assert_eq!(column.iter().filter(|[from, _]| *from < 3.0 * f64::from(levels)).count(), levels as usize);
        for (storey, [from, to]) in (0..levels).map(f64::from).zip(column) {
            assert!(from > 3.0 * storey + 0.4 && to < 3.0 * storey + 2.7);
        }
    }
}

#[test]
fn a_facade_has_at_most_twice_the_triangles_and_one_material_for_all_windows() {
    for tags in ["house", "house building:levels=2", "apartments building:levels=4 roof:shape=hipped", "barn"] {
        let plot = |n: f64| area([25.0 * n, 0.0, 25.0 * n + 9.0 + n, 8.0], &format!("building={tags}"));
        let features: Vec<String> = (0..12).map(f64::from).map(plot).collect();
        let facade = build(&features, Detail::Facade);
        let solid = triangles(&build(&features, Detail::Solid));
        assert!(triangles(&facade) <= 2 * solid, "{tags}: {} and {solid}", triangles(&facade));
        let mut panels = facade.objects.iter().flat_map(|object| object.part(PartKind::Joinery).unwrap().primitives());
        assert!(panels.all(|primitive| primitive.material().name() == "facade"));
    }
}

#[test]
fn a_pattern_of_windows_keeps_its_size() {
    for (every, width) in [(2.0, 0.9), (4.0, 2.2), (10.0, 0.6)] {
        let mut town = Town::new(Detail::Facade, Dice::new(1));
        for style in &mut town.styles {
            style.windows[0] = Windows::every(every);
            style.windows[0].width = width;
            style.windows[0].height = 1.7;
            style.windows[0].top = 0.4;
        }
        let map = [area([0.0, 0.0, 20.0, 9.0], "building=barn building:levels=3"), street(20.0)].join("\n");
        let built = build_town(&map, &town, &BuildOptions::default());
        let row = along(&built.objects[0], [0.0, 0.0], [20.0, 0.0], 0.96);
        assert_eq!(row.len() as f64, 20.0 / every);
        assert_all_near(&lengths(&row), width);
        let column = up(&built.objects[0], row[0][0] + width / 2.0, 9.0);
        assert_all_near(&lengths(&column), 1.7);
        assert_all_near(&column.iter().map(|[_, head]| head % 3.0).collect::<Vec<_>>(), 2.6);
    }
}

#[test]
fn a_slope_cuts_no_window_and_the_door_stands_on_it() {
    let terrain = Terrain::new(200.0, 200.0).with_layer(Layer::sine(8.0, 300.0));
    let mut ground = Ground::default();
    ground.add(terrain.build().unwrap().into(), Placement::default());
    let mut options = BuildOptions::default();
    options.ground = ground.seen_from(Pose::at(DVec2::ZERO));
    let map =
        [area([0.0, 0.0, 30.0, 9.0], "building=apartments building:levels=4"), point([12.0, 0.0], "entrance=yes")];
    let town = build_with(&map.join("\n"), Detail::Facade, &options);

    let height = |x: f64| ground.height(dvec2(x, 0.0));
    assert!(height(30.0) - height(0.0) > 4.0);
    assert!((up(&town.objects[0], 12.0, 20.0)[0][0] - height(12.0)).abs() < 0.25);
    for x in (0..120).map(|step| 0.25 * f64::from(step)).filter(|x| (x - 12.0).abs() > 1.0) {
        assert!(up(&town.objects[0], x, 8.0).iter().all(|[sill, _]| *sill > height(x)), "{x}");
    }
}

#[test]
fn no_window_is_cut_by_a_part_that_overlaps() {
    let parts = [
        area([0.0, 0.0, 20.0, 20.0], "building:part=yes height=7.5"),
        area([5.0, 0.0, 15.0, 10.0], "building:part=yes height=18"),
    ];
    let tower = &build(&parts, Detail::Facade).objects[1];
    for [from, to] in [[[5.0, 0.0], [15.0, 0.0]], [[15.0, 10.0], [5.0, 10.0]]] {
        assert!(along(tower, from, to, 7.4).is_empty() && along(tower, from, to, 4.6).is_empty());
        assert!(along(tower, from, to, 10.6).len() > 1);
    }
}

#[test]
fn the_door_is_at_the_entrance_or_faces_the_nearest_street() {
    let corners = [[0.0, 0.0], [14.0, 0.0], [14.0, 8.0], [0.0, 8.0], [0.0, 0.0]];
    let house = area([0.0, 0.0, 14.0, 8.0], "building=house building:levels=2");
    let to_the_west = line(&[[-6.0, -50.0], [-6.0, 50.0]], "highway=service");
    for (others, wall) in [
        (vec![street(-9.0)], 0),
        (vec![street(-19.0), street(15.0)], 2),
        (vec![street(-19.0), to_the_west], 3),
        (vec![street(-9.0), point([14.0, 5.0], "entrance=main")], 1),
    ] {
        let features = [vec![house.clone()], others].concat();
        let facade = build(&features, Detail::Facade);
        let hollow = build(&features, Detail::Hollow);
        for (index, ends) in corners.windows(2).enumerate() {
            let doors = along(&facade.objects[0], ends[0], ends[1], 0.3);
            assert_eq!(doors.len(), usize::from(index == wall));
            if index == wall && wall == 1 {
                assert_all_near(&[doors[0][0].midpoint(doors[0][1])], 5.0);
            }
            let [from, to] = [ends[0], ends[1]].map(DVec2::from);
            let inward = (to - from).normalize().perp();
            let is_open = |step: u32| {
                let outside = from_plan(from.lerp(to, f64::from(step) / 50.0) - inward, 0.4);
                cast(&hollow, outside, from_plan(inward, 0.0)).is_none_or(|distance| distance > 2.0)
            };
            assert_eq!((3..48).any(is_open), index == wall);
        }
    }
}

#[test]
fn a_shop_has_a_front_on_its_street_side() {
    let features = [
        area([0.0, 0.0, 15.0, 10.0], "building=yes building:levels=3"),
        point([7.0, 8.0], "shop=bakery"),
        street(-7.0),
    ];
    let town = build(&features, Detail::Facade);
    assert!(lengths(&along(&town.objects[0], [0.0, 0.0], [15.0, 0.0], 0.3)).iter().sum::<f64>() > 12.0);
    assert!(along(&town.objects[0], [15.0, 10.0], [0.0, 10.0], 0.3).is_empty());
}

#[test]
fn a_passage_is_open_and_takes_just_its_volume() {
    let block = area([0.0, 0.0, 20.0, 10.0], "building=apartments building:levels=4 roof:shape=hipped");
    let volume = |town: &BuiltTown| town.objects[0].part(PartKind::Walls).unwrap().volume();
    let with_way =
        |tags: &str, detail| build(&[block.clone(), line(&[[8.0, 0.0], [8.0, 4.0], [8.0, 10.0]], tags)], detail);
    let whole = volume(&with_way("highway=service", Detail::Facade));
    for tags in ["tunnel=building_passage", "covered=yes"] {
        let tags = format!("highway=service width=4 {tags}");
        let town = with_way(&tags, Detail::Facade);
        assert!((whole - volume(&town) - 4.0 * 10.0 * 3.6).abs() < 0.01);
        assert!((bottom_at(&town, 8.0, 5.0) - 3.6).abs() < 0.01);
        for x in [6.1, 8.0, 9.9] {
            assert_eq!(cast(&town, DVec3::new(x, 2.0, 5.0), DVec3::NEG_Z), None);
        }
        assert_eq!(cast(&with_way(&tags, Detail::Hollow), DVec3::new(8.0, 2.0, 5.0), DVec3::NEG_Z), None);
    }
    for tags in ["tunnel=yes", "covered=yes layer=-1", "tunnel=building_passage level=3"] {
        assert_eq!(volume(&with_way(&format!("highway=service {tags}"), Detail::Facade)), whole);
    }
}
