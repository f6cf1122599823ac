//! The words for a node that does not fit its spec, and guesses at what was meant.

use super::field::{Field, Kind};
use super::spec::{Spec, all_specs, specs_named};
use crate::diagnostic::{Diagnostic, Suggestion, nearest, suggest};
use crate::source::Span;
use crate::syntax::{Entry, Node, Property};

/// Words that people reach for, which are not near enough in spelling to be found that way. Each is
/// followed by the properties that it may stand for, the likeliest first.
const SYNONYMS: [(&str, &[&str]); 11] = [
    ("thickness", &["ply"]),
    ("rotation", &["turn"]),
    ("rotate", &["turn"]),
    ("angle", &["turn", "pitch"]),
    ("z", &["elevation"]),
    ("levels", &["storeys"]),
    ("floors", &["storeys"]),
    ("color", &["material", "exterior"]),
    ("colour", &["material", "exterior"]),
    ("material", &["exterior"]),
    ("depth", &["length"]),
];

/// The error for a name that a spec does not know.
pub struct UnknownName {
    pub error: Diagnostic,
    /// The name to go on with, if there is a good guess.
    pub meant: Option<&'static str>,
}

/// A definition holds a node that no spec has the name of.
pub fn unknown_definition(root: &'static Spec, node: &Node) -> Diagnostic {
    let suggestion = suggest(&node.kind, all_specs(root).iter().map(|nested| nested.spec.name));
    no_such_node(node).with_suggestion(&suggestion)
}

/// `parent` cannot hold `node`.
pub fn unknown_node(root: &'static Spec, parent: &Spec, node: &Node) -> UnknownName {
    let kind = &*node.kind;
    let names = parent.children.iter().map(|spec| spec.name);
    let home = all_specs(root).iter().find(|nested| nested.spec.name == kind).map(|nested| nested.parent);

    // A node that exists elsewhere is misplaced, and not misspelt.
    let mut meant = if home.is_none() { nearest(kind, names.clone()) } else { None };
    // These two have been acted on by now, so a misspelt one cannot be.
    if matches!(meant, Some("define" | "include")) {
        meant = None;
    }

    let error = if parent.properties().any(|field| field.name == kind) {
        Diagnostic::error(&node.kind_span, format!("`{kind}` is a property of `{}`, not a node", parent.name))
            .with_hint(format!("write `{kind}=…` before the `{{`"))
    } else if let Some(home) = home {
        Diagnostic::error(&node.kind_span, format!("`{kind}` cannot stand {}", inside(parent, root)))
            .with_hint(format!("it belongs {}", inside(home, root)))
    } else if parent.children.is_empty() {
        no_such_node(node).with_hint(format!("a `{}` holds no nodes", parent.name))
    } else {
        no_such_node(node).with_suggestion(&suggest(kind, names))
    };
    UnknownName { error, meant }
}

fn no_such_node(node: &Node) -> Diagnostic {
    Diagnostic::error(&node.kind_span, format!("unknown node `{}`", node.kind))
}

/// The place of a parent's children, in words.
fn inside(parent: &Spec, root: &Spec) -> String {
    if parent.is(root) { "at the top level".into() } else { format!("in a `{}`", parent.name) }
}

/// `node` is the second of a kind that its parent may hold once.
pub fn repeated_node(spec: &Spec, node: &Node, first: &Span) -> Diagnostic {
    Diagnostic::error(&node.kind_span, format!("`{}` is given twice", spec.name))
        .with_label(first, "first here")
        .with_hint("keep one of them")
}

pub fn too_many_nodes(spec: &Spec, parent: &Spec, node: &Node) -> Diagnostic {
    Diagnostic::error(&node.kind_span, format!("too many `{}` nodes in one `{}`", spec.name, parent.name))
        .with_hint(format!("the limit is {}", spec.most))
}

/// `node` does not take `property`.
pub fn unknown_property(spec: &Spec, node: &Node, property: &Property) -> UnknownName {
    let name = &*property.name;
    let names = spec.accepted_properties().map(|field| field.name);
    let meant = synonym(name, spec).or_else(|| nearest(name, names.clone()));

    let suggestion = if spec.arguments.iter().any(|field| field.name == name) {
        Suggestion::only_hint(format!("it goes without its name: `{}`", spec.usage()))
    } else if let Some(meant) = meant {
        Suggestion::meant(name, meant)
    } else if spec.child_index(name).is_some() {
        Suggestion::only_hint(format!("`{name}` is a node: put it between the braces"))
    } else {
        suggest(name, names)
    };
    let message = format!("unknown property `{name}` on `{}`", spec.name);
    let error = Diagnostic::error(&property.name_span, message).with_suggestion(&suggestion);
    // To go on with a property that the node has as well would report it as given twice.
    UnknownName { error, meant: meant.filter(|meant| node.property(meant).is_none()) }
}

/// The property of `spec` that `written` is another word for.
fn synonym(written: &str, spec: &Spec) -> Option<&'static str> {
    let (_, meanings) = SYNONYMS.iter().find(|(word, _)| *word == written)?;
    meanings.iter().copied().find(|&meaning| spec.properties().any(|field| field.name == meaning))
}

pub fn repeated_property(field: &Field, property: &Property, first: &Span) -> Diagnostic {
    let whole = property.name_span.source.span(property.name_span.range.start..property.entry.span.range.end);
    Diagnostic::error(&property.name_span, format!("the property `{}` is given twice", field.name))
        .with_label(first, "first here")
        .with_hint("keep one of them")
        .with_fix(&whole, "")
}

/// An argument too many is often a property without its `=`, or the next node without its `;`.
pub fn extra_argument(root: &'static Spec, spec: &Spec, extra: &Entry) -> Diagnostic {
    let written = extra.span.text();
    // As in `height:3`.
    let word = written.split(':').next().unwrap_or_default();
    let error = Diagnostic::error(&extra.span, format!("`{written}` is one value too many for `{}`", spec.name));
    match spec.properties().find(|field| field.name == word) {
        Some(Field { kind: Kind::Flag, .. }) if word == written => {
            error.with_hint(format!("write `{word}=#true`")).fixed_as(format!("{word}=#true"))
        }
        Some(_) => {
            let value = written.get(word.len() + 1..).unwrap_or_default();
            error.with_hint(format!("a property takes `=`: write `{word}=…`")).fixed_as(format!("{word}={value}"))
        }
        None if specs_named(root, word).next().is_some() => {
            let end = extra.span.source.text[..extra.span.range.start].trim_end_matches(' ').len();
            let hinted = error.with_hint(format!("put `;` or a new line before `{word}`"));
            hinted.with_fix(&extra.span.source.span(end..end), ";")
        }
        None => error.with_hint(format!("write `{}`", spec.usage())),
    }
}

/// `node` lacks one or more required fields.
pub fn missing_fields(spec: &Spec, node: &Node, missing: &[&Field]) -> Diagnostic {
    let names: Vec<_> = missing.iter().map(|field| field.name).collect();
    let first = missing[0];
    Diagnostic::error(&node.span, format!("this `{}` lacks `{}`", spec.name, names.join("` and `"))).with_hint(format!(
        "write `{}`\n`{}`: {}",
        spec.usage(),
        first.name,
        first.doc
    ))
}
