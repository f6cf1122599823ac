//! The tidy copy of a source that kdl reads, and the way back from its offsets to the source's.
//!
//! ```text
//! source     wall 0 2m /* north */ { door }
//! patched    wall 0 0 {⏎door ⏎}⏎
//!                   └ a placeholder, which stands in for `2m`
//! ```

use std::ops::Range;

/// A name or value in the patched text.
struct Piece {
    /// Its offset in the patched text.
    start: usize,
    in_source: Range<usize>,
    /// Whether it stands in for a slip.
    is_placeholder: bool,
}

/// How much had been written at some moment.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    bytes: usize,
    pieces: usize,
}

/// Tidy text, and where each piece of it came from.
#[derive(Default)]
pub struct Patched {
    text: String,
    /// In the order of the text.
    pieces: Vec<Piece>,
}

impl Patched {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The offset in the source of the start or end of a piece.
    pub fn source_offset(&self, offset: usize) -> usize {
        match self.piece_at(offset) {
            Some(piece) if offset == piece.start => piece.in_source.start,
            Some(piece) => piece.in_source.end,
            None => 0,
        }
    }

    pub fn is_placeholder(&self, offset: usize) -> bool {
        self.piece_at(offset).is_some_and(|piece| piece.is_placeholder)
    }

    /// The last piece that starts at or before an offset.
    fn piece_at(&self, offset: usize) -> Option<&Piece> {
        let started = self.pieces.partition_point(|piece| piece.start <= offset);
        self.pieces[..started].last()
    }

    /// Adds a name or value that kdl can read.
    pub fn push_token(&mut self, text: &str, in_source: Range<usize>) {
        self.push_piece(text, Piece { start: self.text.len(), in_source, is_placeholder: false });
    }

    /// Adds a value that kdl can read, in place of one that it cannot.
    pub fn push_placeholder(&mut self, in_source: Range<usize>) {
        self.push_piece("0", Piece { start: self.text.len(), in_source, is_placeholder: true });
    }

    fn push_piece(&mut self, text: &str, piece: Piece) {
        self.pieces.push(piece);
        self.text.push_str(text);
        // With a space after it, no piece ends at the offset where the next one starts.
        self.text.push(' ');
    }

    /// Makes the piece that was just added the name of a property.
    pub fn push_equals(&mut self) {
        self.text.pop();
        self.text.push_str("= ");
    }

    /// Adds braces or line ends, which no span points at.
    pub fn push_punctuation(&mut self, text: &str) {
        self.text.push_str(text);
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint { bytes: self.text.len(), pieces: self.pieces.len() }
    }

    /// Drops all that was added after a checkpoint.
    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.text.truncate(checkpoint.bytes);
        self.pieces.truncate(checkpoint.pieces);
    }
}
