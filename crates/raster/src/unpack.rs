//! Prepares a strip or tile for the tiff crate, where that cannot read it as it is stored.

use hayro_ccitt::{DecodeSettings, EncodingMode};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
use tiff::tags::Tag;
use weezl::BitOrder;

use crate::error::{Error, damaged};
use crate::tags::{JPEG, Tiff};

/// Values of the tag Compression.
pub const UNCOMPRESSED: u16 = 1;
const FAX_RUNS: u16 = 2;
const FAX_3: u16 = 3;
const FAX_4: u16 = 4;
const LZW: u16 = 5;
const ZSTD: u16 = 50_000;
/// Those that the tiff crate needs no help with: none, deflate under both its numbers, and PackBits.
const BUILT_IN: [u16; 4] = [UNCOMPRESSED, 8, 32_946, 32_773];
const NAMES: [(u16, &str); 5] =
    [(6, "old JPEG"), (34_887, "LERC"), (34_925, "LZMA"), (50_001, "WebP"), (50_002, "JPEG XL")];

/// The tag whose lowest bit says that rows of a group 3 fax may refer to the row above.
const T4_OPTIONS: Tag = Tag::Unknown(292);
/// Rows by which a JPEG may be taller than its chunk, as it is made of blocks.
const JPEG_BLOCK: usize = 16;

/// The size of one strip or tile.
#[derive(Clone, Copy)]
pub struct ChunkSize {
    pub width: usize,
    pub height: usize,
    pub bytes_per_row: usize,
}

pub struct Unpacker {
    method: Method,
    /// Whether bytes are filled from their lowest bit, as fax machines do.
    is_reversed: bool,
}

enum Method {
    BuiltIn,
    Jpeg,
    Lzw,
    Zstd(Box<FrameDecoder>),
    Fax { mode: EncodingMode, is_aligned: bool },
}

impl Unpacker {
    pub fn new(tiff: &mut Tiff) -> Result<Self, Error> {
        let fax = |mode| Method::Fax { mode, is_aligned: false };
        let method = match tiff.short(Tag::Compression)?.unwrap_or(UNCOMPRESSED) {
            FAX_RUNS => Method::Fax { mode: EncodingMode::Group3_1D, is_aligned: true },
            FAX_3 if tiff.short(T4_OPTIONS)?.unwrap_or(0) & 1 == 1 => fax(EncodingMode::Group3_2D),
            FAX_3 => fax(EncodingMode::Group3_1D),
            FAX_4 => fax(EncodingMode::Group4),
            LZW => Method::Lzw,
            JPEG => Method::Jpeg,
            ZSTD => Method::Zstd(Box::new(FrameDecoder::new())),
            other if BUILT_IN.contains(&other) => Method::BuiltIn,
            other => {
                return Err(Error::Unsupported(match NAMES.iter().find(|(code, _)| *code == other) {
                    Some((_, name)) => format!("{name} compression"),
                    None => format!("compression number {other}"),
                }));
            }
        };
        Ok(Self { method, is_reversed: tiff.short(Tag::FillOrder).unwrap_or_default() == Some(2) })
    }

    /// Whether what [`prepare`](Self::prepare) gives is no longer compressed.
    pub fn decompresses(&self) -> bool {
        matches!(self.method, Method::Lzw | Method::Zstd(_) | Method::Fax { .. })
    }

    fn is_jpeg(&self) -> bool {
        matches!(self.method, Method::Jpeg)
    }

    /// What the tiff crate should read in place of a chunk's bytes, if not those. The last strip may hold
    /// fewer `rows` than its size says.
    pub fn prepare(&mut self, stored: &[u8], size: ChunkSize, rows: usize) -> Result<Option<Vec<u8>>, Error> {
        let mut reversed: Option<Vec<u8>> = None;
        if self.is_reversed && !self.is_jpeg() {
            reversed = Some(stored.iter().map(|byte| byte.reverse_bits()).collect());
        }
        let packed = reversed.as_deref().unwrap_or(stored);
        Ok(match &mut self.method {
            Method::BuiltIn => reversed,
            Method::Jpeg if jpeg_fits(packed, size) => None,
            Method::Jpeg => return Err(damaged("a strip or tile holds a JPEG of another size")),
            Method::Lzw => Some(lzw(packed, size, rows)?),
            Method::Zstd(decoder) => Some(zstd(decoder, packed, size)?),
            &mut Method::Fax { mode, is_aligned } => {
                Some(fax(packed, ChunkSize { height: rows, ..size }, mode, is_aligned)?)
            }
        })
    }
}

