//! The diagnostics of one load.

use std::collections::HashMap;
use std::fmt;

use super::doubts::{Doubt, Doubts};
use super::message::{Diagnostic, Severity};
use super::render::render;
use crate::limits;
use crate::source::Span;

/// Diagnostics after which a search for a hint is not worth its time, as that will hardly be shown.
const FLOOD: usize = 10 * limits::DIAGNOSTICS;

/// What one load had to say, in the order of the text: at most 20 diagnostics, of which errors have the first claim.
/// It displays with source lines.
#[derive(Clone, Default, PartialEq)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    /// The index in the list of each [identity](Diagnostic::identity), while it grows.
    known: HashMap<u64, usize>,
    doubts: Doubts,
    /// How many are not in the list.
    omitted: usize,
    /// Whether reading stopped, so that there may be more still.
    is_cut_short: bool,
    /// Whether any is an error.
    failed: bool,
}

impl Diagnostics {
    /// Adds a diagnostic, unless it may only follow from a slip that has been reported.
    pub(crate) fn push(&mut self, diagnostic: Diagnostic) {
        if !self.doubts.explain(&diagnostic, Doubt::Nesting) {
            self.add(diagnostic);
        }
    }

    /// Likewise, for one that holds however the nodes round it are nested.
    pub(crate) fn push_certain(&mut self, diagnostic: Diagnostic) {
        if !self.doubts.explain(&diagnostic, Doubt::Everything) {
            self.add(diagnostic);
        }
    }

    /// One with the same cause as an earlier one only adds its place to that.
    fn add(&mut self, diagnostic: Diagnostic) {
        // However many warnings came before it, the reason for a failure is kept.
        let first_error = !self.failed && diagnostic.severity() == Severity::Error;
        self.failed |= first_error;
        if self.list.len() >= limits::COUNTED_DIAGNOSTICS && !first_error {
            self.is_cut_short = true;
            return;
        }
        let index = *self.known.entry(diagnostic.identity()).or_insert(self.list.len());
        match self.list.get_mut(index) {
            Some(first) => first.absorb(&diagnostic),
            None => self.list.push(diagnostic),
        }
    }

    /// After an error that leaves open what some text was meant to be.
    pub(crate) fn doubt(&mut self, text: Span, doubt: Doubt) {
        if self.failed {
            self.doubts.add(text, doubt);
        }
    }

    /// Says no more of a material or definition that is missing. The caller sees to it that the load fails.
    pub(crate) fn doubt_declarations(&mut self) {
        self.doubts.has_lost_declarations = true;
    }

    pub(crate) fn is_in_doubt(&self, place: &Span) -> bool {
        self.doubts.cover(place, Doubt::Nesting)
    }

    /// The stretches of text that are in doubt.
    pub(crate) fn doubtful_text(&self) -> impl Iterator<Item = &str> {
        self.doubts.text()
    }

    pub(crate) fn is_flooded(&self) -> bool {
        self.list.len() >= FLOOD
    }

    /// Whether reading on is pointless: the scene has failed, and no more would be counted.
    pub(crate) fn is_full(&self) -> bool {
        self.failed && self.list.len() >= limits::COUNTED_DIAGNOSTICS
    }

    /// Keeps those that are shown, by file and then by place in it. Those without a place come first.
    pub(crate) fn finish(&mut self) {
        let place = |diagnostic: &Diagnostic| {
            let span = &diagnostic.labels().first()?.span;
            Some((span.source.path.clone(), span.range.start))
        };
        self.is_cut_short |= self.is_full();
        self.list.sort_by_cached_key(|diagnostic| (diagnostic.severity() != Severity::Error, place(diagnostic)));
        self.omitted += self.list.len().saturating_sub(limits::DIAGNOSTICS);
        self.list.truncate(limits::DIAGNOSTICS);
        self.list.sort_by_cached_key(place);
        self.known.clear();
        self.doubts = Doubts::default();
    }

    /// How many more there are than [`Self::iter`] gives. Counting stops at 10,000.
    pub fn omitted(&self) -> usize {
        self.omitted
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
            let at_least = if self.is_cut_short { "at least " } else { "" };
            text += &format!("  … and {at_least}{} more\n", self.omitted);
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
