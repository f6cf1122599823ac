//! From text to a tree of nodes.
//!
//! The kdl crate does the parsing, but it stops at the first slip, blames the wrong place for the
//! common ones, and overflows its stack on deep input. So the text is first split into tokens and
//! tidied: each slip is reported and patched, and kdl reads the patched copy.

mod lex;
mod tidy;
mod words;

use std::sync::Arc;

use kdl::{KdlDocument, KdlNode, KdlValue};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::{Source, Span};
use tidy::Patched;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Text(Arc<str>),
    Flag(bool),
    Null,
    /// It could not be read, which has been reported.
    Unreadable,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub value: Value,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Property {
    pub name: Arc<str>,
    pub name_span: Span,
    pub entry: Entry,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub kind: Arc<str>,
    pub kind_span: Span,
    /// The node without its children.
    pub span: Span,
    pub arguments: Vec<Entry>,
    pub properties: Vec<Property>,
    pub children: Vec<Arc<Node>>,
    /// Whether it took from a definition.
    pub inherits: bool,
}

impl Node {
    pub fn property(&self, name: &str) -> Option<&Entry> {
        self.properties.iter().find(|property| &*property.name == name).map(|property| &property.entry)
    }
}

/// The top-level nodes of a source; `None` if it is beyond repair.
pub fn parse(source: &Arc<Source>, diagnostics: &mut Diagnostics) -> Option<Vec<Arc<Node>>> {
    let patched = tidy::tidy(source, diagnostics)?;
    let parse = || KdlDocument::parse_v2(&patched.text).map(|document| convert_all(&document, source, &patched));
    // kdl takes tens of kilobytes of stack for each level of braces.
    let parsed = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(32 << 20).spawn_scoped(scope, parse);
        thread.ok().and_then(|thread| thread.join().ok())
    });
    let (at, reason) = match parsed {
        Some(Ok(nodes)) => return Some(nodes),
        // kdl's spans end at the fault, wherever they start.
        Some(Err(error)) => {
            error.diagnostics.first().map_or((0, None), |d| (d.span.offset() + d.span.len(), d.message.clone()))
        }
        None => (0, None),
    };
    let at = patched.original(at);
    let message = format!("this is not valid KDL: {}", reason.as_deref().unwrap_or("it cannot be read").to_lowercase());
    let hint = "a node is written `name argument property=value { children }`";
    diagnostics.push(Diagnostic::error(&source.span(at.saturating_sub(1)..at), message).with_hint(hint));
    None
}

fn convert_all(document: &KdlDocument, source: &Arc<Source>, patched: &Patched) -> Vec<Arc<Node>> {
    document.nodes().iter().map(|node| Arc::new(convert(node, source, patched))).collect()
}

fn convert(node: &KdlNode, source: &Arc<Source>, patched: &Patched) -> Node {
    let span = |start: usize, end: usize| source.span(patched.original(start)..patched.original(end));
    let (start, mut end) = (node.name().span().offset(), node.name().span().offset() + node.name().span().len());
    let kind_span = span(start, end);
    let (mut arguments, mut properties) = (vec![], vec![]);
    for entry in node.entries() {
        end = entry.span().offset() + entry.span().len();
        let first = end - entry.format().map_or(0, |format| format.value_repr.len());
        let value = match entry.value() {
            _ if patched.is_placeholder(first) => Value::Unreadable,
            KdlValue::String(text) => Value::Text(text.as_str().into()),
            KdlValue::Integer(number) => Value::Number(*number as f64),
            KdlValue::Float(number) => Value::Number(*number),
            KdlValue::Bool(flag) => Value::Flag(*flag),
            KdlValue::Null => Value::Null,
        };
        let read = Entry { value, span: span(first, end) };
        match entry.name() {
            Some(name) => {
                let name_span = span(name.span().offset(), name.span().offset() + name.span().len());
                properties.push(Property { name: name.value().into(), name_span, entry: read });
            }
            None => arguments.push(read),
        }
    }
    let children = node.children().map(|children| convert_all(children, source, patched)).unwrap_or_default();
    Node {
        kind: node.name().value().into(),
        kind_span,
        span: span(start, end),
        arguments,
        properties,
        children,
        inherits: false,
    }
}
