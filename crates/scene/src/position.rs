//! Places in a file, as editors count them.

use std::ops::Range;
use std::path::PathBuf;

use crate::source::{Source, Span};

/// A place between two characters, as the Language Server Protocol has it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Position {
    /// From 0.
    pub line: usize,
    /// From 0, in UTF-16 units.
    pub column: usize,
}

impl Position {
    /// A position from its two fields.
    pub fn new(line: usize, column: usize) -> Self {
        Self { line, column }
    }

    pub(crate) fn at(offset: usize, source: &Source) -> Self {
        let line = source.line_of(offset);
        let column = source.utf16_before(offset) - source.utf16_before(source.line(line).start);
        Self { line, column: column + source.dropped_from_line(line) }
    }

    pub(crate) fn range(offsets: &Range<usize>, source: &Source) -> Range<Self> {
        Self::at(offsets.start, source)..Self::at(offsets.end, source)
    }

    /// Past the end of its line it stands for that end.
    pub(crate) fn offset_in(self, source: &Source) -> usize {
        let line = source.line(self.line.min(source.line_of(source.text.len()) + 1));
        let text = source.text[line.clone()].trim_end_matches('\n');
        let mut column = source.dropped_from_line(self.line);
        for (offset, letter) in text.char_indices() {
            if column >= self.column {
                return line.start + offset;
            }
            column += letter.len_utf16();
        }
        line.start + text.len()
    }
}

/// A stretch of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The file, as it was named.
    pub file: PathBuf,
    /// Where in that it starts and ends.
    pub range: Range<Position>,
}

impl Place {
    pub(crate) fn of(span: &Span) -> Self {
        Self { file: span.source.path.clone(), range: Position::range(&span.range, &span.source) }
    }
}
