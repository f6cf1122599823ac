//! Geometry that is [reworked](crate::reworked), and so has to be made in memory before its lengths are known.
//!
//! Each mesh is copied, reworked and turned into bytes by itself. The bytes of all then go into one [`stream`]
//! for each attribute. Compressed, a stream's view lies in a second buffer that has no bytes in the file: the
//! importer fills it from the code in the first.

mod attribute;
mod order;
mod primitive;
mod stream;

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde_json::{Value, json};

use self::attribute::{Attribute, F32, Grids};
use self::primitive::{PackedPrimitive, most_pixels, uv_grid};
use self::stream::Stream;
use super::geometry::Geometry;
use super::json_array::JsonArray;
use super::region::Region;
use crate::grid::Grid;
use crate::layout::{Batch, Layout, Role};
use crate::lightmap;
use crate::reworked::Surface;
use crate::snap::snap;

/// How meshes are reworked.
#[derive(Clone, Copy)]
pub struct Packing {
    /// `None` unless they are compressed.
    pub grid: Option<Grid>,
    pub lightmap: bool,
}

struct PackedMesh {
    primitives: Vec<PackedPrimitive>,
    /// The texels across its lightmap, if it has UVs for one.
    lightmap_size: Option<u32>,
}

/// The bytes of a stream so far, and the number of its view.
struct Filling {
    view: usize,
    bytes: Vec<u8>,
}

impl Packing {
    /// `None` if the layout can be streamed as it is.
    pub fn if_needed(self) -> Option<Self> {
        if self.grid.is_some() || self.lightmap { Some(self) } else { None }
    }

    /// The geometry's lists, and the bytes of each of its views.
    pub fn pack(self, layout: &Layout) -> (Geometry, Vec<Vec<u8>>) {
        let meshes: Vec<PackedMesh> = layout.meshes.par_iter().map(|batches| self.pack_mesh(layout, batches)).collect();
        let mut geometry = Geometry { grid: self.grid, ..Geometry::default() };
        let mut streams = BTreeMap::new();
        for (mesh, name) in meshes.into_iter().zip(layout.mesh_names()) {
            let add = |primitive| self.add_primitive(primitive, &mut streams, &mut geometry.accessors);
            let primitives: Vec<Value> = mesh.primitives.into_iter().map(add).collect();
            let mut entry = json!({"name": name, "primitives": primitives});
            if let Some(texels) = mesh.lightmap_size {
                entry["extras"] = json!({"lightmapSize": texels});
            }
            geometry.meshes.push(entry);
        }
        let mut streams: Vec<(Stream, Filling)> = streams.into_iter().collect();
        streams.sort_by_key(|(_, filling)| filling.view);
        let compress = |(stream, filling): &(Stream, Filling)| self.grid.map(|_| stream.compress(&filling.bytes));
        let codes: Vec<_> = streams.par_iter().map(compress).collect();

        let mut blocks = vec![];
        for ((stream, Filling { bytes, .. }), code) in streams.into_iter().zip(codes) {
            let storage = stream.storage(code.is_some());
            let stride = if stream.holds_indices() { None } else { Some(storage.stride) };
            if let Some(code) = code {
                let mode = if stream.holds_indices() { "TRIANGLES" } else { "ATTRIBUTES" };
                let count = bytes.len() / storage.stride;
                let how = json!({"byteStride": storage.stride, "count": count, "mode": mode, "filter": storage.filter});
                geometry.views.add_compressed(bytes.len(), stride, code.len(), how);
                blocks.push(code);
            } else {
                geometry.views.add_geometry(bytes.len(), stride);
                blocks.push(bytes);
            }
        }
        (geometry, blocks)
    }

