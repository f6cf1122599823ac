//! The JSON of a GLB: a few flat lists, whose entries refer to each other by index.
//!
//! ```text
//!   scene → nodes → meshes → accessors ─────────────────→ bufferViews → buffer
//!                         └→ materials → textures → images ┘
//! ```

use meshbuilder::Model;
use serde_json::{Value, json};

use super::geometry::Geometry;
use super::json_array::JsonArray;
use super::materials::{EMISSIVE_STRENGTH, MaterialLists, Pictures, TEXTURE_TRANSFORM};
use super::nodes::{LIGHTS, NodeLists};
use super::views::MESHOPT;
use crate::grid::Grid;
use crate::layout::Layout;

/// The extension by which normals and tangents may be bytes.
const QUANTIZATION: &str = "KHR_mesh_quantization";

/// The JSON, and the length of the buffer that it describes.
pub struct Document {
    pub json: String,
    pub buffer_length: u64,
}

impl Document {
    pub fn new(layout: &Layout, geometry: Geometry, pictures: &Pictures, model: &Model) -> Self {
        let NodeLists { nodes, cameras, roots, lights } = NodeLists::new(layout, model);
        // Views are added in the order of the buffer: geometry, then pictures.
        let Geometry { meshes, accessors, mut views, grid } = geometry;
        let looks = MaterialLists::new(layout.materials.values(), pictures, &mut views);

        let is_compressed = views.decoded_length > 0;
        let required = [(QUANTIZATION, is_compressed), (MESHOPT, is_compressed)];
        let optional = [
            (TEXTURE_TRANSFORM, looks.uses_texture_transform),
            (EMISSIVE_STRENGTH, looks.uses_emissive_strength),
            (LIGHTS, lights.is_some()),
        ];
        let buffer_length = views.buffer_length;
        let buffers = views.buffers();

        let scene = if roots.is_empty() { json!({}) } else { json!({"nodes": roots}) };
        let mut json = format!(r#"{{"asset":{},"scene":0,"scenes":[{scene}]"#, asset(model.copyright.as_deref(), grid));
        if let Some(lights) = lights {
            json += &format!(r#","extensions":{}"#, json!({LIGHTS: lights}));
        }
        let lists = [
            ("extensionsUsed", used(&[&optional[..], &required].concat())),
            ("extensionsRequired", used(&required)),
            ("nodes", nodes),
            ("cameras", cameras),
            ("meshes", meshes),
            ("materials", looks.materials),
            ("textures", looks.textures),
            ("samplers", looks.samplers),
            ("images", looks.images),
            ("accessors", accessors),
            ("bufferViews", views.json),
            ("buffers", buffers),
        ];
        for (name, list) in lists {
            // glTF forbids empty lists.
            if !list.is_empty() {
                json.extend([",\"", name, "\":[", list.elements(), "]"]);
            }
        }
        json.push('}');
        Self { json, buffer_length }
    }
}

fn asset(copyright: Option<&str>, grid: Option<Grid>) -> Value {
    let mut asset = json!({"version": "2.0", "generator": "gable"});
    if let Some(copyright) = copyright {
        asset["copyright"] = copyright.into();
    }
    if let Some(grid) = grid {
        asset["extras"] = json!({"gridMetres": grid.step()});
    }
    asset
}

/// The names of those extensions that are used.
fn used(extensions: &[(&str, bool)]) -> JsonArray {
    let mut names = JsonArray::default();
    for (name, _) in extensions.iter().filter(|(_, is_used)| *is_used) {
        names.push(json!(name));
    }
    names
}
