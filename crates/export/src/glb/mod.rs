//! Binary glTF: the container and its buffer.

mod json;

use std::io::{self, Write};

use meshbuilder::Model;
use rayon::prelude::*;

use crate::layout::{Batch, Layout, Numbered, Piece};
use crate::{Error, Options};

/// The regions of the buffer that hold geometry, in order. Pictures follow them.
#[derive(Clone, Copy)]
enum Region {
    Positions,
    Normals,
    Uvs,
    WideIndices,
    ShortIndices,
}

impl Region {
    /// 65535 means "restart" in a 16-bit index, so it may not be used.
    fn for_indices_of(batch: &Batch) -> Self {
        if batch.vertex_count() <= usize::from(u16::MAX) { Self::ShortIndices } else { Self::WideIndices }
    }
}

/// Writes a model as binary glTF 2.0, with its textures inside.
///
/// Each object is a node with one child per part, named as in `inn_walls`. Parts that are
/// identical share one mesh. Nothing is written if the file would pass the format's 4 GiB.
pub fn write_glb(model: &Model, options: &Options, mut out: impl Write) -> Result<(), Error> {
    let layout = Layout::new(model, options);
    let mut textures = Numbered::default();
    let texture_of: Vec<_> = layout.materials.values.iter().map(|m| m.texture().map(|t| textures.number(t))).collect();
    let pictures: Vec<Vec<u8>> = textures.values.par_iter().map(|t| crate::png(t)).collect::<io::Result<_>>()?;

    let (mut json, binary) = json::document(&layout, &texture_of, &pictures, model.copyright.as_deref());
    json.extend(std::iter::repeat_n(' ', padding(json.len())));
    let total = total_length(json.len() as u64, binary)?;
    out.write_all(
        [*b"glTF", 2u32.to_le_bytes(), total.to_le_bytes(), (json.len() as u32).to_le_bytes(), *b"JSON"].as_flattened(),
    )?;
    out.write_all(json.as_bytes())?;
    drop(json);
    if binary > 0 {
        out.write_all([(binary as u32).to_le_bytes(), *b"BIN\0"].as_flattened())?;
        write_geometry(&layout, &mut out)?;
        for picture in &pictures {
            out.write_all(picture)?;
            out.write_all(&[0; 3][..padding(picture.len())])?;
        }
    }
    Ok(())
}

fn padding(length: usize) -> usize {
    length.next_multiple_of(4) - length
}

fn total_length(json: u64, binary: u64) -> Result<u32, Error> {
    let bytes = 20 + json + if binary > 0 { 8 + binary } else { 0 };
    u32::try_from(bytes).map_err(|_| Error::TooLarge { bytes })
}

fn write_geometry(layout: &Layout, out: &mut dyn Write) -> io::Result<()> {
    let batches = || layout.meshes.iter().flatten();
    let pieces = || batches().flat_map(|batch| batch.pieces.iter().copied());
    let little = |vector: [f32; 3]| vector.map(f32::to_le_bytes);
    stream(out, pieces().map(|piece| layout.positions(piece).map(little)))?;
    stream(out, pieces().map(|piece| layout.normals(piece).map(little)))?;
    // glTF counts v from the top of the picture.
    stream(out, pieces().map(|piece| piece.primitive.uvs().iter().map(|&[u, v]| [u, 1.0 - v].map(f32::to_le_bytes))))?;

    let short = |batch: &&Batch| matches!(Region::for_indices_of(batch), Region::ShortIndices);
    stream(out, batches().filter(|batch| !short(batch)).flat_map(indices).map(|run| run.map(u32::to_le_bytes)))?;
    stream(out, batches().filter(short).flat_map(indices).map(|run| run.map(|index| (index as u16).to_le_bytes())))?;
    out.write_all(&[0; 2][..padding(2 * batches().filter(short).map(Batch::index_count).sum::<usize>())])
}

/// The indices of each piece, counted from the start of the batch.
fn indices<'a>(batch: &'a Batch) -> impl Iterator<Item = impl Iterator<Item = u32> + use<'a>> + use<'a> {
    batch.pieces.iter().scan(0, |next, Piece { primitive, .. }| {
        let first = *next;
        *next += primitive.positions().len() as u32;
        Some(primitive.indices().iter().map(move |index| first + index))
    })
}

/// Writes runs of plain values, gathered into blocks.
fn stream<T: bytemuck::Pod>(
    out: &mut dyn Write,
    runs: impl Iterator<Item = impl Iterator<Item = T>>,
) -> io::Result<()> {
    let mut block: Vec<T> = vec![];
    for run in runs {
        block.extend(run);
        if size_of_val(block.as_slice()) >= 1 << 18 {
            out.write_all(bytemuck::cast_slice(&block))?;
            block.clear();
        }
    }
    out.write_all(bytemuck::cast_slice(&block))
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_file_ends_at_four_gibibytes() {
        assert_eq!(super::total_length(100, (1 << 32) - 132).ok(), Some(u32::MAX - 3));
        let refusal = super::total_length(100, (1 << 32) - 128).unwrap_err().to_string();
        assert!(refusal.contains("4.0 GiB") && refusal.contains("several scenes"), "{refusal}");
    }
}
