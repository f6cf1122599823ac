//! Decides whether a file's samples are heights, or the greys of a picture.
//!
//! GIS tools stretch heights over all of 8 or 16 bits to make a heightmap for a game, and keep the
//! georeference as they do. Only the samples themselves show that they are no longer metres.

use super::error::ReadError;
use super::raw::{Raw, Storage};
use crate::limits::MAX_METRES;

/// Metres that no land on Earth reaches. Unsigned samples that pass it are greys.
const HIGHEST_LAND: f64 = 9000.0;
/// The scales that heights are stretched over when they are stored in signed or floating-point samples.
const FULL_RANGES: [[f64; 2]; 4] = [[0.0, 1.0], [0.0, 32_767.0], [0.0, 65_535.0], [-32_768.0, 32_767.0]];
/// The share of a scale that a full-range picture may leave unused at either end, as after resampling.
const SLACK: f64 = 0.05;
/// Numbers that mark voids by custom, also in files that do not say so.
const USUAL_VOIDS: [f32; 7] = [-9999.0, -10_000.0, -32_767.0, -32_768.0, -99_999.0, -999_999.0, 32_767.0];

/// What a grid's samples span.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Levels {
    pub lowest: f64,
    pub highest: f64,
    pub is_picture: bool,
    /// What black and white are if it is seen as a picture. If it cannot be, they are `lowest` and `highest`.
    pub black: f64,
    pub white: f64,
    /// Whether it was stored in 8 bits, like most pictures.
    pub is_byte: bool,
}

/// Finds the levels. Unless they are a picture's, it turns the samples into metres.
pub fn settle(raw: &mut Raw) -> Result<Levels, ReadError> {
    void_lone_white(raw);
    let scale = picture_scale(raw);
    match scale {
        // Stretching clamps a negative marker of voids to black, which the lowest ground then shares.
        Some([black, _]) if raw.nodata == Some(black) => replace_voids(&mut raw.grid.values, black as f32),
        Some(_) => {}
        None => to_metres(&mut raw.grid.values, raw.height_unit),
    }
    let [lowest, highest] = raw.grid.range().ok_or(ReadError::AllVoid)?;
    let [black, white] = match (scale, raw.storage) {
        (Some(scale), _) => scale,
        (None, Storage::Unsigned { white }) => [0.0, white * raw.height_unit],
        (None, _) => [lowest, highest],
    };
    let is_byte = raw.storage == Storage::Unsigned { white: u8::MAX.into() };
    Ok(Levels { lowest, highest, is_picture: scale.is_some(), black, white, is_byte })
}

/// Where ground has its own heights and then nothing up to the largest number that can be stored, that number
/// marks voids, whether the file says so or not.
fn void_lone_white(raw: &mut Raw) {
    if raw.georeference.is_none() || raw.storage == Storage::Heights {
        return;
    }
    let Some([lowest, white]) = raw.grid.range() else {
        return;
    };
    if white != f64::from(u16::MAX) && white != f64::from(i16::MAX) {
        return;
    }
    let values = &mut raw.grid.values;
    let highest = values.iter().map(|&value| f64::from(value)).filter(|&value| value < white).fold(lowest, f64::max);
    if highest > lowest && (0.0..=HIGHEST_LAND).contains(&highest) {
        for value in values.iter_mut().filter(|value| f64::from(**value) == white) {
            *value = f32::NAN;
        }
    }
}

/// Black and white, if the samples are greys.
fn picture_scale(raw: &Raw) -> Option<[f64; 2]> {
    let has_place = raw.georeference.is_some();
    match raw.storage {
        Storage::Heights => None,
        Storage::Unsigned { white } => {
            let [_, highest] = raw.grid.range().unwrap_or([0.0, white]);
            let is_full = highest >= white * (1.0 - SLACK) || highest * raw.height_unit > HIGHEST_LAND;
            if is_full || !has_place { Some([0.0, white]) } else { None }
        }
        Storage::Wide => {
            let [lowest, highest] = raw.grid.range()?;
            // Terrain editors write any part of 0 to 1.
            if !has_place && lowest >= 0.0 && highest <= 1.0 {
                return Some([0.0, 1.0]);
            }
            FULL_RANGES.into_iter().find(|[black, white]| {
                let slack = SLACK * (white - black);
                (lowest - black).abs() <= slack && (highest - white).abs() <= slack
            })
        }
    }
}

fn replace_voids(values: &mut [f32], by: f32) {
    for value in values.iter_mut().filter(|value| value.is_nan()) {
        *value = by;
    }
}

/// Makes a void of each number that can be no height.
fn to_metres(values: &mut [f32], unit: f64) {
    for value in values {
        let metres = f64::from(*value) * unit;
        let is_height = metres.abs() <= MAX_METRES && !USUAL_VOIDS.contains(value);
        *value = if is_height { metres as f32 } else { f32::NAN };
    }
}
