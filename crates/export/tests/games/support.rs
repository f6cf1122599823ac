//! Models to write, and a reader of what was written.

use export::meshbuilder::glam::{DAffine3, DQuat, DVec3, dvec2};
use export::meshbuilder::{Hinge, Material, Mesh, MeshBuilder, Model, Object, Part, PartKind, Placement};
use export::{Options, write_glb};
use meshopt_rs::index::buffer::decode_index_buffer;
use meshopt_rs::vertex::buffer::decode_vertex_buffer;
use meshopt_rs::vertex::filter::decode_filter_oct_8;
use serde_json::Value;

pub fn block(material: &Material, corner: DVec3, size: DVec3) -> Mesh {
    let mut builder = MeshBuilder::new();
    builder.material(material).cuboid(corner, DVec3::X * size.x, DVec3::Y * size.y, DVec3::Z * size.z);
    builder.build()
}

/// A cube of 2 m at (10, 20), with a collider, and a leaf 1 m wide that runs north from a hinge at (13, 20).
pub fn inn() -> Model {
    let brick = Material::built_in("brick").unwrap();
    let walls = Part::new(PartKind::Walls, block(&brick, DVec3::ZERO, DVec3::splat(2.0)));
    let mut leaf = Part::new(PartKind::Joinery, block(&brick, DVec3::new(3.0, 0.0, -1.0), DVec3::new(0.125, 2.0, 1.0)));
    leaf.hinge = Some(Hinge::new("door_0", Placement::new(dvec2(3.0, 0.0), 0.0, 90.0)));
    let mut inn = Object::new("inn", vec![walls.clone(), leaf]);
    inn.colliders.push(walls);
    Model::from_iter([inn.with_placement(Placement::new(dvec2(10.0, 20.0), 0.0, 0.0))])
}

/// Hills of so many cells each way, with corners that no `f32` sum hits twice alike.
pub fn hills(material: &Material, cells: u32) -> Object {
    let corner = |x: u32, z: u32| {
        let [x, z] = [x, z].map(|cell| f64::from(cell) * 3.3);
        DVec3::new(x, 2.0 * (x / 9.0).sin() * (z / 7.0).cos(), z)
    };
    let mut builder = MeshBuilder::new();
    builder.material(material);
    for x in 0..cells {
        for z in 0..cells {
            builder.triangle(corner(x, z), corner(x, z + 1), corner(x + 1, z));
            builder.triangle(corner(x + 1, z), corner(x, z + 1), corner(x + 1, z + 1));
        }
    }
    let ground = Part::new(PartKind::Ground, builder.build());
    Object::new("hills", vec![ground]).with_placement(Placement::new(dvec2(-40.123, 30.7), 0.3, 17.0))
}

/// How many edges are not met by their reverse, with corners welded by exact position.
pub fn open_edges(triangles: &[[DVec3; 3]]) -> usize {
    let mut balance = std::collections::HashMap::<_, i32>::new();
    for triangle in triangles {
        let [a, b, c] = triangle.map(|corner| (corner + 0.0).to_array().map(f64::to_bits));
        for (from, to) in [(a, b), (b, c), (c, a)] {
            *balance.entry((from.min(to), from.max(to))).or_default() += from.cmp(&to) as i32;
        }
    }
    balance.values().filter(|&&count| count != 0).count()
}

pub fn number(value: &Value) -> usize {
    value.as_u64().unwrap_or(0) as usize
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().map(Vec::as_slice).unwrap_or_default()
}

pub fn transform(node: &Value) -> DAffine3 {
    let translation = serde_json::from_value(node["translation"].clone()).unwrap_or([0.0; 3]);
    let rotation = serde_json::from_value(node["rotation"].clone()).unwrap_or([0.0, 0.0, 0.0, 1.0]);
    DAffine3::from_rotation_translation(DQuat::from_array(rotation), translation.into())
}

pub struct Glb {
    pub json: Value,
    buffer: Vec<u8>,
}

impl Glb {
    pub fn of(model: &Model, options: &Options) -> Self {
        let mut bytes = vec![];
        write_glb(model, options, &mut bytes).unwrap();
        Self::read(&bytes)
    }

    pub fn read(bytes: &[u8]) -> Self {
        let end = 20 + u32::from_le_bytes(bytes[12..16].try_into().unwrap()) as usize;
        let buffer = bytes.get(end + 8..).unwrap_or_default().to_vec();
        Self { json: serde_json::from_slice(&bytes[20..end]).unwrap(), buffer }
    }

    pub fn names(&self) -> Vec<&str> {
        list(&self.json["nodes"]).iter().map(|node| node["name"].as_str().unwrap()).collect()
    }

    pub fn node(&self, name: &str) -> &Value {
        &self.json["nodes"][self.names().iter().position(|known| *known == name).expect(name)]
    }

