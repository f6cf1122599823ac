//! Unpacks a strip or tile, where the tiff crate cannot.

use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
use weezl::BitOrder;

use super::view::damaged;
use crate::elevation::error::ReadError;

/// Values of the tag Compression.
pub const UNCOMPRESSED: u16 = 1;
const LZW: u16 = 5;
const ZSTD: u16 = 50_000;
/// Those that the tiff crate needs no help with: none, deflate under both its numbers, and PackBits.
const BUILT_IN: [u16; 4] = [UNCOMPRESSED, 8, 32_946, 32_773];
/// Others that GDAL writes.
const NAMES: [(u16, &str); 4] = [(34_887, "LERC"), (34_925, "LZMA"), (50_001, "WebP"), (50_002, "JPEG XL")];

/// The size of one strip or tile.
#[derive(Clone, Copy)]
pub struct ChunkSize {
    pub width: usize,
    pub height: usize,
    pub bytes_per_row: usize,
}

pub enum Unpacker {
    Lzw,
    Zstd(Box<FrameDecoder>),
}

impl Unpacker {
    /// None if the tiff crate needs none.
    pub fn new(compression: u16) -> Result<Option<Self>, ReadError> {
        match compression {
            LZW => Ok(Some(Self::Lzw)),
            ZSTD => Ok(Some(Self::Zstd(Box::new(FrameDecoder::new())))),
            _ if BUILT_IN.contains(&compression) => Ok(None),
            _ => Err(ReadError::needs_gdal(match NAMES.iter().find(|(code, _)| *code == compression) {
                Some((_, name)) => format!("a TIFF with {name} compression"),
                None => format!("a TIFF with compression number {compression}"),
            })),
        }
    }

    /// The last strip may hold fewer `rows` than its size says.
    pub fn unpack(&mut self, packed: &[u8], size: ChunkSize, rows: usize) -> Result<Vec<u8>, ReadError> {
        match self {
            Self::Lzw => lzw(packed, size, rows),
            Self::Zstd(decoder) => zstd(decoder, packed, size),
        }
    }
}

/// The tiff crate unpacks LZW a row at a time, and then takes the end of some sound tiles for a cut.
fn lzw(mut packed: &[u8], size: ChunkSize, rows: usize) -> Result<Vec<u8>, ReadError> {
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
fn zstd(decoder: &mut FrameDecoder, mut packed: &[u8], size: ChunkSize) -> Result<Vec<u8>, ReadError> {
    let wrong = |error| damaged(format!("its ZSTD data is wrong ({error})"));
    decoder.reset(&mut packed).map_err(wrong)?;
    let strategy = BlockDecodingStrategy::UptoBytes(size.bytes_per_row * size.height + 1);
    if !decoder.decode_blocks(&mut packed, strategy).map_err(wrong)? {
        return Err(damaged("a strip or tile unpacks to more than its size"));
    }
    Ok(decoder.collect().unwrap_or_default())
}
