//! Accessors: where in the buffer each batch has its positions, normals, UVs, indices, tangents and tints.

use std::fmt;

use glam::Vec3A;
use rayon::prelude::*;
use serde_json::json;

use super::json_array::JsonArray;
use super::region::{Region, Run};
use super::views::BufferViews;
use crate::layout::{Batch, Layout};

/// The fewest pieces that a thread measures at a time. One piece is too little work to hand over.
const MIN_PIECES_PER_TASK: usize = 256;

/// The indices of one batch's accessors.
pub struct BatchAccessors {
    pub positions: usize,
    pub normals: usize,
    pub uvs: usize,
    pub indices: usize,
    pub tangents: Option<usize>,
    pub tints: Option<usize>,
}

impl BatchAccessors {
    /// Those of a batch that comes after so many accessors.
    pub fn of(batch: &Batch, first: usize) -> Self {
        let tangents = if batch.has_tangents() { Some(first + 4) } else { None };
        let tints = if batch.has_tints() { Some(tangents.unwrap_or(first + 3) + 1) } else { None };
        Self { positions: first, normals: first + 1, uvs: first + 2, indices: first + 3, tangents, tints }
    }

    /// The index of the next batch's first.
    pub fn end(&self) -> usize {
        self.tints.or(self.tangents).unwrap_or(self.indices) + 1
    }
}

/// Where the next run of a region goes.
#[derive(Clone, Copy, Default)]
struct Cursor {
    view: usize,
    /// Bytes from the start of the view.
    offset: usize,
}

/// Adds a view for each region that is used, and lists the accessors of all batches.
pub fn accessors(layout: &Layout, views: &mut BufferViews) -> JsonArray {
    let batches: Vec<&Batch> = layout.batches().collect();
    let mut cursors = add_region_views(&batches, views);
    let bounds: Vec<_> = batches.par_iter().map(|batch| Bounds::of_batch(layout, batch)).collect();

    let mut accessors = JsonArray::default();
    for (batch, bounds) in batches.iter().zip(bounds) {
        for run in Run::all_of(batch) {
            let cursor = &mut cursors[run.region as usize];
            accessors.push(Accessor { start: *cursor, run, bounds });
            cursor.offset += run.bytes();
        }
    }
    accessors
}

/// Returns a cursor at the start of each region.
fn add_region_views(batches: &[&Batch], views: &mut BufferViews) -> [Cursor; Region::ALL.len()] {
    let mut region_bytes = [0; Region::ALL.len()];
    for batch in batches {
        for run in Run::all_of(batch) {
            region_bytes[run.region as usize] += run.bytes();
        }
    }
    let mut cursors = [Cursor::default(); Region::ALL.len()];
    for region in Region::ALL {
        let bytes = region_bytes[region as usize];
        // glTF forbids an empty view.
        if bytes > 0 {
            cursors[region as usize].view = views.add_region(region, bytes);
        }
    }
    cursors
}

/// Prints as an accessor's JSON.
struct Accessor {
    start: Cursor,
    run: Run,
    /// Those of its batch.
    bounds: Bounds,
}

impl fmt::Display for Accessor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Cursor { view, offset } = self.start;
        let Run { region, count } = self.run;
        write!(f, r#"{{"bufferView":{view},"byteOffset":{offset},"count":{count},"#)?;
        // These are OpenGL's numbers for `f32`, `u32` and `u16`.
        f.write_str(match region {
            Region::Positions | Region::Normals => r#""componentType":5126,"type":"VEC3""#,
            Region::Uvs => r#""componentType":5126,"type":"VEC2""#,
            Region::Tangents | Region::Tints => r#""componentType":5126,"type":"VEC4""#,
            Region::WideIndices => r#""componentType":5125,"type":"SCALAR""#,
            Region::ShortIndices => r#""componentType":5123,"type":"SCALAR""#,
        })?;
        if region == Region::Positions {
            // Adding zero leaves the same bytes whichever of -0 and +0 won.
            let min = json!((self.bounds.min + 0.0).to_array());
            let max = json!((self.bounds.max + 0.0).to_array());
            write!(f, r#","min":{min},"max":{max}"#)?;
        }
        f.write_str("}")
    }
}

/// The box round some positions exactly as they are written, which glTF demands.
#[derive(Clone, Copy)]
struct Bounds {
    min: Vec3A,
    max: Vec3A,
}

impl Bounds {
    const EMPTY: Self = Self { min: Vec3A::MAX, max: Vec3A::MIN };

    fn of_batch(layout: &Layout, batch: &Batch) -> Self {
        batch
            .pieces
            .par_iter()
            .with_min_len(MIN_PIECES_PER_TASK)
            .map(|&piece| layout.positions(piece).map(Vec3A::from).fold(Self::EMPTY, Self::including))
            .reduce(|| Self::EMPTY, Self::union)
    }

    #[inline]
    fn including(self, position: Vec3A) -> Self {
        Self { min: self.min.min(position), max: self.max.max(position) }
    }

    #[inline]
    fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }
}
