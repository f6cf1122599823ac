//! Each command's output and exit status.

use std::fs;

use serde_json::{Value, json};

use crate::support::{Folder, HUT, Running, repository};

#[test]
fn a_new_scene_builds_to_every_format_and_is_never_overwritten() {
    let folder = Folder::new();
    folder.succeed(&["new", "a.kdl"]);
    for (output, start) in [("a.glb", "glTF"), ("a.obj", "mtllib a.mtl"), ("a.STL", "gable")] {
        assert!(!folder.succeed(&["build", "a.kdl", "-o", output]).stderr.contains("warning"));
        assert!(folder.read(output).starts_with(start.as_bytes()));
    }
    assert_eq!(folder.write("a.kdl", HUT).run(&["new", "a.kdl"]).status, 1);
    assert_eq!(folder.read("a.kdl"), HUT.as_bytes());
}

#[test]
fn a_missing_output_folder_is_named() {
    let run = Folder::new().write("a.kdl", HUT).run(&["build", "a.kdl", "-o", "out/a.glb"]);
    assert!(run.status != 0 && run.stderr.contains("there is no folder out"), "{}", run.stderr);
}

#[test]
fn check_measures_each_object() {
    let folder = Folder::new();
    let report = folder.write("a.kdl", HUT).check(&folder.path("a.kdl"));
    assert!((report["objects"][0]["volume"].as_f64().unwrap() - 19.08).abs() < 1e-4);
    assert_eq!(report["objects"][0]["parts"][0]["name"], "hut_walls");
    assert!(folder.succeed(&["check", "a.kdl"]).stdout.ends_with("1 object, 32 triangles, all sound\n"));
}

#[test]
fn bad_input_is_1_and_bad_usage_is_2_and_the_old_file_stays() {
    let folder = Folder::new();
    folder.write("a.kdl", "\nbox-house width=2m");
    folder.write("a.glb", "old");
    let ran = folder.run(&["build", "a.kdl", "-o", "a.glb"]);
    assert_eq!(ran.status, 1);
    assert_eq!(folder.read("a.glb"), b"old");
    assert!(ran.stderr.contains("a.kdl:2:17"));
    assert!(ran.stderr.contains("box-house width=2m"));
    assert!(!ran.stderr.contains('\x1b'), "colour is for terminals");

    assert!(folder.run(&["check", "a.kdl", "--json"]).stdout.contains("\"column\": 17"));
    assert_eq!(folder.run(&["check", "missing.kdl"]).status, 1);
    assert_eq!(folder.write("a.kdl", HUT).run(&["build", "a.kdl", "-o", "no/such/a.glb"]).status, 1);
    assert_eq!(folder.run(&["build", "a.kdl", "-o", "a.fbx"]).status, 2);
    assert_eq!(folder.run(&["build", "a.kdl"]).status, 2);
}

#[test]
fn the_same_seed_gives_the_same_bytes_at_any_thread_count() {
    let folder = Folder::new();
    let scene = repository("scenes/street.kdl");
    let build = |threads: &str, seed: &str| {
        let mut command = folder.command(&["build", scene.to_str().unwrap(), "-o", "a.glb", "--seed", seed]);
        assert!(command.env("RAYON_NUM_THREADS", threads).output().unwrap().status.success());
        folder.read("a.glb")
    };
    assert!(build("1", "5") == build("4", "5"));
    assert!(build("4", "5") != build("4", "6"));
}

#[test]
fn watching_follows_includes_also_after_a_failed_load() {
    let folder = Folder::new();
    folder.write("a.kdl", "include \"kit/b.kdl\"");
    let gable = Running::start(&mut folder.command(&["build", "a.kdl", "-o", "a.stl", "--watch"]));
    gable.expect("no such file");

    fs::create_dir(folder.path("kit")).unwrap();
    folder.write("kit/b.kdl", HUT);
    gable.expect("1 object, 32 triangles");

    folder.write_by_rename("kit/b.kdl", "box-house");
    gable.expect("1 object, 18 triangles");

    fs::remove_dir_all(folder.path("kit")).unwrap();
    gable.expect("no such file");
    // The last good file stays: a header, and 50 bytes for each triangle.
    assert_eq!(folder.read("a.stl").len(), 84 + 18 * 50);

    fs::create_dir(folder.path("kit")).unwrap();
    folder.write("kit/b.kdl", "box-house; box-house");
    gable.expect("2 objects");
}

