//! Checks nodes against their specs. After a slip it goes on with what was most likely meant, so
//! that one run finds every mistake.

use std::collections::HashSet;
use std::sync::Arc;

use super::element::{Element, FieldValue};
use super::field::Field;
use super::spec::{LIKE, Spec, specs_named};
use super::{mistakes, values};
use crate::diagnostic::Diagnostics;
use crate::source::Span;
use crate::syntax::{Entry, Node, Property};

/// Properties that are looked at in one node. That is far more than any spec takes, and it bounds the
/// searches for what the unknown ones meant.
const MOST_PROPERTIES: usize = 1000;

pub struct Checker<'a> {
    /// The spec of a whole file.
    pub root: &'static Spec,
    /// The names that a material field may use.
    pub materials: &'a HashSet<Arc<str>>,
    pub diagnostics: &'a mut Diagnostics,
    /// Whether required fields may be missing, as in a definition.
    pub partial: bool,
}

/// A property that a node has, whether or not its value is any good.
struct Written<'a> {
    name: &'static str,
    name_span: &'a Span,
}

impl Checker<'_> {
    /// Checks a definition as the kind of node of its name that suits it best.
    pub fn definition(&mut self, node: &Node) {
        let best = specs_named(self.root, &node.kind).min_by_key(|spec| self.count_mistakes(spec, node));
        let Some(spec) = best else {
            self.diagnostics.push(mistakes::unknown_definition(self.root, node));
            return;
        };
        let mut checker = Checker { diagnostics: self.diagnostics, partial: true, ..*self };
        checker.element(spec, node);
    }

    /// How many diagnostics a definition would get as a node of this spec.
    fn count_mistakes(&self, spec: &'static Spec, node: &Node) -> usize {
        let mut found = Diagnostics::default();
        let mut checker = Checker { diagnostics: &mut found, partial: true, ..*self };
        checker.element(spec, node);
        found.iter().len()
    }

    /// Checks the nodes in a parent. Also returns whether any had to be left out.
    pub fn children(&mut self, parent: &'static Spec, nodes: &[Arc<Node>]) -> (Vec<Element>, bool) {
        let mut elements = Vec::with_capacity(nodes.len());
        let mut counts = vec![0; parent.children.len()];
        for node in nodes {
            if self.diagnostics.is_full() {
                break;
            }
            let Some(index) = self.child_index(parent, node) else { continue };
            let spec = parent.children[index];
            counts[index] += 1;
            if counts[index] <= spec.most {
                let mut element = self.element(spec, node);
                // A guess is good enough to check its fields by, but not to build.
                element.broken |= spec.name != &*node.kind;
                elements.push(element);
            } else if spec.most == 1
                && let Some(first) = elements.iter().find(|element| element.spec.is(spec))
            {
                self.diagnostics.push(mistakes::repeated_node(spec, node, &first.span));
            } else if counts[index] == spec.most + 1 {
                self.diagnostics.push(mistakes::too_many_nodes(spec, parent, node));
            }
        }
        let incomplete = elements.len() < nodes.len();
        (elements, incomplete)
    }

    /// Which of its parent's kinds of children a node is, or was probably meant to be.
    fn child_index(&mut self, parent: &Spec, node: &Node) -> Option<usize> {
        if let Some(index) = parent.child_index(&node.kind) {
            return Some(index);
        }
        let unknown = mistakes::unknown_node(self.root, parent, node);
        self.diagnostics.push(unknown.error);
        parent.child_index(unknown.meant?)
    }

    fn element(&mut self, spec: &'static Spec, node: &Node) -> Element {
        let (children, incomplete) = self.children(spec, &node.children);
        let mut element = Element {
            spec,
            span: node.span.clone(),
            values: Vec::with_capacity(node.arguments.len() + node.properties.len()),
            broken: incomplete || children.iter().any(|child| child.broken),
            weight: 1 + children.iter().map(|child| child.weight).sum::<usize>(),
            children,
            inherits: node.inherits,
        };
        let written = self.properties(&mut element, node);
        for (field, entry) in spec.arguments.iter().zip(&node.arguments) {
            self.value(&mut element, field, entry);
        }

        // An argument too many may be the very field that seems missing, so only one is reported.
        if let Some(extra) = node.arguments.get(spec.arguments.len()) {
            element.broken = true;
            if !extra.is_unreadable() {
                self.diagnostics.push(mistakes::extra_argument(self.root, spec, extra));
            }
        } else {
            self.required_fields(&mut element, node, &written);
        }
        element
    }

    /// Adds a node's properties to its element, and returns which it has.
    fn properties<'n>(&mut self, element: &mut Element, node: &'n Node) -> Vec<Written<'n>> {
        let mut written: Vec<Written> = vec![];
        if self.diagnostics.is_full() {
            return written;
        }
        for property in node.properties.iter().take(MOST_PROPERTIES) {
            let Some(field) = self.property_field(element.spec, node, property) else {
                // Built without what was meant, the node would give errors that are not its author's.
                element.broken = true;
                continue;
            };
            if let Some(first) = written.iter().find(|first| first.name == field.name) {
                self.diagnostics.push(mistakes::repeated_property(field, property, first.name_span));
                continue;
            }
            // A `like` that failed, or was misspelt, has not brought what the node counts on.
            if field.name == LIKE.name && !node.inherits {
                element.broken = true;
            }
            written.push(Written { name: field.name, name_span: &property.name_span });
            self.value(element, field, &property.entry);
        }
        written
    }

    /// The field that a property sets, or was probably meant to.
    fn property_field(&mut self, spec: &Spec, node: &Node, property: &Property) -> Option<&'static Field> {
        let named = |name: &str| spec.accepted_properties().find(|field| field.name == name);
        if let Some(field) = named(&property.name) {
            return Some(field);
        }
        let unknown = mistakes::unknown_property(spec, node, property);
        self.diagnostics.push_certain(unknown.error);
        named(unknown.meant?)
    }

    fn value(&mut self, element: &mut Element, field: &Field, entry: &Entry) {
        if entry.is_unreadable() || self.diagnostics.is_full() {
            element.broken = true;
            return;
        }
        match values::convert(field, entry, self.materials) {
            Ok(given) => element.values.push(FieldValue { name: field.name, given, span: entry.span.clone() }),
            Err(error) => {
                element.broken = true;
                self.diagnostics.push_certain(error);
            }
        }
    }

    fn required_fields(&mut self, element: &mut Element, node: &Node, written: &[Written]) {
        let spec = element.spec;
        let is_written = |field: &Field| written.iter().any(|property| property.name == field.name);
        let absent_arguments = spec.arguments.iter().skip(node.arguments.len());
        let absent_properties = spec.properties().filter(|field| !is_written(field));
        let missing: Vec<_> = absent_arguments.chain(absent_properties).filter(|field| field.is_required()).collect();
        if missing.is_empty() {
            return;
        }
        element.broken = true;
        if !self.partial && !is_in_doubt(node) {
            self.diagnostics.push(mistakes::missing_fields(spec, node, &missing));
        }
    }
}

/// After a failed `like` or an unreadable argument, what is missing may only seem so.
fn is_in_doubt(node: &Node) -> bool {
    let like_failed = node.property(LIKE.name).is_some_and(|like| like.is_unreadable() || !node.inherits);
    like_failed || node.arguments.iter().any(Entry::is_unreadable)
}
