//! Checks nodes against their specs. After a slip it goes on with what was most likely meant.

use std::collections::HashSet;
use std::sync::Arc;

use super::{Element, Fallback, Field, Kind, Spec, all_specs, specs_named, values};
use crate::diagnostic::{Diagnostic, Diagnostics, nearest, suggest};
use crate::syntax::{Entry, Node, Property, Value};

/// Every node takes this; it has been acted on before the check.
const LIKE: Field = Field::new("like", Kind::Text, "");

/// Words that people reach for, which are not near enough in spelling to be found that way.
const SYNONYMS: [(&str, &str); 14] = [
    ("thickness", "ply"),
    ("rotation", "turn"),
    ("rotate", "turn"),
    ("angle", "turn"),
    ("angle", "pitch"),
    ("z", "elevation"),
    ("levels", "storeys"),
    ("floors", "storeys"),
    ("color", "material"),
    ("colour", "material"),
    ("color", "exterior"),
    ("colour", "exterior"),
    ("material", "exterior"),
    ("depth", "length"),
];

pub struct Checker<'a> {
    pub root: &'static Spec,
    pub materials: &'a HashSet<Arc<str>>,
    pub diagnostics: &'a mut Diagnostics,
    /// Whether required fields may be missing, as in a definition.
    pub partial: bool,
}

