//! Decides which pixels are buildings.

use std::collections::BTreeMap;

use image::{DynamicImage, GenericImageView, Rgba};
use rayon::prelude::*;

use super::Ink;

/// One byte a pixel, and what each value means.
pub struct Mask {
    pub width: usize,
    pub height: usize,
    pub bytes: Vec<u8>,
    /// Above zero for a building; it passes through zero where a soft edge lies.
    pub levels: [f32; 256],
    /// Whether edges are anti-aliased, and the level of the faintest buildings.
    pub is_soft: bool,
    pub plateau: f32,
}

impl Mask {
    pub fn new(picture: DynamicImage, ink: Ink) -> Self {
        let (width, height) = (picture.width() as usize, picture.height() as usize);
        // Grey pictures, the usual kind, keep their bytes, and only their meaning is worked out.
        let (bytes, strengths): (Vec<u8>, [u8; 256]) = match picture {
            DynamicImage::ImageLuma8(grey) => {
                let background =
                    background(&grey, |pixel| [pixel[0], pixel[0], pixel[0], 255].map(|c| u16::from(c) * 257));
                let strength = |value: usize| {
                    strength([value as u16 * 257, value as u16 * 257, value as u16 * 257, u16::MAX], ink, background)
                };
                (grey.into_raw(), std::array::from_fn(|value| (strength(value) / 257) as u8))
            }
            picture => (stretched(strengths(picture, ink), ink), std::array::from_fn(|value| value as u8)),
        };
        let mut counts = [0u64; 256];
        histogram(&bytes)
            .into_iter()
            .zip(strengths)
            .for_each(|(count, strength)| counts[usize::from(strength)] += count);
        // A colour that fills an area is a building's; one that only lines edges is a blend.
        let fills = |strength: usize| {
            let is = |index: usize| usize::from(strengths[usize::from(bytes[index])]) == strength;
            (width..bytes.len().saturating_sub(width))
                .any(|at| is(at) && [at - width, at - 1, at + 1, at + width].into_iter().all(is))
        };
        let [empty, full] = match ink {
            Ink::Color { tolerance, .. } => [254, 255].map(|strength| strength - (255.0 * tolerance) as i32),
            _ => plateaus(&counts, ink, fills),
        };
        let between: Vec<usize> = (0..256)
            .filter(|&strength| counts[strength] > 0 && (empty + 1..full).contains(&(strength as i32)))
            .collect();
        let is_soft = between.len() > 8 || !between.into_iter().all(fills);
        let (threshold, plateau) = ((empty + full) as f32 / 2.0 + 0.01, (full - empty) as f32 / 2.0);
        Self {
            width,
            height,
            bytes,
            levels: strengths.map(|strength| f32::from(strength) - threshold),
            is_soft,
            plateau,
        }
    }

    /// `None` outside the picture.
    pub fn level(&self, [x, y]: [i32; 2]) -> Option<f32> {
        let inside = (x as usize) < self.width && (y as usize) < self.height;
        inside.then(|| self.levels[usize::from(self.bytes[y as usize * self.width + x as usize])])
    }

    pub fn is_set(&self, pixel: [i32; 2]) -> bool {
        self.level(pixel).is_some_and(|level| level > 0.0)
    }
}

/// How much a colour is like a building, from 0 to 65535.
fn strength(rgba: [u16; 4], ink: Ink, background: [u16; 4]) -> u16 {
    let over_black =
        |[r, g, b, a]: [u16; 4]| [r, g, b].map(|channel| (u32::from(channel) * u32::from(a) / 65535) as u16);
    let light = |[r, g, b]: [u16; 3]| ((54 * u32::from(r) + 183 * u32::from(g) + 19 * u32::from(b)) >> 8) as u16;
    let apart = |a: [u16; 4], b: [u16; 4]| {
        let colours = over_black(a).into_iter().zip(over_black(b)).map(|(a, b)| a.abs_diff(b));
        colours.fold(a[3].abs_diff(b[3]), u16::max)
    };
    match ink {
        Ink::Auto => apart(rgba, background),
        Ink::Light => light(over_black(rgba)),
        Ink::Dark => rgba[3].saturating_sub(light(over_black(rgba))),
        Ink::Color { rgb: [r, g, b], .. } => {
            u16::MAX - apart(rgba, [r, g, b, 255].map(|channel| u16::from(channel) * 257))
        }
    }
}

