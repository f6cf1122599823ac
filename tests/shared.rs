//! The scenes and data in `../shared`, judged by checkers that share no code with gable.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::docs::files;
use crate::support::{Folder, repository};

#[track_caller]
fn judge(folder: &Folder, input: &Path, more: &[&str]) {
    folder.succeed(&[&["build", input.to_str().unwrap(), "-o", "out.glb"], more].concat());
    for (program, script) in
        [("python3", "../shared/tools/check_glb.py"), ("node", ".ci/validate_gltf.js")]
    {
        let output = Command::new(program)
            .arg(repository(script))
            .arg(folder.path("out.glb"))
            .output()
            .unwrap();
        let said =
            String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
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
    let check =
        |name: &str| Folder::new().check(&repository(&format!("../shared/scenes/{name}.kdl")));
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
    assert_eq!(
        [0, 1].map(|part| object(&yard, "front")["parts"][part]["triangles"].clone()),
        [13 * 12, 12 * 12]
    );
}

#[test]
#[ignore = "needs ../shared, numpy and gltf-validator"]
fn scenes_pass_the_outside_checkers() {
    let shared = ["plan", "awkward", "yard", "farm"]
        .map(|name| repository(&format!("../shared/scenes/{name}.kdl")));
    for scene in files("scenes", "kdl").into_iter().chain(shared) {
        judge(&Folder::new(), &scene, &[]);
        judge(&Folder::new(), &scene, &["--merge"]);
    }
}
