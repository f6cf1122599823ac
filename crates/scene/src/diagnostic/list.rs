//! The diagnostics of one load.

use std::fmt;

use super::message::{Diagnostic, Severity};
use super::render::render;
use crate::limits;

/// All that one load had to say, in the order of the text. It displays with source lines.
#[derive(Clone, Default, PartialEq)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    /// How many came after the list was full.
    omitted: usize,
    /// Whether any is an error.
    failed: bool,
}

impl Diagnostics {
    /// Adds a diagnostic, unless a copy of the same text has raised it already.
    pub(crate) fn push(&mut self, diagnostic: Diagnostic) {
        // However many warnings came before it, the reason for a failure is shown.
        let first_error = !self.failed && diagnostic.severity() == Severity::Error;
        self.failed |= first_error;
        if self.list.len() >= limits::DIAGNOSTICS && !first_error {
            self.omitted += 1;
        } else if !self.list.contains(&diagnostic) {
            self.list.push(diagnostic);
        }
    }

    /// Whether reading on is pointless: the scene has failed, and no more would be shown.
    pub(crate) fn is_full(&self) -> bool {
        self.failed && self.list.len() >= limits::DIAGNOSTICS
    }

    /// By file, and then by place in it. Those without a place come first.
    pub(crate) fn sort(&mut self) {
        self.list.sort_by_cached_key(|diagnostic| {
            let span = &diagnostic.labels().first()?.span;
            Some((span.source.path.clone(), span.range.start))
        });
    }

    /// Each diagnostic.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Diagnostic> {
        self.list.iter()
    }

    /// Whether there are neither errors nor warnings.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Whether any is an error.
    pub fn has_errors(&self) -> bool {
        self.failed
    }

    /// Each diagnostic with its source lines, for a terminal: in colour, or plain.
    pub fn render(&self, color: bool) -> String {
        let mut text = String::new();
        for diagnostic in &self.list {
            text += &render(diagnostic, color);
            text.push('\n');
        }
        if self.omitted > 0 {
            text += &format!("  … and {} more\n", self.omitted);
        }
        text
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

/// The same as `Display`, since this is what `?` in `main` and `unwrap` print.
impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Diagnostics {}
