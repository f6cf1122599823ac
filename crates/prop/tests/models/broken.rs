//! Files that are cut short, or lie.

use oorandom::Rand32;
use prop::Prop;
use serde_json::{Value, json};

use crate::support::{Model, read_sound};

/// A model with some of everything.
fn rich() -> Model {
    let mut model = Model::square();
    model.texture(&[[9, 99, 199, 0], [255; 4]]);
    let picture =
        json!({"index": 0, "texCoord": 0, "scale": 2, "extensions": {"KHR_texture_transform": {"scale": [2, 2]}}});
    model.set_material(json!({
        "alphaMode": "MASK", "alphaCutoff": 0.3, "emissiveFactor": [1, 1, 0], "normalTexture": picture,
        "pbrMetallicRoughness": {"baseColorFactor": [1, 1, 1, 1], "baseColorTexture": picture, "metallicFactor": 0.5},
    }));
    model.primitive()["attributes"]["COLOR_0"] = model.floats(&[[0.5; 4]; 4]).into();
    model.primitive()["mode"] = 4.into();
    model.json["bufferViews"][0]["byteStride"] = 12.into();
    let indices = json!({"bufferView": model.view(&[1, 2]), "componentType": 5121, "byteOffset": 0});
    model.json["accessors"][0]["sparse"] =
        json!({"count": 2, "indices": indices, "values": {"bufferView": 0, "byteOffset": 12}});
    model.json["nodes"] = json!([
        {"mesh": 0, "children": [1], "rotation": [0, 1, 0, 0], "translation": [1, 2, 3]},
        {"mesh": 0, "scale": [1, -1, 2], "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 0}}}},
    ]);
    model
}

#[test]
fn each_lie_is_named() {
    let countless = json!({"componentType": 5121, "type": "SCALAR", "count": 3u64 << 60});
    let lies = [
        ("/asset/version", json!("1.0"), "it is glTF 1.0"),
        ("/nodes/0/children/0", json!(0), "node 0 or one of its parents lies within itself"),
        ("/nodes/0/children", json!([1, 1]), "node 1 has two parents"),
        ("/scenes/0/nodes", json!([0, 1]), "node 1 is in the scene twice"),
        ("/scenes/0/nodes", json!([]), "no triangles"),
        ("/nodes/0/mesh", json!(7), "mesh 7, which it does not have"),
        ("/nodes/0/translation/0", json!(1e300), "from the origin"),
        ("/accessors/1/count", json!(u64::MAX), "accessor 1 reaches past the end"),
        ("/accessors/1/count", json!(2), "has 2 elements, but element 2 is asked for"),
        ("/accessors/3/count", json!(5), "no whole triangles"),
        ("/accessors/3", countless, "more than 5000000 triangles"),
        ("/accessors/0/sparse/indices/bufferView", json!(0), "out of order"),
        ("/bufferViews/0/byteOffset", json!(u64::MAX), "buffer view 0 reaches past"),
        ("/buffers/0/byteLength", json!(9999), "buffer 0 is cut short"),
        ("/images/0/bufferView", json!(0), "not a sound PNG or JPEG"),
        ("/materials/0/alphaMode", json!(3), "JSON is broken"),
    ];
    for (place, value, words) in lies {
        let mut model = rich();
        *model.json.pointer_mut(place).unwrap() = value;
        let said = Prop::read(&model.glb()).unwrap_err().to_string();
        assert!(said.contains(words), "{place}: {said}");
    }
    let mut model = rich();
    model.json["extensionsRequired"] = json!(["KHR_draco_mesh_compression"]);
    assert!(Prop::read(&model.glb()).unwrap_err().to_string().contains("KHR_draco_mesh_compression"));
}

#[test]
fn a_picture_is_refused_by_its_size() {
    let mut model = rich();
    model.json["textures"][0]["source"] = model.texture(&[[0; 4]; 8193]).into();
    assert!(Prop::read(&model.glb()).unwrap_err().to_string().contains("8192 pixels along a side"));
}

#[test]
fn a_file_that_is_cut_anywhere_is_an_error() {
    let file = rich().glb();
    assert_eq!(read_sound(&file).unwrap().mesh.triangle_count(), 10);
    assert!((0..file.len()).all(|length| Prop::read(&file[..length]).is_err()));
}

fn numbers_in(value: &mut Value) -> Vec<&mut Value> {
    match value {
        Value::Array(values) => values.iter_mut().flat_map(numbers_in).collect(),
        Value::Object(members) => members.values_mut().flat_map(numbers_in).collect(),
        Value::Number(_) => vec![value],
        _ => vec![],
    }
}

#[test]
fn mutated_files_give_a_sound_prop_or_an_error() {
    let odd = json!([
        0,
        1,
        2,
        3,
        4,
        5,
        6,
        -1,
        0.5,
        1e-30,
        1e-6,
        1e7,
        1e38,
        1e300,
        5120,
        5123,
        5125,
        5126,
        u32::MAX,
        u64::MAX,
        null
    ]);
    let odd = odd.as_array().unwrap();
    let mut dice = Rand32::new(16);
    let mut below = |bound: usize| dice.rand_range(0..bound as u32) as usize;
    let original = rich();
    let mut read = 0;
    for _ in 0..10_000 {
        let mut model = original.clone();
        let mut numbers = numbers_in(&mut model.json);
        for _ in 0..below(3) {
            let place = below(numbers.len());
            *numbers[place] = odd[below(odd.len())].clone();
        }
        let mut file = model.glb();
        for _ in 0..below(4) {
            // Most go into the binary chunk, since nearly any byte breaks the JSON.
            let reach = if below(5) == 0 { file.len() } else { model.binary.len() };
            let place = file.len() - 1 - below(reach);
            file[place] = [0, 127, 255, below(256) as u8][below(4)];
        }
        read += usize::from(read_sound(&file).is_ok());
    }
    assert!((1000..9000).contains(&read), "{read}");
}
