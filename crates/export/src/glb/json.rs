//! The JSON of a GLB. Lists that grow with the model are written as text, not built as values.

use std::fmt::{self, Write};

use glam::Vec3A;
use meshbuilder::Material;
use rayon::prelude::*;
use serde_json::{Value, json};

use super::{Region, padding};
use crate::layout::{Batch, Layout};

/// A JSON array being written.
#[derive(Default)]
struct List {
    text: String,
    count: usize,
}

impl List {
    /// Adds an element and returns its index.
    fn push(&mut self, element: impl fmt::Display) -> usize {
        let comma = if self.count > 0 { "," } else { "" };
        write!(self.text, "{comma}{element}").expect("a string takes any text");
        self.count += 1;
        self.count - 1
    }

    fn of(elements: impl IntoIterator<Item = impl fmt::Display>) -> Self {
        let mut list = Self::default();
        for element in elements {
            list.push(element);
        }
        list
    }
}

/// The document, and the length of the buffer that it describes.
pub fn document(
    layout: &Layout,
    texture_of: &[Option<usize>],
    pictures: &[Vec<u8>],
    copyright: Option<&str>,
) -> (String, u64) {
    let mut asset = json!({"version": "2.0", "generator": "gable"});
    if let Some(copyright) = copyright {
        asset["copyright"] = copyright.into();
    }
    let (nodes, roots) = nodes(layout);
    let scene = if roots.is_empty() { json!({}) } else { json!({"nodes": roots}) };
    let (mut views, mut length) = (List::default(), 0);
    let mut add_view = |bytes: usize, more: &str| {
        let view = views.push(format_args!(r#"{{"buffer":0,"byteOffset":{length},"byteLength":{bytes}{more}}}"#));
        length += (bytes + padding(bytes)) as u64;
        view
    };
    let (meshes, accessors) = meshes(layout, &mut add_view);
    let images =
        List::of(pictures.iter().map(|png| json!({"mimeType": "image/png", "bufferView": add_view(png.len(), "")})));
    let materials: Vec<_> = layout.materials.values.iter().zip(texture_of).map(|(m, &t)| material(m, t)).collect();
    let transforms = materials.iter().any(|m| m.pointer("/pbrMetallicRoughness/baseColorTexture/extensions").is_some());

    let mut text = format!(r#"{{"asset":{asset},"scene":0,"scenes":[{scene}]"#);
    let lists = [
        ("extensionsUsed", List::of(transforms.then_some(r#""KHR_texture_transform""#))),
        ("nodes", nodes),
        ("meshes", meshes),
        ("materials", List::of(materials)),
        ("textures", List::of((0..pictures.len()).map(|source| json!({"source": source, "sampler": 0})))),
        ("samplers", List::of(pictures.first().map(|_| json!({"magFilter": 9729, "minFilter": 9987})))),
        ("images", images),
        ("accessors", accessors),
        ("bufferViews", views),
        ("buffers", List::of((length > 0).then(|| json!({"byteLength": length})))),
    ];
    // glTF forbids empty lists.
    for (name, list) in lists.into_iter().filter(|(_, list)| list.count > 0) {
        text.extend([",\"", name, "\":[", &list.text, "]"]);
    }
    text.push('}');
    (text, length)
}

/// All nodes, and the indices of those that are objects.
fn nodes(layout: &Layout) -> (List, Vec<usize>) {
    let (mut nodes, mut roots) = (List::default(), vec![]);
    for node in &layout.nodes {
        let mut object = json!({"name": node.name});
        if !node.parts.is_empty() {
            object["children"] = (1..=node.parts.len()).map(|offset| nodes.count + offset).collect();
        }
        if node.placement.translation() != glam::DVec3::ZERO {
            object["translation"] = json!((node.placement.translation() + 0.0).to_array());
        }
        if node.placement.turn != 0.0 {
            object["rotation"] = json!((glam::DVec4::from(node.placement.rotation()) + 0.0).to_array());
        }
        if !node.tags.is_empty() {
            object["extras"] = node.tags.iter().map(|(key, value)| (&**key, &**value)).collect();
        }
        roots.push(nodes.push(object));
        for &(kind, mesh) in &node.parts {
            nodes.push(format_args!(r#"{{"name":{},"mesh":{mesh}}}"#, Value::from(layout.part_name(node, kind))));
        }
    }
    (nodes, roots)
}

/// The meshes and their accessors.
fn meshes(layout: &Layout, add_view: &mut impl FnMut(usize, &str) -> usize) -> (List, List) {
    const ELEMENT_BYTES: [usize; 5] = [12, 12, 8, 4, 2];
    let batches: Vec<&Batch> = layout.meshes.iter().flatten().collect();
    let regions = |batch: &Batch| {
        let (vertices, indices) = (batch.vertex_count(), batch.index_count());
        [
            (Region::Positions, vertices),
            (Region::Normals, vertices),
            (Region::Uvs, vertices),
            (Region::for_indices_of(batch), indices),
        ]
    };
    let mut totals = [0; 5];
    batches.iter().flat_map(|batch| regions(batch)).for_each(|(region, count)| totals[region as usize] += count);
    let views: [usize; 5] = std::array::from_fn(|region| match (totals[region], ELEMENT_BYTES[region]) {
        (0, _) => 0,
        (count, size) if size > 4 => add_view(count * size, &format!(r#","byteStride":{size},"target":34962"#)),
        (count, size) => add_view(count * size, r#","target":34963"#),
    });

    let bounds: Vec<_> = batches.par_iter().map(|batch| bounds(layout, batch)).collect();
    let (mut accessors, mut offsets) = (List::default(), [0; 5]);
    for (batch, [min, max]) in batches.iter().zip(bounds) {
        for (region, count) in regions(batch) {
            let (view, offset) = (views[region as usize], offsets[region as usize]);
            offsets[region as usize] += count * ELEMENT_BYTES[region as usize];
            let kind = fmt::from_fn(|f| match region {
                Region::Positions => {
                    write!(f, r#"5126,"type":"VEC3","min":{},"max":{}"#, json!(min), json!(max))
                }
                Region::Normals => f.write_str(r#"5126,"type":"VEC3""#),
                Region::Uvs => f.write_str(r#"5126,"type":"VEC2""#),
                Region::WideIndices => f.write_str(r#"5125,"type":"SCALAR""#),
                Region::ShortIndices => f.write_str(r#"5123,"type":"SCALAR""#),
            });
            accessors.push(format_args!(
                r#"{{"bufferView":{view},"byteOffset":{offset},"count":{count},"componentType":{kind}}}"#
            ));
        }
    }

    // Importers show a mesh's name, so each takes that of the first part that uses it.
    let (mut meshes, mut first) = (List::default(), 0);
    for (node, &(kind, mesh)) in layout.nodes.iter().flat_map(|node| node.parts.iter().map(move |part| (node, part))) {
        if mesh == meshes.count {
            let primitives = List::of(layout.meshes[mesh].iter().map(|batch| {
                let ([position, normal, uv, indices], material) = ([0, 1, 2, 3].map(|i| first + i), batch.material);
                first += 4;
                format!(r#"{{"attributes":{{"POSITION":{position},"NORMAL":{normal},"TEXCOORD_0":{uv}}},"indices":{indices},"material":{material}}}"#)
            }));
            let name = Value::from(format!("{}_{}", node.name, kind.name()));
            meshes.push(format_args!(r#"{{"name":{name},"primitives":[{}]}}"#, primitives.text));
        }
    }
    (meshes, accessors)
}

fn bounds(layout: &Layout, batch: &Batch) -> [[f32; 3]; 2] {
    let none = || (Vec3A::MAX, Vec3A::MIN);
    let widen = |(low, high): (Vec3A, Vec3A), position: Vec3A| (low.min(position), high.max(position));
    let pieces = batch
        .pieces
        .par_iter()
        .with_min_len(256)
        .map(|&piece| layout.positions(piece).map(Vec3A::from).fold(none(), widen));
    let (low, high) = pieces.reduce(none, |a, b| (a.0.min(b.0), a.1.max(b.1)));
    // Adding zero leaves the same bytes whichever of -0 and +0 won.
    [(low + 0.0).to_array(), (high + 0.0).to_array()]
}

fn material(material: &Material, texture: Option<usize>) -> Value {
    let mut pbr = json!({
        "baseColorFactor": material.linear_rgba(),
        "metallicFactor": 0,
        "roughnessFactor": material.roughness(),
    });
    if let Some(index) = texture {
        pbr["baseColorTexture"] = json!({"index": index});
        let scale = material.texture_size().recip();
        if scale != glam::DVec2::ONE {
            // The offset keeps the picture's bottom edge at v = 0 after v is turned over.
            let transform = json!({"scale": scale.to_array(), "offset": [0.0, 1.0 - scale.y]});
            pbr["baseColorTexture"]["extensions"] = json!({"KHR_texture_transform": transform});
        }
    }
    let mut entry = json!({"name": material.name(), "pbrMetallicRoughness": pbr});
    if material.opacity() < 1.0 {
        entry["alphaMode"] = "BLEND".into();
    } else if material.texture().is_some_and(|texture| texture.pixels().iter().any(|pixel| pixel[3] < 128)) {
        entry["alphaMode"] = "MASK".into();
    }
    entry
}
