//! What a vertex holds, and the bytes that each such thing takes, plain or compressed.

use glam::{Vec2, Vec3, Vec3Swizzles};

use crate::grid::Grid;
use crate::reworked::Vertex;

// OpenGL's numbers for the types of components.
const I8: u32 = 5120;
pub const U16: u32 = 5123;
pub const U32: u32 = 5125;
pub const F32: u32 = 5126;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Attribute {
    Position,
    Normal,
    Uv,
    LightUv,
    Tangent,
    Tint,
}

/// How an attribute or an index is stored.
#[derive(Clone, Copy)]
pub struct Storage {
    pub shape: &'static str,
    pub component: u32,
    /// Bytes from one to the next.
    pub stride: usize,
    /// What a meshopt decoder does to them last.
    pub filter: &'static str,
}

/// The grids of a compressed batch.
#[derive(Clone, Copy)]
pub struct Grids {
    pub positions: Grid,
    pub uvs: Grid,
}

impl Attribute {
    pub fn name(self) -> &'static str {
        match self {
            Self::Position => "POSITION",
            Self::Normal => "NORMAL",
            Self::Uv => "TEXCOORD_0",
            Self::LightUv => "TEXCOORD_1",
            Self::Tangent => "TANGENT",
            Self::Tint => "COLOR_0",
        }
    }

    pub fn storage(self, is_compressed: bool) -> Storage {
        let (shape, width) = match self {
            Self::Uv | Self::LightUv => ("VEC2", 2),
            Self::Position | Self::Normal => ("VEC3", 3),
            Self::Tangent | Self::Tint => ("VEC4", 4),
        };
        let floats = Storage { shape, component: F32, stride: 4 * width, filter: "NONE" };
        match self {
            _ if !is_compressed => floats,
            Self::Position | Self::Uv => Storage { filter: "EXPONENTIAL", ..floats },
            Self::Normal | Self::Tangent => Storage { shape, component: I8, stride: 4, filter: "OCTAHEDRAL" },
            Self::Tint | Self::LightUv => Storage { component: U16, stride: 2 * width, ..floats },
        }
    }

    /// Adds a vertex's bytes, as [`Self::storage`] describes them.
    pub fn write(self, vertex: &Vertex, grids: Option<Grids>, out: &mut Vec<u8>) {
        let values: &[f32] = match self {
            Self::Position => &vertex.position.to_array(),
            Self::Normal => &vertex.normal.to_array(),
            Self::Uv => &vertex.uv.to_array(),
            Self::LightUv => &vertex.light_uv.to_array(),
            Self::Tangent => &vertex.tangent.to_array(),
            Self::Tint => &vertex.tint.to_array(),
        };
        let values = values.iter().copied();
        let Some(grids) = grids else { return out.extend(values.flat_map(f32::to_le_bytes)) };
        match self {
            Self::Position => out.extend(values.flat_map(|value| grids.positions.encode(value).to_le_bytes())),
            Self::Uv => out.extend(values.flat_map(|value| grids.uvs.encode(value).to_le_bytes())),
            Self::Normal => out.extend(octahedral(vertex.normal, 0.0)),
            Self::Tangent => out.extend(octahedral(vertex.tangent.truncate(), vertex.tangent.w)),
            Self::Tint | Self::LightUv => {
                out.extend(values.flat_map(|share| ((share * f32::from(u16::MAX)).round() as u16).to_le_bytes()));
            }
        }
    }
}

/// A direction as a point of an octahedron whose lower half is folded out flat. The third byte says what 1 is.
fn octahedral(direction: Vec3, fourth: f32) -> [u8; 4] {
    let point = direction / direction.abs().element_sum();
    let flat = if point.z >= 0.0 { point.xy() } else { (Vec2::ONE - point.yx().abs()).copysign(point.xy()) };
    [flat.x, flat.y, 1.0, fourth].map(|share| (share * f32::from(i8::MAX)).round() as i8 as u8)
}
