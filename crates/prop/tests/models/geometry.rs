//! Nodes, accessors and primitives.

use prop::meshbuilder::glam::{DVec3, Vec3, dvec3};
use prop::{Error, Prop, Warning};
use serde_json::json;

use crate::support::Model;

#[test]
fn nodes_move_their_children_and_a_mirror_turns_no_face_inside_out() {
    let mut model = Model::square();
    let half = 0.5f64.sqrt();
    model.json["nodes"] = json!([
        {"children": [1], "translation": [10, 0, 0], "rotation": [0, half, 0, half]},
        {"mesh": 0, "matrix": [-2, 0, 0, 0, 0, 3, 0, 0, 0, 0, 1, 0, 0, 0, 5, 1]},
        {"mesh": 0},
    ]);
    let prop = model.read();
    let bounds = prop.mesh.bounds().unwrap();
    assert!(bounds.min.abs_diff_eq(dvec3(15.0, 0.0, 0.0), 1e-6) && bounds.max.abs_diff_eq(dvec3(15.0, 3.0, 2.0), 1e-6));
    assert!(Vec3::from(prop.mesh.primitives()[0].normals()[0]).abs_diff_eq(Vec3::X, 1e-6));
    assert_eq!(prop.warnings, []);
}

#[test]
fn a_hierarchy_may_be_very_deep() {
    let mut model = Model::square();
    let chain = (1..=50_000).map(|child| json!({"children": [child], "translation": [0, 1, 0]}));
    model.json["nodes"] = chain.chain([json!({"mesh": 0})]).collect();
    assert_eq!(model.read().mesh.bounds().unwrap().min.y, 50_000.0);
}

#[test]
fn strips_fans_and_bare_positions_all_make_the_square() {
    for (mode, indices) in [(5, &[0, 1, 3, 2, 2, 2][..]), (6, &[0, 1, 2, 3]), (6, &[])] {
        let mut model = Model::square();
        *model.primitive() = json!({"attributes": {"POSITION": 0}, "mode": mode});
        if !indices.is_empty() {
            model.primitive()["indices"] = model.indices(indices).into();
        }
        let prop = model.read();
        assert_eq!((prop.mesh.area(), prop.warnings), (1.0, vec![]));
        assert!(prop.mesh.primitives()[0].normals().iter().all(|&normal| normal == [0.0, 0.0, 1.0]));
    }
}

#[test]
fn accessors_may_be_sparse_normalised_and_interleaved() {
    let mut model = Model::square();
    let positions = model.accessor(&[128, 0, 0, 9, 127, 0, 0, 9, 0, 0, 0, 9, 129, 127, 0], 5120, "VEC3", 4);
    model.json["bufferViews"][4]["byteStride"] = 4.into();
    let [indices, values] = [model.view(&[2]), model.view(&[127, 127, 0])];
    let accessor = &mut model.json["accessors"][positions];
    accessor["normalized"] = true.into();
    accessor["sparse"] = json!({"count": 1, "indices": {"bufferView": indices, "componentType": 5121}, "values": {"bufferView": values}});
    model.primitive()["attributes"]["POSITION"] = positions.into();
    let mesh = model.read().mesh;
    assert_eq!((mesh.area(), mesh.bounds().unwrap().min), (2.0, DVec3::NEG_X));
}

#[test]
fn instances_are_all_there() {
    let mut model = Model::square();
    let places = model.floats(&[[0.0, 0.0, 0.0], [0.0, 0.0, 4.0], [0.0, 0.0, 7.0]]);
    model.json["extensionsRequired"] = json!(["EXT_mesh_gpu_instancing"]);
    model.json["nodes"][0]["extensions"] = json!({"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": places}}});
    let mesh = model.read().mesh;
    assert_eq!((mesh.area(), mesh.bounds().unwrap().max.z), (3.0, 7.0));
}

#[test]
fn empty_triangles_and_bad_normals_are_mended_and_counted() {
    for bad in [[0.0; 3], [f32::NAN; 3], [0.0, 0.0, -5.0]] {
        let mut model = Model::square();
        model.primitive()["indices"] = model.indices(&[0, 1, 2, 0, 2, 3, 1, 1, 2]).into();
        model.primitive()["attributes"]["NORMAL"] = model.floats(&[bad; 4]).into();
        let prop = model.read();
        assert_eq!((prop.mesh.area(), prop.warnings), (1.0, vec![Warning::EmptyTriangles(1), Warning::BadNormals(2)]));
    }
}

#[test]
fn all_that_is_left_out_is_named() {
    let mut model = Model::square();
    for list in ["animations", "skins", "cameras", "scenes"] {
        model.push(list, json!({}));
    }
    model.json["extensionsUsed"] = json!(["KHR_lights_punctual", "ACME_sound", "KHR_texture_transform"]);
    model.primitive()["targets"] = json!([{}]);
    let lines = json!({"attributes": {"POSITION": 0}, "mode": 1});
    model.json["meshes"][0]["primitives"].as_array_mut().unwrap().push(lines);
    let said: Vec<String> = model.read().warnings.iter().map(Warning::to_string).collect();
    let words = ["animation", "skin", "morph", "cameras", "lights", "lines", "scenes", "ACME_sound"];
    assert!(said.len() == words.len() && said.iter().zip(words).all(|(said, word)| said.contains(word)), "{said:?}");
}

#[test]
fn only_files_beside_the_model_are_asked_for() {
    let mut model = Model::square();
    let mut read = |uri: &str| {
        model.json["buffers"][0]["uri"] = uri.into();
        Prop::read_with(model.json.to_string().as_bytes(), |name| {
            assert_eq!(name, "data/my square.bin");
            Ok(model.binary.clone())
        })
    };
    assert_eq!(read("data/my%20square.bin").unwrap().mesh.area(), 1.0);
    for uri in ["scheme:square.bin", "/square.bin", "C:\\square.bin", "%2Fsquare.bin"] {
        assert!(matches!(read(uri), Err(Error::SideFile { .. })), "{uri}");
    }
}
