//! Draws a diagnostic with miette.

use std::fmt;
use std::sync::Arc;

use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan,
    SpanContents,
};

use super::message::{Diagnostic, Label, Severity};
use crate::source::{Source, Span};

/// Lines that are shown before and after those of a label.
const CONTEXT_LINES: usize = 1;
/// A label that would show a line of more bytes than this is named but not drawn.
const LONGEST_LINE: usize = 500;
/// Nor is one that would show more lines than this, its context included.
const MOST_LINES: usize = 11;

pub fn render(diagnostic: &Diagnostic, color: bool) -> String {
    let theme = if color { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
    let handler = GraphicalReportHandler::new_themed(theme).with_wrap_lines(false).with_context_lines(CONTEXT_LINES);
    let mut text = String::new();
    if handler.render_report(&mut text, &Report::new(diagnostic)).is_err() {
        return format!("{diagnostic}\n");
    }
    // Source lines may hold terminal escapes of their own.
    let is_wanted = |c: char| c == '\n' || (color && c == '\x1b');
    text.replace(|c: char| c.is_control() && !is_wanted(c), "\u{fffd}")
}

/// A diagnostic as miette takes it.
#[derive(Debug)]
struct Report<'a> {
    diagnostic: &'a Diagnostic,
    /// The labels that are shown under their source lines.
    drawn: Vec<&'a Label>,
    /// Those that are only given as `file:line:column`.
    named: Vec<&'a Label>,
}

impl<'a> Report<'a> {
    fn new(diagnostic: &'a Diagnostic) -> Self {
        let mut report = Self { diagnostic, drawn: vec![], named: vec![] };
        let labels = diagnostic.labels();
        for label in labels {
            // miette draws from one file for each diagnostic.
            let is_in_main_file = Arc::ptr_eq(&label.span.source, &labels[0].span.source);
            if is_in_main_file && fits_on_screen(&label.span) {
                report.drawn.push(label);
            } else {
                report.named.push(label);
            }
        }
        report
    }
}

fn fits_on_screen(span: &Span) -> bool {
    let source = &span.source;
    let first = source.line_of(span.range.start).saturating_sub(CONTEXT_LINES);
    let last = source.line_of(span.range.end) + CONTEXT_LINES;
    let line_count = last - first + 1;
    line_count <= MOST_LINES && (first..=last).all(|line| source.line(line).len() <= LONGEST_LINE)
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let severity = match self.diagnostic.severity() {
            Severity::Error => "error",
            Severity::Warning => "warning",
        };
        write!(f, "{severity}: {}", self.diagnostic.message())?;
        for label in &self.named {
            write!(f, "\nat {} {}", label.location(), label.text())?;
        }
        Ok(())
    }
}

impl std::error::Error for Report<'_> {}

impl miette::Diagnostic for Report<'_> {
    fn severity(&self) -> Option<miette::Severity> {
        match self.diagnostic.severity() {
            // miette takes a report without a severity for an error.
            Severity::Error => None,
            Severity::Warning => Some(miette::Severity::Warning),
        }
    }

    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        Some(Box::new(self.diagnostic.hint()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.drawn.first()?.span.source)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let mut spans = vec![];
        for label in &self.drawn {
            let text = if label.text().is_empty() { None } else { Some(label.text().into()) };
            let range = label.span.range.clone();
            if spans.is_empty() {
                spans.push(LabeledSpan::new_primary_with_span(text, range));
            } else {
                spans.push(LabeledSpan::new_with_span(text, range));
            }
        }
        Some(Box::new(spans.into_iter()))
    }
}

/// Unlike miette's own reader, this counts columns in characters and needs no scan of the file.
impl SourceCode for Source {
    fn read_span(
        &self,
        span: &SourceSpan,
        lines_before: usize,
        lines_after: usize,
    ) -> Result<Box<dyn SpanContents<'_> + '_>, MietteError> {
        let start = span.offset();
        let end = start + span.len();
        let last_byte = end.saturating_sub(1).max(start);
        let first_line = self.line_of(start).saturating_sub(lines_before);
        let last_line = self.line_of(last_byte) + lines_after;
        let line_start = self.line(first_line).start;

        // With no context miette wants the span itself, to learn its column.
        let has_context = lines_before + lines_after > 0;
        let range = if has_context { line_start..self.line(last_line).end } else { start..end };
        let column = self.text.get(line_start..range.start).map_or(0, |text| text.chars().count());
        let data = self.text.as_bytes().get(range.clone()).ok_or(MietteError::OutOfBounds)?;
        let name = self.path.display().to_string();
        let line_count = last_line - first_line + 1;
        Ok(Box::new(MietteSpanContents::new_named(name, data, range.into(), first_line, column, line_count)))
    }
}
