//! Streets, land and trees from small maps in plan metres.

use town::footprint::{Building, Feature, Map, Shape, Tags};
use town::meshbuilder::glam::{DVec2, DVec3, dvec2};
use town::meshbuilder::{Object, PartKind, from_plan};
use town::polygon::Polygon;
use town::{BuildOptions, BuiltTown, Detail, Dice, Note, Survey, Town, Trees, Warning};

fn tags(text: &str) -> Tags {
    Tags(text.split(' ').filter_map(|tag| tag.split_once('=')).map(|(key, value)| (key.into(), value.into())).collect())
}

fn line(text: &str, points: &[(f64, f64)]) -> Feature {
    Feature::new(text, Shape::Line(points.iter().copied().map(DVec2::from).collect()), tags(text))
}

fn area(text: &str, low: (f64, f64), high: (f64, f64)) -> Feature {
    Feature::new(text, Shape::Area(vec![Polygon::rectangle(low.into(), high.into())]), tags(text))
}

/// Two huts make the ground reach 100 m each way.
fn build_with(features: Vec<Feature>, change: impl FnOnce(&mut Town)) -> BuiltTown {
    let mut map = Map::default();
    for sign in [-1.0, 1.0] {
        map.buildings
            .push(Building::new("hut", Polygon::rectangle(DVec2::splat(36.0 * sign), DVec2::splat(40.0 * sign))));
    }
    map.features = features;
    let mut town = Town::new(Detail::Solid, Dice::new(1));
    town.streets = true;
    town.land = true;
    town.trees = Some(Trees::default());
    change(&mut town);
    let built = town.build("t", Survey::from(map), &BuildOptions::default()).unwrap();
    for part in built.objects.iter().flat_map(|object| &object.parts) {
        assert!(part.faults().is_sound(), "{:?}: {}", part.kind, part.faults());
    }
    built
}

fn build(features: Vec<Feature>) -> BuiltTown {
    build_with(features, |_| ())
}

/// Square metres seen from above, of the open parts in a material; with an empty name, of all ground.
fn area_of(town: &BuiltTown, material: &str) -> f64 {
    let parts = town.objects.iter().flat_map(|object| &object.parts).filter(|part| !part.kind.is_closed());
    let primitives = parts.flat_map(|part| part.mesh.primitives());
    let is_wanted = |name: &str| name == material || (material.is_empty() && name != "water");
    let triangles = primitives.filter(|own| is_wanted(own.material().name())).flat_map(|own| own.triangles());
    triangles.map(|[a, b, c]| (b - a).cross(c - a).y / 2.0).sum()
}

fn assert_area(town: &BuiltTown, material: &str, wanted: f64) {
    let found = area_of(town, material);
    assert!((found - wanted).abs() <= 0.002 * wanted + 1e-6, "{material}: {found} m², and not {wanted}");
}

fn trees(town: &BuiltTown) -> Vec<&Object> {
    town.objects.iter().map(|object| &**object).filter(|object| object.name.starts_with("t_tree_")).collect()
}

fn has_note(town: &BuiltTown, wanted: &Note) -> bool {
    town.warnings.iter().any(|warning| matches!(warning, Warning::Features { note, .. } if note == wanted))
}

const THROUGH: [(f64, f64); 2] = [(-30_000.0, 0.0), (30_000.0, 0.0)];

#[test]
fn a_way_has_the_width_and_surface_of_its_tags_and_ends_with_the_ground() {
    for (text, material, width) in [
        ("highway=residential", "asphalt", 5.0),
        ("highway=residential width=8 lanes=1", "asphalt", 8.0),
        ("highway=service lanes=2 surface=sett", "cobbles", 6.4),
        ("highway=track", "gravel", 2.8),
        ("highway=footway", "paving", 1.8),
        ("highway=residential sidewalk=both", "paving", 3.6),
        ("highway=residential sidewalk:left=yes sidewalk:left:width=3 sidewalk:right=separate", "paving", 3.0),
        ("highway=residential tunnel=building_passage", "asphalt", 5.0),
        ("highway=residential tunnel=yes", "asphalt", 0.0),
        ("highway=proposed", "asphalt", 0.0),
        ("railway=rail", "sleepers", 3.42),
        ("waterway=stream", "water", 2.0),
        ("waterway=stream tunnel=culvert", "water", 0.0),
    ] {
        let town = build(vec![line(text, &THROUGH)]);
        assert_area(&town, material, 200.0 * width);
        assert_area(&town, "", 200.0 * 200.0);
    }
}