impl Checker<'_> {
    /// Checks a definition as the kind of node of its name that suits it best.
    pub fn definition(&mut self, node: &Node) {
        let faults = |spec: &&'static Spec| {
            let mut found = Diagnostics::default();
            Checker { diagnostics: &mut found, partial: true, ..*self }.element(spec, node);
            found.iter().len()
        };
        match specs_named(self.root, &node.kind).min_by_key(faults) {
            Some(spec) => drop(Checker { diagnostics: self.diagnostics, partial: true, ..*self }.element(spec, node)),
            None => {
                let hint = suggest(&node.kind, all_specs(self.root).iter().map(|known| known.0.name));
                self.diagnostics
                    .push(Diagnostic::error(&node.kind_span, format!("unknown node `{}`", node.kind)).with_hint(hint));
            }
        }
    }

    /// Checks the nodes in a parent. Also returns whether any had to be left out.
    pub fn children(&mut self, parent: &'static Spec, nodes: &[Arc<Node>]) -> (Vec<Element>, bool) {
        let (mut elements, mut counts) = (Vec::<Element>::with_capacity(nodes.len()), vec![0; parent.children.len()]);
        for node in nodes {
            if self.diagnostics.is_full() {
                break;
            }
            let find = |name: &str| parent.children.iter().position(|spec| spec.name == name);
            let Some(slot) = find(&node.kind).or_else(|| find(self.unknown_node(parent, node)?)) else {
                continue;
            };
            let spec = parent.children[slot];
            counts[slot] += 1;
            if counts[slot] <= spec.most {
                elements.push(self.element(spec, node));
            } else if let Some(first) = elements.iter().find(|first| spec.most == 1 && std::ptr::eq(first.spec, spec)) {
                let error = Diagnostic::error(&node.kind_span, format!("`{}` is given twice", spec.name));
                self.diagnostics.push(error.with_label(&first.span, "first here").with_hint("keep one of them"));
            } else if counts[slot] == spec.most + 1 {
                let error = Diagnostic::error(
                    &node.kind_span,
                    format!("too many `{}` nodes in one `{}`", spec.name, parent.name),
                );
                self.diagnostics.push(error.with_hint(format!("the limit is {}", spec.most)));
            }
        }
        let incomplete = elements.len() < nodes.len();
        (elements, incomplete)
    }

    /// Reports a node that its parent cannot hold, and returns what was probably meant.
    fn unknown_node(&mut self, parent: &'static Spec, node: &Node) -> Option<&'static str> {
        let (kind, names) = (&*node.kind, || parent.children.iter().map(|spec| spec.name));
        let is_root = |spec: &Spec| std::ptr::eq(spec, self.root);
        let place = |spec: &Spec| {
            if is_root(spec) { "at the top level".into() } else { format!("in a `{}`", spec.name) }
        };
        let home = all_specs(self.root).iter().find(|known| known.0.name == kind).map(|known| known.1);
        let meant = nearest(kind, names()).filter(|_| home.is_none());
        let (message, hint) = match home {
            _ if parent.properties().any(|field| field.name == kind) => (
                format!("`{kind}` is a property of `{}`, not a node", parent.name),
                format!("write `{kind}=…` before the `{{`"),
            ),
            Some(home) => (format!("`{kind}` cannot stand {}", place(parent)), format!("it belongs {}", place(home))),
            None if parent.children.is_empty() => {
                (format!("unknown node `{kind}`"), format!("a `{}` holds no nodes", parent.name))
            }
            None => (format!("unknown node `{kind}`"), suggest(kind, names())),
        };
        self.diagnostics.push(Diagnostic::error(&node.kind_span, message).with_hint(hint));
        // These two have been acted on by now, so a misspelt one cannot be.
        meant.filter(|meant| !["define", "include"].contains(meant))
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
        let mut seen: Vec<(&Field, &Property)> = vec![];
        for property in node.properties.iter().take(if self.diagnostics.is_full() { 0 } else { 1000 }) {
            let find = |name: &str| spec.properties().chain([&LIKE]).find(|field| field.name == name);
            let Some(field) = find(&property.name).or_else(|| find(self.unknown_property(spec, node, property)?))
            else {
                continue;
            };
            if let Some((_, first)) = seen.iter().find(|seen| seen.0.name == field.name) {
                let error =
                    Diagnostic::error(&property.name_span, format!("the property `{}` is given twice", field.name));
                self.diagnostics.push(error.with_label(&first.name_span, "first here").with_hint("keep one of them"));
            } else {
                element.broken |= field.name == LIKE.name && !node.inherits;
                seen.push((field, property));
                self.value(&mut element, field, &property.entry);
            }
        }
        for (field, entry) in spec.arguments.iter().zip(&node.arguments) {
            self.value(&mut element, field, entry);
        }
        if let Some(extra) = node.arguments.get(spec.arguments.len()) {
            element.broken = true;
            return self.extra_argument(spec, extra, element);
        }

        let absent_arguments = spec.arguments.iter().skip(node.arguments.len());
        let absent_properties = spec.properties().filter(|field| !seen.iter().any(|seen| seen.0.name == field.name));
        let missing: Vec<_> =
            absent_arguments.chain(absent_properties).filter(|f| matches!(f.fallback, Fallback::Required)).collect();
        // After a failed `like` or an unreadable value, what is missing may only seem so.
        let unreadable = |entry: &Entry| entry.value == Value::Unreadable;
        let in_doubt = node.arguments.iter().any(unreadable)
            || node.property("like").is_some_and(|like| unreadable(like) || !node.inherits);
        element.broken |= !missing.is_empty();
        if !missing.is_empty() && !self.partial && !in_doubt {
            let names: Vec<_> = missing.iter().map(|field| field.name).collect();
            let error =
                Diagnostic::error(&node.span, format!("this `{}` lacks `{}`", spec.name, names.join("` and `")));
            let meaning = format!("`{}`: {}", missing[0].name, missing[0].doc);
            self.diagnostics.push(error.with_hint(format!("write `{}`\n{meaning}", usage(spec))));
        }
        element
    }

    fn value(&mut self, element: &mut Element, field: &Field, entry: &Entry) {
        if entry.value == Value::Unreadable || self.diagnostics.is_full() {
            element.broken = true;
            return;
        }
        match values::convert(field, entry, self.materials) {
            Ok(given) => element.values.push((field.name, given, entry.span.clone())),
            Err(error) => {
                element.broken = true;
                self.diagnostics.push(error);
            }
        }
    }

    /// Reports a property that its node does not take, and returns what was probably meant.
    fn unknown_property(&mut self, spec: &'static Spec, node: &Node, property: &Property) -> Option<&'static str> {
        let (name, names) = (&*property.name, || spec.properties().map(|field| field.name).chain([LIKE.name]));
        let synonym = SYNONYMS.iter().find(|(wrong, right)| *wrong == name && names().any(|name| name == *right));
        let meant = synonym.map(|pair| pair.1).or_else(|| nearest(name, names()));
        let hint = match meant {
            _ if spec.arguments.iter().any(|field| field.name == name) => {
                format!("it goes without its name: `{}`", usage(spec))
            }
            Some(meant) => format!("did you mean `{meant}`?"),
            None if spec.children.iter().any(|child| child.name == name) => {
                format!("`{name}` is a node: put it between the braces")
            }
            None => suggest(name, names()),
        };
        let error = Diagnostic::error(&property.name_span, format!("unknown property `{name}` on `{}`", spec.name));
        self.diagnostics.push(error.with_hint(hint));
        meant.filter(|meant| node.property(meant).is_none())
    }

    fn extra_argument(&mut self, spec: &'static Spec, extra: &Entry, element: Element) -> Element {
        let word = extra.span.text().split(':').next().unwrap_or_default();
        let hint = match spec.properties().find(|field| field.name == word) {
            _ if extra.value == Value::Unreadable => return element,
            Some(Field { kind: Kind::Flag, .. }) => format!("write `{word}=#true`"),
            Some(_) => format!("a property takes `=`: write `{word}=…`"),
            None if specs_named(self.root, word).next().is_some() => {
                format!("put `;` or a new line before `{word}`")
            }
            None => format!("write `{}`", usage(spec)),
        };
        let message = format!("`{}` is one value too many for `{}`", extra.span.text(), spec.name);
        self.diagnostics.push(Diagnostic::error(&extra.span, message).with_hint(hint));
        element
    }
}

/// A node with its arguments and required properties, as in `door left=… width=…`.
pub fn usage(spec: &Spec) -> String {
    let arguments = spec.arguments.iter().map(|field| match field.kind {
        Kind::Number { .. } | Kind::Whole { .. } => format!(" {}", field.name.to_uppercase()),
        _ => format!(" \"{}\"", field.name),
    });
    let required = spec.properties().filter(|field| matches!(field.fallback, Fallback::Required));
    std::iter::once(spec.name.into())
        .chain(arguments)
        .chain(required.map(|field| format!(" {}=…", field.name)))
        .collect()
}
