//! Exported files, as Blender and assimp see them.

use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Folder, repository};

/// Nothing in it is symmetric, and the ground has 90,601 vertices.
const SCENE: &str = r##"
    terrain "land" size=30 cell=0.1 elevation=-1
    house "inn" x=2 y=1 turn=90 elevation=0 height=3 exterior="#ff8000" {
        wall 0 0 { window left=1 }; wall 6 0; wall 6 2; wall 0 4
        roof "flat" material="tiles"; joinery
    }"##;

/// A list of numbers, rounded to hundredths.
fn numbers(value: &Value) -> Vec<f64> {
    value.as_array().unwrap().iter().map(|number| (number.as_f64().unwrap() * 100.0).round() / 100.0).collect()
}

/// Exports the scene as `file`, runs a program beside it, and returns what that printed.
fn import(file: &str, program: &str, arguments: &[&str]) -> String {
    let folder = Folder::new();
    folder.write("a.kdl", SCENE).succeed(&["build", "a.kdl", "-o", file]);
    // Blender takes the first Python on the path for its own.
    let output = Command::new(program)
        .args(arguments)
        .current_dir(folder.path(""))
        .env("PATH", "/usr/bin:/bin")
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn blender_report(file: &str) -> Value {
    let script = repository(".ci/blender_report.py");
    let script = script.to_str().unwrap();
    let arguments = ["--background", "--factory-startup", "--python-exit-code", "1", "--python", script, "--", file];
    let printed = import(file, "blender", &arguments);
    let report = printed.lines().find_map(|line| line.strip_prefix("REPORT")).unwrap();
    serde_json::from_str(report).unwrap()
}

#[test]
#[ignore = "needs Blender"]
fn blender_gets_scale_orientation_colours_textures_glass_and_names() {
    for file in ["a.glb", "a.obj"] {
        let report = blender_report(file);
        let walls = &report["objects"]["inn_walls"];
        // Blender's axes are the plan's, with z up. The slanted wall's mitre reaches 0.416 m.
        assert_eq!(numbers(&walls["low"]), [-2.42, 0.7, 0.0], "{file}");
        assert_eq!(numbers(&walls["high"]), [2.3, 7.3, 3.0], "{file}");
        assert_eq!(report["objects"]["land_ground"]["triangles"], 180_000);

        let materials = &report["materials"];
        let orange = &materials[if file == "a.glb" { "#ff8000" } else { "_ff8000" }];
        assert_eq!(numbers(&orange["color"]), [1.0, 0.22, 0.0], "{file}");
        assert_eq!(orange["metallic"].as_f64(), Some(0.0), "{file}");
        assert_eq!(
            materials["tiles"]["pictures"],
            json!([[384, 384], [384, 384], [384, 384]]),
            "{file}: colours and both maps"
        );
        assert!((materials["glass"]["alpha"].as_f64().unwrap() - 0.6).abs() < 1e-3);
    }
}

#[test]
#[ignore = "needs assimp"]
fn assimp_gets_the_same() {
    for file in ["a.glb", "a.obj"] {
        let printed = import(file, "assimp", &["info", file, "--raw"]);
        let words = printed.split_whitespace().collect::<Vec<_>>().join(" ");
        for expected in [
            "Minimum point (-15.000000 -1.000000 -15.000000)",
            "Maximum point (15.000000 3.180000 15.000000)",
            "inn_walls",
            "'tiles'",
            "/ 180000 |",
        ] {
            assert!(words.contains(expected), "{file}: {expected}\n{printed}");
        }
    }
}