#[test]
fn only_main_roads_are_marked_and_a_bad_width_is_reported() {
    let main = build(vec![line("highway=primary", &THROUGH)]);
    assert!(area_of(&main, "road-paint") > 5.0);
    assert_eq!(main.warnings, []);
    let town = build(vec![line("highway=residential width=wide", &THROUGH)]);
    assert_area(&town, "asphalt", 1000.0);
    let is_of_width = |note: &Note| matches!(note, Note::UnusableTag { key, .. } if key == "width");
    assert!(town.warnings.iter().any(|warning| matches!(warning, Warning::Features { note, .. } if is_of_width(note))));
}

#[test]
fn land_overlaps_in_one_order_whatever_that_of_the_file() {
    let mut features = vec![
        area("natural=water", (-10.0, -10.0), (10.0, 10.0)),
        area("amenity=parking", (20.0, 0.0), (30.0, 10.0)),
        area("natural=sand", (-20.0, -20.0), (25.0, 20.0)),
        area("landuse=forest", (-30.0, -30.0), (30.0, 30.0)),
        area("landuse=meadow", (-5000.0, -50.0), (50.0, 50.0)),
    ];
    for _ in 0..2 {
        let town = build(features.clone());
        assert_area(&town, "water", 400.0);
        assert_area(&town, "asphalt", 100.0);
        assert_area(&town, "sand", 1800.0 - 400.0 - 50.0);
        assert_area(&town, "woodland", 3600.0 - 1800.0 - 50.0);
        assert_area(&town, "meadow", 15_000.0 - 3600.0);
        features.reverse();
    }
}

#[test]
fn the_sea_is_on_the_right_of_its_coastline() {
    let coast = |points: &[(f64, f64)]| line("natural=coastline", points);
    let south = [coast(&[(0.0, -60.0), (500.0, -60.0)]), coast(&[(-500.0, -60.0), (0.0, -60.0)])];
    let island = coast(&[(0.0, -90.0), (10.0, -90.0), (10.0, -80.0), (0.0, -80.0), (0.0, -90.0)]);
    let stops_short = coast(&[(90.0, 70.0), (-90.0, 70.0)]);
    let cape = coast(&[(-200.0, -50.0), (50.0, -50.0), (50.0, 200.0)]);
    assert_area(&build(south.to_vec()), "water", 8000.0);
    assert_area(&build([&south[..], &[island, stops_short]].concat()), "water", 8000.0 - 100.0 + 6000.0);
    assert_area(&build(vec![cape]), "water", 40_000.0 - 150.0 * 150.0);

    let backward = build(vec![coast(&[(500.0, -60.0), (-500.0, -60.0)])]);
    assert_area(&backward, "water", 0.0);
    assert!(has_note(&backward, &Note::NoSea));
}

#[test]
fn a_wood_has_its_density_and_keeps_off_roads_and_buildings() {
    let wood = || {
        vec![area("natural=wood", (-500.0, -500.0), (500.0, 500.0)), area("landuse=forest", (0.0, 0.0), (90.0, 90.0))]
    };
    let count = trees(&build_with(wood(), |town| town.trees.as_mut().unwrap().density = 200.0)).len();
    assert!((750..=830).contains(&count), "{count} on 4 hectares");

    let town = build([wood(), vec![line("highway=primary width=10", &THROUGH)]].concat());
    for tree in trees(&town) {
        let at = tree.placement.at;
        assert!(at.y.abs() >= 7.0 && at.distance(DVec2::splat(38.0)) > 4.0 && at.abs().max_element() <= 100.0, "{at}");
    }

    let thinned = build_with(wood(), |town| town.trees.as_mut().unwrap().most = 100);
    assert!((85..=100).contains(&trees(&thinned).len()));
    assert!(thinned.warnings.iter().any(|warning| matches!(warning, Warning::Thinned { most: 100, .. })));
}

