//! Materials, their pictures, and colours of vertices.

use prop::Warning;
use prop::meshbuilder::glam::Vec2;
use prop::meshbuilder::{AlphaMode, Color, Material, Wrap};
use serde_json::{Value, json};

use crate::support::Model;

/// A material whose texture 0 has the alphas 0, 60, 160 and 255.
fn material(source: Value) -> Material {
    let mut model = Model::square();
    model.texture(&[0, 60, 160, 255].map(|alpha| [200, 128, 255, alpha]));
    model.json["textures"][0]["sampler"] = model.push("samplers", json!({"magFilter": 9728, "wrapT": 33071})).into();
    model.set_material(source);
    model.read().mesh.primitives()[0].material().clone()
}

#[test]
fn factors_are_kept_and_default_as_in_gltf() {
    let lamp = material(json!({
        "name": "lamp", "doubleSided": true, "emissiveFactor": [0.5, 0, 0],
        "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 6}},
        "pbrMetallicRoughness": {"baseColorFactor": [1, 0.2158, 0, 0.5], "roughnessFactor": 0.25},
    }));
    assert_eq!((lamp.name(), lamp.color(), lamp.linear_glow()), ("lamp", Color::hex(0xff8000), [3.0, 0.0, 0.0]));
    assert_eq!([lamp.metallic(), lamp.roughness(), lamp.opacity()], [1.0, 0.25, 1.0]);
    assert!(lamp.is_double_sided());
}

#[test]
fn alpha_cuts_blends_or_does_not_count() {
    let with = |mode: &str, cutoff: f64| {
        material(
            json!({"alphaMode": mode, "alphaCutoff": cutoff, "pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}),
        )
    };
    let holes = |material: Material| material.texture().unwrap().pixels().iter().filter(|pixel| pixel[3] < 128).count();
    assert_eq!([0.0, 0.1, 0.5, 0.9].map(|cutoff| holes(with("MASK", cutoff))), [0, 1, 2, 3]);
    assert_eq!(holes(with("OPAQUE", 0.5)), 0);
    let modes = ["OPAQUE", "MASK", "BLEND"].map(|mode| with(mode, 0.5).alpha_mode());
    assert_eq!(modes, [None, Some(AlphaMode::Mask), Some(AlphaMode::Blend)]);
}

#[test]
fn maps_keep_their_sampler_and_their_strength() {
    let mapped =
        material(json!({"normalTexture": {"index": 0, "scale": 0}, "occlusionTexture": {"index": 0, "strength": 0.2}}));
    let normals = mapped.normal_map().unwrap();
    assert_eq!(normals.pixels()[0][..3], [128, 128, 255]);
    assert_eq!((normals.sampling().pixelated, normals.sampling().wrap), (true, [Wrap::Repeat, Wrap::Clamp]));
    assert_eq!(mapped.occlusion_map().unwrap().pixels()[0][0], 255 - 11);
}

#[test]
fn a_texture_transform_is_worked_into_the_uvs_and_a_second_one_is_named() {
    let mut model = Model::square();
    model.texture(&[[255; 4]]);
    let transform = json!({"offset": [0.5, 0], "rotation": std::f64::consts::FRAC_PI_2, "scale": [2, 3]});
    let moved = json!({"index": 0, "extensions": {"KHR_texture_transform": transform}});
    model.set_material(json!({"pbrMetallicRoughness": {"baseColorTexture": moved}, "normalTexture": {"index": 0}}));
    let prop = model.read();
    // (1, 1) is scaled to (2, 3), turned to (3, -2) and moved to (3.5, -2); then v is counted upward.
    assert!(Vec2::from(prop.mesh.primitives()[0].uvs()[1]).abs_diff_eq(Vec2::new(3.5, 3.0), 1e-6));
    assert!(matches!(prop.warnings[..], [Warning::Picture { slot: "normalTexture", .. }]));
}

#[test]
fn colours_of_vertices_tint_only_their_own_primitive() {
    let mut model = Model::square();
    let mut tinted = model.primitive().clone();
    tinted["attributes"]["COLOR_0"] = model.floats(&[[1.0, 0.5, 0.0]; 4]).into();
    let plain = model.primitive().clone();
    model.json["meshes"][0]["primitives"] = json!([plain, tinted, plain]);
    let tints: Vec<_> = model.read().mesh.primitives()[0].tints().collect();
    assert_eq!(tints, [[[1.0; 4]; 4], [[1.0, 0.5, 0.0, 1.0]; 4], [[1.0; 4]; 4]].concat());
}
