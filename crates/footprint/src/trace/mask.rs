//! Decides which pixels are buildings.

use image::DynamicImage;

use super::options::Ink;
use super::pixel::Pixel;
use super::plateaus::Plateaus;
use super::strength::{Histogram, Strengths};

/// Strength added to the threshold, so that no pixel lies exactly on it.
const THRESHOLD_NUDGE: f32 = 0.01;
/// With more strengths than this between the plateaus, they are taken for blends without a search
/// of the picture for each.
const MAX_FLAT_COLORS: usize = 8;

/// A picture as levels. A pixel's level is its strength less the threshold: it is above zero for a
/// building, and passes through zero where a soft edge lies.
pub struct Mask {
    pub width: usize,
    pub height: usize,
    /// One byte a pixel, row after row.
    pub bytes: Vec<u8>,
    /// The level that each value of a byte stands for.
    pub levels: [f32; 256],
    /// Whether edges are anti-aliased.
    pub is_soft: bool,
    /// The level of the faintest buildings. The background is as far below zero.
    pub plateau: f32,
}

impl Mask {
    pub fn new(picture: DynamicImage, ink: Ink) -> Self {
        let height = picture.height() as usize;
        let strengths = Strengths::new(picture, ink);
        let counts = strengths.histogram();
        let plateaus = Plateaus::find(&strengths, &counts, ink);
        let is_soft = has_blends(&strengths, &counts, plateaus);
        let threshold = (plateaus.empty + plateaus.full) as f32 / 2.0 + THRESHOLD_NUDGE;
        Self {
            width: strengths.width,
            height,
            bytes: strengths.bytes,
            levels: strengths.of_byte.map(|strength| f32::from(strength) - threshold),
            is_soft,
            plateau: (plateaus.full - plateaus.empty) as f32 / 2.0,
        }
    }

    /// `None` outside the picture.
    #[inline]
    pub fn level(&self, [x, y]: Pixel) -> Option<f32> {
        // A negative coordinate wraps round to a huge one.
        let column = x as usize;
        let row = y as usize;
        if column >= self.width || row >= self.height {
            return None;
        }
        Some(self.levels[usize::from(self.bytes[row * self.width + column])])
    }

    /// Whether a pixel is part of a building.
    #[inline]
    pub fn is_set(&self, pixel: Pixel) -> bool {
        self.level(pixel).is_some_and(|level| level > 0.0)
    }
}

/// Whether some pixels are mixtures of building and background.
fn has_blends(strengths: &Strengths, counts: &Histogram, plateaus: Plateaus) -> bool {
    let is_between = |strength: usize| (plateaus.empty + 1..plateaus.full).contains(&(strength as i32));
    let between: Vec<usize> = (0..256).filter(|&strength| counts[strength] > 0 && is_between(strength)).collect();
    between.len() > MAX_FLAT_COLORS || between.into_iter().any(|strength| !strengths.fills_an_area(strength))
}
