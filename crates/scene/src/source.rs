//! The text of a scene file, and places in it.

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// A file's text, with every line ending in `\n`.
pub struct Source {
    pub path: PathBuf,
    pub text: String,
    /// Whether gable made the text up, so that no message should point into it.
    pub implied: bool,
    /// The offset of each line, so that finding a line is a binary search.
    line_starts: Vec<usize>,
    /// How many byte order marks were dropped.
    marks: usize,
    /// The offset after each character that is not ASCII, and the UTF-16 units up to there.
    wide_letters: OnceLock<Vec<(usize, usize)>>,
}

impl Source {
    /// Text that the user wrote.
    pub fn new(path: PathBuf, text: &str) -> Arc<Self> {
        Self::with(path, text, false)
    }

    /// Drops a byte order mark, and turns the line ends of any system into `\n`.
    pub fn with(path: PathBuf, text: &str, implied: bool) -> Arc<Self> {
        let marks = text.chars().take_while(|&c| c == '\u{feff}').count();
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        let mut line_starts = vec![0];
        for (newline, _) in text.match_indices('\n') {
            line_starts.push(newline + 1);
        }
        Arc::new(Self { path, text, implied, line_starts, marks, wide_letters: OnceLock::new() })
    }

    /// A span that can be sliced, whatever the range: it runs forwards and splits no character.
    pub fn span(self: &Arc<Self>, range: Range<usize>) -> Span {
        let start = self.text.floor_char_boundary(range.start);
        let end = self.text.floor_char_boundary(range.end.max(range.start));
        Span { source: self.clone(), range: start..end }
    }

    /// The number, from 0, of the line that holds an offset.
    pub fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// The characters that a line of the file starts with, and this text lacks.
    pub fn dropped_from_line(&self, number: usize) -> usize {
        if number == 0 { self.marks } else { 0 }
    }

    /// How many UTF-16 units come before an offset.
    pub fn utf16_before(&self, offset: usize) -> usize {
        let wide_letters = self.wide_letters.get_or_init(|| {
            let mut ends = vec![(0, 0)];
            let mut units = 0;
            for (start, letter) in self.text.char_indices() {
                units += letter.len_utf16();
                if !letter.is_ascii() {
                    ends.push((start + letter.len_utf8(), units));
                }
            }
            ends
        });
        let (end, units) = wide_letters[wide_letters.partition_point(|&(end, _)| end <= offset) - 1];
        units + offset - end
    }

    /// The offsets of a line, its ending included. Past the last line it is empty.
    pub fn line(&self, number: usize) -> Range<usize> {
        let start = |line: usize| self.line_starts.get(line).copied().unwrap_or(self.text.len());
        start(number)..start(number + 1)
    }
}

/// One name for a file, however it was reached. Only its folder need exist.
pub fn canonical(path: &Path) -> PathBuf {
    let in_folder = || Some(std::path::absolute(path).ok()?.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| path.into())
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

    /// Whether another starts within it.
    pub fn holds(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.source, &other.source) && self.range.contains(&other.range.start)
    }

    pub fn location(&self) -> Location {
        let line = self.source.line_of(self.range.start);
        let line_start = self.source.line(line).start;
        let column = self.source.text[line_start..self.range.start].chars().count();
        Location { file: self.source.path.clone(), line: line + 1, column: column + 1 }
    }

    /// The file and line, as in `farm.kdl:12`; only the file, if its text is implied.
    pub fn file_and_line(&self) -> String {
        let file = self.source.path.display();
        if self.source.implied {
            return file.to_string();
        }
        let line = self.source.line_of(self.range.start) + 1;
        format!("{file}:{line}")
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
