//! One batch as the bytes of its attributes, with no vertex twice.

use glam::{DVec2, Vec3};
use meshbuilder::{Material, Texture};
use rustc_hash::FxHashMap;

use super::attribute::{Attribute, Grids};
use super::order::reorder;
use crate::grid::Grid;
use crate::png::Slots;
use crate::reworked::Surface;

/// The step of compressed UVs is this share of a pixel.
const UV_STEP_IN_PIXELS: f64 = 0.5;
/// On a coarse grid it may grow to this share of a repeat.
const MOST_UV_STEP_IN_REPEATS: f64 = 1.0 / 32.0;
/// A picture counts as having at least so many pixels across, since large ones show where they lie.
const LEAST_PIXELS: u32 = 256;

pub struct PackedPrimitive {
    pub material: usize,
    pub attributes: Vec<(Attribute, Vec<u8>)>,
    pub indices: Vec<u32>,
    pub vertex_count: usize,
    pub min: Vec3,
    pub max: Vec3,
}

impl PackedPrimitive {
    pub fn new(surface: &Surface, material: usize, attributes: &[Attribute], grids: Option<Grids>) -> Self {
        let mut indices = welded(surface, attributes, grids);
        if grids.is_some() {
            reorder(&mut indices, &surface.vertices);
        }
        let attributes = attributes.iter().map(|&attribute| (attribute, vec![])).collect();
        let mut packed =
            Self { material, attributes, indices: vec![], vertex_count: 0, min: Vec3::MAX, max: Vec3::MIN };
        // Both of meshopt's codecs expect vertices in the order in which they are first used.
        let mut numbers = vec![None; surface.vertices.len()];
        for index in &mut indices {
            let vertex = &surface.vertices[*index as usize];
            *index = *numbers[*index as usize].get_or_insert_with(|| {
                for (attribute, bytes) in &mut packed.attributes {
                    attribute.write(vertex, grids, bytes);
                }
                packed.min = packed.min.min(vertex.position);
                packed.max = packed.max.max(vertex.position);
                packed.vertex_count += 1;
                packed.vertex_count as u32 - 1
            });
        }
        Self { indices, ..packed }
    }
}

/// A surface's indices, each changed to the first vertex that has the same bytes.
fn welded(surface: &Surface, attributes: &[Attribute], grids: Option<Grids>) -> Vec<u32> {
    let mut bytes = vec![];
    for vertex in &surface.vertices {
        for attribute in attributes {
            attribute.write(vertex, grids, &mut bytes);
        }
    }
    let stride = bytes.len() / surface.vertices.len();
    let mut firsts = FxHashMap::default();
    let first_alike = |&index: &u32| *firsts.entry(&bytes[index as usize * stride..][..stride]).or_insert(index);
    surface.triangles.as_flattened().iter().map(first_alike).collect()
}

/// The pixels along the longest side of a material's pictures, if it has any.
pub fn most_pixels(material: &Material) -> Option<u32> {
    let side = |texture: &Texture| texture.width().max(texture.height());
    let mut most = None;
    Slots::for_gltf(material).map(|picture| most = most.max(Some(side(picture.texture))));
    most
}

/// UVs in metres gain little from being finer than the positions that they lie on.
pub fn uv_grid(material: &Material, positions: Grid) -> Grid {
    let pixels = most_pixels(material).unwrap_or(0).max(LEAST_PIXELS);
    let repeat = material.texture_size().abs().min_element();
    let step = UV_STEP_IN_PIXELS * repeat / f64::from(pixels);
    let is_atlas = material.texture_size() == DVec2::ONE;
    Grid::within(if is_atlas { step } else { step.max(positions.step().min(repeat * MOST_UV_STEP_IN_REPEATS)) })
}
