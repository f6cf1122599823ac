//! Brings samples of any depth to 8 or 16 bits.
//!
//! Floating-point and signed samples do not say what black and white are. A painting has them at 0 and 1,
//! a converted photograph at 0 and 255, and a mask holds any numbers at all, so the samples themselves decide.

/// In a file that names no marker for voids, a number below this is taken for one, such as −9999.
const LEAST_VALUE: f32 = -9000.0;
/// How many times brighter than white the highlights of a painting may be. They are cut off at white.
const BRIGHTEST_HIGHLIGHT: f32 = 64.0;

/// Stretches samples of fewer than 8 bits to 8.
pub fn spread(samples: &mut [u8], bits: usize) {
    if bits < 8 {
        let white = (1 << bits) - 1;
        let table: [u8; 256] = std::array::from_fn(|sample| (sample.min(white) * 255 / white) as u8);
        for sample in samples {
            *sample = table[usize::from(*sample)];
        }
    }
}

/// Of each pixel's `bands` the first are `colors`, and any other is its alpha. Voids become the background
/// of a mask: black, unless all else is.
pub fn to_words(mut samples: Vec<f32>, bands: usize, colors: usize, nodata: Option<f32>) -> Vec<u16> {
    let mut color = Range::default();
    let mut alpha = Range::default();
    for pixel in samples.chunks_exact_mut(bands) {
        for (band, sample) in pixel.iter_mut().enumerate() {
            let is_void = !sample.is_finite() || Some(*sample) == nodata || (nodata.is_none() && *sample < LEAST_VALUE);
            if is_void {
                *sample = f32::NAN;
            } else if band < colors {
                color.include(*sample);
            } else {
                alpha.include(*sample);
            }
        }
    }
    let color_scale = color.scale(colors > 1);
    let alpha_scale = alpha.scale(false);
    let void = if color.lowest == color.highest && color.has_samples { u16::MAX } else { 0 };
    let mut words = Vec::with_capacity(samples.len());
    for pixel in samples.chunks_exact(bands) {
        for (band, &sample) in pixel.iter().enumerate() {
            let [black, white] = if band < colors { color_scale } else { alpha_scale };
            let word = ((f64::from(sample) - black) / (white - black) * f64::from(u16::MAX)).round() as u16;
            words.push(if sample.is_nan() && band < colors { void } else { word });
        }
    }
    words
}

/// What some samples and 0 span.
#[derive(Default)]
struct Range {
    lowest: f32,
    highest: f32,
    has_samples: bool,
    has_fractions: bool,
}

impl Range {
    fn include(&mut self, sample: f32) {
        self.lowest = self.lowest.min(sample);
        self.highest = self.highest.max(sample);
        self.has_samples = true;
        self.has_fractions |= sample != sample as i64 as f32;
    }

    /// Black and white.
    fn scale(&self, is_color: bool) -> [f64; 2] {
        let is_painting = is_color && self.has_fractions && self.highest < BRIGHTEST_HIGHLIGHT;
        if is_painting || (self.lowest == 0.0 && self.highest <= 1.0) {
            [0.0, 1.0]
        } else if self.lowest == 0.0 && self.highest <= 255.0 && !self.has_fractions {
            [0.0, 255.0]
        } else {
            [self.lowest.into(), self.highest.into()]
        }
    }
}