    pub fn primitives(&self, name: &str) -> &[Value] {
        list(&self.json["meshes"][number(&self.node(name)["mesh"])]["primitives"])
    }

    /// From a part's own space to the world.
    pub fn to_world(&self, name: &str) -> DAffine3 {
        let is_parent = |node: &&Value| list(&node["children"]).iter().any(|child| self.names()[number(child)] == name);
        transform(list(&self.json["nodes"]).iter().find(is_parent).unwrap()) * transform(self.node(name))
    }

    /// The triangles of all parts whose names end so, in the world.
    pub fn world_triangles(&self, ending: &str) -> Vec<[DVec3; 3]> {
        let mut triangles = vec![];
        for name in self.names().into_iter().filter(|name| name.ends_with(ending)) {
            let to_world = self.to_world(name);
            triangles
                .extend(self.triangles(name).iter().map(|corners| corners.map(|at| to_world.transform_point3(at))));
        }
        triangles
    }

    /// The corners of a part's triangles, in its own space.
    pub fn triangles(&self, name: &str) -> Vec<[DVec3; 3]> {
        self.corners(name, "POSITION").as_chunks().0.to_vec()
    }

    /// The first three numbers of an attribute, at each corner of each of a part's triangles.
    pub fn corners(&self, name: &str, attribute: &str) -> Vec<DVec3> {
        let mut corners = vec![];
        for primitive in self.primitives(name) {
            let values = self.accessor(primitive["attributes"].get(attribute).expect(attribute));
            corners.extend(self.accessor(&primitive["indices"]).iter().map(|index| values[index.x as usize]));
        }
        corners
    }

    fn accessor(&self, index: &Value) -> Vec<DVec3> {
        let accessor = &self.json["accessors"][number(index)];
        let view = &self.json["bufferViews"][number(&accessor["bufferView"])];
        let bytes = self.view(view);
        let (size, full) = match number(&accessor["componentType"]) {
            5120 => (1, 127.0),
            5121 => (1, 255.0),
            5123 => (2, 65535.0),
            _ => (4, 1.0),
        };
        let width = accessor["type"].as_str().unwrap().strip_prefix("VEC").unwrap_or("1").parse::<usize>().unwrap();
        let stride = number(&view["byteStride"]).max(size * width);
        let mut values = vec![DVec3::ZERO; number(&accessor["count"])];
        for (element, value) in values.iter_mut().enumerate() {
            for axis in 0..width.min(3) {
                let mut word = [0; 4];
                word[..size].copy_from_slice(
                    &bytes[number(&accessor["byteOffset"]) + element * stride + axis * size..][..size],
                );
                value[axis] = match number(&accessor["componentType"]) {
                    5126 => f32::from_le_bytes(word).into(),
                    5120 => (word[0] as i8).into(),
                    _ => u32::from_le_bytes(word).into(),
                };
            }
            if accessor["normalized"] == true {
                *value /= full;
            }
        }
        values
    }

    fn view(&self, view: &Value) -> Vec<u8> {
        let stored = |view: &Value| &self.buffer[number(&view["byteOffset"])..][..number(&view["byteLength"])];
        match view["extensions"].get("EXT_meshopt_compression") {
            Some(how) => decode(stored(how), how),
            None => stored(view).to_vec(),
        }
    }
}

fn decode(code: &[u8], how: &Value) -> Vec<u8> {
    let count = number(&how["count"]);
    let stride = number(&how["byteStride"]);
    if how["mode"] == "TRIANGLES" {
        let mut indices = vec![0_u32; count];
        assert!(code[0] == 0xe1 && decode_index_buffer(&mut indices, code).is_ok());
        return indices.iter().flat_map(|index| index.to_le_bytes().into_iter().take(stride)).collect();
    }
    let mut bytes = match stride {
        4 => decode_vertices::<4>(code, count),
        8 => decode_vertices::<8>(code, count),
        _ => decode_vertices::<12>(code, count),
    };
    if how["filter"] == "OCTAHEDRAL" {
        decode_filter_oct_8(bytes.as_chunks_mut().0);
    } else if how["filter"] == "EXPONENTIAL" {
        for word in bytes.as_chunks_mut().0 {
            let bits = i32::from_le_bytes(*word);
            *word = ((bits << 8 >> 8) as f32 * 2.0_f32.powi(bits >> 24)).to_le_bytes();
        }
    }
    bytes
}

fn decode_vertices<const STRIDE: usize>(code: &[u8], count: usize) -> Vec<u8> {
    let mut vertices = vec![[0; STRIDE]; count];
    assert!(code[0] == 0xa0 && decode_vertex_buffer(&mut vertices, code).is_ok());
    vertices.into_flattened()
}
