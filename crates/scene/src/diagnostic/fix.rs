//! A change to the text that mends a mistake.

use crate::position::Place;
use crate::source::Span;

/// Characters of text that a title quotes, at most.
const LONGEST_QUOTE: usize = 60;

/// Text to write in place of other text.
#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    span: Span,
    text: String,
}

impl Fix {
    pub(super) fn new(span: Span, text: String) -> Self {
        Self { span, text }
    }

    /// What is replaced. It is empty where text is only added.
    pub fn place(&self) -> Place {
        Place::of(&self.span)
    }

    /// What takes its place.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// A few words for a menu, as in "Write `width`".
    pub fn title(&self) -> String {
        let (verb, quoted) = match (self.span.text(), self.text()) {
            (old, "") => ("Remove", old),
            ("", new) => ("Add", new),
            (_, new) => ("Write", new),
        };
        format!("{verb} `{}`", quoted.trim().chars().take(LONGEST_QUOTE).collect::<String>())
    }
}
