//! One error or warning, with the places that it is about.

use std::fmt;

use crate::source::{Location, Span};

/// Characters that are kept of a message or hint, which may quote a word of a million letters.
const LONGEST_TEXT: usize = 2000;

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
}

impl Diagnostic {
    pub(crate) fn new(severity: Severity, message: impl Into<String>) -> Self {
        let message = printable(&message.into());
        Self(Box::new(Details { severity, message, labels: vec![], hint: None }))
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

    /// An empty hint is no hint.
    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        let hint = printable(&hint.into());
        self.0.hint = if hint.is_empty() { None } else { Some(hint) };
        self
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
        kept.push(if c.is_control() { char::REPLACEMENT_CHARACTER } else { c });
    }
    kept
}
