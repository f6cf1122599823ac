//! Boils each pixel's colour down to one number, its strength: how much it is like a building.

use std::collections::BTreeMap;

use image::{DynamicImage, GenericImageView, Luma, Rgba};
use rayon::prelude::*;

use super::options::Ink;

/// Red, green, blue and alpha, each from 0 to 65535.
type Color = [u16; 4];

/// Takes a channel from 8 bits to 16: 255 × 257 = 65535.
const WIDENING: u16 = 257;
/// The shares of red, green and blue in a colour's brightness, in 256ths, as Rec. 709 has them.
const RED_SHARE: u32 = 54;
const GREEN_SHARE: u32 = 183;
const BLUE_SHARE: u32 = 19;
/// The low bits of a channel that are ignored when like colours vote together, which leaves 8 levels.
const FAMILY_SHIFT: u32 = 13;
/// Bytes that one thread counts at a time: enough that adding up the threads' counts costs little.
const HISTOGRAM_TASK: usize = 1 << 20;
/// Bytes that are counted in one go if they are all alike, as most are in flat colour.
const HISTOGRAM_BLOCK: usize = 32;

/// How many pixels have each value of a byte.
pub type Histogram = [u64; 256];

/// The strength of each pixel of a picture, from 0 to 255.
pub struct Strengths {
    pub width: usize,
    /// One byte a pixel, row after row.
    pub bytes: Vec<u8>,
    /// The strength that each value of a byte stands for.
    pub of_byte: [u8; 256],
}

impl Strengths {
    pub fn new(picture: DynamicImage, ink: Ink) -> Self {
        let width = picture.width() as usize;
        match picture {
            // Grey pictures, the usual kind, keep their bytes, and only their meaning is worked out.
            DynamicImage::ImageLuma8(picture) => {
                let background = background(&picture, |Luma([value])| grey(value));
                let of_byte =
                    std::array::from_fn(|byte| (strength(grey(byte as u8), ink, background) / WIDENING) as u8);
                Self { width, bytes: picture.into_raw(), of_byte }
            }
            picture => {
                let bytes = to_bytes(color_strengths(picture, ink), ink);
                Self { width, bytes, of_byte: std::array::from_fn(|byte| byte as u8) }
            }
        }
    }

    /// How many pixels have each strength.
    pub fn histogram(&self) -> Histogram {
        let byte_counts = self.bytes.par_chunks(HISTOGRAM_TASK).map(count_bytes).reduce(|| [0; 256], add_histograms);
        let mut counts = [0; 256];
        for (count, strength) in byte_counts.into_iter().zip(self.of_byte) {
            counts[usize::from(strength)] += count;
        }
        counts
    }

    /// Whether some pixel and its four neighbours all have this strength. A colour that fills an
    /// area is a building's; one that only lines edges is a blend.
    pub fn fills_an_area(&self, strength: usize) -> bool {
        let width = self.width;
        let bytes = self.bytes.as_slice();
        let matches = |index: usize| usize::from(self.of_byte[usize::from(bytes[index])]) == strength;
        let mut inner_rows = width..bytes.len().saturating_sub(width);
        inner_rows.any(|at| matches(at) && [at - width, at - 1, at + 1, at + width].into_iter().all(matches))
    }
}

/// The strength of each pixel, from 0 to 65535.
fn color_strengths(picture: DynamicImage, ink: Ink) -> Vec<u16> {
    let is_8_bit = picture.color().bytes_per_pixel() == picture.color().channel_count();
    if is_8_bit {
        let picture = picture.into_rgba8();
        let background = background(&picture, |Rgba(pixel)| widen(pixel));
        let (pixels, _) = picture.as_chunks();
        pixels.par_iter().map(|&pixel| strength(widen(pixel), ink, background)).collect()
    } else {
        let picture = picture.into_rgba16();
        let background = background(&picture, |Rgba(pixel)| pixel);
        let (pixels, _) = picture.as_chunks();
        pixels.par_iter().map(|&pixel| strength(pixel, ink, background)).collect()
    }
}