#[test]
fn mapped_trees_stand_where_they_are_mapped_unless_a_road_is_there() {
    let tree = |text: &str, x: f64, y: f64| Feature::new(text, Shape::Point(dvec2(x, y)), tags(text));
    let town = build(vec![
        tree("natural=tree height=21", 5.0, 20.0),
        tree("natural=tree", 5.0, 4.5),
        tree("natural=tree", 5.0, 0.0),
        tree("natural=tree", 500.0, 20.0),
        line("natural=tree_row", &[(-20.0, -20.0), (20.0, -20.0)]),
        line("highway=primary width=10", &THROUGH),
    ]);
    let trees = trees(&town);
    assert_eq!(trees.len(), 2 + 6);
    assert_eq!(trees[0].placement.at, dvec2(5.0, 20.0));
    assert!((trees[0].bounds().unwrap().max.y - 21.0).abs() < 1e-4);
    assert!((5.3..6.1).contains(&trees[1].placement.at.y));
    assert!(has_note(&town, &Note::TreeInTheWay));
}

#[test]
fn a_bridge_spans_its_river() {
    let town = build(vec![
        line("waterway=river", &[(0.0, -200.0), (0.0, 200.0)]),
        line("highway=tertiary", &[(-200.0, 0.0), (-10.0, 0.0)]),
        line("highway=tertiary bridge=yes", &[(-10.0, 0.0), (0.0, 0.0)]),
        line("highway=tertiary bridge=yes", &[(10.0, 0.0), (0.0, 0.0)]),
        line("highway=tertiary", &[(10.0, 0.0), (200.0, 0.0)]),
    ]);
    assert_area(&town, "water", 2000.0);
    let deck = town.objects.iter().find(|object| object.name == "t_streets").unwrap().part(PartKind::Solids).unwrap();
    let top = |x: f64| 9.0 - deck.raycast(from_plan(dvec2(x, 0.3), 9.0), DVec3::NEG_Y).unwrap();
    assert!(top(-9.99).abs() < 0.01 && top(9.99).abs() < 0.01 && top(0.1) > 0.4, "it is one arch");
}

#[test]
fn a_town_gets_only_what_it_asks_for() {
    let features = vec![line("highway=residential", &THROUGH), area("natural=wood", (0.0, 10.0), (30.0, 30.0))];
    let town = build_with(features, |town| {
        town.land = false;
        town.trees = None;
    });
    let names: Vec<&str> = town.objects.iter().map(|object| &*object.name).collect();
    assert_eq!(names, ["t_0", "t_1", "t_streets"]);
    assert_area(&town, "", 1000.0);
}

/// Features of all kinds on a coarse grid, so that they often repeat a point, touch, or lie on each other.
#[test]
fn seeded_tangles_of_features_are_one_sheet() {
    const LINES: [&str; 9] = [
        "highway=primary sidewalk=both",
        "highway=residential sidewalk=left width=0.3",
        "highway=service bridge=yes",
        "highway=footway",
        "highway=footway bridge=yes",
        "railway=rail",
        "railway=tram bridge=yes",
        "waterway=river",
        "natural=coastline",
    ];
    const AREAS: [&str; 5] = ["natural=water", "natural=wood", "amenity=parking", "man_made=pier", "natural=sand"];
    for seed in 0..std::env::var("PLACES").map_or(100, |count| count.parse().unwrap()) {
        let mut random = oorandom::Rand32::new(seed);
        let grid = [0.004, 0.7, 25.0][seed as usize % 3];
        let mut features = vec![];
        for _ in 0..random.rand_range(1..14) {
            let mut at = (0.0, 0.0);
            let mut points = vec![];
            for _ in 0..random.rand_range(2..7) {
                let reach = if random.rand_float() < 0.5 { grid } else { 25.0 };
                let [east, north] = [0; 2].map(|_| (f64::from(random.rand_range(0..7)) - 3.0) * reach);
                at = (at.0 + east, at.1 + north);
                points.push(at);
            }
            let kind = random.rand_range(0..14) as usize;
            let pieces = Polygon::repair(&[points.iter().copied().map(DVec2::from).collect()], &[]);
            match LINES.get(kind) {
                Some(text) => features.push(line(text, &points)),
                None => features.push(Feature::new("area", Shape::Area(pieces), tags(AREAS[kind - LINES.len()]))),
            }
        }
        println!("seed {seed}");
        assert!((area_of(&build(features), "") - 40_000.0).abs() < 1e-6);
    }
}
