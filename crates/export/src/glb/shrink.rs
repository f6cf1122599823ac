//! Makes pictures no finer than their tile is ever seen.
//!
//! A viewer decodes each tile's pictures anew, and stops loading tiles once its memory is spent.

use glam::{Vec2, Vec3, Vec4};
use meshbuilder::{Color, Material, Model, Texture};
use rustc_hash::FxHashMap;

/// Pixels along a picture's shorter side, below which it is not halved.
const FEWEST_PIXELS: u32 = 4;

/// The square metres that one repeat of each material's picture covers, on average.
#[expect(clippy::mutable_key_type, reason = "drawing a pattern changes no material's hash")]
pub fn repeat_areas(model: &Model, materials: &[&Material]) -> Vec<f64> {
    let mut sums = FxHashMap::<&Material, (f64, f64)>::default();
    for object in &model.objects {
        for primitive in object.parts.iter().flat_map(|part| part.mesh.primitives()) {
            let (metres, uv_units) = sums.entry(primitive.material()).or_default();
            for triangle in primitive.indices().as_chunks::<3>().0 {
                let [a, b, c] = triangle.map(|index| Vec3::from(primitive.positions()[index as usize]));
                *metres += f64::from((b - a).cross(c - a).length()) * object.placement.scale.powi(2);
                let [a, b, c] = triangle.map(|index| Vec2::from(primitive.uvs()[index as usize]));
                *uv_units += f64::from((b - a).perp_dot(c - a).abs());
            }
        }
    }
    let area = |material: &&Material| match sums.get(material) {
        Some(&(metres, uv_units)) if uv_units > 0.0 => metres / uv_units * material.texture_size().element_product(),
        _ => f64::INFINITY,
    };
    materials.iter().map(area).collect()
}

/// How often a picture that covers an area can be halved before a pixel is wider than `widest` metres.
pub fn halvings(texture: &Texture, area: f64, widest: f64) -> u32 {
    let pixel = (area / texture.pixels().len() as f64).sqrt();
    let allowed = (texture.width().min(texture.height()) / FEWEST_PIXELS).checked_ilog2().unwrap_or(0);
    ((widest / pixel).log2() as u32).min(allowed)
}

/// Each pixel is the mean of those that it stands for. Colours are averaged as light, and other data as it is.
pub fn shrunk(texture: &Texture, halvings: u32, holds_colors: bool) -> Option<Texture> {
    let size = [texture.width(), texture.height()].map(|side| side as usize);
    let [width, height] = size.map(|side| side >> halvings);
    let as_light: [f32; 256] = std::array::from_fn(|level| Color([level as u8; 3]).to_linear()[0] * 255.0);
    let mut sums = vec![(Vec4::ZERO, 0.0); width * height];
    for (index, pixel) in texture.pixels().iter().enumerate() {
        let column = index % size[0] * width / size[0];
        let row = index / size[0] * height / size[1];
        let [red, green, blue, _] =
            pixel.map(|level| if holds_colors { as_light[usize::from(level)] } else { level.into() });
        let (sum, count) = &mut sums[row * width + column];
        *sum += Vec4::new(red, green, blue, pixel[3].into());
        *count += 1.0;
    }
    let mean = |(sum, count): (Vec4, f32)| {
        let mut pixel = (sum / count).round().to_array().map(|level| level as u8);
        if holds_colors {
            pixel[..3].copy_from_slice(&Color::from_linear((sum.truncate() / count / 255.0).into()).0);
        }
        pixel
    };
    Texture::new(width as u32, height as u32, sums.into_iter().map(mean).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn black_and_white_squares_blend_to_half_the_light() {
        let pixels = (0..256).map(|index| if (index + index / 16) % 2 == 0 { [255; 4] } else { [0, 0, 0, 255] });
        let board = Texture::new(16, 16, pixels.collect()).unwrap();
        assert_eq!(shrunk(&board, 1, true).unwrap().pixels(), [[188, 188, 188, 255]; 64]);
        assert_eq!(shrunk(&board, 2, false).unwrap().pixels(), [[128, 128, 128, 255]; 16]);
        // Its pixels are 0.125 m wide on a wall of 2 × 2 m.
        assert_eq!([0.1, 0.3, 0.5, 9.0].map(|widest| halvings(&board, 4.0, widest)), [0, 1, 2, 2]);
    }
}
