//! The scenes and data in `../shared`, judged by checkers that share no code with gable.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::docs::files;
use crate::support::{Folder, repository};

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

fn near(value: &Value, expected: f64) -> bool {
    (value.as_f64().unwrap() - expected).abs() < 1e-4
}

#[test]
#[ignore = "needs ../shared"]
fn scenes_give_the_figures_in_their_comments() {
    let check = |name: &str| Folder::new().check(&repository(&format!("../shared/scenes/{name}.kdl")));
    let (plan, awkward, yard) = (check("plan"), check("awkward"), check("yard"));
    for walls in ["bay", "flush"].map(|name| &object(&plan, name)["parts"][0]) {
        assert!(near(&walls["volume"], 21.641167) && near(&walls["area"], 174.397677), "{walls}");
    }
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
    assert_eq!(object(&yard, "barn")["triangles"], 18);
    assert_eq!([0, 1].map(|part| object(&yard, "front")["parts"][part]["triangles"].clone()), [13 * 12, 12 * 12]);
}

#[test]
#[ignore = "needs ../shared, numpy and gltf-validator"]
fn scenes_pass_the_outside_checkers() {
    let shared = ["plan", "awkward", "yard", "farm", "towns", "villa"]
        .map(|name| repository(&format!("../shared/scenes/{name}.kdl")));
    for scene in files("scenes", "kdl").into_iter().chain(shared) {
        judge(&Folder::new(), &scene, &[]);
        judge(&Folder::new(), &scene, &["--merge"]);
    }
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
            let (folder, path) = (Folder::new(), repository(&format!("../shared/data/{file}")));
            let scene =
                folder.write("a.kdl", format!("town \"t\" detail=\"{detail}\" {{ source {path:?} }}")).path("a.kdl");
            let report = folder.check(&scene);
            let buildings = report["objects"]
                .as_array()
                .unwrap()
                .iter()
                .filter(|object| object["parts"][1]["name"].as_str().is_some_and(|name| name.ends_with("_roof")));
            assert_eq!(buildings.count(), count, "{file} {detail}");
            judge(&folder, &scene, &[]);
            if detail == "solid" {
                judge(&folder, &scene, &["--merge"]);
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared and its Python packages"]
fn kotka_is_traced_accurately_and_loads_as_houses() {
    let (folder, data) = (Folder::new(), |file: &str| repository(&format!("../shared/data/{file}")));
    for output in ["k.geojson", "k.kdl"] {
        assert!(
            !folder
                .succeed(&["trace", data("kotka_suburb.png").to_str().unwrap(), "-o", output])
                .stderr
                .contains("warning")
        );
    }
    assert!(folder.check(&folder.path("k.kdl"))["objects"].as_array().unwrap().len() > 2100);
    let mut score = Command::new("python3");
    score.arg(repository("../shared/tools/score_trace.py")).arg("score").args([
        data("kotka_suburb.geojson"),
        data("kotka_suburb.png"),
        folder.path("k.geojson"),
    ]);
    let score = &serde_json::from_slice::<Value>(&score.output().unwrap().stdout).unwrap()["gable"];
    assert!(score["mean_iou"].as_f64() >= Some(0.975) && score["right_corner_count"].as_f64() >= Some(0.92), "{score}");
}

#[test]
#[ignore = "needs ../shared"]
fn a_house_and_a_fence_stand_on_a_real_heightmap() {
    let (folder, path) = (Folder::new(), repository("../shared/data/ulm_8bit_rgb.png"));
    let land = format!("terrain size=200 {{ heightmap {path:?} size=2400 low=400 high=800 }}");
    // Pixels are 2 m apart, and the outer face runs through those from 600 to 605 east, and 595 to 600 south.
    let scene = land + "\nhouse width=9.4 x=0.3 y=0.3 { front-door; roof }\nfence sections=40 y=-9";
    let model = scene::load(folder.write("a.kdl", scene).path("a.kdl")).unwrap();
    let pixels = image::open(path).unwrap().into_rgb8();
    let highest = (0..36).map(|index| pixels.get_pixel(600 + index % 6, 600 - index / 6)[0]).max().unwrap();
    assert!((model.objects[1].placement.elevation - (400.0 + 400.0 * f64::from(highest) / 255.0 + 0.04)).abs() < 1e-3);
    folder.check(&folder.path("a.kdl"));
}
