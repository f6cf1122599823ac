//! Binary glTF.
//!
//! A GLB is a JSON document that describes the scene, followed by one buffer that holds its numbers
//! and pictures. Ours groups the buffer by kind of data, so that a few *views* cover all geometry
//! however many meshes there are. Each batch has four *accessors*, which name its runs in those views, and
//! a fifth for tangents if its material has a normal map.
//!
//! ```text
//!   header | JSON | positions | normals | UVs | tangents | 32-bit indices | 16-bit indices | PNG | PNG …
//!                  /           \
//!                  batch 0 | batch 1 | …
//! ```
//!
//! The header and the JSON come first, yet state every length and offset. All of those follow from
//! the counts in the [`Layout`], so the buffer is never held in memory: [`document`] works out where
//! each run will lie, and [`buffer`] then streams the runs in that order. [`region`] is what they agree on.
//! Only options that change the counts have the geometry [`packed`] in memory first.

mod accessors;
mod buffer;
mod container;
mod document;
mod geometry;
mod json_array;
mod materials;
mod nodes;
mod packed;
mod png_cache;
mod region;
mod shrink;
mod views;

use std::io::Write;

use meshbuilder::Model;

use self::document::Document;
use self::geometry::Geometry;
use self::materials::Pictures;
use self::packed::Packing;
pub use self::png_cache::PngCache;
use crate::chunks::chunked;
use crate::error::{Error, Warning};
use crate::format::Format;
use crate::grid::Grid;
use crate::hints;
use crate::layout::Layout;
use crate::options::Options;
use crate::slivers;

/// Writes a model as binary glTF 2.0, with its textures inside.
///
/// Each object is a node with one child per part, named as in `inn_walls`. Parts that are
/// identical share one mesh. Colliders, cameras and a sun of the model's own are nodes too.
/// Nothing is written if the file would pass the format's 4 GiB.
pub fn write_glb(model: &Model, options: &Options, out: impl Write) -> Result<(), Error> {
    write(model, options, &mut PngCache::new(options.compress), out)?;
    Ok(())
}

/// Writes a GLB, and returns its warnings.
pub fn write(
    model: &Model,
    options: &Options,
    pngs: &mut PngCache,
    mut out: impl Write,
) -> Result<Vec<Warning>, Error> {
    options.check(Format::Glb)?;
    let packing = Packing { grid: Grid::for_model(model, options), lightmap: options.lightmap }.if_needed();
    let chunks = options.chunk.map(|side| chunked(model, side));
    let model = chunks.as_ref().unwrap_or(model);
    let model = &slivers::mended(model, options);
    let layout = Layout::new(model, options);
    layout.check()?;
    let pictures = Pictures::encode(model, layout.materials.values(), pngs)?;
    let (geometry, blocks) = match packing {
        Some(packing) => packing.pack(&layout),
        None => (Geometry::streamed(&layout), vec![]),
    };
    let Document { json, buffer_length } = Document::new(&layout, geometry, &pictures, model);
    container::write_up_to_buffer(json, buffer_length, &mut out)?;
    if packing.is_none() {
        buffer::write(&layout, &mut out)?;
    }
    for block in blocks.iter().map(Vec::as_slice).chain(pictures.pngs) {
        out.write_all(block)?;
        container::write_padding(block.len(), &mut out)?;
    }
    Ok(hints::warnings(&layout, model))
}
