//! Finds the strength of the background and that of the buildings.
//!
//! In a histogram of strengths the background is one peak and the buildings are another, with the
//! blends along their edges spread thinly between. Otsu's method parts the two. But buildings may
//! come in several colours, and a pale one must not be lost, so the faintest flat colour above the
//! background is looked for as well. The edge of a building is halfway between that and the background.
//!
//! ```text
//!  pixels  #
//!          #                                     #
//!          #           #                         #
//!          # # . . . . # . . . . . . . . . . . # #
//!          +-----|-----+-------------------------+--> strength
//!        empty  edge  full                   strongest
//! ```

use std::ops::Range;

use super::options::Ink;
use super::strength::{Histogram, Strengths};

/// Strengths to either side of a flat colour that it must stand out from.
const SPIKE_REACH: usize = 8;
/// A flat colour has more than this many times the pixels of all those neighbours together.
const SPIKE_CONTRAST: u64 = 2;
/// A flat colour has at least this many pixels, as fewer make only a speck.
const SPIKE_LEAST_PIXELS: u64 = 8;
/// A colour is too rare to be a building's if the buildings' commonest has this many times its pixels.
const SPIKE_RARITY: u64 = 200;

/// The two strengths between which the edge of a building lies.
#[derive(Clone, Copy)]
pub struct Plateaus {
    /// That of the background.
    pub empty: i32,
    /// That of the faintest buildings.
    pub full: i32,
}

impl Plateaus {
    pub fn find(strengths: &Strengths, counts: &Histogram, ink: Ink) -> Self {
        if let Ink::Color { tolerance, .. } = ink {
            return Self::from_strength(255 - (255.0 * tolerance) as i32);
        }
        let Some(split) = otsu_split(counts) else {
            // A picture of one colour is all building only if that was asked for.
            return Self::from_strength(if ink == Ink::Auto { 256 } else { 128 });
        };
        let background = commonest(counts, 0..split);
        let strongest = commonest(counts, split..256);

        let mut faintest = strongest;
        if ink == Ink::Auto {
            let is_flat = |&strength: &usize| {
                is_spike(counts, strength, background, strongest) && strengths.fills_an_area(strength)
            };
            faintest = (background + 1..strongest).find(is_flat).unwrap_or(strongest);
        }
        Self { empty: background as i32, full: faintest as i32 }
    }

    /// A hard edge: buildings are all that has at least this strength.
    fn from_strength(full: i32) -> Self {
        Self { empty: full - 1, full }
    }
}

/// Otsu's split: the first strength of the upper class, chosen to part the two classes the most.
/// There is none if all pixels are alike.
fn otsu_split(counts: &Histogram) -> Option<usize> {
    let splits = (1..256).map(|split| (split, variance_between(counts, split)));
    let (split, _) = splits.filter(|&(_, variance)| variance > 0.0).max_by(|(_, a), (_, b)| a.total_cmp(b))?;
    Some(split)
}

/// The variance between the strengths under `split` and the rest, but for a constant factor.
fn variance_between(counts: &Histogram, split: usize) -> f64 {
    let lower_pixels = pixels_in(counts, 0..split) as f64;
    let upper_pixels = pixels_in(counts, split..256) as f64;
    if lower_pixels * upper_pixels == 0.0 {
        return 0.0;
    }
    let lower_mean = summed_strength(counts, 0..split) / lower_pixels;
    let upper_mean = summed_strength(counts, split..256) / upper_pixels;
    lower_pixels * upper_pixels * (lower_mean - upper_mean).powi(2)
}

/// A flat colour is a spike in the histogram; soft edges and noise spread out.
fn is_spike(counts: &Histogram, strength: usize, background: usize, strongest: usize) -> bool {
    let own = counts[strength];
    // The background's own peak would dwarf a colour close to it.
    let first = strength.saturating_sub(SPIKE_REACH).max(background + 1);
    let end = (strength + SPIKE_REACH + 1).min(256);
    let neighbours = pixels_in(counts, first..end) - own;
    own >= SPIKE_LEAST_PIXELS && own * SPIKE_RARITY > counts[strongest] && own > SPIKE_CONTRAST * neighbours
}

fn commonest(counts: &Histogram, strengths: Range<usize>) -> usize {
    strengths.max_by_key(|&strength| counts[strength]).unwrap_or(0)
}

fn pixels_in(counts: &Histogram, strengths: Range<usize>) -> u64 {
    counts[strengths].iter().sum()
}

fn summed_strength(counts: &Histogram, strengths: Range<usize>) -> f64 {
    strengths.map(|strength| strength as f64 * counts[strength] as f64).sum()
}
