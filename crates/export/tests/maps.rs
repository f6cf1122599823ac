//! Normal maps and roughness maps in written files.

use std::fs;

use export::meshbuilder::glam::{DVec2, DVec3, Vec3, dvec2};
use export::meshbuilder::{Color, Material, MeshBuilder, Model, Object, Part, PartKind, Pattern, Placement, Texture};
use export::{Options, Output, write_glb};
use serde_json::Value;

struct Glb {
    json: Value,
    buffer: Vec<u8>,
}

impl Glb {
    fn of(builder: MeshBuilder, options: &Options) -> Self {
        let mut bytes = vec![];
        write_glb(&model(builder), options, &mut bytes).unwrap();
        let end = 20 + u32::from_le_bytes(bytes[12..16].try_into().unwrap()) as usize;
        Self { json: serde_json::from_slice(&bytes[20..end]).unwrap(), buffer: bytes[end + 8..].to_vec() }
    }

    /// An attribute of one of the first mesh's primitives, if it has that.
    fn attribute<const N: usize>(&self, primitive: usize, name: &str) -> Option<Vec<[f32; N]>> {
        let number = |value: &Value| value.as_u64().unwrap() as usize;
        let index = self.json["meshes"][0]["primitives"][primitive]["attributes"].get(name)?;
        let accessor = &self.json["accessors"][number(index)];
        let view = &self.json["bufferViews"][number(&accessor["bufferView"])];
        let (words, _) = self.buffer[number(&view["byteOffset"]) + number(&accessor["byteOffset"])..].as_chunks();
        let (elements, _) = words[..N * number(&accessor["count"])].as_chunks::<N>();
        Some(elements.iter().map(|element| element.map(f32::from_le_bytes)).collect())
    }
}

fn model(builder: MeshBuilder) -> Model {
    let object = Object::new("a", vec![Part::new(PartKind::Walls, builder.build())]);
    Model::from_iter([object.with_placement(Placement::new(DVec2::ZERO, 0.0, 30.0))])
}

fn cubes(materials: &[Material]) -> MeshBuilder {
    let mut builder = MeshBuilder::new();
    for material in materials {
        builder.material(material).cuboid(DVec3::ZERO, DVec3::X, DVec3::Y, DVec3::Z);
    }
    builder
}

fn brick(rgb: u32) -> Material {
    Pattern::Brick.material("brick", Color::hex(rgb))
}

#[test]
fn only_a_normal_map_brings_tangents_and_tints_share_their_maps() {
    let materials = [brick(0xff0000), brick(0xff0000).without_maps(), brick(0x0000ff)];
    let glb = Glb::of(cubes(&materials), &Options::default());
    assert_eq!([0, 1, 2].map(|primitive| glb.attribute::<4>(primitive, "TANGENT").is_some()), [true, false, true]);
    assert_eq!(glb.json["images"].as_array().unwrap().len(), 4);
    let [red, plain, blue] = [0, 1, 2].map(|index| &glb.json["materials"][index]);
    assert!(red["normalTexture"] == blue["normalTexture"] && plain["normalTexture"].is_null());
    let scale = &red["pbrMetallicRoughness"]["baseColorTexture"]["extensions"];
    assert_eq!(&red["normalTexture"]["extensions"], scale);
    assert_eq!(&red["pbrMetallicRoughness"]["metallicRoughnessTexture"]["extensions"], scale);
}

#[test]
fn tangents_follow_u_round_smooth_normals_and_know_a_mirrored_picture() {
    for merge in [false, true] {
        // How u changes from left to right: as usual, mirrored, and not at all.
        for (u_per_metre, handedness) in [(1.0, 1.0), (-1.0, -1.0), (0.0, 1.0)] {
            let vertex = |at: DVec2| {
                let normal = DVec3::new(at.x - 0.5, 0.0, 2.0).normalize();
                (at.extend(0.0), normal, dvec2(u_per_metre * at.x, u_per_metre.abs() * at.y))
            };
            let mut builder = MeshBuilder::new();
            builder.material(&brick(0)).indexed([DVec2::ZERO, DVec2::X, DVec2::Y].map(vertex), &[[0, 1, 2]]);
            let glb = Glb::of(builder, &Options::default().with_merge(merge));

            let positions = glb.attribute::<3>(0, "POSITION").unwrap();
            let rightward = Vec3::from(positions[1]) - Vec3::from(positions[0]);
            let normals = glb.attribute::<3>(0, "NORMAL").unwrap();
            for ([x, y, z, w], normal) in glb.attribute(0, "TANGENT").unwrap().into_iter().zip(normals) {
                let tangent = Vec3::new(x, y, z);
                assert!(tangent.is_normalized() && tangent.dot(normal.into()).abs() < 1e-6);
                assert!(w == handedness && tangent.dot(rightward) * handedness > 0.9, "{u_per_metre}");
            }
        }
    }
}

#[test]
fn an_mtl_names_the_maps_and_is_still_known_as_ours() {
    let grey = Texture::new(1, 1, vec![[0, 200, 0, 255]]).unwrap();
    let model = model(cubes(&[brick(0).with_roughness_map(grey).with_roughness(0.5)]));
    let folder = tempfile::tempdir().unwrap();
    for _ in 0..2 {
        assert!(Output::new(folder.path().join("a.obj")).save(&model, &Options::default()).unwrap().is_empty());
    }
    let mtl = fs::read_to_string(folder.path().join("a.mtl")).unwrap();
    assert!(mtl.contains("map_Kd a-0.png\nnorm a-1.png\nmap_Bump a-1.png\nmap_Pr a-2.png\n"), "{mtl}");
    assert_eq!(image::open(folder.path().join("a-2.png")).unwrap().into_luma8().into_raw(), [100]);
}
