//! A pattern's normal map and roughness map, from its samples.
//!
//! A surface that rises to the right faces left. So the normal at a pixel is (−slope along u, −slope
//! along v, 1), where a slope is the difference between the heights on either side. Neighbours are
//! counted round the picture, which keeps the map free of seams.

use glam::{Vec3, vec3};

use super::paint::Sample;
use crate::texture::Texture;

/// What a pattern has whatever its colour.
pub struct Maps {
    pub normals: Texture,
    pub roughness: Texture,
}

impl Maps {
    /// From the samples of a square picture, top row first, that is `side` pixels and `size` metres wide.
    pub fn new(samples: &[Sample], side: u32, size: f32) -> Self {
        let height = |column: u32, row: u32| samples[(row % side * side + column % side) as usize].height;
        let two_pixels = 2.0 * size / side as f32;
        let mut normals = Vec::with_capacity(samples.len());
        // Counting from `side` leaves room to step back from the first row and column.
        for row in side..2 * side {
            for column in side..2 * side {
                let rise_rightward = height(column + 1, row) - height(column - 1, row);
                let rise_upward = height(column, row - 1) - height(column, row + 1);
                let normal = vec3(-rise_rightward, -rise_upward, two_pixels).normalize();
                normals.push(pixel(normal * 0.5 + 0.5));
            }
        }
        let roughness = samples.iter().map(|sample| pixel(Vec3::splat(sample.roughness))).collect();
        let texture = |pixels| Texture::new(side, side, pixels).expect("a pixel for each place");
        Self { normals: texture(normals), roughness: texture(roughness) }
    }
}

/// An opaque pixel from channels between 0 and 1.
fn pixel(channels: Vec3) -> [u8; 4] {
    let rounded = channels * 255.0 + 0.5;
    [rounded.x as u8, rounded.y as u8, rounded.z as u8, u8::MAX]
}
