//! The JSON of a GLB: a few flat lists, whose entries refer to each other by index.
//!
//! ```text
//!   scene → nodes → meshes → accessors ─────────────────→ bufferViews → buffer
//!                         └→ materials → textures → images ┘
//! ```

use glam::{DVec3, DVec4};
use serde_json::{Value, json};

use super::accessors::{BatchAccessors, accessors};
use super::json_array::JsonArray;
use super::materials::{EMISSIVE_STRENGTH, MaterialLists, Pictures, TEXTURE_TRANSFORM};
use super::views::BufferViews;
use crate::layout::{Layout, Node, NodePart};

/// The JSON, and the length of the buffer that it describes.
pub struct Document {
    pub json: String,
    pub buffer_length: u64,
}

impl Document {
    pub fn new(layout: &Layout, pictures: &Pictures, copyright: Option<&str>) -> Self {
        let (nodes, roots) = nodes(layout);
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
        let buffer_length = views.buffer_length;
        let mut buffers = JsonArray::default();
        if buffer_length > 0 {
            buffers.push(json!({"byteLength": buffer_length}));
        }

        let scene = if roots.is_empty() { json!({}) } else { json!({"nodes": roots}) };
        let mut json = format!(r#"{{"asset":{},"scene":0,"scenes":[{scene}]"#, asset(copyright));
        let lists = [
            ("extensionsUsed", extensions),
            ("nodes", nodes),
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

/// All nodes, and the indices of those that are objects. Each object is followed by its parts.
fn nodes(layout: &Layout) -> (JsonArray, Vec<usize>) {
    let mut nodes = JsonArray::default();
    let mut roots = vec![];
    for node in &layout.nodes {
        let index = nodes.len();
        nodes.push(object_node(node, index));
        roots.push(index);
        for &NodePart { kind, mesh } in &node.parts {
            let name = Value::from(layout.part_name(node, kind));
            nodes.push(format_args!(r#"{{"name":{name},"mesh":{mesh}}}"#));
        }
    }
    (nodes, roots)
}

/// The node of an object, which will have this index.
fn object_node(node: &Node, index: usize) -> Value {
    let mut object = json!({"name": node.name});
    if !node.parts.is_empty() {
        object["children"] = (index + 1..=index + node.parts.len()).collect();
    }
    // Adding zero turns -0 into +0.
    if node.placement.translation() != DVec3::ZERO {
        object["translation"] = json!((node.placement.translation() + 0.0).to_array());
    }
    if node.placement.turn != 0.0 {
        object["rotation"] = json!((DVec4::from(node.placement.rotation()) + 0.0).to_array());
    }
    if node.placement.scale != 1.0 {
        object["scale"] = json!(DVec3::splat(node.placement.scale).to_array());
    }
    if !node.tags.is_empty() {
        object["extras"] = node.tags.iter().map(|(key, value)| (&**key, &**value)).collect();
    }
    object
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
            let name = Value::from(format!("{}_{}", node.name, part.kind.name()));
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
