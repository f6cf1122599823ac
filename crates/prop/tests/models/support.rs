//! Writes small models.

use image::{ImageFormat, RgbaImage};
use prop::{Error, Prop};
use serde_json::{Value, json};

#[derive(Clone)]
pub struct Model {
    pub json: Value,
    pub binary: Vec<u8>,
}

impl Model {
    /// A square metre that stands on the x axis and faces +z. Accessors 0 to 3 are its positions, normals,
    /// UVs and indices.
    pub fn square() -> Self {
        let json = json!({
            "asset": {"version": "2.0"},
            "scenes": [{"nodes": [0]}],
            "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "NORMAL": 1, "TEXCOORD_0": 2}, "indices": 3}]}],
        });
        let mut model = Self { json, binary: vec![] };
        model.floats(&[[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]]);
        model.floats(&[[0.0, 0.0, 1.0]; 4]);
        model.floats(&[[0.0, 1.0], [1.0, 1.0], [1.0, 0.0], [0.0, 0.0]]);
        model.indices(&[0, 1, 2, 0, 2, 3]);
        model
    }

    /// Adds to one of the lists, and returns the index.
    pub fn push(&mut self, list: &str, value: Value) -> usize {
        if self.json[list].is_null() {
            self.json[list] = json!([]);
        }
        let list = self.json[list].as_array_mut().unwrap();
        list.push(value);
        list.len() - 1
    }

    pub fn view(&mut self, bytes: &[u8]) -> usize {
        let view = json!({"buffer": 0, "byteOffset": self.binary.len(), "byteLength": bytes.len()});
        self.binary.extend(bytes);
        self.binary.resize(self.binary.len().next_multiple_of(4), 0);
        self.json["buffers"] = json!([{"byteLength": self.binary.len()}]);
        self.push("bufferViews", view)
    }

    pub fn accessor(&mut self, bytes: &[u8], component: u32, kind: &str, count: usize) -> usize {
        let view = self.view(bytes);
        self.push("accessors", json!({"bufferView": view, "componentType": component, "type": kind, "count": count}))
    }

    pub fn floats<const N: usize>(&mut self, vectors: &[[f32; N]]) -> usize {
        let bytes: Vec<u8> = vectors.as_flattened().iter().flat_map(|number| number.to_le_bytes()).collect();
        self.accessor(&bytes, 5126, &format!("VEC{N}"), vectors.len())
    }

    pub fn indices(&mut self, indices: &[u8]) -> usize {
        self.accessor(indices, 5121, "SCALAR", indices.len())
    }

    /// Adds a texture of one row of pixels.
    pub fn texture(&mut self, pixels: &[[u8; 4]]) -> usize {
        let mut png = std::io::Cursor::new(vec![]);
        let picture = RgbaImage::from_raw(pixels.len() as u32, 1, pixels.as_flattened().to_vec()).unwrap();
        picture.write_to(&mut png, ImageFormat::Png).unwrap();
        let view = self.view(png.get_ref());
        let image = self.push("images", json!({"bufferView": view}));
        self.push("textures", json!({"source": image}))
    }

    pub fn primitive(&mut self) -> &mut Value {
        &mut self.json["meshes"][0]["primitives"][0]
    }

    pub fn set_material(&mut self, material: Value) {
        self.primitive()["material"] = self.push("materials", material).into();
    }

    pub fn glb(&self) -> Vec<u8> {
        let mut json = self.json.to_string().into_bytes();
        json.resize(json.len().next_multiple_of(4), b' ');
        let word = |number: usize| (number as u32).to_le_bytes();
        let header = [*b"glTF", word(2), word(28 + json.len() + self.binary.len()), word(json.len()), *b"JSON"];
        [header.as_flattened(), &json, &word(self.binary.len()), b"BIN\0", &self.binary].concat()
    }

    #[track_caller]
    pub fn read(&self) -> Prop {
        read_sound(&self.glb()).unwrap()
    }
}

#[track_caller]
pub fn read_sound(file: &[u8]) -> Result<Prop, Error> {
    let prop = Prop::read(file)?;
    assert!(prop.part().faults().is_sound(), "{}", String::from_utf8_lossy(file));
    Ok(prop)
}
