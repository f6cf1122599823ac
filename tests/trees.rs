//! Trees in scenes, and the files of copies that share a mesh at several sizes.

use serde_json::Value;

use crate::support::Folder;

fn gltf(file: &[u8]) -> Value {
    let length = u32::from_le_bytes(file[12..16].try_into().unwrap()) as usize;
    serde_json::from_slice(&file[20..20 + length]).unwrap()
}

/// The numbers on each line of an OBJ that starts with a word.
fn rows(obj: &str, word: &str) -> Vec<Vec<f64>> {
    let lines = obj.lines().filter_map(|line| line.strip_prefix(word)?.strip_prefix(' '));
    lines.map(|line| line.split(' ').map(|number| number.parse().unwrap()).collect()).collect()
}

#[test]
fn five_thousand_trees_share_twenty_meshes_in_under_three_megabytes() {
    let folder = Folder::new();
    let tree = r#"tree kind="broadleaf|conifer|poplar|palm|bush" height="4..13""#;
    folder.write("wood.kdl", format!("scatter count=5000 width=1400 {{ {tree} }}"));
    folder.succeed(&["build", "wood.kdl", "-o", "wood.glb"]);
    let file = folder.read("wood.glb");
    assert!(file.len() < 3_000_000, "{}", file.len());
    let gltf = gltf(&file);
    assert_eq!(["nodes", "meshes"].map(|list| gltf[list].as_array().unwrap().len()), [10_000, 20]);
}

#[test]
fn check_measures_a_copy_at_its_own_size() {
    let folder = Folder::new();
    let measure = |height: u32| {
        let report = folder.write("oak.kdl", format!("tree height={height}")).check(&folder.path("oak.kdl"));
        ["volume", "area"].map(|figure| report["objects"][0]["parts"][0][figure].as_f64().unwrap())
    };
    let [small, large] = [7, 21].map(measure);
    assert!((large[0] / small[0] - 27.0).abs() < 1e-9 && (large[1] / small[1] - 9.0).abs() < 1e-9);
}

#[test]
fn every_format_has_a_scaled_copy_at_its_height_with_unit_normals() {
    let folder = Folder::new();
    folder.write("oak.kdl", "tree height=25 x=3 elevation=2");
    for merge in [&[][..], &["--merge"]] {
        folder.succeed(&[&["build", "oak.kdl", "-o", "oak.obj"], merge].concat());
        let obj = String::from_utf8(folder.read("oak.obj")).unwrap();
        assert!((rows(&obj, "v").iter().map(|position| position[1]).fold(0.0, f64::max) - 27.0).abs() < 1e-4);
        assert!(rows(&obj, "vn").iter().all(|normal| (normal[0].hypot(normal[1]).hypot(normal[2]) - 1.0).abs() < 1e-4));
    }
    let mtl = String::from_utf8(folder.read("oak.mtl")).unwrap();
    assert_eq!(mtl.matches("map_d ").count(), 1, "only the leaves have holes");

    folder.succeed(&["build", "oak.kdl", "-o", "oak.stl"]);
    let stl = folder.read("oak.stl");
    let height_at = |record: &[u8], at: usize| f32::from_le_bytes(record[at..at + 4].try_into().unwrap());
    let heights = stl[84..].chunks(50).flat_map(|record| [16, 28, 40].map(|at| height_at(record, at)));
    assert!((heights.fold(0.0, f32::max) - 27.0).abs() < 1e-4);
}

#[test]
fn crowns_in_a_row_stay_apart_and_trunks_stand_on_the_ground() {
    let text = r#"
        terrain size=400 { sine }
        define "lime" { tree kind="broadleaf|poplar|bush" height="3..12" }
        row "avenue" gap=0 { point -150 0; point 150 0; tree like="lime" }"#;
    let model = scene::load_str(text).unwrap();
    let [ground, trees @ ..] = &model.objects[..] else { panic!("no objects") };
    assert!(trees.len() > 20);
    let mut east_so_far = f64::MIN;
    for tree in trees {
        let corners = tree.parts[0].mesh.triangles().flatten();
        let in_world = corners.map(|corner| tree.placement.transform().transform_point3(corner));
        let bounds = meshbuilder::Bounds::of(in_world).unwrap();
        assert!(bounds.min.x > east_so_far - 1e-4, "{}", tree.name);
        east_so_far = bounds.max.x;

        let above = tree.placement.translation() + meshbuilder::glam::DVec3::Y;
        let drop = ground.parts[0].mesh.raycast(above, meshbuilder::glam::DVec3::NEG_Y).unwrap();
        assert!((drop - 1.0).abs() < 1e-3, "{}", tree.name);
    }
}
