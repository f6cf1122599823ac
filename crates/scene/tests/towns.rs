//! Towns from small maps, measured building by building.

use scene::meshbuilder::glam::DVec3;
use scene::meshbuilder::{Bounds, Object, PartKind};
use scene::{Loader, Outcome};

/// A rectangle from (x, 0), with some properties.
fn block(x: f64, width: f64, length: f64, properties: &str) -> String {
    let ring = format!("[[{x},0],[{0},0],[{0},{length}],[{x},{length}]]", x + width);
    format!(
        r#"{{"type":"Feature","id":"b{x}","properties":{{{properties}}},"geometry":{{"type":"Polygon","coordinates":[{ring}]}}}}"#
    )
}

/// A barrier of some kind, 30 m long, north of the blocks.
fn barrier(kind: &str) -> String {
    let geometry = r#"{"type":"LineString","coordinates":[[0,9],[30,9]]}"#;
    format!(r#"{{"type":"Feature","properties":{{"barrier":"{kind}"}},"geometry":{geometry}}}"#)
}

/// Loads a scene in which `SOURCE` stands for a map of these features, and checks that it is sound.
fn town(scene: &str, features: &[String]) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.kdl");
    std::fs::write(folder.path().join("m.geojson"), features.join("\n")).unwrap();
    std::fs::write(&path, scene.replace("SOURCE", "source \"m.geojson\" credit=\"© us\"")).unwrap();
    let outcome = Loader::new().load(path);
    let Some(model) = &outcome.model else {
        panic!("{}", outcome.diagnostics);
    };
    for part in model.objects.iter().flat_map(|object| &object.parts) {
        assert!(part.faults().is_sound());
    }
    outcome
}

/// The bounds of a part in the world.
fn bounds(object: &Object, kind: PartKind) -> Bounds {
    object.part(kind).unwrap().bounds().unwrap().transformed(object.placement.transform())
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 0.01, "{found} is not {expected}");
}

