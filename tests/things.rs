//! Shapes and props in scenes, and gable's own files as props.

use std::sync::Arc;

use meshbuilder::glam::{DVec2, DVec3};
use meshbuilder::{AlphaMode, Color, Material, MeshBuilder, Model, Object, Part, PartKind, Sampling, Texture, Wrap};
use scene::Loader;

use crate::support::{Folder, repository};

fn with_lamp() -> Folder {
    let folder = Folder::new();
    folder.write("lamp.glb", std::fs::read(repository("scenes/lamp.glb")).unwrap());
    folder
}

fn load(folder: &Folder, text: &str) -> Model {
    let outcome = Loader::new().load(folder.write("a.kdl", text).path("a.kdl"));
    assert!(outcome.diagnostics.iter().next().is_none(), "{}", outcome.diagnostics);
    outcome.model.unwrap()
}

fn area(model: &Model) -> f64 {
    let scaled = |object: &Object| {
        object.parts.iter().map(|part| part.mesh.area()).sum::<f64>() * object.placement.scale.powi(2)
    };
    model.objects.iter().map(|object| scaled(object)).sum()
}

#[test]
fn copies_share_one_mesh_at_any_scale_and_stand_on_the_lowest_ground_under_them() {
    for thing in [
        r#"prop file="lamp.glb" scale="1..5""#,
        r#"shape scale="1..2" { box width=2 height=1; box width=5 height=1 elevation=1 }"#,
    ] {
        let text =
            format!("terrain size=120 {{ hills height=8 wavelength=40 }}\nscatter count=30 width=100 {{ {thing} }}");
        let model = load(&with_lamp(), &text);
        let (land, copies) = model.objects.split_first().unwrap();
        for copy in copies {
            let mesh = &copy.parts[0].mesh;
            assert!(Arc::ptr_eq(mesh, &copies[0].parts[0].mesh));
            let mut feet: Vec<DVec3> = mesh.triangles().flatten().filter(|corner| corner.y == 0.0).collect();
            feet.sort_by(|a, b| a.to_array().partial_cmp(&b.to_array()).unwrap());
            feet.dedup();
            let depth = |&foot: &DVec3| {
                let above =
                    copy.placement.transform().transform_point3(foot) + DVec3::Y * 50.0 - land.placement.translation();
                50.0 - land.parts[0].mesh.raycast(above, DVec3::NEG_Y).unwrap()
            };
            let shallowest = feet.iter().map(depth).fold(f64::MAX, f64::min);
            assert!((-1e-4..0.15).contains(&shallowest), "{}: {shallowest}", copy.name);
        }
    }
}

#[test]
fn a_shape_may_stand_on_a_point_or_be_drawn_far_from_its_origin() {
    let model = load(
        &Folder::new(),
        "terrain size=20 elevation=3\nshape { triangle { corner 0 0 0; corner 1 0 1; corner 0 0 1 } }",
    );
    assert_eq!(model.objects[1].placement.elevation, 3.0);
    let model = load(&Folder::new(), "shape scale=2 { box width=0.01 x=500000 y=3000000 }");
    let bounds = model.bounds().unwrap();
    assert!(bounds.size().abs_diff_eq(DVec3::splat(0.02), 1e-6) && (bounds.center().z + 6e6).abs() < 1e-6);
}

#[test]
fn too_many_triangles_are_refused() {
    let folder = with_lamp();
    for thing in ["shape { cylinder radius=0.1 sides=1024 }", "prop file=\"lamp.glb\""] {
        let ran =
            folder.write("a.kdl", format!("scatter count=100000 width=50000 {{ {thing} }}")).run(&["check", "a.kdl"]);
        assert!(ran.status == 1 && ran.stderr.contains("more than 20000000 triangles"), "{}", ran.stderr);
    }
}

#[test]
fn a_whole_scene_comes_back_as_a_prop() {
    let folder = Folder::new();
    let yard = repository("scenes/shapes.kdl");
    folder.succeed(&["build", yard.to_str().unwrap(), "-o", "yard.glb"]);
    let before = scene::load(yard).unwrap();
    let outcome = Loader::new().load(folder.write("a.kdl", "prop file=\"yard.glb\" elevation=0").path("a.kdl"));
    let lost: Vec<&str> =
        outcome.diagnostics.iter().filter_map(|warning| warning.message().rsplit(": ").next()).collect();
    assert_eq!(lost, ["its cameras are left out", "its lights are left out"]);
    let after = outcome.model.unwrap();
    assert_eq!(after.triangle_count(), before.triangle_count());
    assert!((area(&after) - area(&before)).abs() < 0.01);
    assert!(after.objects[0].parts[0].faults().is_sound());
}

