//! Unpacks gzip and bzip2, no further than the limit.

use std::io::{self, Read};

use bzip2::bufread::MultiBzDecoder;
use flate2::bufread::MultiGzDecoder;

use crate::error::Error;
use crate::kind::FileKind;
use crate::limits;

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
            FileKind::Gzip => read_all(MultiGzDecoder::new(packed), "gzip", limit)?,
            FileKind::Bzip2 => read_all(MultiBzDecoder::new(packed), "bzip2", limit)?,
            _ => break,
        };
        unpacked = Some(inner);
    }
    Ok(unpacked)
}

fn read_all(decoder: impl Read, format: &'static str, limit: u64) -> Result<Vec<u8>, Error> {
    let mut bytes = vec![];
    match decoder.take(limit + 1).read_to_end(&mut bytes) {
        Ok(length) if length as u64 > limit => Err(Error::UnpacksTooLarge { limit }),
        Ok(_) => Ok(bytes),
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => {
            Err(Error::Compression { format, reason: "the file is cut short".into() })
        }
        Err(error) => Err(Error::Compression { format, reason: error.to_string() }),
    }
}
