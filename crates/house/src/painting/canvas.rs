//! A small picture that is drawn on in metres, with smooth edges.

use glam::{DVec2, Vec3, Vec4, dvec2};

/// The colour of holes. Filtering blends it into the edges, where it passes for shadow.
const HOLE: Vec3 = Vec3::new(92.0, 90.0, 88.0);
/// Alpha under 128 is a hole. From far off, pixels are averaged, and windows would vanish early among
/// holes of alpha 0. So holes get what brings the picture's mean to the first of these, up to the second.
const MEAN_ALPHA: f32 = 116.0;
const MOST_HOLE_ALPHA: f32 = 84.0;

/// A rectangle, whose top may be half an ellipse.
#[derive(Clone, Copy)]
pub struct Patch {
    pub low: DVec2,
    pub high: DVec2,
    /// Metres that the arch rises.
    pub arch: f64,
}

impl Patch {
    pub fn new(left: f64, bottom: f64, right: f64, top: f64) -> Self {
        Self { low: dvec2(left, bottom), high: dvec2(right, top), arch: 0.0 }
    }

    pub fn centred(width: f64, bottom: f64, top: f64) -> Self {
        Self::new(-width / 2.0, bottom, width / 2.0, top)
    }

    pub fn arched(self, arch: f64) -> Self {
        Self { arch, ..self }
    }

    pub fn inset(self, metres: f64) -> Self {
        Self { low: self.low + metres, high: self.high - metres, arch: (self.arch - metres).max(0.0) }
    }

    pub fn size(self) -> DVec2 {
        self.high - self.low
    }

    /// The share that it covers of a pixel of some size.
    fn coverage(self, middle: DVec2, pixel: DVec2) -> f64 {
        let overlap = ((middle + pixel / 2.0).min(self.high) - (middle - pixel / 2.0).max(self.low)) / pixel;
        let of_rectangle = overlap.max(DVec2::ZERO).element_product();
        let springing = self.high.y - self.arch;
        if self.arch == 0.0 || middle.y <= springing {
            return of_rectangle;
        }
        let radii = dvec2(self.size().x / 2.0, self.arch);
        let on_circle = (middle - dvec2(self.low.x + radii.x, springing)) / radii;
        let pixels_inside = (1.0 - on_circle.length()) / (on_circle.normalize() * pixel / radii).length();
        of_rectangle.min((pixels_inside + 0.5).clamp(0.0, 1.0))
    }
}

pub fn rgb(hex: u32) -> Vec3 {
    Vec3::from(meshbuilder::Color::hex(hex).0.map(f32::from))
}

/// x counts from its middle, and y up from its bottom.
pub struct Canvas {
    columns: usize,
    rows: usize,
    /// The size of a pixel, in metres.
    pixel: DVec2,
    /// Colours times coverage, and the coverage; the bottom row first.
    pixels: Vec<Vec4>,
}

impl Canvas {
    pub fn new(columns: usize, rows: usize, metres: DVec2) -> Self {
        let pixel = metres / dvec2(columns as f64, rows as f64);
        Self { columns, rows, pixel, pixels: vec![Vec4::ZERO; columns * rows] }
    }

    pub fn fill(&mut self, patch: Patch, hex: u32) {
        let color = rgb(hex);
        self.shade(patch, |_| color);
    }

    /// Fills a patch with the colour that a function gives for each point.
    pub fn shade(&mut self, patch: Patch, color: impl Fn(DVec2) -> Vec3) {
        let origin = dvec2(self.columns as f64 / 2.0, 0.0);
        let first = (patch.low / self.pixel + origin).floor();
        let end = (patch.high / self.pixel + origin).ceil();
        for row in first.y as usize..self.rows.min(end.y as usize) {
            for column in first.x as usize..self.columns.min(end.x as usize) {
                let middle = (dvec2(column as f64, row as f64) + 0.5 - origin) * self.pixel;
                let pixel = &mut self.pixels[row * self.columns + column];
                *pixel = pixel.lerp(color(middle).extend(1.0), patch.coverage(middle, self.pixel) as f32);
            }
        }
    }

    /// Adds its pixels to a list, the bottom row first.
    pub fn append_to(&self, pixels: &mut Vec<[u8; 4]>) {
        let covered = self.pixels.iter().map(|pixel| pixel.w).sum::<f32>() / self.pixels.len() as f32;
        let hole_alpha =
            ((MEAN_ALPHA - 255.0 * covered) / (1.0 - covered).max(f32::EPSILON)).clamp(0.0, MOST_HOLE_ALPHA);
        for pixel in &self.pixels {
            let own = pixel.truncate().extend(255.0 * pixel.w);
            let blended = own + HOLE.extend(hole_alpha) * (1.0 - pixel.w) + 0.5;
            pixels.push(blended.to_array().map(|channel| channel as u8));
        }
    }
}