#[test]
#[cfg(all(feature = "viewer", target_os = "linux"))]
fn without_a_display_view_suggests_render() {
    let folder = Folder::new();
    let ran = folder.write("a.kdl", HUT).run(&["view", "a.kdl"]);
    assert_eq!(ran.status, 1);
    assert!(ran.stderr.contains("no display"));
    assert!(ran.stderr.contains("gable render a.kdl"));
}

#[test]
#[cfg(feature = "viewer")]
#[ignore = "needs OpenGL"]
fn render_takes_a_size_a_camera_and_each_switch() {
    let folder = Folder::new();
    folder.write("a.kdl", format!("{HUT}camera \"a\" x=0 y=-20 height=9; camera \"b\" x=20 y=0"));
    let render = |more: &[&str]| {
        folder.succeed(&[&["render", "a.kdl", "-o", "a.png", "--size", "160x90"], more].concat());
        image::open(folder.path("a.png")).unwrap().into_rgb8()
    };
    let plain = render(&[]);
    assert_eq!(plain.dimensions(), (160, 90));
    assert!(plain == render(&["--camera", "a"]));
    for more in [&["--camera", "b"][..], &["--top"], &["--from", "-90,10"], &["--grid"], &["--wireframe"]] {
        assert!(render(more) != plain, "{more:?}");
    }
    assert!(folder.run(&["render", "a.kdl", "-o", "a.png", "--camera", "c"]).stderr.contains("it has `a`, `b`"));
}

/// A black building of 40 × 30 pixels on white, round a courtyard.
fn map_with_one_building() -> image::GrayImage {
    image::GrayImage::from_fn(60, 60, |x, y| {
        let in_outline = (10..50).contains(&x) && (10..40).contains(&y);
        let in_courtyard = (22..38).contains(&x) && (20..30).contains(&y);
        image::Luma([if in_outline && !in_courtyard { 0 } else { 255 }])
    })
}

/// Two houses of 10 × 6 m, 100 m apart, and a wall.
const TWO_HOUSES: &str = r#"{"type":"Polygon","coordinates":[[[-60,0],[-50,0],[-50,6],[-60,6]]]}
{"type":"Polygon","coordinates":[[[40,0],[50,0],[50,6],[40,6]]]}
{"type":"Feature","properties":{"barrier":"wall"},"geometry":{"type":"LineString","coordinates":[[-70,9],[70,9]]}}"#;

#[test]
fn flags_give_a_map_what_a_scene_would() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("maps")).unwrap();
    folder.write("maps/m.geojson", TWO_HOUSES);
    folder.write("hill.asc", "ncols 2\nnrows 2\nxllcorner -500\nyllcorner -500\ncellsize 500\n100 140 100 140");
    let cases = [
        ("", "detail=facade", ""),
        ("--detail solid --bounds -80,-20,0,20", "", "bounds -80 -20 0 20"),
        ("--detail hollow --origin -5,1e1", "detail=hollow", "origin -5 10"),
        ("--heightmap hill.asc", "detail=facade", "heightmap hill.asc"),
    ];
    for (flags, properties, children) in cases {
        let town = format!("town m barriers=#false {properties} {{ source \"maps/m.geojson\"; {children} }}");
        folder.write("m.kdl", town).succeed(&["build", "m.kdl", "-o", "scene.stl"]);
        let command = format!("build maps/m.geojson -o flags.stl --buildings-only {flags}");
        folder.succeed(&command.split_whitespace().collect::<Vec<_>>());
        assert!(folder.read("scene.stl") == folder.read("flags.stl"), "{flags}");
    }
    let missing = folder.run(&["check", "maps/m.geojson", "--heightmap", "none.tif"]);
    assert!(missing.status == 1 && missing.stderr.contains("none.tif"), "{}", missing.stderr);
}

