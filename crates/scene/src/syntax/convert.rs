//! Turns kdl's document into nodes whose spans point into the source, and not into its patched copy.

use std::ops::Range;
use std::sync::Arc;

use kdl::{KdlDocument, KdlEntry, KdlNode, KdlValue};
use miette::SourceSpan;

use super::patched::Patched;
use super::tree::{Entry, Node, Property, Value};
use crate::source::{Source, Span};

pub struct Converter<'a> {
    pub source: &'a Arc<Source>,
    /// The text that kdl read.
    pub patched: &'a Patched,
}

impl Converter<'_> {
    pub fn nodes(&self, document: &KdlDocument) -> Vec<Arc<Node>> {
        document.nodes().iter().map(|node| Arc::new(self.node(node))).collect()
    }

    fn node(&self, node: &KdlNode) -> Node {
        let mut arguments = vec![];
        let mut properties = vec![];
        for entry in node.entries() {
            match entry.name() {
                Some(name) => properties.push(Property {
                    name: name.value().into(),
                    name_span: self.span(offsets(name.span())),
                    entry: self.entry(entry),
                }),
                None => arguments.push(self.entry(entry)),
            }
        }

        let kind = offsets(node.name().span());
        let end = node.entries().last().map_or(kind.end, |last| offsets(last.span()).end);
        Node {
            kind: node.name().value().into(),
            span: self.span(kind.start..end),
            kind_span: self.span(kind),
            arguments,
            properties,
            children: node.children().map(|children| self.nodes(children)).unwrap_or_default(),
            inherits: false,
        }
    }

    fn entry(&self, entry: &KdlEntry) -> Entry {
        // kdl's span of a property includes its name, so the value is measured back from the end.
        let end = offsets(entry.span()).end;
        let start = end - entry.format().map_or(0, |format| format.value_repr.len());
        let value = if self.patched.is_placeholder(start) { Value::Unreadable } else { value(entry.value()) };
        Entry { value, span: self.span(start..end) }
    }

    /// Where a stretch of the patched text is in the source.
    fn span(&self, range: Range<usize>) -> Span {
        self.source.span(self.patched.source_offset(range.start)..self.patched.source_offset(range.end))
    }
}

fn offsets(span: SourceSpan) -> Range<usize> {
    span.offset()..span.offset() + span.len()
}

fn value(value: &KdlValue) -> Value {
    match value {
        KdlValue::String(text) => Value::Text(text.as_str().into()),
        KdlValue::Integer(number) => Value::Number(*number as f64),
        KdlValue::Float(number) => Value::Number(*number),
        KdlValue::Bool(flag) => Value::Flag(*flag),
        KdlValue::Null => Value::Null,
    }
}
