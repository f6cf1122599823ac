//! The `define` nodes of a scene and of all that it includes.

use std::collections::HashMap;
use std::sync::Arc;

use crate::source::Span;
use crate::syntax::Node;

/// `define "name" { template }`
pub struct Definition {
    pub name_span: Span,
    pub template: Arc<Node>,
}

#[derive(Default)]
pub struct Definitions {
    /// In the order that they were met, which messages keep to.
    list: Vec<Definition>,
    index_by_name: HashMap<Arc<str>, usize>,
}

impl Definitions {
    pub fn add(&mut self, name: Arc<str>, definition: Definition) {
        self.index_by_name.insert(name, self.list.len());
        self.list.push(definition);
    }

    pub fn get(&self, name: &str) -> Option<&Definition> {
        let index = *self.index_by_name.get(name)?;
        Some(&self.list[index])
    }

    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// Their names as they were written, less the quotes.
    pub fn written_names(&self) -> impl Iterator<Item = &str> {
        self.list.iter().map(|definition| definition.name_span.text().trim_matches('"'))
    }

    pub fn templates(&self) -> impl Iterator<Item = &Arc<Node>> {
        self.list.iter().map(|definition| &definition.template)
    }
}
