//! A stamp by which a picture shows that it was written for an OBJ, and has not been changed since.
//!
//! It is a text chunk with a checksum of the OBJ's name and of the rest of the file. An editor may well
//! keep the chunk, but what it saves no longer has that checksum.
//!
//! ```text
//!   signature | IHDR | tEXt "Comment\0gable 1a2b3c4d" | IDAT … | IEND
//! ```

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// A PNG's signature and its IHDR chunk, which must come first.
const HEADER_BYTES: usize = 8 + 25;
/// The chunk's type, its keyword, and its text up to the checksum.
const STAMP_START: &str = "tEXtComment\0gable ";
/// A chunk starts with its length and ends with its own checksum, each of this many bytes.
const WORD_BYTES: usize = 4;
/// The stamp's checksum is in hexadecimal.
const CHECKSUM_DIGITS: usize = 8;
const STAMP_BYTES: usize = WORD_BYTES + STAMP_START.len() + CHECKSUM_DIGITS + WORD_BYTES;

/// A PNG with the stamp of the OBJ of this name.
pub fn stamped(png: &[u8], obj_name: &str) -> Vec<u8> {
    let (header, rest) = png.split_at(HEADER_BYTES);
    [header, &stamp(obj_name, header, rest), rest].concat()
}

/// Whether a file is just as [`stamped`] made it. Of one without a stamp, only the start is read.
pub fn is_stamped(path: &Path, obj_name: &str) -> io::Result<bool> {
    let mut file = File::open(path)?;
    let mut start = [0; HEADER_BYTES + STAMP_BYTES];
    file.read_exact(&mut start)?;
    let (header, found) = start.split_at(HEADER_BYTES);
    if !found[WORD_BYTES..].starts_with(STAMP_START.as_bytes()) {
        return Ok(false);
    }
    let mut rest = vec![];
    file.read_to_end(&mut rest)?;
    Ok(found == stamp(obj_name, header, &rest))
}

fn stamp(obj_name: &str, header: &[u8], rest: &[u8]) -> Vec<u8> {
    let mut checksum = crc32fast::Hasher::new();
    for bytes in [obj_name.as_bytes(), header, rest] {
        checksum.update(bytes);
    }
    let chunk = format!("{STAMP_START}{:0CHECKSUM_DIGITS$x}", checksum.finalize()).into_bytes();
    // A chunk's length leaves out its type.
    let length = (chunk.len() - WORD_BYTES) as u32;
    [&length.to_be_bytes()[..], &chunk, &crc32fast::hash(&chunk).to_be_bytes()].concat()
}
