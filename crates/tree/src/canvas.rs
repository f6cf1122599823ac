//! A square picture that is painted with one brush, whose stroke has the shape of a leaf.

use glam::{DVec2, dvec2};
use meshbuilder::Texture;

/// The share of its brightness that the left half of a stroke has, as if it were folded.
const FOLD_SHADE: f64 = 0.93;
/// The shares of red and of blue that the darkest stroke gains and loses: shade is cool, and light warm.
const COOLING: f64 = 0.3;

pub struct Canvas {
    side: usize,
    pixels: Vec<[u8; 4]>,
    /// Whether a stroke that leaves on one side comes back on the other.
    repeats: bool,
}

impl Canvas {
    /// An opaque picture that repeats without a seam.
    pub fn tile(side: usize, brightness: f64) -> Self {
        Self { side, pixels: vec![pixel(brightness, u8::MAX); side * side], repeats: true }
    }

    /// A picture that is all hole. Holes have a brightness too, which filtering blends into the strokes.
    pub fn clear(side: usize, brightness: f64) -> Self {
        Self { side, pixels: vec![pixel(brightness, 0); side * side], repeats: false }
    }

    /// Paints between two points of the unit square, with y up.
    pub fn stroke(&mut self, from: DVec2, to: DVec2, width: f64, brightness: f64) {
        let side = self.side as i64;
        let low = (from.min(to) - width / 2.0) * side as f64;
        let high = (from.max(to) + width / 2.0) * side as f64;
        let length = from.distance(to);
        let direction = (to - from) / length;
        let halves = [pixel(brightness, u8::MAX), pixel(brightness * FOLD_SHADE, u8::MAX)];
        for y in low.y.floor() as i64..=high.y as i64 {
            for x in low.x.floor() as i64..=high.x as i64 {
                let offset = (dvec2(x as f64, y as f64) + 0.5) / side as f64 - from;
                let along = offset.dot(direction) / length;
                let leftward = direction.perp_dot(offset);
                let is_covered = leftward.abs() < 2.0 * width * along * (1.0 - along);
                let is_inside = (0..side).contains(&x) && (0..side).contains(&y);
                if is_covered && (is_inside || self.repeats) {
                    // A texture starts with its top row.
                    let index = (side - 1 - y).rem_euclid(side) * side + x.rem_euclid(side);
                    self.pixels[index as usize] = halves[usize::from(leftward > 0.0)];
                }
            }
        }
    }

    pub fn into_texture(self) -> Texture {
        Texture::new(self.side as u32, self.side as u32, self.pixels).expect("a pixel for each place")
    }
}

fn pixel(brightness: f64, alpha: u8) -> [u8; 4] {
    let coolness = COOLING * (1.0 - brightness);
    let channel = |share: f64| (255.0 * brightness * share) as u8;
    [channel(1.0 - coolness / 2.0), channel(1.0), channel(1.0 + coolness / 2.0), alpha]
}
