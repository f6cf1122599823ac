//! The document's lists that describe triangles.

use serde_json::Value;

use super::accessors::{BatchAccessors, accessors};
use super::json_array::JsonArray;
use super::views::BufferViews;
use crate::grid::Grid;
use crate::layout::Layout;

#[derive(Default)]
pub struct Geometry {
    pub meshes: JsonArray,
    pub accessors: JsonArray,
    pub views: BufferViews,
    /// That of its positions, if it is compressed.
    pub grid: Option<Grid>,
}

impl Geometry {
    /// That of a layout which is streamed as it is.
    pub fn streamed(layout: &Layout) -> Self {
        let mut views = BufferViews::default();
        Self { meshes: meshes(layout), accessors: accessors(layout, &mut views), views, grid: None }
    }
}

fn meshes(layout: &Layout) -> JsonArray {
    let mut meshes = JsonArray::default();
    let mut accessors_so_far = 0;
    for (batches, name) in layout.meshes.iter().zip(layout.mesh_names()) {
        let mut primitives = JsonArray::default();
        for batch in batches {
            let accessors = BatchAccessors::of(batch, accessors_so_far);
            accessors_so_far = accessors.end();
            push_primitive(&mut primitives, accessors, batch.material);
        }
        meshes.push(format_args!(r#"{{"name":{},"primitives":[{}]}}"#, Value::from(name), primitives.elements()));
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
