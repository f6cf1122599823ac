//! Quantised and compressed files.

use export::Options;
use export::meshbuilder::glam::{DVec3, dvec2, dvec3};
use export::meshbuilder::{Bounds, Material, Model, Object, Part, PartKind, Placement};
use serde_json::json;

use crate::support::{Glb, block, hills, inn, open_edges};

fn compressed() -> Options {
    Options::default().with_compress(true)
}

#[test]
fn it_keeps_names_shapes_and_the_copyright_and_states_its_grid() {
    let mut model = inn();
    model.copyright = Some("Ann".into());
    let plain = Glb::of(&model, &Options::default());
    let small = Glb::of(&model, &compressed());
    assert_eq!(small.json["nodes"], plain.json["nodes"]);
    assert_eq!(small.json["asset"]["copyright"], "Ann");
    assert_eq!(small.json["asset"]["extras"]["gridMetres"], 1.0 / 1024.0);
    assert_eq!(small.json["extensionsRequired"], json!(["KHR_mesh_quantization", "EXT_meshopt_compression"]));
    for attribute in ["POSITION", "NORMAL", "TEXCOORD_0", "TANGENT"] {
        let [before, after] = [&plain, &small].map(|glb| Bounds::of(glb.corners("inn_walls", attribute)));
        assert_eq!(before, after, "{attribute}");
    }
    assert!(Glb::of(&Model::default(), &compressed()).json.get("extensionsRequired").is_none());
}

#[test]
fn splinters_thinner_than_the_grid_stay_sound() {
    let splinter = |number: u32| {
        let dice = |prime: f64| (f64::from(number) * prime.sqrt()).fract();
        let size = dvec3(0.001 + dice(2.0) * 0.6, 0.001 + dice(3.0) * 0.1, 0.001 + dice(5.0) * 0.1);
        let part = Part::new(PartKind::Trim, block(&Material::default(), DVec3::ZERO, size));
        let placement = Placement::new(dvec2(dice(7.0), dice(11.0)) * 4.0, dice(13.0), dice(17.0) * 360.0);
        Object::new("splinter", vec![part]).with_placement(placement)
    };
    let glb = Glb::of(&(0..500).map(splinter).collect(), &compressed().with_merge(true).with_grid(Some(0.1)));
    let triangles = glb.triangles("merged_solids");
    assert!(triangles.len() > 2000);
    assert_eq!(open_edges(&triangles), 0);
    for (&[a, b, c], normals) in triangles.iter().zip(glb.corners("merged_solids", "NORMAL").chunks(3)) {
        assert!((b - a).cross(c - a).dot(normals.iter().sum()) > 0.0);
        assert_eq!((a * 16.0).fract(), DVec3::ZERO);
    }
}

#[test]
fn the_seams_between_chunks_stay_shut() {
    let glb = Glb::of(&Model::from_iter([hills(&Material::default(), 30)]), &compressed().with_chunk(Some(23.7)));
    assert_eq!(open_edges(&glb.world_triangles("_ground")), 4 * 30);
}

#[test]
fn a_mesh_smaller_than_the_grid_is_kept() {
    let speck = Part::new(PartKind::Solids, block(&Material::default(), DVec3::ZERO, DVec3::splat(1e-4)));
    let glb = Glb::of(&Model::from_iter([Object::new("speck", vec![speck])]), &compressed());
    assert_eq!(glb.triangles("speck_solids").len(), 12);
}
