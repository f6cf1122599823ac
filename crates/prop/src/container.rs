//! Finds the JSON in a file, and the binary chunk if it is a GLB.

use serde::Deserialize;

use crate::document::{Asset, Document};
use crate::error::{Budget, Error};
use crate::limits;

const MAGIC: &[u8] = b"glTF";
const HEADER_BYTES: usize = 12;
const CHUNK_HEADER_BYTES: usize = 8;
const JSON_CHUNK: &[u8] = b"JSON";
const BINARY_CHUNK: &[u8] = b"BIN\0";
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// Read first, as nothing else in another version need make sense.
#[derive(Deserialize)]
struct Preamble {
    asset: Option<Asset>,
}

pub fn open(file: &[u8]) -> Result<(Document, Option<&[u8]>), Error> {
    Budget::new(limits::BYTES, "bytes").spend(file.len())?;
    if !file.starts_with(MAGIC) {
        return Ok((parse(file)?, None));
    }
    let version = word(file, 4)?;
    if version != 2 {
        return Err(Error::Version(version.to_string()));
    }
    let file = up_to(file, word(file, 8)?)?;
    let mut json = None;
    let mut binary = None;
    let mut start = HEADER_BYTES;
    while start < file.len() {
        let end = word(file, start)?.saturating_add(start + CHUNK_HEADER_BYTES);
        let (header, content) = up_to(file, end)?[start..].split_at(CHUNK_HEADER_BYTES);
        match &header[4..] {
            JSON_CHUNK => json = json.or(Some(content)),
            BINARY_CHUNK => binary = binary.or(Some(content)),
            _ => {}
        }
        start = end;
    }
    let json = json.ok_or_else(|| Error::Json("there is none".into()))?;
    Ok((parse(json)?, binary))
}

fn up_to(file: &[u8], end: usize) -> Result<&[u8], Error> {
    file.get(..end).ok_or(Error::CutShort { found: file.len(), promised: end })
}

fn word(file: &[u8], start: usize) -> Result<usize, Error> {
    let bytes = &up_to(file, start + 4)?[start..];
    Ok(u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]) as usize)
}

fn parse(json: &[u8]) -> Result<Document, Error> {
    // Some writers pad with zeros, where they should with spaces.
    let end = json.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
    let json = json[..end].strip_prefix(BYTE_ORDER_MARK).unwrap_or(&json[..end]).trim_ascii();
    if !json.starts_with(b"{") {
        return Err(Error::NotGltf);
    }
    // Two bytes of JSON can take hundreds in memory. A comma precedes nearly every value.
    Budget::new(limits::VALUES, "values in its JSON").spend(json.iter().filter(|&&byte| byte == b',').count())?;

    let broken = |error: serde_json::Error| Error::Json(error.to_string());
    let preamble: Preamble = serde_json::from_slice(json).map_err(broken)?;
    let version = preamble.asset.ok_or(Error::NotGltf)?.version;
    if version.split('.').next() != Some("2") {
        return Err(Error::Version(version));
    }
    serde_json::from_slice(json).map_err(broken)
}
