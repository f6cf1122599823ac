//! One error or warning, with the places that it is about.

use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use super::fix::Fix;
use super::spelling::Suggestion;
use crate::position::Place;
use crate::source::{Location, Span};

/// Characters that are kept of a message or hint, which may quote a word of a million letters.
const LONGEST_TEXT: usize = 2000;
/// Places that are shown of a cause that shows in many.
const MOST_PLACES: usize = 5;

/// Whether a scene can be built in spite of a diagnostic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// It cannot.
    Error,
    /// It can, but not quite as written.
    Warning,
}

/// A place that a diagnostic is about.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub(super) span: Span,
    text: String,
}

impl Label {
    /// Where it starts.
    pub fn location(&self) -> Location {
        self.span.location()
    }

    /// All of it, as an editor counts.
    pub fn place(&self) -> Place {
        Place::of(&self.span)
    }

    /// What it says of the place. May be empty.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// One error or warning.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic(Box<Details>);

/// Boxed, so that a `Result` that may hold a diagnostic stays small.
#[derive(Clone, Debug, PartialEq)]
struct Details {
    severity: Severity,
    message: String,
    labels: Vec<Label>,
    hint: Option<String>,
    fixes: Vec<Fix>,
    /// What it has in common with all others of its cause, if that is not all of it.
    cause: Option<Cause>,
}

#[derive(Clone, Debug, PartialEq, Hash)]
enum Cause {
    /// The same words at any place.
    Missing,
    /// These words at the same place.
    Text(String),
}

impl Diagnostic {
    pub(crate) fn new(severity: Severity, message: impl Into<String>) -> Self {
        let message = printable(&message.into().replace('\n', "\\n"));
        Self(Box::new(Details { severity, message, labels: vec![], hint: None, fixes: vec![], cause: None }))
    }

    pub(crate) fn error(span: &Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message).with_label(span, "")
    }

    pub(crate) fn warning(span: &Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, message).with_label(span, "")
    }

    /// Adds a place, unless it is in text that the user never wrote.
    pub(crate) fn with_label(mut self, span: &Span, text: impl Into<String>) -> Self {
        if !span.source.implied {
            self.0.labels.push(Label { span: span.clone(), text: text.into() });
        }
        self
    }

    /// An empty hint is no hint. It may have several lines.
    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        let hint = printable(&hint.into());
        self.0.hint = if hint.is_empty() { None } else { Some(hint) };
        self
    }

    /// Adds a way to mend it: to write `text` in place of a span.
    pub(crate) fn with_fix(mut self, span: &Span, text: impl Into<String>) -> Self {
        if !span.source.implied {
            self.0.fixes.push(Fix::new(span.clone(), text.into()));
        }
        self
    }

    /// Adds a fix that replaces all of its main place.
    pub(crate) fn fixed_as(self, text: impl Into<String>) -> Self {
        let Some(span) = self.labels().first().map(|label| label.span.clone()) else { return self };
        self.with_fix(&span, text)
    }

    /// Adds the hint for an unknown word in its main place, and a fix if another was plainly meant.
    pub(crate) fn with_suggestion(self, suggestion: &Suggestion) -> Self {
        let fix = self.labels().first().and_then(|label| suggestion.fix_in(&label.span));
        let mut hinted = self.with_hint(&suggestion.hint);
        hinted.0.fixes.extend(fix);
        hinted
    }

    /// It is about something that the scene lacks, so it is said once for all places that want that.
    pub(crate) fn once_for_all_places(mut self) -> Self {
        self.0.cause = Some(Cause::Missing);
        self
    }

    pub(super) fn is_about_something_missing(&self) -> bool {
        self.0.cause == Some(Cause::Missing)
    }

    /// It is said once for all objects that are made from the same text, by the words that they share.
    pub(crate) fn once_for_all_objects(mut self, shared_words: &str) -> Self {
        self.0.cause = Some(Cause::Text(shared_words.into()));
        self
    }

    /// A number that is equal for diagnostics of one cause.
    pub(super) fn identity(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.0.cause.hash(&mut hasher);
        if !matches!(self.0.cause, Some(Cause::Text(_))) {
            self.0.message.hash(&mut hasher);
        }
        if !self.is_about_something_missing() {
            for Label { span, .. } in self.labels() {
                (Arc::as_ptr(&span.source), &span.range).hash(&mut hasher);
            }
        }
        hasher.finish()
    }

    /// Takes over the place and the fixes of another of its cause, if that is a new place.
    pub(super) fn absorb(&mut self, other: &Self) {
        let Some(Label { span, .. }) = other.labels().first() else { return };
        if self.labels().len() < MOST_PLACES && self.labels().iter().all(|label| label.span != *span) {
            self.0.labels.push(Label { span: span.clone(), text: "and here".into() });
            self.0.fixes.extend_from_slice(other.fixes());
        }
    }

    /// The changes to the text that its hint knows of. Each mends one place by itself.
    pub fn fixes(&self) -> &[Fix] {
        &self.0.fixes
    }

    /// Error or warning.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// What is wrong, in one sentence.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Each party to it, the main one first. Empty if the file itself could not be read.
    pub fn labels(&self) -> &[Label] {
        &self.0.labels
    }

    /// What to do about it.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(label) = self.labels().first() {
            write!(f, "{}: ", label.location())?;
        }
        f.write_str(self.message())
    }
}

/// Text that is safe to print. Messages quote the scene, which may hold terminal escapes.
fn printable(text: &str) -> String {
    let mut kept = String::new();
    for (index, c) in text.chars().enumerate() {
        if index == LONGEST_TEXT {
            kept.push('…');
            break;
        }
        kept.push(if c.is_control() && c != '\n' { char::REPLACEMENT_CHARACTER } else { c });
    }
    kept
}
