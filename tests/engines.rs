//! Exported files in three.js, Godot and Recast, which `.ci/run` installs.

use std::process::{Command, Output};

use meshbuilder::Variant;
use serde_json::{Value, json};

use crate::support::{Folder, repository};

/// Runs one of the scripts in `GABLE_ENGINES`, or else in `target/tools/engines`.
fn engine(folder: &Folder, script: &str, arguments: &[&str]) -> Output {
    let tools = std::env::var_os("GABLE_ENGINES").map_or(repository("target/tools/engines"), Into::into);
    Command::new("node").arg(tools.join(script)).args(arguments).current_dir(folder.path("")).output().unwrap()
}

fn said(output: &Output) -> String {
    (String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr)).into_owned()
}

/// Has an agent walk over the colliders of `a.kdl`, from a point at height 0 to each room of `a.geojson`. Returns how
/// many it reached, and what Recast said.
fn walk(folder: &Folder, [x, y]: [&str; 2]) -> (usize, String) {
    folder.succeed(&["build", "a.kdl", "--colliders", "--hinged", "-o", "a.glb"]);
    let said = said(&engine(folder, "navmesh.mjs", &["a.glb", "a.geojson", x, y, "radius=0.35", "only=-colonly$"]));
    let (_, walks) = said.split_once(" ms:").unwrap_or_else(|| panic!("{said}"));
    (walks.matches('=').count() - walks.matches("=NO").count(), said)
}

/// How many rooms of a scene are reached, how many it has, and what Recast said.
fn rooms_reached(scene: &str, start: [&str; 2]) -> (usize, usize, String) {
    let folder = Folder::new();
    folder.write("a.kdl", scene).succeed(&["plan", "a.kdl", "-o", "a.geojson"]);
    let plan: Value = serde_json::from_slice(&folder.read("a.geojson")).unwrap();
    let rooms = plan["features"].as_array().unwrap().iter().filter(|feature| feature["properties"]["room"].is_string());
    let (reached, said) = walk(&folder, start);
    (reached, rooms.count(), said)
}

#[track_caller]
fn assert_walkable(scene: &str, start: [&str; 2]) {
    let (reached, rooms, said) = rooms_reached(scene, start);
    assert!(rooms > 3 && reached == rooms, "{scene}\n{said}");
}

fn read(path: &str) -> String {
    std::fs::read_to_string(repository(path)).unwrap()
}

/// A fenced house by a road, on a slope that is at height 0 where x is.
fn plot(seed: u32, gate: &str) -> String {
    let amplitude = f64::from(seed % 3);
    let turn = seed * 67;
    format!(
        r#"scene seed={seed}
        terrain size=44 {{ sine amplitude={amplitude} wavelength=70 }}
        road width=4 {{ point -22 -19; point 22 -19 }}
        fence closed=#true {{ point -17 -16 {{ {gate} }}; point 17 -16; point 17 17; point -17 17 }}
        group turn={turn} {{
            house x=-5 y=-4 width="9..12" length="7..9" storeys=2 {{ roof; front-door; windows; joinery; rooms }}
        }}"#
    )
}

#[test]
#[ignore = "needs Recast and ../shared"]
fn an_agent_reaches_every_room_of_the_scenes() {
    assert_walkable(&read("scenes/cottage.kdl"), ["3", "-7"]);
    assert_walkable(&read("scenes/manor.kdl"), ["6", "-10"]);
    assert_walkable(&read("../shared/scenes/villa.kdl"), ["-2", "-2"]);
    // The script takes one floor height for the whole file, so the other houses are left out.
    let manor = read("../shared/scenes/manor.kdl");
    assert_walkable(manor.split_inclusive("\n}\n").next().unwrap(), ["6", "-5"]);
}

#[test]
#[ignore = "needs Recast"]
fn an_agent_walks_from_the_road_through_the_gate_on_any_slope() {
    for seed in 0..6 {
        assert_walkable(&plot(seed, "gate"), ["0", "-19"]);
    }
    let (reached, _, said) = rooms_reached(&plot(0, ""), ["0", "-19"]);
    assert_eq!(reached, 0, "a fence without a gate keeps it out: {said}");
}

#[test]
#[ignore = "needs Recast"]
fn an_agent_reaches_every_room_of_a_town_from_its_street() {
    let degrees = |[x, y]: [f64; 2]| [10.0 + x / 71_696.0, 50.0 + y / 111_229.0];
    let feature = |properties: Value, points: &[[f64; 2]]| {
        let line: Vec<[f64; 2]> = points.iter().copied().map(degrees).collect();
        let geometry = if line.first() == line.last() {
            json!({ "type": "Polygon", "coordinates": [line] })
        } else {
            json!({ "type": "LineString", "coordinates": line })
        };
        json!({ "type": "Feature", "properties": properties, "geometry": geometry })
    };
    let house = json!({ "building": "house", "building:levels": "2" });
    let features = [
        feature(json!({ "highway": "secondary", "sidewalk": "both" }), &[[-25.0, 0.0], [25.0, 0.0]]),
        feature(json!({ "highway": "footway" }), &[[0.0, 0.0], [0.0, 11.0]]),
        // The path is the only way through the hedge.
        feature(
            json!({ "barrier": "hedge" }),
            &[[-18.0, 28.0], [-18.0, 8.0], [18.0, 8.0], [18.0, 28.0], [-17.9, 28.0]],
        ),
        feature(house.clone(), &[[-14.0, 13.0], [-3.0, 13.0], [-3.0, 22.0], [-14.0, 22.0], [-14.0, 13.0]]),
        feature(house, &[[4.0, 12.0], [14.0, 14.0], [12.0, 24.0], [2.0, 22.0], [4.0, 12.0]]),
    ];
    let map = Folder::new();
    map.write("a.geojson", json!({ "type": "FeatureCollection", "features": features }).to_string());
    let source = map.path("a.geojson");
    assert_walkable(
        &format!("town storey-height=2.8 {{ source {source:?}; origin 10 50; rooms; joinery; streets; land }}"),
        ["-10", "0"],
    );
}

