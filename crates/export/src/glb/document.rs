//! The JSON of a GLB: a few flat lists, whose entries refer to each other by index.
//!
//! ```text
//!   scene → nodes → meshes → accessors ─────────────────→ bufferViews → buffer
//!                         └→ materials → textures → images ┘
//! ```

use meshbuilder::Model;
use serde_json::{Value, json};

use super::accessors::{BatchAccessors, accessors};
use super::json_array::JsonArray;
use super::materials::{EMISSIVE_STRENGTH, MaterialLists, Pictures, TEXTURE_TRANSFORM};
use super::nodes::{LIGHTS, NodeLists};
use super::views::BufferViews;
use crate::layout::Layout;

/// The JSON, and the length of the buffer that it describes.
pub struct Document {
    pub json: String,
    pub buffer_length: u64,
}

impl Document {
    pub fn new(layout: &Layout, pictures: &Pictures, model: &Model) -> Self {
        let NodeLists { nodes, cameras, roots, lights } = NodeLists::new(layout, model);
        // Views are added in the order of the buffer: geometry, then pictures.
        let mut views = BufferViews::default();
        let accessors = accessors(layout, &mut views);
        let looks = MaterialLists::new(layout.materials.values(), pictures, &mut views);

        let mut extensions = JsonArray::default();
        if looks.uses_texture_transform {
            extensions.push(json!(TEXTURE_TRANSFORM));
        }
        if looks.uses_emissive_strength {
            extensions.push(json!(EMISSIVE_STRENGTH));
        }
        if lights.is_some() {
            extensions.push(json!(LIGHTS));
        }
        let buffer_length = views.buffer_length;
        let mut buffers = JsonArray::default();
        if buffer_length > 0 {
            buffers.push(json!({"byteLength": buffer_length}));
        }

        let scene = if roots.is_empty() { json!({}) } else { json!({"nodes": roots}) };
        let mut json = format!(r#"{{"asset":{},"scene":0,"scenes":[{scene}]"#, asset(model.copyright.as_deref()));
        if let Some(lights) = lights {
            json += &format!(r#","extensions":{}"#, json!({LIGHTS: lights}));
        }
        let lists = [
            ("extensionsUsed", extensions),
            ("nodes", nodes),
            ("cameras", cameras),
            ("meshes", meshes(layout)),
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

fn asset(copyright: Option<&str>) -> Value {
    let mut asset = json!({"version": "2.0", "generator": "gable"});
    if let Some(copyright) = copyright {
        asset["copyright"] = copyright.into();
    }
    asset
}

/// Importers show a mesh's name, so each takes that of the first part that uses it.
fn meshes(layout: &Layout) -> JsonArray {
    let mut meshes = JsonArray::default();
    let mut accessors_so_far = 0;
    for node in &layout.nodes {
        for part in &node.parts {
            let is_first_use = part.mesh == meshes.len();
            if !is_first_use {
                continue;
            }
            let mut primitives = JsonArray::default();
            for batch in &layout.meshes[part.mesh] {
                let accessors = BatchAccessors::of(batch, accessors_so_far);
                accessors_so_far = accessors.end();
                push_primitive(&mut primitives, accessors, batch.material);
            }
            let name = Value::from(format!("{}_{}", node.name, part.word()));
            meshes.push(format_args!(r#"{{"name":{name},"primitives":[{}]}}"#, primitives.elements()));
        }
    }
    meshes
}

fn push_primitive(primitives: &mut JsonArray, accessors: BatchAccessors, material: usize) {
    let BatchAccessors { positions, normals, uvs, indices, tangents, tints } = accessors;
    let tangents = tangents.map(|index| format!(r#","TANGENT":{index}"#)).unwrap_or_default();
    let tints = tints.map(|index| format!(r#","COLOR_0":{index}"#)).unwrap_or_default();
    let attributes =
        format_args!(r#"{{"POSITION":{positions},"NORMAL":{normals},"TEXCOORD_0":{uvs}{tangents}{tints}}}"#);
    primitives.push(format_args!(r#"{{"attributes":{attributes},"indices":{indices},"material":{material}}}"#));
}
