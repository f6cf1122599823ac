//! Streams the geometry in the buffer: each [`Region`] in turn.
//!
//! A region is made a block at a time, so it is never whole in memory. There are two blocks:
//! while this thread writes one out, another thread fills the next.

use std::io::{self, Write};

use bytemuck::Pod;
use glam::{Mat3, Vec3};

use super::container::write_padding;
use super::region::Region;
use crate::layout::{Layout, Piece};
use crate::tangents::tangents;

/// A block takes pieces until they have this many vertices, which is 768 KiB of positions: enough to
/// be worth handing to another thread.
const VERTICES_PER_BLOCK: usize = 1 << 16;

/// A piece, and what its indices need to know of its batch.
#[derive(Clone, Copy)]
struct BatchedPiece<'a> {
    piece: Piece<'a>,
    /// The number of its first vertex in the batch.
    first_vertex: u32,
    index_region: Region,
    has_tangents: bool,
    has_tints: bool,
}

impl<'a> BatchedPiece<'a> {
    /// Its indices, counted from the start of the batch.
    fn indices(self) -> impl Iterator<Item = u32> + use<'a> {
        let first_vertex = self.first_vertex;
        self.piece.primitive.indices().iter().map(move |index| first_vertex + index)
    }
}

pub fn write(layout: &Layout, out: &mut dyn Write) -> io::Result<()> {
    let pieces = batched_pieces(layout);
    write_vertices(layout, &pieces, out)?;
    write_tangents(layout, &pieces, out)?;
    write_tints(&pieces, out)?;
    write_indices(&pieces, out)
}

fn batched_pieces<'a>(layout: &Layout<'a>) -> Vec<BatchedPiece<'a>> {
    let mut pieces = vec![];
    for batch in layout.batches() {
        let index_region = Region::for_indices(batch.vertex_count());
        let has_tangents = batch.has_tangents();
        let has_tints = batch.has_tints();
        let mut first_vertex = 0;
        for &piece in &batch.pieces {
            pieces.push(BatchedPiece { piece, first_vertex, index_region, has_tangents, has_tints });
            first_vertex += piece.vertex_count() as u32;
        }
    }
    pieces
}

fn write_vertices(layout: &Layout, pieces: &[BatchedPiece], out: &mut dyn Write) -> io::Result<()> {
    let vector_bytes = |[x, y, z]: [f32; 3]| [x.to_le_bytes(), y.to_le_bytes(), z.to_le_bytes()];
    // glTF counts v from the top of the picture.
    let uv_bytes = |&[u, v]: &[f32; 2]| [u.to_le_bytes(), (1.0 - v).to_le_bytes()];
    stream(pieces, |batched| layout.positions(batched.piece).map(vector_bytes), out)?;
    stream(pieces, |batched| layout.normals(batched.piece).map(vector_bytes), out)?;
    stream(pieces, |batched| batched.piece.primitive.uvs().iter().map(uv_bytes), out)
}

fn write_tangents(layout: &Layout, pieces: &[BatchedPiece], out: &mut dyn Write) -> io::Result<()> {
    let mapped: Vec<_> = pieces.iter().copied().filter(|batched| batched.has_tangents).collect();
    let tangent_bytes = |batched: BatchedPiece| {
        let turn = layout.turn(batched.piece).unwrap_or(Mat3::IDENTITY);
        let turned = move |(tangent, handedness): (Vec3, f32)| (turn * tangent).extend(handedness);
        tangents(batched.piece.primitive)
            .into_iter()
            .map(turned)
            .map(|tangent| tangent.to_array().map(f32::to_le_bytes))
    };
    stream(&mapped, tangent_bytes, out)
}

fn write_tints(pieces: &[BatchedPiece], out: &mut dyn Write) -> io::Result<()> {
    let tinted: Vec<_> = pieces.iter().copied().filter(|batched| batched.has_tints).collect();
    stream(&tinted, |batched| batched.piece.primitive.tints().map(|tint| tint.map(f32::to_le_bytes)), out)
}

fn write_indices(pieces: &[BatchedPiece], out: &mut dyn Write) -> io::Result<()> {
    let wide = with_indices_in(Region::WideIndices, pieces);
    stream(&wide, |batched| batched.indices().map(u32::to_le_bytes), out)?;
    drop(wide);

    let short = with_indices_in(Region::ShortIndices, pieces);
    stream(&short, |batched| batched.indices().map(|index| (index as u16).to_le_bytes()), out)?;
    let short_count: usize = short.iter().map(|batched| batched.piece.index_count()).sum();
    write_padding(short_count * Region::ShortIndices.element_bytes(), out)
}

fn with_indices_in<'a>(region: Region, pieces: &[BatchedPiece<'a>]) -> Vec<BatchedPiece<'a>> {
    pieces.iter().copied().filter(|batched| batched.index_region == region).collect()
}

/// Writes the elements of each piece, a block at a time. While one is written, the next is made.
fn stream<'a, T: Pod + Send, I: Iterator<Item = T>>(
    mut pieces: &[BatchedPiece<'a>],
    elements: impl Fn(BatchedPiece<'a>) -> I + Sync,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut ready: Vec<T> = vec![];
    let mut next: Vec<T> = vec![];
    while !pieces.is_empty() || !ready.is_empty() {
        // The writer need not be `Send`, so it stays on this thread.
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| fill_block(&mut next, &mut pieces, &elements));
            out.write_all(bytemuck::cast_slice(&ready))
        })?;
        ready.clear();
        std::mem::swap(&mut ready, &mut next);
    }
    Ok(())
}

/// Takes a block's worth of pieces off the front of a list, and adds their elements to `block`.
fn fill_block<'a, T, I: Iterator<Item = T>>(
    block: &mut Vec<T>,
    pieces: &mut &[BatchedPiece<'a>],
    elements: &impl Fn(BatchedPiece<'a>) -> I,
) {
    let mut vertices = 0;
    while vertices < VERTICES_PER_BLOCK {
        let Some(&batched) = pieces.split_off_first() else { break };
        vertices += batched.piece.vertex_count();
        block.extend(elements(batched));
    }
}