fn strengths(picture: DynamicImage, ink: Ink) -> Vec<u16> {
    if picture.color().bytes_per_pixel() == picture.color().channel_count() {
        let (picture, widen) = (picture.into_rgba8(), |pixel: [u8; 4]| pixel.map(|channel| u16::from(channel) * 257));
        let background = background(&picture, |Rgba(pixel)| widen(pixel));
        picture.as_chunks().0.par_iter().map(|&pixel| strength(widen(pixel), ink, background)).collect()
    } else {
        let picture = picture.into_rgba16();
        let background = background(&picture, |Rgba(pixel)| pixel);
        picture.as_chunks().0.par_iter().map(|&pixel| strength(pixel, ink, background)).collect()
    }
}

/// Strengths as bytes. They are spread over the whole range, or a 16-bit mask of 0 and 1 would vanish.
fn stretched(strengths: Vec<u16>, ink: Ink) -> Vec<u8> {
    let (least, most) = match ink {
        Ink::Color { .. } => (0, u16::MAX),
        _ => strengths.iter().fold((u16::MAX, 0), |(least, most), &strength| (least.min(strength), most.max(strength))),
    };
    let scale = 255.0 / f32::from(most - least).max(1.0);
    strengths.into_iter().map(|strength| (f32::from(strength - least) * scale).round() as u8).collect()
}

/// The commonest colour along the border. Like colours vote together, as noise would split them.
fn background<I: GenericImageView>(picture: &I, rgba: impl Fn(I::Pixel) -> [u16; 4]) -> [u16; 4] {
    let (width, height) = picture.dimensions();
    let border =
        (0..width).flat_map(|x| [(x, 0), (x, height - 1)]).chain((0..height).flat_map(|y| [(0, y), (width - 1, y)]));
    let mut votes = BTreeMap::<[u16; 4], BTreeMap<[u16; 4], usize>>::new();
    for color in
        border.map(|(x, y)| rgba(picture.get_pixel(x, y))).map(|color| if color[3] == 0 { [0; 4] } else { color })
    {
        *votes.entry(color.map(|channel| channel >> 13)).or_default().entry(color).or_default() += 1;
    }
    let family = votes.into_values().max_by_key(|family| family.values().sum::<usize>()).unwrap_or_default();
    family.into_iter().max_by_key(|vote| vote.1).map_or([0; 4], |vote| vote.0)
}

fn histogram(bytes: &[u8]) -> [u64; 256] {
    let count = |bytes: &[u8]| {
        let (mut counts, (blocks, rest)) = ([0; 256], bytes.as_chunks::<32>());
        for block in blocks {
            match *block == [block[0]; 32] {
                true => counts[usize::from(block[0])] += 32,
                false => block.iter().for_each(|&byte| counts[usize::from(byte)] += 1),
            }
        }
        rest.iter().for_each(|&byte| counts[usize::from(byte)] += 1);
        counts
    };
    bytes.par_chunks(1 << 20).map(count).reduce(|| [0; 256], |a, b| std::array::from_fn(|index| a[index] + b[index]))
}

/// The strength of the background, and that of the faintest buildings.
fn plateaus(counts: &[u64; 256], ink: Ink, fills: impl Fn(usize) -> bool) -> [i32; 2] {
    let total = |range: std::ops::Range<usize>| counts[range].iter().sum::<u64>();
    let moment = |range: std::ops::Range<usize>| range.map(|value| value as f64 * counts[value] as f64).sum::<f64>();
    // Otsu's split: the one that parts the two classes' means the most.
    let parting = |split: usize| {
        let (low, high) = (total(0..split) as f64, total(split..256) as f64);
        if low * high == 0.0 { 0.0 } else { low * high * (moment(0..split) / low - moment(split..256) / high).powi(2) }
    };
    let Some(split) = (1..256).filter(|&split| parting(split) > 0.0).max_by(|&a, &b| parting(a).total_cmp(&parting(b)))
    else {
        // A picture of one colour is all building only if that was asked for.
        return if ink == Ink::Auto { [255, 256] } else { [127, 128] };
    };
    let mode = |range: std::ops::Range<usize>| range.max_by_key(|&value| counts[value]).unwrap_or(0);
    let (background, strongest) = (mode(0..split), mode(split..256));
    // A flat colour is a spike; soft edges and noise spread out.
    let is_flat = |&value: &usize| {
        let around = total(value.saturating_sub(8).max(background + 1)..(value + 9).min(256)) - counts[value];
        counts[value] >= 8 && counts[value] * 200 > counts[strongest] && counts[value] > 2 * around
    };
    let faintest = (background + 1..strongest).filter(is_flat).find(|&value| ink == Ink::Auto && fills(value));
    [background, faintest.unwrap_or(strongest)].map(|strength| strength as i32)
}
