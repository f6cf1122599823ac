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
    // Each piece with the number of its first vertex in its batch.
    let (mut all, mut short) = (vec![], vec![]);
    for batch in layout.meshes.iter().flatten() {
        let (mut first, is_short) = (0, matches!(Region::for_indices_of(batch), Region::ShortIndices));
        for &piece in &batch.pieces {
            all.push((piece, first));
            short.push(is_short);
            first += piece.primitive.positions().len() as u32;
        }
    }
    let little = |[x, y, z]: [f32; 3]| [x.to_le_bytes(), y.to_le_bytes(), z.to_le_bytes()];
    stream(out, &all, |(piece, _)| layout.positions(piece).map(little))?;
    stream(out, &all, |(piece, _)| layout.normals(piece).map(little))?;
    // glTF counts v from the top of the picture.
    stream(out, &all, |(piece, _)| {
        piece.primitive.uvs().iter().map(|&[u, v]| [u.to_le_bytes(), (1.0 - v).to_le_bytes()])
    })?;

    let of_width = |wanted: bool| {
        all.iter().zip(&short).filter(|entry| *entry.1 == wanted).map(|entry| *entry.0).collect::<Vec<_>>()
    };
    stream(out, &of_width(false), |(piece, first)| {
        piece.primitive.indices().iter().map(move |index| (first + index).to_le_bytes())
    })?;
    let short = of_width(true);
    stream(out, &short, |(piece, first)| {
        piece.primitive.indices().iter().map(move |index| ((first + index) as u16).to_le_bytes())
    })?;
    out.write_all(&[0; 2][..padding(2 * short.iter().map(|entry| entry.0.primitive.indices().len()).sum::<usize>())])
}

/// Writes the values of each piece, a block at a time. While one is written, the next is made.
fn stream<'a, T: bytemuck::Pod + Send, I: Iterator<Item = T>>(
    out: &mut dyn Write,
    mut pieces: &[(Piece<'a>, u32)],
    values: impl Fn((Piece<'a>, u32)) -> I + Sync,
) -> io::Result<()> {
    const VERTICES_A_BLOCK: usize = 1 << 16;
    let (mut ready, mut next) = (Vec::<T>::new(), vec![]);
    while !pieces.is_empty() || !ready.is_empty() {
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| {
                let mut vertices = 0;
                while let Some(&piece) = (vertices < VERTICES_A_BLOCK).then(|| pieces.split_off_first()).flatten() {
                    vertices += piece.0.primitive.positions().len();
                    next.extend(values(piece));
                }
            });
            out.write_all(bytemuck::cast_slice(&ready))
        })?;
        ready.clear();
        std::mem::swap(&mut ready, &mut next);
    }
    Ok(())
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
