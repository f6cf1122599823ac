//! Written files, read back.

use std::fs;
use std::path::Path;

use export::meshbuilder::glam::{DVec2, DVec3, dvec2};
use export::meshbuilder::{Color, Material, MeshBuilder, Model, Object, Part, PartKind, Placement, Texture};
use export::{Error, Options, Output, save, write_atomically, write_glb, write_stl};
use serde_json::{Value, json};

fn boxes(name: &str, count: u32, material: &Material, at: DVec2) -> Object {
    let mut builder = MeshBuilder::new();
    for i in 0..count {
        builder.material(material).cuboid(DVec3::Y * f64::from(2 * i), DVec3::X, DVec3::Y, DVec3::Z);
    }
    Object::new(name, vec![Part::new(PartKind::Walls, builder.build())]).with_placement(Placement::new(at, 0.0, 0.0))
}

fn glb(model: &Model, options: &Options) -> Value {
    let mut bytes = vec![];
    write_glb(model, options, &mut bytes).unwrap();
    let word = |at: usize| u32::from_le_bytes(bytes[at..at + 4].try_into().unwrap()) as usize;
    assert_eq!(word(8), bytes.len());
    serde_json::from_slice(&bytes[20..20 + word(12)]).unwrap()
}

fn twins() -> Model {
    let grey = Material::from(Color::hex(0x808080));
    Model::from_iter([boxes("a", 1, &grey, DVec2::ZERO), boxes("b", 1, &grey, dvec2(10.0, 4.0))])
}

#[test]
fn objects_are_nodes_and_identical_parts_share_a_mesh() {
    let gltf = glb(&twins(), &Options::default().with_collision(true));
    assert_eq!(gltf["nodes"][2], json!({"name": "b", "children": [3], "translation": [10.0, 0.0, -4.0]}));
    assert_eq!(gltf["nodes"][3], json!({"name": "b_walls-col", "mesh": 0}));
    let pbr = &gltf["materials"][0]["pbrMetallicRoughness"];
    assert!((pbr["baseColorFactor"][0].as_f64().unwrap() - 0.21586).abs() < 1e-5);
    assert_eq!(pbr["metallicFactor"], 0);
}

#[test]
fn merging_leaves_one_primitive_per_material() {
    let gltf = glb(&twins(), &Options::default().with_merge(true));
    assert_eq!(gltf["meshes"][0]["primitives"].as_array().unwrap().len(), 1);
    assert_eq!(gltf["nodes"][0]["translation"], json!([5.0, 0.0, -2.0]));
    let positions = &gltf["accessors"][0];
    assert_eq!(
        [&positions["count"], &positions["min"], &positions["max"]],
        [&json!(48), &json!([-5., 0., -2.]), &json!([6., 1., 3.])]
    );
}

#[test]
fn indices_widen_past_sixteen_bits() {
    for (count, component) in [(2730, 5123), (2731, 5125)] {
        let model = Model::from_iter([boxes("tower", count, &Material::default(), DVec2::ZERO)]);
        assert_eq!(glb(&model, &Options::default())["accessors"][3]["componentType"], component);
    }
}

#[test]
fn an_empty_model_has_no_empty_lists() {
    for merge in [false, true] {
        let gltf = glb(&Model::default(), &Options::default().with_merge(merge));
        assert_eq!(gltf, json!({"asset": {"version": "2.0", "generator": "gable"}, "scene": 0, "scenes": [{}]}));
    }
}

#[test]
fn a_name_stays_text() {
    let name = "inn\"\nv 9 9 9 # \\";
    let material =
        Material::new(name, Color::WHITE).with_texture(Texture::new(1, 1, vec![[9; 4]]).unwrap(), DVec2::ONE);
    let model = Model::from_iter([boxes(name, 1, &material, DVec2::ZERO)]);
    assert_eq!(glb(&model, &Options::default())["nodes"][0]["name"], name);

    let folder = tempfile::tempdir().unwrap();
    save(&model, folder.path().join("my inn.obj"), &Options::default()).unwrap();
    let obj = fs::read_to_string(folder.path().join("my inn.obj")).unwrap();
    assert!(obj.starts_with("mtllib my inn.mtl\no inn\"_v_9_9_9_____walls\nusemtl inn\"_v_9_9_9____\n"), "{obj}");
    assert_eq!(obj.lines().filter(|line| line.starts_with("v ")).count(), 24);
    assert!(fs::read_to_string(folder.path().join("my inn.mtl")).unwrap().contains("map_Kd my_inn-0.png"));
    assert!(folder.path().join("my_inn-0.png").exists());
}

#[test]
fn an_stl_encloses_the_models_volume() {
    let mut bytes = vec![];
    write_stl(&twins(), &mut bytes).unwrap();
    assert_eq!(bytes.len(), 84 + 24 * 50);
    let float = |at: &[u8]| f64::from(f32::from_le_bytes(at[..4].try_into().unwrap()));
    let corner = |at: &[u8]| DVec3::new(float(at), float(&at[4..]), float(&at[8..]));
    let mut volume = 0.0;
    for record in bytes[84..].chunks(50) {
        // The corners follow the normal.
        let [a, b, c] = [12, 24, 36].map(|offset| corner(&record[offset..]));
        volume += a.dot(b.cross(c)) / 6.0;
    }
    assert!((volume - 2.0).abs() < 1e-9);
}

