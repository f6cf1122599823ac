//! Errors and warnings, each with the places that it is about.

use std::fmt;

use crate::limits;
use crate::source::{Location, Span};

mod render;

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
    span: Span,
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

#[derive(Clone, Debug, PartialEq)]
struct Details {
    severity: Severity,
    message: String,
    labels: Vec<Label>,
    hint: Option<String>,
}

impl Diagnostic {
    pub(crate) fn new(severity: Severity, message: impl Into<String>) -> Self {
        Self(Box::new(Details { severity, message: printable(&message.into()), labels: vec![], hint: None }))
    }

    pub(crate) fn error(span: &Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message).with_label(span, "")
    }

    pub(crate) fn warning(span: &Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, message).with_label(span, "")
    }

    pub(crate) fn with_label(mut self, span: &Span, text: impl Into<String>) -> Self {
        self.0.labels.extend((!span.source.implied).then(|| Label { span: span.clone(), text: text.into() }));
        self
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(printable(&hint.into())).filter(|hint| !hint.is_empty());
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
        self.labels().first().map_or(Ok(()), |label| write!(f, "{}: ", label.location()))?;
        f.write_str(self.message())
    }
}

/// Messages quote the scene, which may hold terminal escapes or a word of a million letters.
fn printable(text: &str) -> String {
    let mut kept: String = text.chars().take(2000).map(|c| if c.is_control() { '\u{fffd}' } else { c }).collect();
    kept.extend(text.chars().nth(2000).map(|_| '…'));
    kept
}

/// All that one load had to say, in the order of the text. It displays with source lines.
#[derive(Clone, Default, PartialEq)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    /// How many came after the list was full.
    omitted: usize,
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

    pub(crate) fn sort(&mut self) {
        self.list.sort_by_cached_key(|diagnostic| {
            diagnostic.labels().first().map(|label| (label.span.source.path.clone(), label.span.range.start))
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
        let mut text: String = self.list.iter().map(|diagnostic| render::render(diagnostic, color) + "\n").collect();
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

/// The candidate that `wrong` is most likely a slip for.
pub(crate) fn nearest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let wrong = wrong.to_lowercase().replace('_', "-");
    let score = |candidate: &str| {
        let (candidate, length) = (candidate.to_lowercase(), wrong.chars().count());
        let distance = (length.abs_diff(candidate.chars().count()) <= 4 && length < 100)
            .then(|| strsim::osa_distance(&wrong, &candidate))?;
        (distance <= (length + 1) / 3 && distance < length || length > 3 && candidate.starts_with(&wrong))
            .then_some(distance)
    };
    candidates.into_iter().filter_map(|candidate| Some((score(candidate)?, candidate))).min().map(|best| best.1)
}

/// A hint for an unknown word: the nearest candidate, or else a list of them.
pub(crate) fn suggest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let candidates: Vec<_> = candidates.into_iter().collect();
    match nearest(wrong, candidates.iter().copied()) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None if candidates.is_empty() => "none can be used here".into(),
        None => format!("use one of `{}`", candidates[..candidates.len().min(30)].join("`, `")),
    }
}
