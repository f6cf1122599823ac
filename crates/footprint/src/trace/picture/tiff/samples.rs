//! Gathers the strips or tiles of a TIFF into one list of samples.

use std::sync::LazyLock;

use raster::{Chunks, Samples};

use crate::error::Error;

/// The eight bits of each byte, highest first.
static BITS_OF_BYTE: LazyLock<[[u8; 8]; 256]> =
    LazyLock::new(|| std::array::from_fn(|byte| std::array::from_fn(|bit| (byte >> (7 - bit)) as u8 & 1)));

/// The first `bands` samples of each pixel. `convert` makes samples of a chunk with so many in a row, and
/// a chunk that was left out of the file is all `blank`.
pub fn gather<T: Copy + Default>(
    chunks: &mut Chunks,
    bands: usize,
    blank: T,
    convert: impl Fn(Samples, usize) -> Vec<T>,
) -> Result<Vec<T>, Error> {
    let [columns, rows] = chunks.size();
    let mut all = vec![T::default(); columns * rows * bands];
    for index in 0..chunks.count(bands) {
        let chunk = chunks.read(index)?;
        let per_row = chunk.width * chunk.bands;
        let samples = match chunk.samples {
            Some(samples) => convert(samples, per_row),
            None => vec![blank; per_row * chunk.height],
        };
        for (row, from) in samples.chunks_exact(per_row).take(chunk.height).enumerate() {
            let to = &mut all[((chunk.top + row) * columns + chunk.left) * bands..][..chunk.width * bands];
            copy_bands(from, chunk.bands, to, bands, chunk.first_band);
        }
    }
    Ok(all)
}

/// Copies a row whose pixels have `stride` samples into one whose pixels have `bands`, from `first_band` on.
fn copy_bands<T: Copy>(from: &[T], stride: usize, to: &mut [T], bands: usize, first_band: usize) {
    if stride == bands {
        to.copy_from_slice(from);
        return;
    }
    for (from, to) in from.chunks_exact(stride).zip(to.chunks_exact_mut(bands)) {
        for (sample, place) in from.iter().zip(&mut to[first_band..]) {
            *place = *sample;
        }
    }
}

/// A byte for each sample of 8 bits or fewer. Such samples are packed from the highest bit, and each row
/// starts a new byte.
pub fn to_bytes(chunk: Samples, bits: usize, samples_per_row: usize) -> Vec<u8> {
    let Samples::U8(packed) = chunk else {
        return vec![];
    };
    if bits == 8 {
        return packed;
    }
    let mut samples = Vec::with_capacity(packed.len() * 8 / bits);
    for row in packed.chunks_exact((samples_per_row * bits).div_ceil(8)) {
        if bits == 1 {
            // Scans are the largest pictures, so they go a byte at a time.
            let end = samples.len() + samples_per_row;
            for &byte in row {
                samples.extend_from_slice(&BITS_OF_BYTE[usize::from(byte)]);
            }
            samples.truncate(end);
            continue;
        }
        samples.extend((0..samples_per_row).map(|index| {
            let start = index * bits;
            let next = row.get(start / 8 + 1).copied().unwrap_or(0);
            (u16::from_be_bytes([row[start / 8], next]) << (start % 8) >> (16 - bits)) as u8
        }));
    }
    samples
}

pub fn to_words(chunk: Samples) -> Vec<u16> {
    if let Samples::U16(words) = chunk { words } else { vec![] }
}

pub fn to_floats(chunk: Samples) -> Vec<f32> {
    match chunk {
        Samples::U8(all) => all.into_iter().map(f32::from).collect(),
        Samples::I8(all) => all.into_iter().map(f32::from).collect(),
        Samples::U16(all) => all.into_iter().map(f32::from).collect(),
        Samples::I16(all) => all.into_iter().map(f32::from).collect(),
        Samples::U32(all) => all.into_iter().map(|one| one as f32).collect(),
        Samples::I32(all) => all.into_iter().map(|one| one as f32).collect(),
        Samples::U64(all) => all.into_iter().map(|one| one as f32).collect(),
        Samples::I64(all) => all.into_iter().map(|one| one as f32).collect(),
        Samples::F16(all) => all.into_iter().map(f32::from).collect(),
        Samples::F32(all) => all,
        Samples::F64(all) => all.into_iter().map(|one| one as f32).collect(),
    }
}
