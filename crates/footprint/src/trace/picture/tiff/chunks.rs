//! Gathers the strips or tiles of a TIFF, its *chunks*, into one list of samples.
//!
//! Chunks cover the picture row by row. Either each holds all bands of its pixels, or all chunks of one
//! band come before those of the next.

use std::sync::LazyLock;

use tiff::decoder::DecodingResult;
use tiff::tags::Tag;

use super::unpack::{ChunkSize, UNCOMPRESSED, Unpacker};
use super::view::{Tiff, damaged};
use crate::error::Error;
use crate::limits::MAX_PICTURE_BYTES;

/// How many times the limit on a picture's bytes its tiles may unpack to, with their padding.
const PADDING_ALLOWANCE: u64 = 2;

/// The eight bits of each byte, highest first.
static BITS_OF_BYTE: LazyLock<[[u8; 8]; 256]> =
    LazyLock::new(|| std::array::from_fn(|byte| std::array::from_fn(|bit| (byte >> (7 - bit)) as u8 & 1)));

pub struct Chunks<'a> {
    file: &'a [u8],
    tiff: Tiff<'a>,
    unpacker: Unpacker,
    pub width: usize,
    pub height: usize,
    /// Of one sample.
    pub bits: usize,
    size: ChunkSize,
    bands_per_chunk: usize,
    offsets: Vec<u64>,
    lengths: Vec<u64>,
}

impl<'a> Chunks<'a> {
    pub fn open(file: &'a [u8], unpacker: Unpacker) -> Result<Self, Error> {
        // As grey, any file gives its numbers unchanged.
        let mut tags = vec![(Tag::PhotometricInterpretation, 1)];
        if unpacker.decompresses() {
            tags.push((Tag::Compression, UNCOMPRESSED));
        }
        let mut tiff = Tiff::open_with(file, &tags)?;
        let bits = usize::from(tiff.short(Tag::BitsPerSample)?.unwrap_or(1));
        if !matches!(bits, 1..=8 | 16 | 32 | 64) {
            return Err(Error::UnusualTiff {
                what: format!("{bits}-bit samples"),
                command: "gdal_translate -scale -ot Float32 IN OUT.tif",
            });
        }

        let [[width, height], [chunk_width, mut chunk_height]] = tiff.dimensions()?;
        let mut places = [Tag::TileOffsets, Tag::TileByteCounts];
        if !tiff.has(Tag::TileOffsets) {
            places = [Tag::StripOffsets, Tag::StripByteCounts];
            chunk_height = chunk_height.min(height);
        }
        let [offsets, lengths] = places.map(|tag| tiff.whole_numbers(tag));
        let offsets = offsets?;
        let is_planar = tiff.short(Tag::PlanarConfiguration)? == Some(2);
        let bands_per_chunk = if is_planar { 1 } else { tiff.short(Tag::SamplesPerPixel)?.unwrap_or(1).into() };
        let factors = [chunk_width, chunk_height, bands_per_chunk, bits.div_ceil(8), offsets.len().max(1)];
        let bytes = factors.into_iter().fold(1u64, |product, factor| product.saturating_mul(factor as u64));
        if bytes > PADDING_ALLOWANCE * MAX_PICTURE_BYTES {
            return Err(Error::UnusualTiff {
                what: "very many bands or very large tiles".into(),
                command: "gdal_translate -b 1 IN OUT.tif",
            });
        }
        let bytes_per_row = ((chunk_width * bands_per_chunk) as u64 * bits as u64).div_ceil(8) as usize;
        let size = ChunkSize { width: chunk_width, height: chunk_height, bytes_per_row };
        Ok(Self { file, tiff, unpacker, width, height, bits, size, bands_per_chunk, offsets, lengths: lengths? })
    }

    /// The first `bands` samples of each pixel. `convert` makes samples of a chunk with so many in a row, and
    /// a chunk that was left out of the file is all `blank`.
    pub fn gather<T: Copy + Default>(
        &mut self,
        bands: usize,
        blank: T,
        convert: impl Fn(DecodingResult, usize) -> Vec<T>,
    ) -> Result<Vec<T>, Error> {
        let stride = self.bands_per_chunk;
        let across = self.width.div_ceil(self.size.width);
        let per_plane = across * self.height.div_ceil(self.size.height);
        let mut all = vec![T::default(); self.width * self.height * bands];
        for (plane, first_band) in (0..bands).step_by(stride).enumerate() {
            for index in 0..per_plane {
                let left = index % across * self.size.width;
                let top = index / across * self.size.height;
                let width = self.size.width.min(self.width - left);
                let height = self.size.height.min(self.height - top);
                let samples = match self.samples(plane * per_plane + index, height)? {
                    Some(samples) => convert(samples, width * stride),
                    None => vec![blank; width * height * stride],
                };
                for (row, from) in samples.chunks_exact(width * stride).take(height).enumerate() {
                    let to = &mut all[((top + row) * self.width + left) * bands..][..width * bands];
                    copy_bands(from, stride, to, bands, first_band);
                }
            }
        }
        Ok(all)
    }

    /// None for a chunk that was left out, as GDAL does with empty ones on request.
    fn samples(&mut self, index: usize, rows: usize) -> Result<Option<DecodingResult>, Error> {
        let (Some(&offset), Some(&length)) = (self.offsets.get(index), self.lengths.get(index)) else {
            return Err(damaged("it lacks a band"));
        };
        if offset == 0 && length == 0 {
            return Ok(None);
        }
        let rest = self.file.get(offset as usize..).unwrap_or_default();
        let stored = rest.get(..length as usize).unwrap_or(rest);
        let prepared = self.unpacker.prepare(stored, self.size, rows)?;
        self.tiff.chunk(index, prepared).map(Some)
    }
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
pub fn to_bytes(chunk: DecodingResult, bits: usize, samples_per_row: usize) -> Vec<u8> {
    let DecodingResult::U8(packed) = chunk else {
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

pub fn to_words(chunk: DecodingResult) -> Vec<u16> {
    if let DecodingResult::U16(words) = chunk { words } else { vec![] }
}

pub fn to_floats(chunk: DecodingResult) -> Vec<f32> {
    match chunk {
        DecodingResult::U8(all) => all.into_iter().map(f32::from).collect(),
        DecodingResult::I8(all) => all.into_iter().map(f32::from).collect(),
        DecodingResult::U16(all) => all.into_iter().map(f32::from).collect(),
        DecodingResult::I16(all) => all.into_iter().map(f32::from).collect(),
        DecodingResult::U32(all) => all.into_iter().map(|one| one as f32).collect(),
        DecodingResult::I32(all) => all.into_iter().map(|one| one as f32).collect(),
        DecodingResult::U64(all) => all.into_iter().map(|one| one as f32).collect(),
        DecodingResult::I64(all) => all.into_iter().map(|one| one as f32).collect(),
        DecodingResult::F16(all) => all.into_iter().map(f32::from).collect(),
        DecodingResult::F32(all) => all,
        DecodingResult::F64(all) => all.into_iter().map(|one| one as f32).collect(),
    }
}
