//! Unpacks gzip and bzip2, no further than the limit.

use std::io::{self, Read};

use bzip2::bufread::MultiBzDecoder;
use flate2::bufread::MultiGzDecoder;

use crate::error::Error;
use crate::kind::FileKind;
use crate::limits::{self, ALWAYS_UNPACKED, MAX_PACKING_RATIO};

/// A server may compress a compressed file again on its way.
const MAX_LAYERS: usize = 2;

/// What a file holds, or `None` if it is not compressed.
pub fn unpack(file: &[u8]) -> Result<Option<Vec<u8>>, Error> {
    let limit = limits::most_unpacked(file.len());
    let mut unpacked: Option<Vec<u8>> = None;
    for _ in 0..MAX_LAYERS {
        let packed = unpacked.as_deref().unwrap_or(file);
        // Parallel compressors write many streams, one after another.
        let inner = match FileKind::of(packed) {
            FileKind::Gzip => read_all(MultiGzDecoder::new(packed), |gzip| gzip.get_ref().len(), "gzip", limit)?,
            FileKind::Bzip2 => read_all(MultiBzDecoder::new(packed), |bzip2| bzip2.get_ref().len(), "bzip2", limit)?,
            _ => break,
        };
        unpacked = Some(inner);
    }
    Ok(unpacked)
}

/// Goes a stretch at a time, so that a file that is packed like no map is refused long before the limit.
/// `unread` tells how many packed bytes a decoder has left.
fn read_all<D: Read>(
    mut decoder: D,
    unread: fn(&D) -> usize,
    format: &'static str,
    limit: u64,
) -> Result<Vec<u8>, Error> {
    let mut bytes = vec![];
    loop {
        let unread_before = unread(&decoder);
        let most = ALWAYS_UNPACKED.min(limit - bytes.len() as u64) + 1;
        let length = decoder.by_ref().take(most).read_to_end(&mut bytes).map_err(|error| damaged(format, &error))?;
        if bytes.len() as u64 > limit {
            return Err(Error::UnpacksTooLarge { limit });
        }
        if (length as u64) < most {
            return Ok(bytes);
        }
        let used = (unread_before - unread(&decoder)) as u64;
        if length as u64 > used * MAX_PACKING_RATIO {
            return Err(Error::PackedTooTightly);
        }
    }
}

fn damaged(format: &'static str, error: &io::Error) -> Error {
    let is_cut_short = error.kind() == io::ErrorKind::UnexpectedEof;
    let reason = if is_cut_short { "the file is cut short".into() } else { error.to_string() };
    Error::Compression { format, reason }
}