    fn pack_mesh(self, layout: &Layout, batches: &[Batch]) -> PackedMesh {
        let copy = || batches.par_iter().map(|batch| Surface::of(layout, batch)).collect::<Vec<_>>();
        let mut surfaces = copy();
        let mut grid = self.grid;
        if let Some(common) = self.grid {
            snap(&mut surfaces, common);
            // A mesh may not be empty, so one that would vanish between the points of the grid is kept off it.
            if surfaces.iter().all(|surface| surface.triangles.is_empty()) {
                surfaces = copy();
                grid = Some(Grid::FINEST);
                for vertex in surfaces.iter_mut().flat_map(|surface| &mut surface.vertices) {
                    vertex.position = vertex.position.map(|value| Grid::FINEST.round(value));
                }
            }
        }
        let is_lit = batches.iter().any(|batch| self.is_lit(batch));
        let lightmap_size = if is_lit { Some(lightmap::unwrap(&mut surfaces)) } else { None };
        let pack = |(surface, batch): (&Surface, &Batch)| {
            let grids = grid.map(|positions| Grids {
                positions,
                uvs: uv_grid(layout.materials.values()[batch.material], positions),
            });
            PackedPrimitive::new(surface, batch.material, &self.attributes(layout, batch), grids)
        };
        let left = surfaces.par_iter().zip(batches).filter(|(surface, _)| !surface.triangles.is_empty());
        PackedMesh { primitives: left.map(pack).collect(), lightmap_size }
    }

    fn is_lit(self, batch: &Batch) -> bool {
        self.lightmap && batch.role == Role::Seen
    }

    fn attributes(self, layout: &Layout, batch: &Batch) -> Vec<Attribute> {
        let has_pictures = most_pixels(layout.materials.values()[batch.material]).is_some();
        let choices = [
            (Attribute::Position, true),
            (Attribute::Normal, true),
            // glTF has no second set of UVs without a first.
            (Attribute::Uv, has_pictures || self.is_lit(batch)),
            (Attribute::LightUv, self.is_lit(batch)),
            (Attribute::Tangent, batch.has_tangents()),
            (Attribute::Tint, batch.has_tints()),
        ];
        choices.into_iter().filter(|&(_, is_used)| is_used).map(|(attribute, _)| attribute).collect()
    }

    /// Moves a primitive's bytes into the streams, lists its accessors, and returns its entry.
    fn add_primitive(
        self,
        primitive: PackedPrimitive,
        streams: &mut BTreeMap<Stream, Filling>,
        accessors: &mut JsonArray,
    ) -> Value {
        let mut add = |stream: Stream, bytes: Vec<u8>| {
            let view = streams.len();
            let filling = streams.entry(stream).or_insert(Filling { view, bytes: vec![] });
            let storage = stream.storage(self.grid.is_some());
            let mut accessor = json!({
                "bufferView": filling.view,
                "byteOffset": filling.bytes.len(),
                "count": bytes.len() / storage.stride,
                "componentType": storage.component,
                "type": storage.shape,
            });
            if stream == Stream::Vertices(Attribute::Position) {
                // Adding zero turns -0 into +0.
                accessor["min"] = json!((primitive.min + 0.0).to_array());
                accessor["max"] = json!((primitive.max + 0.0).to_array());
            }
            if !stream.holds_indices() && storage.component != F32 {
                accessor["normalized"] = true.into();
            }
            filling.bytes.extend(bytes);
            accessors.push(accessor)
        };
        let mut entry = json!({"material": primitive.material});
        for (attribute, bytes) in primitive.attributes {
            entry["attributes"][attribute.name()] = add(Stream::Vertices(attribute), bytes).into();
        }
        let indices = primitive.indices.into_iter();
        let accessor = match Region::for_indices(primitive.vertex_count) {
            Region::ShortIndices => {
                add(Stream::ShortIndices, indices.flat_map(|index| (index as u16).to_le_bytes()).collect())
            }
            _ => add(Stream::WideIndices, indices.flat_map(u32::to_le_bytes).collect()),
        };
        entry["indices"] = accessor.into();
        entry
    }
}
