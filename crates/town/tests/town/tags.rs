//! Tags are followed, or else reported.

use town::Detail;
use town::meshbuilder::PartKind;
use town::meshbuilder::glam::DVec3;

use crate::support::{area, assert_near, bottom_at, bounds, build, cast, material, top_at, warnings};

fn house(tags: &str, detail: Detail) -> town::BuiltTown {
    build(&[area([0.0, 0.0, 12.0, 8.0], &format!("building=house {tags}"))], detail)
}

#[test]
fn tagged_heights_are_built_as_they_are() {
    let steep = 6.0 + 4.0 * 80f64.to_radians().tan() + 0.18;
    for (tags, top) in [
        ("building:levels=2 roof:shape=gabled roof:angle=80", steep),
        ("building:levels=2 roof:height=0", 6.0),
        ("building:height=17 roof:shape=gabled", 17.0),
        ("building:levels=2 roof:shape=flat roof:height=1", 7.0),
        ("building:levels=2 roof:shape=gabled roof:height=0.1", 6.1),
        ("building:levels=1 roof:height=20", 23.0),
        ("height=9 min_height=-3 building:min_level=-1 roof:shape=flat", 9.0),
    ] {
        let town = house(tags, Detail::Solid);
        assert_near(top_at(&town, 6.0, 4.0), top);
        assert_eq!(warnings(&town), "", "{tags}");
    }
}

#[test]
fn tags_that_cannot_hold_are_reported() {
    for (tags, key) in [
        ("height=9 roof:shape=gabled roof:angle=80", "roof:angle"),
        ("height=9 roof:shape=gabled roof:height=2 roof:angle=60", "roof:angle"),
        ("height=9 roof:shape=flat roof:angle=20", "roof:angle"),
        ("height=9 roof:shape=gabled roof:height=12", "roof:height"),
        ("height=9 roof:shape=gabled roof:height=0", "roof:shape"),
        ("height=9 min_height=12", "min_height"),
        ("height=6 building:levels=5", "building:levels"),
        ("height=9 building:material=cheese", "building:material"),
        ("height=9 roof:orientation=sideways", "roof:orientation"),
    ] {
        let town = house(tags, Detail::Facade);
        assert!(warnings(&town).contains(&format!("`{key}`")), "{tags}: {}", warnings(&town));
        assert_near(town.objects[0].bounds().unwrap().max.y, if key == "building:levels" { 6.0 } else { 9.0 });
    }
}

#[test]
fn materials_are_chosen_by_tags_and_colour_names_mean_paint() {
    let town = house("building:material=brick roof:material=slate roof:shape=gabled", Detail::Facade);
    assert_eq!(material(&town.objects[0], PartKind::Walls).name(), "brick");
    assert_eq!(material(&town.objects[0], PartKind::Roof).name(), "slate");

    for (tag, name) in
        [("thatch", "thatch"), ("wood_shingles", "shingles"), ("tin", "sheet-metal"), ("clapboard", "weatherboard")]
    {
        let town = house(&format!("building:material={tag}"), Detail::Hollow);
        assert_eq!(
            Some(material(&town.objects[0], PartKind::Walls)),
            town::meshbuilder::Material::built_in(name).as_ref()
        );
    }
    for name in ["red", "Dark_Red", "crimson"] {
        let town = house(&format!("roof:colour={name} roof:shape=gabled"), Detail::Solid);
        let [red, green, blue] = material(&town.objects[0], PartKind::Roof).color().0;
        assert!(red < 200 && red > green + 50 && green.min(blue) > 30, "{name}");
    }
    let town = house("building:colour=#ff0000", Detail::Facade);
    assert_eq!(material(&town.objects[0], PartKind::Walls).color().0, [255, 0, 0]);
}

#[test]
fn a_low_neighbour_takes_neither_eaves_nor_upper_windows() {
    let features = [
        area([0.0, 0.0, 12.0, 8.0], "building=yes building:levels=4 roof:shape=hipped"),
        area([12.0, 0.0, 18.0, 8.0], "building=garage height=3 roof:shape=flat"),
    ];
    let facade = build(&features, Detail::Facade);
    assert_near(bounds(&facade.objects[0], PartKind::Roof).max.x, 12.4);
    let tall = &facade.objects[0];
    let panels = tall.part(PartKind::Joinery).unwrap().triangles().flatten();
    let on_east = panels.map(|corner| corner + tall.placement.translation()).filter(|corner| corner.x > 12.0);
    let lowest = on_east.map(|corner| corner.y).fold(f64::MAX, f64::min);
    assert!(lowest > 3.0 && lowest < 4.5, "{lowest}");

    let hollow = build(&features, Detail::Hollow);
    let walls = hollow.objects[0].part(PartKind::Walls).unwrap();
    let is_open = |height: f64| {
        (-35..35).any(|z| walls.raycast(DVec3::new(0.0, height, f64::from(z) / 10.0), DVec3::X).is_none())
    };
    assert!(!is_open(1.8) && is_open(4.8));
}

#[test]
fn guessed_heights_do_not_depend_on_the_order_of_the_file() {
    let mut features: Vec<String> =
        (0..12).map(f64::from).map(|n| area([20.0 * n, 0.0, 20.0 * n + 9.0, 8.0 + 0.37 * n], "building=yes")).collect();
    let tops = |features: &[String]| {
        let town = build(features, Detail::Solid);
        (0..12).map(|n| top_at(&town, 20.0 * f64::from(n) + 4.5, 4.0)).collect::<Vec<_>>()
    };
    let forward = tops(&features);
    features.reverse();
    assert_eq!(tops(&features), forward);
    assert!(forward.iter().any(|top| (top - forward[0]).abs() > 0.5));
}

#[test]
fn a_canopy_is_a_roof_on_posts_at_every_detail() {
    for detail in [Detail::Solid, Detail::Facade, Detail::Hollow] {
        for kind in ["roof", "carport"] {
            let town =
                build(&[area([0.0, 0.0, 12.0, 8.0], &format!("building={kind} height=5 roof:shape=flat"))], detail);
            assert_near(top_at(&town, 6.0, 4.0), 5.0);
            assert!(bottom_at(&town, 6.0, 4.0) > 4.7);
            assert_near(bottom_at(&town, 0.15, 0.15), 0.0);
            assert_eq!(cast(&town, DVec3::new(-5.0, 1.5, -2.0), DVec3::X), None);
        }
    }
}

#[test]
fn eaves_never_hang_below_where_a_building_starts() {
    for (tags, bottom) in [
        ("height=10 roof:shape=gabled roof:angle=80", 0.0),
        ("height=4 roof:shape=hipped roof:height=9", 0.0),
        ("building:levels=2 building:min_level=2 roof:levels=1 roof:shape=gabled", 6.0),
    ] {
        let town = house(tags, Detail::Solid);
        assert!(bounds(&town.objects[0], PartKind::Roof).min.y > bottom - 0.015, "{tags}");
    }
}
