//! The scenes and data in `../shared`, judged by checkers that share no code with gable.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::support::{Folder, files, repository};

fn shared_scene(name: &str) -> PathBuf {
    repository(&format!("../shared/scenes/{name}.kdl"))
}

fn shared_data(file: &str) -> PathBuf {
    repository(&format!("../shared/data/{file}"))
}

/// Builds a GLB with some `more` flags, and has both outside checkers pass it.
#[track_caller]
fn judge(folder: &Folder, input: &Path, more: &[&str]) {
    folder.succeed(&[&["build", input.to_str().unwrap(), "-o", "out.glb"], more].concat());
    for (program, script) in [("python3", "../shared/tools/check_glb.py"), ("node", ".ci/validate_gltf.js")] {
        let output = Command::new(program).arg(repository(script)).arg(folder.path("out.glb")).output().unwrap();
        let said = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{input:?} {more:?}: {said}");
    }
}

fn object<'a>(report: &'a Value, name: &str) -> &'a Value {
    report["objects"].as_array().unwrap().iter().find(|object| object["name"] == name).unwrap()
}

/// How many objects in a report have a roof as their second part.
fn count_buildings(report: &Value) -> usize {
    let has_roof = |object: &&Value| object["parts"][1]["name"].as_str().is_some_and(|name| name.ends_with("_roof"));
    report["objects"].as_array().unwrap().iter().filter(has_roof).count()
}

fn near(value: &Value, expected: f64) -> bool {
    (value.as_f64().unwrap() - expected).abs() < 1e-4
}

#[test]
#[ignore = "needs ../shared"]
fn scenes_give_the_figures_in_their_comments() {
    let check = |name: &str| Folder::new().check(&shared_scene(name));
    let plan = check("plan");
    for name in ["bay", "flush"] {
        let walls = &object(&plan, name)["parts"][0];
        assert!(near(&walls["volume"], 21.641167) && near(&walls["area"], 174.397677), "{walls}");
    }

    let awkward = check("awkward");
    let volumes = [
        ("clockwise", 19.08),
        ("repeated", 19.08),
        ("collinear", 17.156241),
        ("row", 18.18),
        ("unsorted", 5.72),
        ("sidelight", 18.3),
    ];
    for (name, volume) in volumes {
        assert!(near(&object(&awkward, name)["volume"], volume), "{name}");
    }

    let yard = check("yard");
    assert_eq!(object(&yard, "barn")["triangles"], 18);
    let fence = &object(&yard, "front")["parts"];
    assert_eq!(fence[0]["triangles"], 13 * 12);
    assert_eq!(fence[1]["triangles"], 12 * 12);
}

fn judge_all_scenes(flags: &[&str]) {
    let shared = ["plan", "awkward", "yard", "farm", "towns", "villa", "manor", "hamlet", "props"].map(shared_scene);
    for scene in files("scenes", "kdl").into_iter().chain(shared) {
        judge(&Folder::new(), &scene, flags);
    }
}

#[test]
#[ignore = "needs ../shared, numpy and gltf-validator"]
fn scenes_pass_the_outside_checkers() {
    judge_all_scenes(&[]);
}

#[test]
#[ignore = "needs ../shared, numpy and gltf-validator"]
fn merged_scenes_pass_the_outside_checkers() {
    judge_all_scenes(&["--merge"]);
}

#[test]
#[ignore = "needs ../shared, numpy and gltf-validator"]
fn every_real_building_is_there_and_sound_at_each_detail() {
    // Three of the village's 34 have no geometry in the file, and are reported.
    let maps = [
        ("helsinki_centre.geojson", 446),
        ("kotka_suburb.geojson", 2171),
        ("heidelberg_parts_messy_tags.geojson", 141),
        ("village.osm", 31),
        ("spacenet_solaris_mask.tif", 151),
    ];
    for (file, count) in maps {
        for detail in ["solid", "facade", "hollow"] {
            let folder = Folder::new();
            folder.write("a.kdl", format!("town \"t\" detail=\"{detail}\" {{ source {:?} }}", shared_data(file)));
            let scene = folder.path("a.kdl");
            assert_eq!(count_buildings(&folder.check(&scene)), count, "{file} {detail}");
            judge(&folder, &scene, &[]);
            if detail == "solid" {
                judge(&folder, &scene, &["--merge"]);
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared, numpy and gltf-validator"]
fn every_extract_is_a_sound_place() {
    // The outside checker looks at each tree anew, so the places with large woods get gable's own check.
    for input in [shared_scene("places"), shared_data("kotka_suburb.osm.pbf")] {
        let ran = Folder::new().succeed(&["check", input.to_str().unwrap()]);
        assert!(ran.stdout.trim_end().ends_with("all sound"), "{input:?}");
    }
    for name in ["helsinki_centre", "berlin_siegessaeule_parts"] {
        judge(&Folder::new(), &shared_data(&format!("{name}.osm.pbf")), &[]);
    }
}

#[test]
#[ignore = "needs ../shared and its Python packages"]
fn kotka_is_traced_accurately_and_loads_as_houses() {
    let folder = Folder::new();
    let picture = shared_data("kotka_suburb.png");
    for output in ["k.geojson", "k.kdl"] {
        let ran = folder.succeed(&["trace", picture.to_str().unwrap(), "-o", output]);
        assert!(!ran.stderr.contains("warning"));
    }
    assert!(folder.check(&folder.path("k.kdl"))["objects"].as_array().unwrap().len() > 2100);

    let mut scorer = Command::new("python3");
    scorer.arg(repository("../shared/tools/score_trace.py")).arg("score");
    scorer.args([shared_data("kotka_suburb.geojson"), picture, folder.path("k.geojson")]);
    let scores: Value = serde_json::from_slice(&scorer.output().unwrap().stdout).unwrap();
    let score = &scores["gable"];
    assert!(score["mean_iou"].as_f64() >= Some(0.975), "{score}");
    assert!(score["right_corner_count"].as_f64() >= Some(0.92), "{score}");
}

#[test]
#[ignore = "needs ../shared"]
fn a_house_and_a_fence_stand_on_a_real_heightmap() {
    let folder = Folder::new();
    let path = shared_data("ulm_8bit_rgb.png");
    let land = format!("terrain size=200 {{ heightmap {path:?} size=2400 low=400 high=800 }}");
    // Pixels are 2 m apart, and the outer face runs through those from 600 to 605 east, and 595 to 600 south.
    let scene = land + "\nhouse width=9.4 x=0.3 y=0.3 { front-door; roof }\nfence sections=40 y=-9";
    let model = scene::load(folder.write("a.kdl", scene).path("a.kdl")).unwrap();
    let pixels = image::open(path).unwrap().into_rgb8();
    let highest = (0..36).map(|index| pixels.get_pixel(600 + index % 6, 600 - index / 6)[0]).max().unwrap();
    let ground = 400.0 + 400.0 * f64::from(highest) / 255.0;
    assert!((model.objects[1].placement.elevation - (ground + 0.04)).abs() < 1e-3);
    folder.check(&folder.path("a.kdl"));
}
