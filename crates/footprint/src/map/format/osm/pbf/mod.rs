//! OSM PBF: a row of compressed blocks, each behind a header that says what it is and how long.
//!
//! ```text
//!    length of header | header: type, length of blob | blob: unpacked length, zlib data | …
//! ```
//!
//! The blobs are listed first, so that a file past the limit is refused before any is unpacked.
//! Field numbers are those of the format's `fileformat.proto` and `osmformat.proto`.

mod block;
mod wire;

use std::borrow::Cow;
use std::io::Read;

use flate2::bufread::ZlibDecoder;

use super::assemble::assemble;
use super::extract::Extract;
use crate::error::Error;
use crate::kind::ForeignFormat;
use crate::limits;
use crate::map::raw::RawMap;
use block::Parser;
use wire::{CUT_SHORT, Damage, Message};

/// The most bytes that the format allows a block, unpacked.
const MAX_BLOCK: u64 = 32 << 20;

/// What a file may require of its reader.
const KNOWN_FEATURES: [&str; 4] = ["OsmSchema-V0.6", "DenseNodes", "HistoricalInformation", "LocationsOnWays"];

#[derive(Default)]
struct Blob<'a> {
    /// Where in the file its header's length is.
    offset: u64,
    kind: &'a [u8],
    data: &'a [u8],
    packing: Packing,
    /// As the file says.
    unpacked_length: Option<u64>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Packing {
    #[default]
    None,
    Zlib,
    Other,
}

/// Limits go by the length of the file, which is less than that of `bytes` if it was compressed again.
pub fn read(bytes: &[u8], file_length: usize, wants_surroundings: bool) -> Result<RawMap, Error> {
    let blobs = list_blobs(bytes)?;
    if blobs.iter().any(|blob| blob.packing == Packing::Other) {
        return Err(Error::Foreign(ForeignFormat::ODD_PBF));
    }
    let limit = limits::most_unpacked(file_length);
    if blobs.iter().filter_map(|blob| blob.unpacked_length).sum::<u64>() > limit {
        return Err(Error::UnpacksTooLarge { limit });
    }

    let mut parser = Parser::new(Extract::new(wants_surroundings), limits::most_pbf_items(file_length));
    let mut unpacked = 0;
    for blob in blobs {
        let damaged = |reason: &str| Error::Pbf { reason: reason.into(), offset: blob.offset };
        let block = blob.unpack().map_err(damaged)?;
        unpacked += block.len() as u64;
        if unpacked > limit {
            return Err(Error::UnpacksTooLarge { limit });
        }
        if blob.kind == b"OSMData" {
            let added = parser.add_block(&block);
            if parser.items > parser.most_items {
                return Err(Error::TooManyItems { limit: parser.most_items });
            }
            added.map_err(damaged)?;
        } else if let Some(feature) = unknown_feature(&block).map_err(damaged)? {
            return Err(damaged(&format!("it requires `{}`, which is not known", feature.escape_debug())));
        }
    }
    assemble(parser.extract)
}

/// Blobs of other types are left out, as the format asks.
fn list_blobs(bytes: &[u8]) -> Result<Vec<Blob<'_>>, Error> {
    let mut blobs = vec![];
    let mut rest = Message(bytes);
    while !rest.0.is_empty() {
        let offset = (bytes.len() - rest.0.len()) as u64;
        let blob = Blob::read(&mut rest, offset).map_err(|reason| Error::Pbf { reason: reason.into(), offset })?;
        if matches!(blob.kind, b"OSMHeader" | b"OSMData") {
            blobs.push(blob);
        }
    }
    Ok(blobs)
}

impl<'a> Blob<'a> {
    fn read(file: &mut Message<'a>, offset: u64) -> Result<Self, Damage> {
        let length = file.take(4).map_err(|_| CUT_SHORT)?.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte));
        let mut header = Message(file.take(length).map_err(|_| CUT_SHORT)?);
        let mut blob = Self { offset, ..Self::default() };
        let mut length = None;
        while let Some((number, value)) = header.field()? {
            match number {
                1 => blob.kind = value.bytes()?,
                3 => length = Some(value.integer()?),
                _ => {}
            }
        }
        let Some(length) = length.filter(|_| !blob.kind.is_empty()) else {
            return Err("its header lacks a type or a length");
        };

        let mut body = Message(file.take(length).map_err(|_| CUT_SHORT)?);
        while let Some((number, value)) = body.field()? {
            match number {
                1 => blob.data = value.bytes()?,
                2 => blob.unpacked_length = Some(value.integer()?),
                3 => {
                    blob.data = value.bytes()?;
                    blob.packing = Packing::Zlib;
                }
                // LZMA, bzip2, LZ4 and Zstandard.
                4..=7 => blob.packing = Packing::Other,
                _ => {}
            }
        }
        if blob.unpacked_length.is_some_and(|length| length > MAX_BLOCK) {
            return Err("it is larger than the format allows");
        }
        Ok(blob)
    }

    fn unpack(&self) -> Result<Cow<'a, [u8]>, Damage> {
        if self.packing == Packing::None {
            return Ok(Cow::Borrowed(self.data));
        }
        let most = self.unpacked_length.unwrap_or(MAX_BLOCK);
        let mut block = Vec::with_capacity(self.unpacked_length.unwrap_or(0) as usize);
        let mut decoder = ZlibDecoder::new(self.data).take(most + 1);
        let length = decoder.read_to_end(&mut block).map_err(|_| "it cannot be unpacked")? as u64;
        if length > most || self.unpacked_length.is_some_and(|stated| stated != length) {
            return Err("it does not unpack to the length that it states");
        }
        Ok(Cow::Owned(block))
    }
}

/// The first feature that a header block requires, and that this reader lacks.
fn unknown_feature(block: &[u8]) -> Result<Option<Cow<'_, str>>, Damage> {
    let mut header = Message(block);
    while let Some((number, value)) = header.field()? {
        if number == 4 {
            let feature = String::from_utf8_lossy(value.bytes()?);
            if !KNOWN_FEATURES.contains(&&*feature) {
                return Ok(Some(feature));
            }
        }
    }
    Ok(None)
}
