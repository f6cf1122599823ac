//! The nodes of a scene as they were written, each piece with its place in the text.

use std::sync::Arc;

use crate::source::Span;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Text(Arc<str>),
    Flag(bool),
    Null,
    /// It could not be read, which has been reported.
    Unreadable,
}

/// An argument, or the value of a property.
#[derive(Clone, Debug)]
pub struct Entry {
    pub value: Value,
    pub span: Span,
}

impl Entry {
    pub fn is_unreadable(&self) -> bool {
        self.value == Value::Unreadable
    }
}

#[derive(Clone, Debug)]
pub struct Property {
    pub name: Arc<str>,
    pub name_span: Span,
    pub entry: Entry,
}

/// `kind argument property=value { children }`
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
    /// The value of the first property of this name.
    pub fn property(&self, name: &str) -> Option<&Entry> {
        let property = self.properties.iter().find(|property| &*property.name == name)?;
        Some(&property.entry)
    }
}
