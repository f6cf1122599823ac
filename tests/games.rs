//! Colliders and hinged parts, measured against what is seen.

use std::sync::Arc;

use meshbuilder::glam::{DVec3, dvec2};
use meshbuilder::{Lod, Model, Object, Part, PartKind, Variant, from_plan};
use scene::Loader;

use crate::support::{Folder, repository};

const SCENES: [&str; 4] = ["cottage", "manor", "plan", "hamlet"];

fn loader(variant: Variant) -> Loader {
    let mut loader = Loader::new();
    loader.set_variant(variant);
    loader
}

fn gallery(name: &str, variant: Variant) -> Model {
    loader(variant).load(repository(&format!("scenes/{name}.kdl"))).into_result().unwrap()
}

fn build(text: &str, variant: Variant) -> Model {
    loader(variant).load_str(text).into_result().unwrap()
}

fn colliders() -> Variant {
    Variant::default().with_colliders(true)
}

fn hinged() -> Variant {
    Variant::default().with_hinged(true)
}

fn sorted_triangles(object: &Object) -> Vec<[[u64; 3]; 3]> {
    let triangles = object.parts.iter().flat_map(|part| part.mesh.triangles());
    let mut bits: Vec<_> = triangles.map(|corners| corners.map(|at| at.to_array().map(f64::to_bits))).collect();
    bits.sort_unstable();
    bits
}

fn leaves(object: &Object) -> impl Iterator<Item = &Part> {
    object.parts.iter().filter(|part| part.hinge.is_some())
}

/// Metres to the nearest collider, within an object.
fn hit(object: &Object, origin: DVec3, direction: DVec3) -> Option<f64> {
    object.colliders.iter().filter_map(|part| part.mesh.raycast(origin, direction)).reduce(f64::min)
}

#[test]
fn colliders_are_sound_and_light_and_the_same_at_every_level() {
    let all_of = |model: &Model| -> Vec<Part> { model.objects.iter().flat_map(|own| own.colliders.clone()).collect() };
    for name in SCENES {
        let model = gallery(name, colliders());
        let parts = all_of(&model);
        assert!(parts.iter().all(|part| part.faults().is_sound()), "{name}");
        assert!(parts.iter().all(|part| !matches!(part.kind, PartKind::Joinery | PartKind::Water)), "{name}");
        let triangles: usize = parts.iter().map(|part| part.mesh.triangle_count()).sum();
        assert!(triangles > 0 && 4 * triangles < model.triangle_count(), "{name}: {triangles}");
        assert!(all_of(&gallery(name, colliders().with_lod(Lod::Shell))) == parts, "{name}");
    }
}

#[test]
fn a_collider_is_shut_at_a_window_and_open_at_a_door() {
    let model = build(
        "house { wall 0 0 { door left=1 width=0.8; window left=4 width=1 height=1.4 top=0.6 }
            wall 8 0; wall 8 5; wall 0 5; joinery }",
        colliders(),
    );
    let north_from = |x: f64| hit(&model.objects[0], from_plan(dvec2(x, -1.0), 1.5), DVec3::NEG_Z).unwrap();
    // The outer face is 0.7 m away, and the far wall 6 m. The doorway has grown to run from 0.9 to 1.9 m.
    for (x, expected) in [(4.5, 0.7), (0.88, 0.7), (0.92, 6.0), (1.88, 6.0), (1.92, 0.7)] {
        assert!((north_from(x) - expected).abs() < 1e-3, "{x}: {}", north_from(x));
    }
}

#[test]
fn trees_have_trunks_and_round_shapes_eight_sides() {
    let model = build(
        r#"tree "oak" height=10; tree "bush" kind="bush" x=20; shape "tank" x=40 { cylinder radius=1 height=2 }"#,
        colliders(),
    );
    let to_bark = hit(model.object("oak").unwrap(), DVec3::new(1.0, 1.5, 0.01), DVec3::NEG_X).unwrap();
    assert!((to_bark - (1.0 - 0.36)).abs() < 0.02, "{to_bark}");
    assert!(model.object("bush").unwrap().colliders.is_empty());
    // An octagon of radius 1 has an area of 2√2.
    let volume = model.object("tank").unwrap().colliders[0].mesh.volume();
    assert!((volume - 4.0 * 2f64.sqrt()).abs() < 1e-4, "{volume}");
}