/// Strengths as bytes. They are spread over the whole range, or a 16-bit mask of 0 and 1 would vanish.
fn to_bytes(strengths: Vec<u16>, ink: Ink) -> Vec<u8> {
    let (least, most) = match ink {
        // The tolerance is a share of the whole range, so that must not be stretched.
        Ink::Color { .. } => (0, u16::MAX),
        _ => least_and_most(&strengths),
    };
    let scale = 255.0 / f32::from(most - least).max(1.0);
    strengths.into_iter().map(|strength| (f32::from(strength - least) * scale).round() as u8).collect()
}

fn least_and_most(strengths: &[u16]) -> (u16, u16) {
    let mut least = u16::MAX;
    let mut most = 0;
    for &strength in strengths {
        least = least.min(strength);
        most = most.max(strength);
    }
    (least, most)
}

/// How much a colour is like a building, from 0 to 65535.
fn strength(color: Color, ink: Ink, background: Color) -> u16 {
    let [.., alpha] = color;
    match ink {
        Ink::Auto => difference(color, background),
        Ink::Light => brightness(color),
        Ink::Dark => alpha.saturating_sub(brightness(color)),
        Ink::Color { rgb: [red, green, blue], .. } => u16::MAX - difference(color, widen([red, green, blue, 255])),
    }
}

/// The most that two colours differ in any channel.
#[inline]
fn difference(one: Color, other: Color) -> u16 {
    let channels = over_black(one).into_iter().zip(over_black(other));
    channels.map(|(one, other)| one.abs_diff(other)).fold(0, u16::max)
}

#[inline]
fn brightness(color: Color) -> u16 {
    let [red, green, blue, _] = over_black(color).map(u32::from);
    ((RED_SHARE * red + GREEN_SHARE * green + BLUE_SHARE * blue) / 256) as u16
}

/// A colour dimmed by its alpha, so that what a transparent pixel hides does not count.
#[inline]
fn over_black([red, green, blue, alpha]: Color) -> Color {
    let dimmed = |channel: u16| (u32::from(channel) * u32::from(alpha) / u32::from(u16::MAX)) as u16;
    [dimmed(red), dimmed(green), dimmed(blue), alpha]
}

#[inline]
fn widen(color: [u8; 4]) -> Color {
    color.map(|channel| u16::from(channel) * WIDENING)
}

fn grey(value: u8) -> Color {
    widen([value, value, value, 255])
}

/// The commonest colour along the border. Like colours vote together, as noise would split them.
fn background<I: GenericImageView>(picture: &I, to_color: impl Fn(I::Pixel) -> Color) -> Color {
    let (width, height) = picture.dimensions();
    let top_and_bottom = (0..width).flat_map(|x| [(x, 0), (x, height - 1)]);
    let left_and_right = (0..height).flat_map(|y| [(0, y), (width - 1, y)]);

    let mut families: BTreeMap<Color, BTreeMap<Color, usize>> = BTreeMap::new();
    for (x, y) in top_and_bottom.chain(left_and_right) {
        let color = match to_color(picture.get_pixel(x, y)) {
            // All transparent pixels look alike.
            [.., 0] => [0; 4],
            color => color,
        };
        let family = families.entry(color.map(|channel| channel >> FAMILY_SHIFT)).or_default();
        *family.entry(color).or_default() += 1;
    }
    let largest = families.into_values().max_by_key(|family| family.values().sum::<usize>()).unwrap_or_default();
    let (color, _) = largest.into_iter().max_by_key(|&(_, votes)| votes).unwrap_or_default();
    color
}

fn count_bytes(bytes: &[u8]) -> Histogram {
    let mut counts = [0; 256];
    let (blocks, rest) = bytes.as_chunks::<HISTOGRAM_BLOCK>();
    for block in blocks {
        let first = block[0];
        if *block == [first; HISTOGRAM_BLOCK] {
            counts[usize::from(first)] += HISTOGRAM_BLOCK as u64;
        } else {
            for &byte in block {
                counts[usize::from(byte)] += 1;
            }
        }
    }
    for &byte in rest {
        counts[usize::from(byte)] += 1;
    }
    counts
}

fn add_histograms(one: Histogram, other: Histogram) -> Histogram {
    std::array::from_fn(|byte| one[byte] + other[byte])
}
