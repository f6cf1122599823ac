//! The strips or tiles of a TIFF, its *chunks*.
//!
//! Chunks cover the picture row by row. Either each holds all bands of its pixels, or all chunks of one
//! band come before those of the next.

use tiff::decoder::DecodingResult;
use tiff::tags::Tag;

use crate::error::{Error, cut_short, damaged};
use crate::tags::Tiff;
use crate::unpack::{ChunkSize, UNCOMPRESSED, Unpacker};

/// The value of the tag PhotometricInterpretation under which any file gives its numbers unchanged.
const GREY: u16 = 1;
/// The value of the tag PlanarConfiguration for one band after the other.
const PLANAR: u16 = 2;

/// Reads the first picture of a TIFF, a strip or tile at a time.
///
/// They may be packed with deflate, LZW, PackBits, ZSTD, JPEG or a fax code.
pub struct Chunks<'a> {
    file: &'a [u8],
    tiff: Tiff<'a>,
    unpacker: Unpacker,
    /// Columns and rows.
    whole: [usize; 2],
    bits: usize,
    size: ChunkSize,
    bands_per_chunk: usize,
    offsets: Vec<u64>,
    lengths: Vec<u64>,
}

/// One strip or tile, less its padding.
#[derive(Debug)]
#[non_exhaustive]
pub struct Chunk {
    /// Its first column.
    pub left: usize,
    /// Its first row.
    pub top: usize,
    /// How many columns it has.
    pub width: usize,
    /// How many rows it has. `samples` may go on past them.
    pub height: usize,
    /// The band of each pixel's first sample.
    pub first_band: usize,
    /// How many samples each pixel has here.
    pub bands: usize,
    /// Row by row. Those of under 8 bits are packed from the highest bit, and each row starts a new byte.
    /// None if the chunk was left out, as GDAL does with empty ones on request.
    pub samples: Option<DecodingResult>,
}

impl<'a> Chunks<'a> {
    /// Refuses a file whose chunks unpack to over `max_bytes`, with all bands and the padding of tiles.
    pub fn open(file: &'a [u8], max_bytes: u64) -> Result<Self, Error> {
        let unpacker = Unpacker::new(&mut Tiff::open(file)?)?;
        let mut tags = vec![(Tag::PhotometricInterpretation, GREY)];
        if unpacker.decompresses() {
            tags.push((Tag::Compression, UNCOMPRESSED));
        }
        let mut tiff = Tiff::open_with(file, &tags)?;
        let bits = usize::from(tiff.short(Tag::BitsPerSample)?.unwrap_or(1));
        if !matches!(bits, 1..=8 | 16 | 32 | 64) {
            return Err(Error::OddBits(bits));
        }

        let whole @ [_, rows] = tiff.size()?;
        let [width, mut height] = tiff.chunk_size();
        let mut places = [Tag::TileOffsets, Tag::TileByteCounts];
        if !tiff.has(Tag::TileOffsets) {
            places = [Tag::StripOffsets, Tag::StripByteCounts];
            height = height.min(rows);
        }
        let [offsets, lengths] = places.map(|tag| tiff.whole_numbers(tag));
        let offsets = offsets?;
        let is_planar = tiff.short(Tag::PlanarConfiguration)? == Some(PLANAR);
        let bands_per_chunk = if is_planar { 1 } else { tiff.short(Tag::SamplesPerPixel)?.unwrap_or(1).into() };
        let factors = [width, height, bands_per_chunk, bits.div_ceil(8), offsets.len().max(1)];
        if factors.into_iter().fold(1u64, |product, factor| product.saturating_mul(factor as u64)) > max_bytes {
            return Err(Error::TooLarge);
        }
        let bytes_per_row = ((width * bands_per_chunk) as u64 * bits as u64).div_ceil(8) as usize;
        let size = ChunkSize { width, height, bytes_per_row };
        Ok(Self { file, tiff, unpacker, whole, bits, size, bands_per_chunk, offsets, lengths: lengths? })
    }

    /// Columns and rows of the whole picture.
    pub fn size(&self) -> [usize; 2] {
        self.whole
    }

    /// Of one sample.
    pub fn bits(&self) -> usize {
        self.bits
    }

    /// How many chunks, from the first on, hold the first so many bands.
    pub fn count(&self, bands: usize) -> usize {
        let [across, down] = self.across_and_down();
        across * down * bands.div_ceil(self.bands_per_chunk)
    }

    /// Unpacks one chunk.
    pub fn read(&mut self, index: usize) -> Result<Chunk, Error> {
        let [columns, rows] = self.whole;
        let [across, down] = self.across_and_down();
        let left = index % across * self.size.width;
        let top = index / across % down * self.size.height;
        let width = self.size.width.min(columns - left);
        let height = self.size.height.min(rows - top);
        let bands = self.bands_per_chunk;
        let first_band = index / (across * down) * bands;
        Ok(Chunk { left, top, width, height, first_band, bands, samples: self.samples(index, height)? })
    }

    fn across_and_down(&self) -> [usize; 2] {
        let [columns, rows] = self.whole;
        [columns.div_ceil(self.size.width), rows.div_ceil(self.size.height)]
    }

    fn samples(&mut self, index: usize, rows: usize) -> Result<Option<DecodingResult>, Error> {
        let (Some(&offset), Some(&length)) = (self.offsets.get(index), self.lengths.get(index)) else {
            return Err(damaged("it lacks a band"));
        };
        if offset == 0 && length == 0 {
            return Ok(None);
        }
        // Some writers overstate the last length, so one past the file's end counts only if data is missing.
        let rest = self.file.get(offset as usize..).unwrap_or_default();
        let stored = rest.get(..length as usize).unwrap_or(rest);
        match self.unpacker.prepare(stored, self.size, rows) {
            Ok(prepared) => self.tiff.chunk(index, prepared).map(Some),
            Err(_) if (stored.len() as u64) < length => Err(cut_short()),
            Err(error) => Err(error),
        }
    }
}