#[test]
fn tags_set_heights_and_the_node_holds_where_they_are_silent() {
    let features = [
        block(
            0.0,
            10.0,
            6.0,
            r##""height":"30 ft","roof:shape":"gabled","roof:height":"2m","building:colour":"#f00""##,
        ),
        block(20.0, 10.0, 6.0, r#""building:levels":"2;3","roof:shape":"flat","min_height":"2,5""#),
        block(40.0, 10.0, 6.0, r#""height":"tall""#),
        block(60.0, 10.0, 6.0, r#""height":8,"roof:shape":"gabled","roof:orientation":"across""#),
        block(80.0, 90.0, 60.0, ""),
    ];
    for detail in ["solid", "facade", "hollow"] {
        let outcome =
            town(&format!("town \"t\" height=4 detail=\"{detail}\" {{ SOURCE; roof \"hipped\" pitch=45 }}"), &features);
        assert!(outcome.diagnostics.to_string().contains("1 feature was built without an unusable `height`: b40"));
        let model = outcome.model.unwrap();
        let objects = [0, 1, 2, 3, 4].map(|index| model.object(&format!("t_{index}")).unwrap());
        for (object, top) in objects.iter().zip([9.144, 9.18, 7.18, 8.0, 8.0]) {
            assert_near(bounds(object, PartKind::Roof).max.y, top);
        }
        let walls = bounds(objects[1], PartKind::Walls);
        assert!(walls.min.abs_diff_eq(DVec3::new(20.0, 2.5, -6.0), 0.01));
        assert!(walls.max.abs_diff_eq(DVec3::new(30.0, 9.0, 0.0), 0.01));
        // Across, the ridge still stands at its full height over the middle of a long wall.
        let over_wall = DVec3::new(65.0, 20.0, 0.0) - objects[3].placement.translation();
        assert_near(objects[3].part(PartKind::Roof).unwrap().raycast(over_wall, DVec3::NEG_Y).unwrap(), 12.0);
        assert_eq!(objects[0].parts[0].mesh.primitives()[0].material().color().0, [255, 0, 0]);
        let (_, id) = &objects[0].tags[0];
        assert_eq!(&**id, "b0");
        assert_eq!(model.copyright.as_deref(), Some("© us"));
    }
}

#[test]
fn eaves_and_windows_stay_off_party_walls() {
    let features = [block(0.0, 8.0, 10.0, ""), block(8.0, 8.0, 10.0, "")];
    let facade = town("town height=6 detail=\"facade\" { SOURCE; roof \"hipped\" }", &features).model.unwrap();
    let roof = bounds(&facade.objects[0], PartKind::Roof);
    assert_near(roof.max.x, 8.0);
    assert!(roof.min.x < -0.39);
    let windows = bounds(&facade.objects[0], PartKind::Joinery);
    assert!(windows.max.x < 7.8);
    assert!(windows.min.x < 0.0);

    let hollow = town("town height=6 detail=\"hollow\" { SOURCE }", &features).model.unwrap();
    let walls = hollow.objects[0].part(PartKind::Walls).unwrap();
    // How many rays get out, from a line down the middle of the house at the height of its windows.
    let open = |way: DVec3| {
        (-45..45).filter(|&z| walls.raycast(DVec3::new(0.0, 1.9, f64::from(z) / 10.0), way).is_none()).count()
    };
    assert_eq!(open(DVec3::X), 0);
    assert!(open(DVec3::NEG_X) > 20);
}

#[test]
fn buildings_and_barriers_stand_on_the_terrain() {
    let features = [block(20.0, 10.0, 6.0, r#""hoehe":7"#), barrier("fence"), barrier("wall"), barrier("kerb")];
    let outcome = town(
        "terrain size=200 cell=1 { sine amplitude=10 wavelength=400 }\ntown \"t\" height-from=\"hoehe\" { SOURCE }",
        &features,
    );
    assert!(outcome.diagnostics.to_string().contains("no fence, wall or hedge: #3"));
    let model = outcome.model.unwrap();
    let ground = |x: f64| 10.0 * (x / 400.0 * std::f64::consts::TAU).sin();
    assert_near(bounds(&model.objects[1], PartKind::Walls).min.y, ground(20.0));
    assert_near(bounds(&model.objects[1], PartKind::Roof).max.y, ground(20.0) + 7.0);
    assert_near(bounds(model.object("t_barrier_0").unwrap(), PartKind::Posts).max.y, ground(30.0) + 1.2);
    assert!((bounds(model.object("t_barrier_1").unwrap(), PartKind::Walls).max.y - ground(30.0) - 1.8).abs() < 0.05);
}

#[test]
fn a_building_too_narrow_to_be_hollow_is_reported() {
    let outcome = town("town detail=\"hollow\" { SOURCE }", &[block(0.0, 0.5, 6.0, "")]);
    assert!(outcome.diagnostics.to_string().contains("built as a facade"));
    assert_eq!(outcome.model.unwrap().objects.len(), 1);
}

#[test]
fn a_program_builds_the_same_town_without_a_scene() {
    let features = [block(0.0, 10.0, 6.0, ""), block(20.0, 12.0, 9.0, r#""height":9"#), barrier("wall")];
    let from_scene = town("scene seed=7; town \"t\" detail=\"facade\" { SOURCE }", &features).model.unwrap();

    let mut survey = town::Survey::default();
    survey.add(features.join("\n").as_bytes(), &town::Source::map()).unwrap();
    let town = town::Town::new(town::Detail::Facade, town::Dice::new(7).keyed("t"));
    let built = town.build("t", survey, &town::BuildOptions::default()).unwrap();

    assert_eq!(built.objects.len(), 3);
    assert!(built.objects == from_scene.objects);
}

/// Loads the last of some files.
fn load_files(files: &[(&str, &[u8])]) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        std::fs::write(folder.path().join(name), content).unwrap();
    }
    Loader::new().load(folder.path().join(files[files.len() - 1].0))
}

#[test]
fn a_file_is_what_it_holds_whatever_it_is_called() {
    let map = block(0.0, 10.0, 6.0, "");
    let picture = include_bytes!("format-1/village.png");
    for name in ["a", "a.kdl", "a.png", "a.geojson", "a.csv.gz"] {
        for content in [map.as_bytes(), picture] {
            assert!(!load_files(&[(name, content)]).into_result().unwrap().objects.is_empty(), "{name}");
            let scene = format!("town {{ source \"{name}\" }}");
            assert!(load_files(&[(name, content), ("s.kdl", scene.as_bytes())]).model.is_some(), "{name}");
        }
    }
    assert!(load_files(&[("scene.txt", b"box-house")]).model.is_some());
}

#[test]
fn what_cannot_be_read_gets_one_error_and_is_not_parsed() {
    let noise: Vec<u8> = (0..=255).rev().collect();
    for (content, words) in [(&b"\0\0\x27\x0a\0\0\0\0"[..], "a shapefile"), (&noise, "binary data")] {
        for outcome in [load_files(&[("a.kdl", content)]), load_files(&[("a", content), ("s", b"include \"a\"")])] {
            let text = outcome.diagnostics.to_string();
            assert!(text.contains(words) && text.matches("error").count() == 1, "{text}");
        }
    }
}

#[test]
fn maps_in_different_systems_line_up_and_doubts_name_their_file() {
    let in_finland = r#"{"type":"Polygon","crs":"EPSG:3067",
        "coordinates":[[[500000,6651411.19],[500010,6651411.19],[500010,6651421],[500000,6651421]]]}"#;
    let in_degrees = r#"{"type":"Feature","properties":{"height":NaN},
        "geometry":{"type":"Polygon","coordinates":[[[27,60],[27,60.0001],[26.9998,60.0001],[26.9998,60]]]}}"#;
    let scene = br#"town { source "empty"; source "a"; source "b" }"#;
    let files = [("empty", &br#"{"features":[]}"#[..]), ("a", in_finland.as_bytes()), ("b", in_degrees.as_bytes())];
    let outcome = load_files(&[&files[..], &[("s.kdl", scene)]].concat());
    assert!(outcome.diagnostics.to_string().contains("b` has `NaN`"));
    let objects = outcome.model.unwrap().objects;
    assert_near(bounds(&objects[0], PartKind::Walls).min.x, bounds(&objects[1], PartKind::Walls).max.x);
}

#[test]
fn an_empty_map_gets_no_advice_about_pictures() {
    let text = load_files(&[("a.geojson", br#"{"features":[]}"#)]).diagnostics.to_string();
    assert!(text.contains("no buildings") && !text.contains("picture"), "{text}");
}

#[test]
fn an_elevation_file_in_place_of_a_scene_is_a_terrain() {
    let grid = b"ncols 3\nnrows 2\nxllcorner 500000\nyllcorner 5540000\ncellsize 10\n400 405 410\n400 405 410";
    let objects = load_files(&[("slope.ASC", grid)]).model.unwrap().objects;
    let ground = bounds(&objects[0], PartKind::Ground);
    assert_near(ground.max.x - ground.min.x, 20.0);
    assert_near(ground.max.y, 410.0);
    assert!(load_files(&[("N50E011.hgt", &[1; 2 * 3 * 3])]).model.is_some());
}

#[test]
fn only_hollow_buildings_have_normal_and_roughness_maps() {
    let features = [
        block(0.0, 10.0, 8.0, r#""building:material":"weatherboard","roof:material":"thatch","roof:shape":"gabled""#),
        block(20.0, 10.0, 8.0, r#""building:colour":"red","roof:material":"copper","roof:shape":"hipped""#),
        block(40.0, 10.0, 8.0, ""),
        barrier("wall"),
    ];
    let has_maps = |object: &std::sync::Arc<Object>| {
        let mut materials = object.parts.iter().flat_map(|part| part.mesh.primitives()).map(|each| each.material());
        materials.any(|material| material.normal_map().is_some() || material.roughness_map().is_some())
    };
    for (detail, expected) in [("solid", false), ("facade", false), ("hollow", true)] {
        for rest in ["{ SOURCE }", "exterior=brick { SOURCE; roof material=slate trim=planks }"] {
            let model = town(&format!("town detail={detail} {rest}"), &features).model.unwrap();
            assert!(model.objects.iter().all(|object| has_maps(object) == expected), "{detail} {rest}");
        }
    }
    assert!(!scene::load_str("box-house exterior=brick").unwrap().objects.iter().any(has_maps));
}
