//! Mends the `NaN` and `Infinity` that Python and GDAL write, although JSON has no such numbers.
//!
//! Each becomes `{}` and spaces. That is no value for a tag and no coordinate, and unlike `null` it is
//! short enough to leave every later error in its column.

const WORDS: [&str; 3] = ["nan", "inf", "infinity"];

pub struct Mended {
    pub text: String,
    /// How many values were replaced.
    pub count: usize,
}

/// `None` if the text has none.
pub fn without_non_finite(text: &str) -> Option<Mended> {
    let mut mended = Mended { text: String::new(), count: 0 };
    let mut copied = 0;
    let mut at = 0;
    while at < text.len() {
        let rest = &text.as_bytes()[at..];
        let length = token_length(rest);
        let word = rest[..length].strip_prefix(b"-").unwrap_or(&rest[..length]);
        if WORDS.iter().any(|known| known.as_bytes().eq_ignore_ascii_case(word)) {
            mended.text.push_str(&text[copied..at]);
            mended.text.push_str(&format!("{:length$}", "{}"));
            mended.count += 1;
            copied = at + length;
        }
        at += length;
    }
    if mended.count == 0 {
        return None;
    }
    mended.text.push_str(&text[copied..]);
    Some(mended)
}

/// The length of the string, word or other byte that comes first.
fn token_length(bytes: &[u8]) -> usize {
    if bytes[0] != b'"' {
        return bytes.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'-').count().max(1);
    }
    let mut at = 1;
    while at < bytes.len() && bytes[at] != b'"' {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    bytes.len().min(at + 1)
}