#[test]
fn a_heavy_prop_gets_a_rough_copy_of_its_own_size() {
    let folder = Folder::new();
    folder.write("oak.kdl", "tree").succeed(&["build", "oak.kdl", "-o", "oak.glb"]);
    folder.write("a.kdl", r#"prop file="oak.glb""#);
    let model = loader(colliders()).load(folder.path("a.kdl")).into_result().unwrap();
    let prop = &model.objects[0];
    let rough = &prop.colliders[0];
    assert!(rough.faults().is_sound() && 4 * rough.mesh.triangle_count() < prop.triangle_count());
    let share = rough.mesh.bounds().unwrap().size() / prop.parts[0].mesh.bounds().unwrap().size();
    assert!(share.abs_diff_eq(DVec3::ONE, 1e-4), "{share}");
}

#[test]
fn hinged_parts_are_the_same_triangles() {
    for name in SCENES {
        let model = gallery(name, hinged());
        assert!(model.objects.iter().flat_map(|object| leaves(object)).count() > 5, "{name}");
        for (apart, whole) in model.objects.iter().zip(&gallery(name, Variant::default()).objects) {
            assert!(sorted_triangles(apart) == sorted_triangles(whole), "{name}: {}", apart.name);
            assert!(apart.parts.iter().all(|part| part.faults().is_sound()), "{name}: {}", apart.name);
        }
    }
}

/// If the axis is the true one, a leaf is the same about its hinge however far it stands open.
#[test]
fn a_leaf_turns_about_its_hinge() {
    let about_hinges = |open: i32| -> Vec<Vec<DVec3>> {
        let text = format!(
            r#"house storeys=2 {{
                wall 0 0 {{ door width=1.8 arched=#true }}; wall 11 1 {{ door style="glazed" }}; wall 11 9; wall 0 8
                joinery open={open}; rooms
            }}
            fence {{ point 0 -5 {{ gate swing={open} }}; point 6 -3 }}"#
        );
        let model = build(&text, hinged());
        let about_hinge = |part: &Part| {
            let to_hinge = part.hinge.as_ref().unwrap().placement.transform().inverse();
            part.mesh.triangles().flatten().map(|corner| to_hinge.transform_point3(corner)).collect()
        };
        model.objects.iter().map(Arc::as_ref).flat_map(leaves).map(about_hinge).collect()
    };
    let shut = about_hinges(0);
    assert!(shut.len() > 8);
    for (shut, open) in shut.iter().zip(about_hinges(70)) {
        assert!(shut.iter().zip(&open).all(|(shut, open)| shut.distance(*open) < 1e-4));
        assert!(shut.iter().all(|corner| corner.x > -0.01 && corner.y > -0.01 && corner.z.abs() < 0.11));
    }
}

#[test]
fn a_towns_buildings_have_colliders_at_each_detail() {
    let map = repository("scenes/square.geojson");
    for detail in ["solid", "facade", "hollow"] {
        let joinery = if detail == "hollow" { "joinery" } else { "" };
        let text = format!("town detail={detail:?} {{ source {map:?}; {joinery} }}");
        let model = build(&text, colliders().with_hinged(true));
        let buildings: Vec<_> = model.objects.iter().filter(|object| object.part(PartKind::Roof).is_some()).collect();
        assert!(buildings.len() > 3);
        assert_eq!(buildings.iter().any(|building| leaves(building).count() > 0), detail == "hollow");
        for building in buildings {
            let roof = building.colliders.iter().find(|part| part.kind == PartKind::Roof).unwrap();
            let [seen, felt] = [building.part(PartKind::Roof).unwrap(), &roof.mesh].map(|mesh| mesh.bounds().unwrap());
            assert!(seen.min.distance(felt.min) + seen.max.distance(felt.max) < 0.01, "{detail}: {}", building.name);
        }
        for object in &model.objects {
            assert!(!object.colliders.is_empty(), "{detail}: {}", object.name);
            assert!(object.colliders.iter().all(|part| part.faults().is_sound()), "{detail}: {}", object.name);
        }
    }
}
