//! Bytes to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

const UTF_8_BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// Reads UTF-8, UTF-16 and UTF-32 as editors save them, less any byte-order mark, and any other
/// byte as Windows-1252. The flag is true if that last guess was needed.
pub fn decode_text(bytes: &[u8]) -> (Cow<'_, str>, bool) {
    if let Some(text) = decode_wide(bytes) {
        let text = text.trim_start_matches('\u{feff}').to_string();
        return (Cow::Owned(text), false);
    }
    let bytes = bytes.strip_prefix(UTF_8_BYTE_ORDER_MARK).unwrap_or(bytes);
    match str::from_utf8(bytes) {
        Ok(text) => (Cow::Borrowed(text), false),
        Err(_) => (Cow::Owned(mend_utf8(bytes)), true),
    }
}

/// The text, if it is UTF-16 or UTF-32. Without a byte-order mark, the zero bytes round an ASCII
/// first character give the encoding away.
fn decode_wide(bytes: &[u8]) -> Option<String> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => Some(decode_utf32(bytes, u32::from_le_bytes)),
        [0, 0, ..] => Some(decode_utf32(bytes, u32::from_be_bytes)),
        [0xff, 0xfe, ..] | [_, 0, ..] => Some(decode(bytes, UTF_16LE).into_owned()),
        [0xfe, 0xff, ..] | [0, _, ..] => Some(decode(bytes, UTF_16BE).into_owned()),
        _ => None,
    }
}

fn decode_utf32(bytes: &[u8], code_point: fn([u8; 4]) -> u32) -> String {
    let (words, _) = bytes.as_chunks();
    words.iter().map(|&word| char::from_u32(code_point(word)).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// Keeps what is valid UTF-8, and reads the bytes between as Windows-1252.
fn mend_utf8(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&decode(chunk.invalid(), WINDOWS_1252));
    }
    text
}

fn decode<'a>(bytes: &'a [u8], encoding: &'static Encoding) -> Cow<'a, str> {
    let (text, _had_errors) = encoding.decode_without_bom_handling(bytes);
    text
}

/// Text may hold a few stray control characters, which its reader can then point at.
const STRAY_CONTROLS: usize = 3;
/// Of random bytes, one in ten is a control character. Text has under one in this many.
const CHARACTERS_PER_CONTROL: usize = 50;

/// Whether bytes are no text in any encoding that [`decode_text`] reads.
pub(crate) fn is_binary(bytes: &[u8]) -> bool {
    let wide = decode_wide(bytes);
    let mut length = bytes.len();
    let mut odd = bytes.iter().filter(|&&byte| is_odd_control(byte.into())).count();
    if let Some(text) = wide {
        length = text.chars().count();
        odd = text.chars().filter(|&letter| is_odd_control(letter) || letter == char::REPLACEMENT_CHARACTER).count();
        // Almost any two bytes are some character, but the files that are read here are rich in ASCII.
        let has_mark = text.starts_with('\u{feff}');
        if !has_mark && 4 * text.chars().filter(char::is_ascii).count() < length {
            return true;
        }
    }
    odd > STRAY_CONTROLS.max(length / CHARACTERS_PER_CONTROL)
}

/// The record separator is usual in sequences of JSON.
fn is_odd_control(letter: char) -> bool {
    letter.is_ascii_control() && !letter.is_whitespace() && letter != '\x1e'
}
