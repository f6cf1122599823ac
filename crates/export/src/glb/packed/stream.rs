//! A view's worth of one kind of element, from all primitives.

use meshopt_rs::index::IndexEncodingVersion;
use meshopt_rs::index::buffer::{encode_index_buffer, encode_index_buffer_bound};
use meshopt_rs::vertex::VertexEncodingVersion;
use meshopt_rs::vertex::buffer::{encode_vertex_buffer, encode_vertex_buffer_bound};

use super::attribute::{Attribute, Storage, U16, U32};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stream {
    Vertices(Attribute),
    WideIndices,
    ShortIndices,
}

impl Stream {
    pub fn storage(self, is_compressed: bool) -> Storage {
        match self {
            Self::Vertices(attribute) => attribute.storage(is_compressed),
            Self::WideIndices => Storage { shape: "SCALAR", component: U32, stride: 4, filter: "NONE" },
            Self::ShortIndices => Storage { shape: "SCALAR", component: U16, stride: 2, filter: "NONE" },
        }
    }

    pub fn holds_indices(self) -> bool {
        !matches!(self, Self::Vertices(_))
    }

    pub fn compress(self, bytes: &[u8]) -> Vec<u8> {
        match (self, self.storage(true).stride) {
            (Self::WideIndices, _) => {
                compress_indices(bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)))
            }
            (Self::ShortIndices, _) => {
                compress_indices(bytes.as_chunks().0.iter().map(|&word| u16::from_le_bytes(word).into()))
            }
            (Self::Vertices(_), 4) => compress_vertices::<4>(bytes),
            (Self::Vertices(_), 8) => compress_vertices::<8>(bytes),
            (Self::Vertices(_), 12) => compress_vertices::<12>(bytes),
            (Self::Vertices(_), stride) => unreachable!("no compressed attribute takes {stride} bytes"),
        }
    }
}

fn compress_vertices<const STRIDE: usize>(bytes: &[u8]) -> Vec<u8> {
    let (vertices, _) = bytes.as_chunks::<STRIDE>();
    let mut code = vec![0; encode_vertex_buffer_bound(vertices.len(), STRIDE)];
    let length = encode_vertex_buffer(&mut code, vertices, VertexEncodingVersion::V0);
    code.truncate(length.expect("the bound leaves room"));
    code
}

fn compress_indices(indices: impl Iterator<Item = u32>) -> Vec<u8> {
    let indices: Vec<u32> = indices.collect();
    let vertex_count = indices.iter().max().map_or(0, |&last| last as usize + 1);
    let mut code = vec![0; encode_index_buffer_bound(indices.len(), vertex_count)];
    let length = encode_index_buffer(&mut code, &indices, IndexEncodingVersion::V1);
    code.truncate(length.expect("the bound leaves room"));
    code
}
