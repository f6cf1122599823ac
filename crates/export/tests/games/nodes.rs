//! Colliders, hinges, cameras, the sun, and names.

use export::meshbuilder::glam::{DVec3, dvec3};
use export::meshbuilder::{Bounds, Camera, Model, Object, Sun};
use export::{Options, Output, write_stl_with};

use crate::support::{Glb, inn, number, transform};

#[test]
fn colliders_are_unseen_nodes_and_hinged_parts_are_never_merged() {
    let options = Options::default().with_collision(true);
    let apart = Glb::of(&inn(), &options);
    assert_eq!(apart.names(), ["inn", "inn_walls-col", "inn_door_0-col", "inn_walls-colonly"]);
    let material = &apart.json["materials"][number(&apart.primitives("inn_walls-colonly")[0]["material"])];
    assert_eq!(material["pbrMetallicRoughness"]["baseColorFactor"][3], 0.0);
    assert_eq!(apart.triangles("inn_walls-colonly"), apart.triangles("inn_walls-col"));

    let merged = Glb::of(&inn(), &options.with_merge(true));
    assert_eq!(merged.names(), ["merged", "merged_solids-col", "merged_solids-colonly", "inn", "inn_door_0-col"]);
}

#[test]
fn a_leaf_lies_along_x_from_its_hinge() {
    for options in [Options::default(), Options::default().with_merge(true)] {
        let glb = Glb::of(&inn(), &options);
        let leaf = Bounds::of(glb.corners("inn_door_0", "POSITION")).unwrap();
        assert!(leaf.min.abs_diff_eq(DVec3::ZERO, 1e-6) && leaf.max.abs_diff_eq(dvec3(1.0, 2.0, 0.125), 1e-6));
        let to_world = glb.to_world("inn_door_0");
        assert!(to_world.translation.abs_diff_eq(dvec3(13.0, 0.0, -20.0), 1e-9));
        assert!(to_world.transform_point3(DVec3::X).abs_diff_eq(dvec3(13.0, 0.0, -21.0), 1e-9));
    }
}

#[test]
fn cameras_and_a_sun_of_its_own_look_the_right_way() {
    let mut model = inn();
    assert!(Glb::of(&model, &Options::default()).json.get("extensions").is_none());
    model.cameras.push(Camera::new("gate", dvec3(1.0, 2.0, 3.0), dvec3(4.0, 2.0, 7.0)).with_fov(90.0));
    model.cameras.push(Camera::new("above", DVec3::Y, DVec3::ZERO));
    model.sun = Sun::new(90.0, 30.0);
    model.has_own_sun = true;
    let glb = Glb::of(&model, &Options::default());
    let sight = |name| transform(glb.node(name)).transform_vector3(DVec3::NEG_Z);
    assert!(sight("gate").abs_diff_eq(dvec3(0.6, 0.0, 0.8), 1e-9));
    assert!(sight("above").abs_diff_eq(DVec3::NEG_Y, 1e-9));
    assert!(sight("sun").abs_diff_eq(dvec3(-0.75_f64.sqrt(), -0.5, 0.0), 1e-9));
    assert_eq!(transform(glb.node("gate")).translation, dvec3(1.0, 2.0, 3.0));
    assert_eq!(glb.json["cameras"][0]["perspective"]["yfov"], std::f64::consts::FRAC_PI_2);
    assert!(glb.json.get("extensionsRequired").is_none());
}

#[test]
fn a_name_that_godot_acts_on_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let hinted = ["water-wheel", "a_COL2", "a-noimp_3", "a$rigid b", "a.occ"];
    for name in hinted.into_iter().chain(["wheel", "cartwheel", "a-wheel-house", "a-column"]) {
        let model = Model::from_iter([Object::new(name, vec![])]);
        let warnings = Output::new(folder.path().join("a.glb")).save(&model, &Options::default()).unwrap();
        assert_eq!(warnings.len(), usize::from(hinted.contains(&name)), "{name}");
    }
}

#[test]
fn only_an_stl_can_have_z_up() {
    let options = Options::default().with_z_up(true);
    let mut bytes = vec![];
    write_stl_with(&inn(), &options, &mut bytes).unwrap();
    let mut corners = vec![];
    for record in bytes[84..].chunks(50) {
        let numbers: Vec<f64> =
            record[12..48].as_chunks().0.iter().map(|&word| f32::from_le_bytes(word).into()).collect();
        corners.extend(numbers.chunks(3).map(DVec3::from_slice));
    }
    assert_eq!(Bounds::of(corners), Some(Bounds { min: dvec3(10.0, 18.0, 0.0), max: dvec3(13.125, 21.0, 2.0) }));
    assert!(export::write_glb(&inn(), &options, vec![]).unwrap_err().to_string().contains("only for .stl"));
}