#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("town.glb");
    fs::write(&path, "old").unwrap();
    let result = write_atomically(&path, |out| {
        out.write_all(b"half")?;
        Err(std::io::Error::other("full"))
    });
    assert!(result.is_err());
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_panic_in_a_write_leaves_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("town.glb");
    assert!(std::panic::catch_unwind(|| write_atomically::<Error>(&path, |_| panic!("a caller's fault"))).is_err());
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

/// A box with a picture of one grey.
fn painted(grey: u8) -> Model {
    let texture = Texture::new(1, 1, vec![[grey; 4]]).unwrap();
    Model::from_iter([boxes("a", 1, &Material::default().with_texture(texture, DVec2::ONE), DVec2::ZERO)])
}

/// Saves a painted box, and returns the warnings.
fn save_painted(grey: u8, path: &Path) -> Vec<String> {
    let warnings = Output::new(path).save(&painted(grey), &Options::default()).unwrap();
    warnings.iter().map(ToString::to_string).collect()
}

fn grey_of(picture: &Path) -> u8 {
    image::open(picture).unwrap().into_rgba8()[(0, 0)][0]
}

#[test]
fn side_files_replace_their_own_kind_and_leave_all_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path("a.mtl"), "newmtl mine\nKd 1 0 0\nmap_Kd a-0.png\n").unwrap();
    fs::write(path("a-0.png"), "mine").unwrap();
    fs::create_dir(path("a-0.gable.png")).unwrap();
    for grey in [1, 2] {
        assert_eq!(save_painted(grey, &path("a.obj")).len(), 2);
        assert_eq!(grey_of(&path("a-0.gable2.png")), grey);
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 6);
    assert!(fs::read_to_string(path("a.obj")).unwrap().starts_with("mtllib a.gable.mtl\n"));
    assert!(fs::read_to_string(path("a.gable.mtl")).unwrap().contains("map_Kd a-0.gable2.png\n"));
    assert!(fs::read_to_string(path("a.mtl")).unwrap().starts_with("newmtl mine"));
    assert_eq!(fs::read_to_string(path("a-0.png")).unwrap(), "mine");
}

#[test]
fn a_picture_that_was_edited_or_is_another_objs_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    assert!(save_painted(1, &path("my inn.obj")).is_empty());
    assert_eq!(save_painted(2, &path("my_inn.obj")).len(), 1);
    assert_eq!(grey_of(&path("my_inn-0.png")), 1);

    let mut edited = fs::read(path("my_inn-0.png")).unwrap();
    edited.push(0);
    fs::write(path("my_inn-0.png"), &edited).unwrap();
    assert_eq!(save_painted(3, &path("my inn.obj")).len(), 1);
    assert_eq!(fs::read(path("my_inn-0.png")).unwrap(), edited);
}

#[test]
fn a_picture_without_a_stamp_is_ours_if_our_library_names_it_and_it_is_unchanged() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    save_painted(1, &path("a.obj"));
    for name in ["a-0.png", "b-0.png"] {
        image::RgbaImage::from_pixel(1, 1, [1; 4].into()).save(path(name)).unwrap();
    }
    assert!(save_painted(1, &path("a.obj")).is_empty());
    for _ in 0..2 {
        assert_eq!(save_painted(1, &path("b.obj")).len(), 1);
    }
}

#[test]
fn an_input_is_refused_as_the_output() {
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("prop.glb");
    fs::write(&input, "old").unwrap();
    let output = Output::new(folder.path().join("./prop.glb")).with_inputs([&input]);
    assert!(matches!(output.save(&twins(), &Options::default()), Err(Error::ReplacesInput { .. })));
    assert_eq!(fs::read_to_string(&input).unwrap(), "old");
}

#[test]
fn a_material_that_no_file_can_hold_is_named_before_anything_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let odd = || Material::new("odd", Color::WHITE);
    let sized = |size| odd().with_texture(Texture::new(1, 1, vec![[9; 4]]).unwrap(), dvec2(1.0, size));
    let cases = [
        (odd().with_roughness(f32::NAN), "roughness"),
        (odd().with_opacity(f32::NAN), "opacity"),
        (sized(0.0), "texture size"),
        (sized(1e-300), "texture size"),
        (sized(f64::NAN), "texture size"),
    ];
    for (material, fault) in cases {
        let model = Model::from_iter([boxes("a", 1, &material, DVec2::ZERO)]);
        let mut bytes = vec![];
        let message = write_glb(&model, &Options::default(), &mut bytes).unwrap_err().to_string();
        assert!(bytes.is_empty() && message.contains("`odd`") && message.contains(fault), "{message}");
        assert!(save(&model, folder.path().join("a.obj"), &Options::default()).is_err());
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}
