//! Fills convex shapes into pixels, with smooth edges.

use glam::DVec2;
use meshbuilder::{Color, Material, Sampling, Texture, Wrap};
use polygon::ring;

/// Lines along which each row of pixels is sampled. Along a line, coverage is exact.
const LINES: usize = 4;

/// x counts pixels from the left, and y from the bottom.
pub struct Raster {
    columns: usize,
    /// The bottom row first.
    pixels: Vec<[u8; 4]>,
    /// Of the row that is being filled.
    coverage: Vec<f32>,
}

impl Raster {
    pub fn new(columns: usize, rows: usize, Color([red, green, blue]): Color, alpha: u8) -> Self {
        Self { columns, pixels: vec![[red, green, blue, alpha]; columns * rows], coverage: vec![0.0; columns] }
    }

    pub fn fill(&mut self, corners: &[DVec2], Color([red, green, blue]): Color) {
        let (low, high) = ring::bounds(corners);
        let columns = low.x as usize..self.columns.min(high.x.ceil() as usize);
        let rows = low.y as usize..(self.pixels.len() / self.columns).min(high.y.ceil() as usize);
        for row in rows {
            for line in 0..LINES {
                let (left, right) = crossing(corners, row as f64 + (line as f64 + 0.5) / LINES as f64);
                for column in left as usize..self.columns.min(right.ceil() as usize) {
                    let covered = right.min(column as f64 + 1.0) - left.max(column as f64);
                    self.coverage[column] += covered as f32 / LINES as f32;
                }
            }
            for column in columns.clone() {
                let share = std::mem::take(&mut self.coverage[column]);
                let pixel = &mut self.pixels[row * self.columns + column];
                for (old, new) in pixel.iter_mut().zip([red, green, blue, u8::MAX]) {
                    *old = (f32::from(*old) + (f32::from(new) - f32::from(*old)) * share + 0.5) as u8;
                }
            }
        }
    }

    /// Copies another into it, with its bottom left corner at a column and row.
    pub fn paste(&mut self, other: &Self, column: usize, row: usize) {
        for (above, pixels) in other.pixels.chunks(other.columns).enumerate() {
            self.pixels[(row + above) * self.columns + column..][..other.columns].copy_from_slice(pixels);
        }
    }

    /// A material that shows it once, from UV (0, 0) to (1, 1).
    pub fn into_material(self, name: &str) -> Material {
        let top_first: Vec<[u8; 4]> = self.pixels.chunks(self.columns).rev().collect::<Vec<_>>().concat();
        let rows = top_first.len() / self.columns;
        let texture = Texture::new(self.columns as u32, rows as u32, top_first).expect("whole rows");
        let mut sampling = Sampling::default();
        sampling.wrap = [Wrap::Clamp; 2];
        Material::new(name, Color::WHITE).with_texture(texture.with_sampling(sampling), DVec2::ONE)
    }
}

/// From where to where a level line is within a convex ring. If nowhere, the first is the greater.
fn crossing(corners: &[DVec2], y: f64) -> (f64, f64) {
    let mut left = f64::MAX;
    let mut right: f64 = 0.0;
    for edge in ring::edges(corners).filter(|edge| (edge.from.y <= y) != (edge.to.y <= y)) {
        let x = edge.from.x + (edge.to.x - edge.from.x) * (y - edge.from.y) / (edge.to.y - edge.from.y);
        left = left.min(x);
        right = right.max(x);
    }
    (left, right)
}