#[test]
#[ignore = "needs Recast"]
fn an_agent_reaches_every_room_that_is_drawn_by_hand() {
    let rooms = [
        (0, [0.0, 0.0, 4.4, 4.5]),
        (0, [0.0, 4.5, 4.4, 9.0]),
        (0, [8.6, 0.0, 12.0, 3.8]),
        (0, [7.4, 3.8, 12.0, 9.0]),
        (1, [0.0, 0.0, 4.4, 4.5]),
        (1, [0.0, 4.5, 4.4, 9.0]),
        (1, [4.4, 0.0, 7.4, 2.2]),
        (1, [7.4, 0.0, 12.0, 4.1]),
        (1, [7.4, 4.1, 12.0, 9.0]),
    ];
    let features = rooms.map(|(storey, [west, south, east, north])| {
        let ring = [[west, south], [east, south], [east, north], [west, north]];
        json!({ "properties": { "room": "room", "storey": storey }, "geometry": { "coordinates": [ring] } })
    });
    let folder = Folder::new();
    folder.write("a.kdl", read("scenes/plan.kdl")).write("a.geojson", json!({ "features": features }).to_string());
    let (reached, said) = walk(&folder, ["6", "-4"]);
    assert_eq!(reached, rooms.len(), "{said}");
}

/// The JSON that an importer's script prints for `a.glb`.
#[track_caller]
fn load(folder: &Folder, script: &str) -> Value {
    let output = engine(folder, script, &[folder.path("a.glb").to_str().unwrap()]);
    let said = said(&output);
    assert!(output.status.success(), "{script}: {said}");
    let report = said.lines().find_map(|line| line.split_once("a.glb ")).unwrap_or_else(|| panic!("{said}"));
    serde_json::from_str(report.1).unwrap()
}

#[test]
#[ignore = "needs Chromium, three.js and Godot"]
fn three_js_and_godot_load_all_of_the_manor() {
    let scene = repository("scenes/manor.kdl");
    let folder = Folder::new();
    folder.succeed(&["build", scene.to_str().unwrap(), "--hinged", "-o", "a.glb"]);
    let mut loader = scene::Loader::new();
    loader.set_variant(Variant::default().with_hinged(true));
    let model = loader.load(&scene).into_result().unwrap();
    let parts = || model.objects.iter().flat_map(|object| &object.parts);
    let primitives: usize = parts().map(|part| part.mesh.primitives().len()).sum();

    let three = load(&folder, "three_check.mjs");
    assert_eq!(three["triangles"], model.triangle_count());
    assert_eq!(three["calls"], primitives);
    let godot = load(&folder, "godot_check.mjs");
    assert_eq!(godot["classes"]["MeshInstance3D"], parts().count());
    assert_eq!(godot["calls"], primitives);
}

#[test]
#[ignore = "needs Chromium and 3d-tiles-renderer"]
fn a_tileset_streams_finer_tiles_as_the_camera_comes_near() {
    let map = repository("scenes/riverside.geojson");
    let folder = Folder::new();
    folder.succeed(&["build", map.to_str().unwrap(), "--compress", "-o", "town/tileset.json"]);
    let output = engine(&folder, "tiles_check.mjs", &["town"]);
    let said = said(&output);
    assert!(output.status.success(), "{said}");
    let views = said.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
    let triangles: Vec<u64> = views.map(|view| view["triangles"].as_u64().unwrap()).collect();
    assert!(triangles[0] > 0 && triangles[2] > 2 * triangles[0], "{said}");
}

#[test]
#[ignore = "needs gltf-validator"]
fn the_command_for_each_engine_gives_a_valid_file() {
    let page = read("docs/export.md");
    let (_, section) = page.split_once("## Engines").unwrap();
    let commands: Vec<&str> = section.split('`').filter_map(|code| code.strip_prefix("gable build ")).collect();
    assert_eq!(commands.len(), 5);
    for command in commands {
        let words: Vec<&str> = command.split(' ').collect();
        let scene = repository(words[0]);
        let folder = Folder::new();
        folder.succeed(&[&["build", scene.to_str().unwrap()], &words[1..]].concat());
        let file = folder.path(words[words.len() - 1]);
        let output = Command::new("node").arg(repository(".ci/validate_gltf.js")).arg(file).output().unwrap();
        assert!(output.status.success(), "{command}: {}", said(&output));
    }
}
