//! The text of a scene file, and places in it.

use std::fmt;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

/// A file's text, with every line ending in `\n`.
pub struct Source {
    pub path: PathBuf,
    pub text: String,
    /// Whether gable made the text up, so that no message should point into it.
    pub implied: bool,
    line_starts: Vec<usize>,
}

impl Source {
    pub fn new(path: PathBuf, text: &str) -> Arc<Self> {
        Self::with(path, text, false)
    }

    pub fn with(path: PathBuf, text: &str, implied: bool) -> Arc<Self> {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Arc::new(Self { path, text, implied, line_starts })
    }

    pub fn span(self: &Arc<Self>, range: Range<usize>) -> Span {
        let [start, end] = [range.start, range.end.max(range.start)].map(|at| self.text.floor_char_boundary(at));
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
        let column = self.source.text[self.source.line(line).start..self.range.start].chars().count();
        Location { file: self.source.path.clone(), line: line + 1, column: column + 1 }
    }

    /// The file and line, as in `farm.kdl:12`.
    pub fn file_and_line(&self) -> String {
        let (file, line) = (self.source.path.display(), self.source.line_of(self.range.start) + 1);
        if self.source.implied { file.to_string() } else { format!("{file}:{line}") }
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