/// The tiff crate unpacks LZW a row at a time, and then takes the end of some sound tiles for a cut.
fn lzw(mut packed: &[u8], size: ChunkSize, rows: usize) -> Result<Vec<u8>, Error> {
    let mut decoder = weezl::decode::Decoder::with_tiff_size_switch(BitOrder::Msb, 8);
    let mut bytes = vec![0; size.bytes_per_row * size.height];
    let mut length = 0;
    loop {
        let step = decoder.decode_bytes(packed, &mut bytes[length..]);
        packed = &packed[step.consumed_in..];
        length += step.consumed_out;
        if step.status.is_err() && length < size.bytes_per_row * rows {
            return Err(damaged("its LZW data is wrong"));
        }
        if step.status.is_err() || length == bytes.len() || step.consumed_in + step.consumed_out == 0 {
            bytes.truncate(length);
            return Ok(bytes);
        }
    }
}

/// The tiff crate has ZSTD only as C code.
fn zstd(decoder: &mut FrameDecoder, mut packed: &[u8], size: ChunkSize) -> Result<Vec<u8>, Error> {
    let wrong = |error| damaged(format!("its ZSTD data is wrong ({error})"));
    decoder.reset(&mut packed).map_err(wrong)?;
    let strategy = BlockDecodingStrategy::UptoBytes(size.bytes_per_row * size.height + 1);
    if !decoder.decode_blocks(&mut packed, strategy).map_err(wrong)? {
        return Err(damaged("a strip or tile unpacks to more than its size"));
    }
    Ok(decoder.collect().unwrap_or_default())
}

/// Looks at the frame header, as the JPEG decoder allocates whatever that asks for. A JPEG is a list of
/// segments, each with a marker of two bytes and a length of two.
fn jpeg_fits(jpeg: &[u8], size: ChunkSize) -> bool {
    let number = |high: u8, low: u8| usize::from(u16::from_be_bytes([high, low]));
    let mut rest = jpeg.get(2..).unwrap_or_default();
    loop {
        let skipped = match *rest {
            [0xff, 0xc0..=0xc2, _, _, _, height_high, height_low, width_high, width_low, ..] => {
                return number(width_high, width_low) == size.width
                    && number(height_high, height_low) <= size.height + JPEG_BLOCK;
            }
            // Padding.
            [0xff, 0xff, ..] => 1,
            [0xff, _, length_high, length_low, ..] => 2 + number(length_high, length_low),
            _ => return false,
        };
        rest = rest.get(skipped..).unwrap_or_default();
    }
}

fn fax(packed: &[u8], size: ChunkSize, encoding: EncodingMode, is_aligned: bool) -> Result<Vec<u8>, Error> {
    if size.bytes_per_row != size.width.div_ceil(8) {
        return Err(damaged("it is a fax with more than one bit a pixel"));
    }
    let settings = DecodeSettings {
        columns: size.width as u32,
        rows: size.height as u32,
        end_of_block: true,
        end_of_line: false,
        rows_are_byte_aligned: is_aligned,
        encoding,
        strict: true,
        cancel: None,
    };
    let mut rows = FaxRows { size, bytes: vec![] };
    let outcome = hayro_ccitt::decode(packed, &mut rows, &settings);
    // If rows are missing, the tiff crate says that the file is cut short.
    match outcome {
        Ok(_) | Err(hayro_ccitt::DecodeError::UnexpectedEof) => Ok(rows.bytes),
        Err(error) => Err(damaged(format!("its fax data is wrong ({error})"))),
    }
}

/// Rows of one bit a pixel, in which a fax's black is 1.
struct FaxRows {
    size: ChunkSize,
    bytes: Vec<u8>,
}

impl hayro_ccitt::Decoder for FaxRows {
    fn push_row(&mut self, changes: &[u32]) {
        let start = self.bytes.len();
        self.bytes.resize(start + self.size.bytes_per_row, 0);
        let row = &mut self.bytes[start..];
        let width = self.size.width;
        for black in changes.chunks(2) {
            let end = black.get(1).map_or(width, |&end| width.min(end as usize));
            for x in black[0] as usize..end {
                row[x / 8] |= 0x80 >> (x % 8);
            }
        }
    }
}
