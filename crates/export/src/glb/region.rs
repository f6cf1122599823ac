//! The regions of the buffer that hold geometry, and what each batch puts in them.

use crate::layout::Batch;

/// A stretch of the buffer with one kind of element.
#[derive(Clone, Copy, PartialEq)]
pub enum Region {
    Positions,
    Normals,
    Uvs,
    Tangents,
    Tints,
    WideIndices,
    ShortIndices,
}

impl Region {
    /// In the order of the buffer. Only the last can end unaligned, so no padding lies between them.
    pub const ALL: [Self; 7] =
        [Self::Positions, Self::Normals, Self::Uvs, Self::Tangents, Self::Tints, Self::WideIndices, Self::ShortIndices];

    /// Where the indices of a batch with so many vertices go.
    pub fn for_indices(vertex_count: usize) -> Self {
        // The index 65535 means "restart" in 16 bits, so that many vertices, from 0, is the most.
        if vertex_count <= usize::from(u16::MAX) { Self::ShortIndices } else { Self::WideIndices }
    }

    pub fn element_bytes(self) -> usize {
        match self {
            Self::Positions | Self::Normals => size_of::<[f32; 3]>(),
            Self::Uvs => size_of::<[f32; 2]>(),
            Self::Tangents | Self::Tints => size_of::<[f32; 4]>(),
            Self::WideIndices => size_of::<u32>(),
            Self::ShortIndices => size_of::<u16>(),
        }
    }

    pub fn holds_indices(self) -> bool {
        matches!(self, Self::WideIndices | Self::ShortIndices)
    }
}

/// The elements that one batch has in one region.
#[derive(Clone, Copy)]
pub struct Run {
    pub region: Region,
    pub count: usize,
}

impl Run {
    /// A batch's positions, normals, UVs, indices and any tangents and tints, in that order.
    pub fn all_of(batch: &Batch) -> impl Iterator<Item = Self> {
        let vertex_count = batch.vertex_count();
        let is_used = [true, true, true, true, batch.has_tangents(), batch.has_tints()];
        let runs = [
            Self { region: Region::Positions, count: vertex_count },
            Self { region: Region::Normals, count: vertex_count },
            Self { region: Region::Uvs, count: vertex_count },
            Self { region: Region::for_indices(vertex_count), count: batch.index_count() },
            Self { region: Region::Tangents, count: vertex_count },
            Self { region: Region::Tints, count: vertex_count },
        ];
        runs.into_iter().zip(is_used).filter(|&(_, is_used)| is_used).map(|(run, _)| run)
    }

    pub fn bytes(self) -> usize {
        self.count * self.region.element_bytes()
    }
}
