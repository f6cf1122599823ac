//! A node after its check, and before the dice are thrown.

use std::sync::Arc;

use super::spec::Spec;
use crate::source::Span;

/// A value that suits its field, before the seed has had its say.
#[derive(Clone, Debug)]
pub enum Given {
    /// A plain number has equal ends.
    Range {
        low: f64,
        high: f64,
    },
    Flag(bool),
    /// Plain text is a choice of one.
    Choice(Vec<Arc<str>>),
}

/// What was written for one field, and where.
#[derive(Clone)]
pub struct FieldValue {
    pub name: &'static str,
    pub given: Given,
    pub span: Span,
}

/// A node that has been checked against its spec.
#[derive(Clone)]
pub struct Element {
    pub spec: &'static Spec,
    pub span: Span,
    pub values: Vec<FieldValue>,
    pub children: Vec<Element>,
    /// Whether it, or a node in it, lacks something that it takes to read it.
    pub broken: bool,
    /// Whether it took from a definition.
    pub inherits: bool,
    /// The number of nodes: itself and all in it.
    pub weight: usize,
}

impl Element {
    /// A node that leaves everything at its default.
    pub fn empty(spec: &'static Spec, span: Span) -> Self {
        Self { spec, span, values: vec![], children: vec![], broken: false, inherits: false, weight: 1 }
    }

    /// What was written for a field, if anything.
    pub fn given(&self, name: &str) -> Option<&Given> {
        self.value(name).map(|value| &value.given)
    }

    /// Where a field was written; if it was not, where the node was.
    pub fn span_of(&self, name: &str) -> &Span {
        self.value(name).map_or(&self.span, |value| &value.span)
    }

    /// Takes some fields from another node, if it has not got them itself.
    pub fn inherit(&mut self, base: &Self, is_wanted: impl Fn(&str) -> bool) {
        for value in &base.values {
            if is_wanted(value.name) && self.value(value.name).is_none() {
                self.values.push(value.clone());
            }
        }
    }

    fn value(&self, name: &str) -> Option<&FieldValue> {
        self.values.iter().find(|value| value.name == name)
    }
}
