//! `gable build` to 3D Tiles.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

const RIVERSIDE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/scenes/riverside.geojson");

fn build(input: &Path, folder: &Path, flags: &[&str]) -> bool {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gable"));
    command.arg("build").arg(input).arg("-o").arg(folder.join("tileset.json")).args(flags);
    command.output().unwrap().status.success()
}

fn root(folder: &Path) -> Value {
    serde_json::from_slice::<Value>(&std::fs::read(folder.join("tileset.json")).unwrap()).unwrap()["root"].take()
}

/// The names of the objects in all tiles of one geometric error, sorted.
fn names(folder: &Path, tile: &Value, error: f64) -> Vec<String> {
    let mut found = vec![];
    if let Some(uri) = tile["content"]["uri"].as_str()
        && tile["geometricError"] == error
    {
        let bytes = std::fs::read(folder.join(uri)).unwrap();
        let length = u32::from_le_bytes(bytes[12..16].try_into().unwrap()) as usize;
        let document: Value = serde_json::from_slice(&bytes[20..20 + length]).unwrap();
        let objects = document["nodes"].as_array().unwrap().iter().filter(|node| node["children"].is_array());
        found.extend(objects.map(|node| node["name"].as_str().unwrap().to_string()));
    }
    for child in tile["children"].as_array().into_iter().flatten() {
        assert!(child["geometricError"].as_f64() <= tile["geometricError"].as_f64());
        found.extend(names(folder, child, error));
    }
    found.sort();
    found
}

fn buildings(folder: &Path) -> Vec<String> {
    let mut all = names(folder, &root(folder), 0.0);
    all.retain(|name| name.trim_start_matches("riverside_").parse::<u32>().is_ok());
    all
}

fn files(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let tiles = std::fs::read_dir(folder.join("tileset-tiles")).unwrap().map(|entry| entry.unwrap().path());
    let paths = tiles.chain([folder.join("tileset.json")]);
    paths.map(|path| (path.display().to_string(), std::fs::read(path).unwrap())).collect()
}

#[test]
fn two_runs_with_one_origin_have_each_building_once() {
    let work = tempfile::tempdir().unwrap();
    let [whole, west, east] = ["whole", "west", "east"].map(|name| work.path().join(name));
    for (folder, bounds) in
        [(&whole, "9.99,49.99,10.01,50.01"), (&west, "9.99,49.99,10,50.01"), (&east, "10,49.99,10.01,50.01")]
    {
        assert!(build(Path::new(RIVERSIDE), folder, &["--origin", "10,50", "--bounds", bounds]));
    }
    let halves = [&west, &east].map(|folder| buildings(folder));
    assert!(halves.iter().all(|half| half.len() > 5));
    let mut both = halves.concat();
    both.sort();
    assert_eq!(both, buildings(&whole));
    for error in [1.2, 4.5] {
        assert_eq!(names(&west, &root(&west), error), ["merged"]);
    }

    // 10° east and 50° north on the WGS 84 ellipsoid, by PROJ.
    let transform = root(&west)["transform"].take();
    assert_eq!(transform, root(&east)["transform"]);
    for (index, metres) in [(12, 4_045_456.405), (13, 713_323.114), (14, 4_862_789.038)] {
        assert!((transform[index].as_f64().unwrap() - metres).abs() < 0.01);
    }
    assert!((transform[0].as_f64().unwrap() + 10f64.to_radians().sin()).abs() < 1e-6, "its x is east");
}

#[test]
fn a_heavy_scene_is_cut_up_and_a_failed_run_leaves_the_old_tileset() {
    let work = tempfile::tempdir().unwrap();
    let scene = work.path().join("wood.kdl");
    let folder = work.path().join("tiles");
    let write = |count: u32, more: &str| {
        let text = format!("terrain size=600 {{ hills }}\nscatter \"wood\" count={count} width=590 {{ tree }}\n{more}");
        std::fs::write(&scene, text).unwrap();
    };
    write(700, "");
    assert!(build(&scene, &folder, &[]));
    let all = names(&folder, &root(&folder), 0.0);
    assert_eq!(all.iter().filter(|name| name.starts_with("wood_")).count(), 700);
    assert!(all.iter().filter(|name| *name == "terrain").count() >= 4);
    assert!(root(&folder)["transform"].is_null());
    let before = files(&folder);

    // This mistake shows only when its tile is built.
    write(600, "house x=280 y=280 { wall 0 0; wall 6 4; wall 6 0; wall 0 4 }");
    assert!(!build(&scene, &folder, &[]));
    assert!(files(&folder) == before);

    write(3, "");
    assert!(build(&scene, &folder, &[]));
    assert!(files(&folder).keys().all(|name| name.ends_with(".json") || !before.contains_key(name)));
}
