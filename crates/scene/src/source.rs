//! The text of a scene file, and places in it.

use std::fmt;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A file's text, with every line ending in `\n`.
pub struct Source {
    pub path: PathBuf,
    pub text: String,
    line_starts: Vec<usize>,
}

impl Source {
    pub fn new(path: PathBuf, text: &str) -> Arc<Self> {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        let line_starts =
            std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Arc::new(Self { path, text, line_starts })
    }

    pub fn span(self: &Arc<Self>, range: Range<usize>) -> Span {
        let [start, end] =
            [range.start, range.end.max(range.start)].map(|at| self.text.floor_char_boundary(at));
        Span { source: self.clone(), range: start..end }
    }

    /// The number, from 0, of the line that holds an offset.
    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// The offsets of a line, its ending included. Past the last line it is empty.
    pub fn line(&self, number: usize) -> Range<usize> {
        let start = |line: usize| self.line_starts.get(line).copied().unwrap_or(self.text.len());
        start(number)..start(number + 1)
    }
}

/// Reads UTF-8, UTF-16 and UTF-32 as editors save them, and anything else as Windows-1252.
/// The flag is true if that last guess was needed.
pub fn decode(bytes: &[u8]) -> (String, bool) {
    let utf32 = |word: fn([u8; 4]) -> u32| {
        bytes
            .as_chunks()
            .0
            .iter()
            .map(|&four| char::from_u32(word(four)).unwrap_or('\u{fffd}'))
            .collect()
    };
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => utf32(u32::from_le_bytes),
        [0, 0, ..] => utf32(u32::from_be_bytes),
        [0xff, 0xfe, ..] | [_, 0, ..] => UTF_16LE.decode_without_bom_handling(bytes).0.into_owned(),
        [0xfe, 0xff, ..] | [0, _, ..] => UTF_16BE.decode_without_bom_handling(bytes).0.into_owned(),
        _ => match str::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(_) => {
                let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
                return (WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(), true);
            }
        },
    };
    (text, false)
}

/// A stretch of a source.
#[derive(Clone)]
pub struct Span {
    pub source: Arc<Source>,
    pub range: Range<usize>,
}

impl Span {
    pub fn text(&self) -> &str {
        &self.source.text[self.range.clone()]
    }

    pub fn location(&self) -> Location {
        let line = self.source.line_of(self.range.start);
        let column =
            self.source.text[self.source.line(line).start..self.range.start].chars().count();
        Location { file: self.source.path.clone(), line: line + 1, column: column + 1 }
    }

    /// The file and line, as in `farm.kdl:12`.
    pub fn file_and_line(&self) -> String {
        format!("{}:{}", self.source.path.display(), self.source.line_of(self.range.start) + 1)
    }
}

impl PartialEq for Span {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.source, &other.source) && self.range == other.range
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.location())
    }
}

/// A place in a file. It displays as `file:line:column`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The file, as it was named.
    pub file: PathBuf,
    /// From 1.
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file.display(), self.line, self.column)
    }
}
