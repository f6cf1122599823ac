//! Gathers the strips or tiles of a TIFF, its *chunks*, into one grid.
//!
//! Chunks cover the grid row by row. Either each holds all bands of its pixels, or all chunks of one band
//! come before those of the next.

use std::ops::Range;

use tiff::decoder::DecodingResult;
use tiff::tags::Tag;

use super::unpack::{ChunkSize, UNCOMPRESSED, Unpacker};
use super::view::{Tiff, cut_short, damaged};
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
    let mut chunks = Chunks::open(file)?;
    let [columns, rows] = chunks.whole;
    let ChunkSize { width: chunk_columns, height: chunk_rows, .. } = chunks.size;
    let across = columns.div_ceil(chunk_columns);
    let per_plane = across * rows.div_ceil(chunk_rows);
    let stride = chunks.bands_per_chunk;
    let mut values = vec![0.0; columns * rows];
    let mut numbers = vec![];
    for (plane, bands) in bands.chunks(stride).enumerate() {
        for index in 0..per_plane {
            let left = index % across * chunk_columns;
            let top = index / across * chunk_rows;
            let width = chunk_columns.min(columns - left);
            let height = chunk_rows.min(rows - top);
            let samples = chunks.samples(plane * per_plane + index, height)?;
            for row in 0..height {
                numbers.clear();
                if let Some(samples) = &samples {
                    widen(samples, row * width * stride..(row + 1) * width * stride, &mut numbers);
                } else {
                    numbers.resize(width * stride, bands[0].blank());
                }
                let heights = &mut values[(top + row) * columns + left..][..width];
                for (offset, band) in bands.iter().enumerate() {
                    for (height, pixel) in heights.iter_mut().zip(numbers.chunks_exact(stride)) {
                        band.apply(pixel[offset], height);
                    }
                }
            }
        }
    }
    Grid::new(columns, rows, values)
}

struct Chunks<'a> {
    file: &'a [u8],
    tiff: Tiff<'a>,
    /// Columns and rows.
    whole: [usize; 2],
    size: ChunkSize,
    bands_per_chunk: usize,
    offsets: Vec<u64>,
    lengths: Vec<u64>,
    unpacker: Option<Unpacker>,
}

impl<'a> Chunks<'a> {
    fn open(file: &'a [u8]) -> Result<Self, ReadError> {
        // As grey, any file gives its numbers unchanged.
        let mut tags = vec![(Tag::PhotometricInterpretation, 1)];
        let unpacker = Unpacker::new(Tiff::open(file)?.short(Tag::Compression)?.unwrap_or(UNCOMPRESSED))?;
        if unpacker.is_some() {
            tags.push((Tag::Compression, UNCOMPRESSED));
        }
        let mut tiff = Tiff::open_with(file, &tags)?;
        let bits = tiff.short(Tag::BitsPerSample)?.unwrap_or(1);
        if ![8, 16, 32, 64].contains(&bits) {
            return Err(ReadError::needs_gdal(format!("a TIFF of {bits}-bit samples")));
        }

        let [whole @ [columns, rows], [chunk_columns, mut chunk_rows]] = tiff.dimensions()?;
        Grid::count(columns, rows)?;
        let mut places = [Tag::TileOffsets, Tag::TileByteCounts];
        if !tiff.has(Tag::TileOffsets) {
            places = [Tag::StripOffsets, Tag::StripByteCounts];
            chunk_rows = chunk_rows.min(rows);
        }
        let [offsets, lengths] = places.map(|tag| tiff.whole_numbers(tag));
        let offsets = offsets?;
        let is_planar = tiff.short(Tag::PlanarConfiguration)? == Some(2);
        let bands_per_chunk = if is_planar { 1 } else { tiff.short(Tag::SamplesPerPixel)?.unwrap_or(1).into() };
        let sample_bytes = usize::from(bits / 8);
        let factors = [chunk_columns, chunk_rows, bands_per_chunk, sample_bytes, offsets.len().max(1)];
        if factors.into_iter().fold(1u64, |product, factor| product.saturating_mul(factor as u64)) > MAX_BYTES {
            return Err(ReadError::Unsupported {
                what: "a TIFF with very many bands or very large tiles".into(),
                command: "gdal_translate -b 1 IN OUT.tif",
            });
        }
        let bytes_per_row = chunk_columns * bands_per_chunk * sample_bytes;
        let size = ChunkSize { width: chunk_columns, height: chunk_rows, bytes_per_row };
        Ok(Self { file, tiff, whole, size, bands_per_chunk, offsets, lengths: lengths?, unpacker })
    }

    /// None for a chunk that was left out, as GDAL does with empty ones on request.
    fn samples(&mut self, index: usize, rows: usize) -> Result<Option<DecodingResult>, ReadError> {
        let (Some(&offset), Some(&length)) = (self.offsets.get(index), self.lengths.get(index)) else {
            return Err(damaged("it lacks a band"));
        };
        if offset == 0 && length == 0 {
            return Ok(None);
        }
        let mut unpacked = None;
        if let Some(unpacker) = &mut self.unpacker {
            let packed = self.file.get(offset as usize..offset.saturating_add(length) as usize);
            unpacked = Some(unpacker.unpack(packed.ok_or_else(cut_short)?, self.size, rows)?);
        }
        self.tiff.chunk(index, unpacked).map(Some)
    }
}

/// Appends some samples of any type to `numbers`.
fn widen(samples: &DecodingResult, range: Range<usize>, numbers: &mut Vec<f64>) {
    match samples {
        DecodingResult::U8(all) => numbers.extend(all[range].iter().map(|&one| f64::from(one))),
        DecodingResult::I8(all) => numbers.extend(all[range].iter().map(|&one| f64::from(one))),
        DecodingResult::U16(all) => numbers.extend(all[range].iter().map(|&one| f64::from(one))),
        DecodingResult::I16(all) => numbers.extend(all[range].iter().map(|&one| f64::from(one))),
        DecodingResult::U32(all) => numbers.extend(all[range].iter().map(|&one| f64::from(one))),
        DecodingResult::I32(all) => numbers.extend(all[range].iter().map(|&one| f64::from(one))),
        DecodingResult::U64(all) => numbers.extend(all[range].iter().map(|&one| one as f64)),
        DecodingResult::I64(all) => numbers.extend(all[range].iter().map(|&one| one as f64)),
        DecodingResult::F16(all) => numbers.extend(all[range].iter().map(|&one| f64::from(one))),
        DecodingResult::F32(all) => numbers.extend(all[range].iter().map(|&one| f64::from(one))),
        DecodingResult::F64(all) => numbers.extend(&all[range]),
    }
}
