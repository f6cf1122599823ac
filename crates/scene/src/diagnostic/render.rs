//! Draws a diagnostic with miette.

use std::fmt;
use std::sync::Arc;

use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan,
    SpanContents,
};

use super::{Diagnostic, Label, Severity};
use crate::source::Source;

/// Lines longer than this many bytes are named but not shown.
const LONGEST_LINE: usize = 500;

pub fn render(diagnostic: &Diagnostic, color: bool) -> String {
    let theme = if color { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
    let handler = GraphicalReportHandler::new_themed(theme).with_wrap_lines(false).with_context_lines(1);
    let first = diagnostic.labels().first().map(|label| &label.span.source);
    let fits = |label: &&Label| {
        let (source, range) = (&label.span.source, &label.span.range);
        let mut lines = source.line_of(range.start).saturating_sub(1)..=source.line_of(range.end) + 1;
        lines.clone().count() < 12 && lines.all(|line| source.line(line).len() <= LONGEST_LINE)
    };
    let drawable = |label: &&Label| first.is_some_and(|first| Arc::ptr_eq(first, &label.span.source)) && fits(label);
    let (drawn, named) = diagnostic.labels().iter().partition(drawable);
    let mut text = String::new();
    match handler.render_report(&mut text, &Picture { diagnostic, drawn, named }) {
        // Source lines may hold terminal escapes of their own.
        Ok(()) => text.replace(|c: char| c.is_control() && c != '\n' && !(color && c == '\x1b'), "\u{fffd}"),
        Err(_) => format!("{diagnostic}\n"),
    }
}

/// A diagnostic with the labels that miette can draw apart from those that are only named.
#[derive(Debug)]
struct Picture<'a> {
    diagnostic: &'a Diagnostic,
    drawn: Vec<&'a Label>,
    named: Vec<&'a Label>,
}

impl fmt::Display for Picture<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = if self.diagnostic.severity() == Severity::Error { "error" } else { "warning" };
        write!(f, "{word}: {}", self.diagnostic.message())?;
        self.named.iter().try_for_each(|label| write!(f, "\nat {} {}", label.location(), label.text))
    }
}

impl std::error::Error for Picture<'_> {}

impl miette::Diagnostic for Picture<'_> {
    fn severity(&self) -> Option<miette::Severity> {
        (self.diagnostic.severity() == Severity::Warning).then_some(miette::Severity::Warning)
    }

    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        Some(Box::new(self.diagnostic.hint()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.drawn.first()?.span.source)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.drawn.iter().enumerate().map(|(index, Label { span, text })| {
            let new = if index == 0 { LabeledSpan::new_primary_with_span } else { LabeledSpan::new_with_span };
            new((!text.is_empty()).then(|| text.clone()), SourceSpan::from(span.range.clone()))
        })))
    }
}

/// Unlike miette's own reader, this counts columns in characters and needs no scan of the file.
impl SourceCode for Source {
    fn read_span(
        &self,
        span: &SourceSpan,
        before: usize,
        after: usize,
    ) -> Result<Box<dyn SpanContents<'_> + '_>, MietteError> {
        let (start, end) = (span.offset(), span.offset() + span.len());
        let (first, last) =
            (self.line_of(start).saturating_sub(before), self.line_of(end.saturating_sub(1).max(start)) + after);
        let range = if before + after == 0 { start..end } else { self.line(first).start..self.line(last).end };
        let column = self.text.get(self.line(first).start..range.start).map_or(0, |text| text.chars().count());
        let data = self.text.as_bytes().get(range.clone()).ok_or(MietteError::OutOfBounds)?;
        let name = self.path.display().to_string();
        Ok(Box::new(MietteSpanContents::new_named(name, data, range.into(), first, column, last - first + 1)))
    }
}
