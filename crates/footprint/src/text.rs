//! Bytes to text.

use std::borrow::Cow;
use std::str::Utf8Chunk;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Reads UTF-8, UTF-16 and UTF-32 as editors save them, less any byte-order mark, and any other
/// byte as Windows-1252. The flag is true if that last guess was needed.
pub fn decode_text(bytes: &[u8]) -> (Cow<'_, str>, bool) {
    let utf32 = |word: fn([u8; 4]) -> u32| -> String {
        bytes.as_chunks().0.iter().map(|&four| char::from_u32(word(four)).unwrap_or('\u{fffd}')).collect()
    };
    let wide = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => utf32(u32::from_le_bytes),
        [0, 0, ..] => utf32(u32::from_be_bytes),
        [0xff, 0xfe, ..] | [_, 0, ..] => UTF_16LE.decode_without_bom_handling(bytes).0.into_owned(),
        [0xfe, 0xff, ..] | [0, _, ..] => UTF_16BE.decode_without_bom_handling(bytes).0.into_owned(),
        _ => {
            let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
            return match str::from_utf8(bytes) {
                Ok(text) => (text.into(), false),
                Err(_) => {
                    let mended = |chunk: Utf8Chunk| {
                        chunk.valid().to_string() + &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0
                    };
                    (bytes.utf8_chunks().map(mended).collect::<String>().into(), true)
                }
            };
        }
    };
    (wide.trim_start_matches('\u{feff}').to_string().into(), false)
}
