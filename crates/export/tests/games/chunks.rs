//! Merging within squares.

use export::Options;
use export::meshbuilder::glam::{DVec3, Vec3, dvec2};
use export::meshbuilder::{Color, Material, Model, Object, Part, PartKind, Pattern, Placement};

use crate::support::{Glb, block, hills, inn, list, open_edges};

fn chunks(side: f64) -> Options {
    Options::default().with_chunk(Some(side))
}

fn cube(material: &Material, x: f64, y: f64) -> Object {
    let part = Part::new(PartKind::Walls, block(material, DVec3::splat(-1.0), DVec3::splat(2.0)));
    Object::new("cube", vec![part]).with_placement(Placement::new(dvec2(x, y), 0.0, 25.0))
}

#[test]
fn an_object_goes_whole_to_the_square_of_its_middle() {
    // The cube is from 10 to 12 east and 18 to 20 north, and a border runs at 10.5 east.
    let glb = Glb::of(&inn(), &chunks(7.0).with_merge(true));
    assert_eq!(glb.names(), ["chunk_2_3", "chunk_2_3_solids", "chunk_2_3_solids-colonly", "inn", "inn_door_0"]);
    assert_eq!(glb.to_world("chunk_2_3_solids").translation, DVec3::new(14.0, 0.0, -21.0));
    assert_eq!(glb.world_triangles("_solids"), Glb::of(&inn(), &Options::default()).world_triangles("_walls"));
}

#[test]
fn ground_is_split_without_a_crack() {
    let glb = Glb::of(&Model::from_iter([hills(&Material::default(), 30)]), &chunks(23.7));
    let triangles = glb.world_triangles("_ground");
    assert!(list(&glb.json["meshes"]).len() > 16);
    assert_eq!((triangles.len(), open_edges(&triangles)), (2 * 30 * 30, 4 * 30));
}

#[test]
fn colours_move_into_vertices_and_hard_ground_keeps_its_name() {
    let colors = [Color::hex(0x803010), Color::hex(0x2060c0)];
    let concrete = hills(&Material::built_in("concrete").unwrap(), 2);
    let plain = colors.map(|color| cube(&color.into(), 0.0, 0.0));
    let glb = Glb::of(&plain.into_iter().chain([concrete]).collect(), &chunks(500.0));
    let names: Vec<_> = list(&glb.json["materials"]).iter().map(|material| &material["name"]).collect();
    assert_eq!(names, ["concrete", "#803010+1"]);
    let tints = glb.corners("chunk_0_0_solids", "COLOR_0");
    assert_eq!([tints[0], tints[36]], colors.map(|color| Vec3::from(color.to_linear()).as_dvec3()));

    let bricks = colors.map(|color| cube(&Pattern::Brick.material("brick", color), 0.0, 0.0));
    assert_eq!(Glb::of(&Model::from_iter(bricks), &chunks(500.0)).primitives("chunk_0_0_solids").len(), 1);
}

#[test]
fn rare_materials_share_a_block_when_draw_calls_run_out() {
    let mut cubes = vec![];
    for square in 0..25 {
        for kind in 0..12 {
            let material = Material::default().with_opacity(1.0 - kind as f32 / 20.0);
            cubes.push(cube(&material, f64::from(square % 5 - 2) * 10.0, f64::from(square / 5 - 2) * 10.0));
        }
    }
    let glb = Glb::of(&Model::from_iter(cubes), &chunks(10.0));
    assert_eq!(["chunk_-2_1_solids", "block_0_0_solids"].map(|name| glb.primitives(name).len()), [7, 5]);
    assert_eq!(glb.world_triangles("_solids").len(), 25 * 12 * 12);
}

#[test]
fn a_side_out_of_range_is_refused() {
    for side in [0.0, -5.0, f64::NAN, f64::INFINITY] {
        assert!(export::write_glb(&inn(), &chunks(side), vec![]).unwrap_err().to_string().contains("from 1 to"));
    }
}