#[test]
fn every_property_of_a_material_survives_the_round_trip_under_a_built_in_name() {
    let mut sampling = Sampling::default();
    sampling.wrap = [Wrap::Mirror, Wrap::Clamp];
    sampling.pixelated = true;
    let picture = |grey, alpha| Texture::new(2, 1, vec![[grey, 9, 99, 255], [1, 2, 3, alpha]]).unwrap();
    let base =
        Material::new("brick", Color::hex(0x336699)).with_texture(picture(10, 0).with_sampling(sampling), DVec2::ONE);
    let leaf = base.clone().with_alpha_mode(AlphaMode::Mask).with_double_sided(true).with_normal_map(picture(20, 255));
    let lamp = base.with_alpha_mode(AlphaMode::Blend).with_opacity(0.5).with_glow(Color::hex(0xff8000), 4.0);
    let lamp = lamp.with_glow_map(picture(30, 255)).with_occlusion_map(picture(40, 255));
    let lamp = lamp.with_metallic(0.75).with_metallic_roughness_map(picture(50, 255));

    let mut builder = MeshBuilder::new();
    let vertices = [DVec3::ZERO, DVec3::X, DVec3::Y].map(|corner| (corner, DVec3::Z, corner.truncate()));
    builder.material(&leaf).tinted(&vertices, &[[0.5, 0.25, 1.0, 1.0]; 3], &[[0, 1, 2]]);
    builder.material(&lamp).indexed(vertices, &[[0, 1, 2]]);
    let part = Part::new(PartKind::Prop, builder.build());
    let folder = Folder::new();
    let model = Model::from_iter([Object::new("thing", vec![part.clone()])]);
    export::save(&model, folder.path("thing.glb"), &export::Options::default()).unwrap();

    let model = load(&folder, "prop file=\"thing.glb\"\nshape material=\"brick\" { box }");
    assert_eq!(model.objects[0].parts[0], part);
    folder.succeed(&["build", "a.kdl", "-o", "both.glb", "--merge"]);
    let both = load(&folder, "prop file=\"both.glb\"");
    assert_eq!(both.objects[0].parts[0].mesh.primitives().len(), 3);

    // Each loss is named. The second export knows the MTL for its own, and replaces it without a word.
    for _ in 0..2 {
        let said = folder.succeed(&["build", "a.kdl", "-o", "a.obj"]).stderr;
        let losses = ["vertex colours", "double sides", "occlusion maps", "samplers"];
        assert_eq!(said.matches("warning").count(), losses.len(), "{said}");
        for what in losses {
            assert!(said.contains(&format!("leaves out the {what} of the material `brick`")), "{said}");
        }
    }
    let mtl = String::from_utf8(folder.read("a.mtl")).unwrap();
    assert!(["\nPm 0.75\n", "\nKe 4 ", "map_Pm ", "map_Ke ", "map_d "].iter().all(|line| mtl.contains(line)), "{mtl}");
}

#[test]
fn merging_leaves_out_the_triangles_of_a_prop_that_vanish() {
    let folder = with_lamp();
    folder.write("a.kdl", "prop file=\"lamp.glb\" x=-9000\nprop file=\"lamp.glb\" x=9000 scale=0.01");
    folder.succeed(&["build", "a.kdl", "-o", "merged.glb", "--merge"]);
    // Reading an empty triangle would give a warning.
    let merged = load(&folder, "prop file=\"merged.glb\"");
    assert!(merged.triangle_count() < 2 * load(&folder, "prop file=\"lamp.glb\"").triangle_count());
}

#[test]
fn a_model_is_read_again_only_when_it_or_a_file_beside_it_changes() {
    let gltf = r#"{"asset": {"version": "2.0", "copyright": "Ann"}, "nodes": [{"mesh": 0}], "animations": [{}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5121, "type": "VEC3", "count": 3}],
        "bufferViews": [{"buffer": 0, "byteLength": 9}], "buffers": [{"byteLength": 9, "uri": "sail.bin"}]}"#;
    let folder = Folder::new();
    folder.write("sail.gltf", gltf).write("a.kdl", "\nrow count=3 { point 0 0; point 50 0; prop file=\"sail.gltf\" }");
    let mut loader = Loader::new();
    let missing = loader.load(folder.path("a.kdl"));
    assert!(missing.model.is_none() && missing.files.contains(&folder.path("sail.bin")));

    for (height, rebuilt) in [(2, 3), (2, 0), (4, 3)] {
        let outcome = loader.load(folder.write("sail.bin", [0, 0, 0, 1, 0, 0, 0, height, 0]).path("a.kdl"));
        assert_eq!(outcome.rebuilt, rebuilt);
        assert_eq!(outcome.files, ["a.kdl", "sail.bin", "sail.gltf"].map(|name| folder.path(name)));
        let said: Vec<_> = outcome.diagnostics.iter().collect();
        assert!(said.len() == 1 && said[0].message().contains("animation") && said[0].labels()[0].location().line == 2);
        let model = outcome.model.unwrap();
        assert_eq!((area(&model), model.copyright.as_deref()), (1.5 * f64::from(height), Some("Ann")));
    }
}