#[test]
fn flags_for_maps_are_bad_usage_with_a_scene_or_a_bad_value() {
    let folder = Folder::new();
    folder.write("m.geojson", TWO_HOUSES).write("a.kdl", "box-house");
    let cases = [
        (
            "check a.kdl --detail solid --bounds 1,2,3,4.5",
            r#"town detail="solid" { source …; bounds 1.0 2.0 3.0 4.5 }"#,
        ),
        ("plan a.kdl -o a.svg --buildings-only", "without `streets`"),
        ("check m.geojson --bounds 3,2,1,4", "west (3) must be less than their east (1)"),
        ("check m.geojson --bounds 1,2,3", "west, south, east and north"),
        ("check m.geojson --origin nan,0", "longitude and latitude"),
    ];
    for (command, words) in cases {
        let ran = folder.run(&command.split(' ').collect::<Vec<_>>());
        assert!(ran.status == 2 && ran.stderr.contains(words), "{command}: {}", ran.stderr);
    }
}

#[test]
fn a_picture_is_a_town_and_what_trace_writes_loads_again() {
    let folder = Folder::new();
    map_with_one_building().save(folder.path("map.png")).unwrap();
    for output in ["map.geojson", "map.kdl", "map.svg"] {
        assert!(folder.succeed(&["trace", "map.png", "-o", output]).stderr.contains("1 outline"));
    }
    assert!(String::from_utf8(folder.read("map.svg")).unwrap().contains("25 -10"));
    for input in ["map.png", "map.geojson", "map.kdl"] {
        let model = scene::load(folder.path(input)).unwrap();
        let building = &model.objects[0];
        let walls = building.parts[0].mesh.bounds().unwrap().transformed(building.placement.transform());
        let centimetres = [walls.min.x, walls.max.x, -walls.max.z, -walls.min.z].map(|value| (value * 100.0).round());
        assert_eq!(centimetres, [500.0, 2500.0, 1000.0, 2500.0]);
    }
    let broken = folder.write("bad.geojson", "{\"features\":\n[}").run(&["check", "bad.geojson"]);
    assert!(broken.status == 1 && broken.stderr.contains("bad.geojson:2:2"), "{}", broken.stderr);
}

#[test]
fn plans_are_drawn_and_written_as_data_in_the_scenes_own_metres() {
    let folder = Folder::new();
    folder.write("a.kdl", r#"house "<a&b>" width=8 length=5 x=100 { rooms { room "hall"; room "R&D" size=3 } }"#);
    for output in ["a.svg", "a.geojson"] {
        folder.succeed(&["plan", "a.kdl", "-o", output]);
    }
    let svg = String::from_utf8(folder.read("a.svg")).unwrap();
    for text in [">&#60;a&#38;b&#62;<", ">R&#38;D<", ">30.0 m²<", ">5 m<"] {
        assert!(svg.contains(text), "{svg}");
    }

    let plan: Value = serde_json::from_slice(&folder.read("a.geojson")).unwrap();
    let [hall, lab, front_door, inner_door, ..] = &plan["features"].as_array().unwrap()[..] else {
        panic!("{plan}");
    };
    assert_eq!(lab["properties"], json!({"house": "<a&b>", "storey": 0, "room": "R&D", "area": 30.0}));
    assert_eq!(front_door["properties"]["between"], json!(["outside", "hall"]));
    assert_eq!(inner_door["properties"]["between"], json!(["hall", "R&D"]));
    let first_corner = &hall["geometry"]["coordinates"][0][0];
    assert!((100.0..=108.0).contains(&first_corner[0].as_f64().unwrap()));
}
