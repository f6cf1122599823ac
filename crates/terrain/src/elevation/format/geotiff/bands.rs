//! Makes a grid of heights from the bands of a TIFF.

use std::ops::Range;

use raster::{Chunks, Samples};

use crate::elevation::error::ReadError;
use crate::elevation::grid::Grid;
use crate::limits::MAX_SAMPLES;

/// How many bytes may be unpacked, with all bands and the padding of tiles: enough for the largest grid in 64 bits.
const MAX_BYTES: u64 = 12 * MAX_SAMPLES;

/// What one of a pixel's numbers does to its height.
#[derive(Clone, Copy)]
pub enum Band {
    /// Sets it to `offset + step × number`.
    First { offset: f64, step: f64, nodata: Option<f64> },
    /// Adds `step × number`.
    Further { step: f64 },
    /// Makes it a void if the number is 0.
    Alpha,
}

impl Band {
    #[inline]
    fn apply(self, number: f64, height: &mut f32) {
        match self {
            Self::First { nodata, .. } if Some(number) == nodata || number.is_infinite() => *height = f32::NAN,
            Self::First { offset, step, .. } => *height = (offset + step * number) as f32,
            Self::Further { step } => *height = (f64::from(*height) + step * number) as f32,
            Self::Alpha if number == 0.0 => *height = f32::NAN,
            Self::Alpha => {}
        }
    }

    /// The number that a chunk holds if it was left out of the file.
    fn blank(self) -> f64 {
        match self {
            Self::First { nodata: Some(nodata), .. } => nodata,
            _ => 0.0,
        }
    }
}

/// Reads as many of the file's bands as `bands` describes.
pub fn read(file: &[u8], bands: &[Band]) -> Result<Grid, ReadError> {
    let mut chunks = Chunks::open(file, MAX_BYTES)?;
    let [columns, rows] = chunks.size();
    let mut values = vec![0.0; Grid::count(columns, rows)?];
    let mut numbers = vec![];
    for index in 0..chunks.count(bands.len()) {
        let chunk = chunks.read(index)?;
        let bands = &bands[chunk.first_band..];
        let per_row = chunk.width * chunk.bands;
        for row in 0..chunk.height {
            numbers.clear();
            if let Some(samples) = &chunk.samples {
                widen(samples, row * per_row..(row + 1) * per_row, &mut numbers);
            } else {
                numbers.resize(per_row, bands[0].blank());
            }
            let heights = &mut values[(chunk.top + row) * columns + chunk.left..][..chunk.width];
            for (offset, band) in bands.iter().take(chunk.bands).enumerate() {
                for (height, pixel) in heights.iter_mut().zip(numbers.chunks_exact(chunk.bands)) {
                    band.apply(pixel[offset], height);
                }
            }
        }
    }
    Grid::new(columns, rows, values)
}

/// Appends some samples of any type to `numbers`.
fn widen(samples: &Samples, range: Range<usize>, numbers: &mut Vec<f64>) {
    match samples {
        Samples::U8(all) => numbers.extend(all[range].iter().map(|&one| f64::from(one))),
        Samples::I8(all) => numbers.extend(all[range].iter().map(|&one| f64::from(one))),
        Samples::U16(all) => numbers.extend(all[range].iter().map(|&one| f64::from(one))),
        Samples::I16(all) => numbers.extend(all[range].iter().map(|&one| f64::from(one))),
        Samples::U32(all) => numbers.extend(all[range].iter().map(|&one| f64::from(one))),
        Samples::I32(all) => numbers.extend(all[range].iter().map(|&one| f64::from(one))),
        Samples::U64(all) => numbers.extend(all[range].iter().map(|&one| one as f64)),
        Samples::I64(all) => numbers.extend(all[range].iter().map(|&one| one as f64)),
        Samples::F16(all) => numbers.extend(all[range].iter().map(|&one| f64::from(one))),
        Samples::F32(all) => numbers.extend(all[range].iter().map(|&one| f64::from(one))),
        Samples::F64(all) => numbers.extend(&all[range]),
    }
}
