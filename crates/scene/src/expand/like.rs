//! The second pass: gives each node that has `like="name"` what that definition holds.

use std::sync::Arc;

use super::budget::NodeBudget;
use super::definitions::Definitions;
use super::overlay::{like_entries, overlay};
use crate::diagnostic::{Diagnostic, Diagnostics, Suggestion, suggest};
use crate::limits;
use crate::schema::{Spec, specs_named};
use crate::syntax::{Entry, Node, Value};

/// Levels of recursion. Braces and `like` each add one, and each of the two may go to the limit.
const MOST_LEVELS: usize = 2 * limits::DEPTH;

pub struct Inheritance<'a> {
    root: &'static Spec,
    definitions: &'a Definitions,
    budget: NodeBudget,
    diagnostics: &'a mut Diagnostics,
    /// The names of the definitions being resolved, outermost first.
    in_use: Vec<Arc<str>>,
}

impl<'a> Inheritance<'a> {
    pub fn new(
        root: &'static Spec,
        definitions: &'a Definitions,
        budget: NodeBudget,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        Self { root, definitions, budget, diagnostics, in_use: vec![] }
    }

    /// Top-level nodes, with all that they and their children inherit.
    pub fn resolve_all<'n>(&mut self, nodes: impl IntoIterator<Item = &'n Arc<Node>>) -> Option<Vec<Arc<Node>>> {
        nodes.into_iter().map(|node| self.resolve(node, 0)).collect()
    }

    fn resolve(&mut self, node: &Arc<Node>, level: usize) -> Option<Arc<Node>> {
        self.budget.spend(1, &node.span, self.diagnostics)?;
        if level > MOST_LEVELS {
            let error = Diagnostic::error(&node.span, format!("copies are nested more than {} deep", limits::DEPTH));
            self.diagnostics.push(error.with_hint("use fewer levels of `like`"));
            return None;
        }
        let mut children = Vec::with_capacity(node.children.len());
        for child in &node.children {
            children.push(self.resolve(child, level + 1)?);
        }

        // A tree with no `like` in it is shared, and not copied.
        let like = node.property("like");
        if like.is_none() && children.iter().zip(&node.children).all(|(new, old)| Arc::ptr_eq(new, old)) {
            return Some(node.clone());
        }
        let mut own = Node { children, ..Node::clone(node) };
        if let Some(like) = like {
            own = self.inherit(own, like, level)?;
        }
        Some(Arc::new(own))
    }

    /// `own`, laid over the definition that its `like` names.
    fn inherit(&mut self, mut own: Node, like: &Entry, level: usize) -> Option<Node> {
        let Value::Text(name) = &like.value else {
            mark_like_as_failed(&mut own);
            return Some(own);
        };
        if self.is_told_elsewhere(&own, name) {
            mark_like_as_failed(&mut own);
            return Some(own);
        }
        let template = match self.template(&own, like, name) {
            Ok(template) => template,
            Err(error) => {
                self.diagnostics.push(error);
                mark_like_as_failed(&mut own);
                return Some(own);
            }
        };
        // The definition may be like another in its turn.
        self.in_use.push(name.clone());
        let base = self.resolve(template, level + 1)?;
        self.in_use.pop();
        Some(overlay(self.root, &base, own))
    }

    /// Whether a `like` fails by a mistake that has its own error: a kind of node that does not exist.
    fn is_told_elsewhere(&self, node: &Node, name: &str) -> bool {
        let Some(definition) = self.definitions.get(name) else { return false };
        [node, &definition.template].iter().any(|own| specs_named(self.root, &own.kind).next().is_none())
    }

    /// The node that is defined as `name`, if `node` may be like it.
    fn template(&self, node: &Node, like: &Entry, name: &Arc<str>) -> Result<&'a Arc<Node>, Diagnostic> {
        let Some(definition) = self.definitions.get(name) else {
            let error = Diagnostic::error(&like.span, format!("nothing is defined as `{name}`"));
            return Err(error.with_suggestion(&self.hint_for_undefined(node, name)).once_for_all_places());
        };
        if self.in_use.contains(name) {
            let error = Diagnostic::error(&like.span, format!("`{name}` is like itself, in a cycle"));
            return Err(error.with_hint("a definition cannot use itself, even through others"));
        }
        let template = &definition.template;
        if !may_be_like(&node.kind, &template.kind) {
            let message = format!("a `{}` cannot be like `{name}`, which is a `{}`", node.kind, template.kind);
            let error = Diagnostic::error(&like.span, message).with_label(&template.kind_span, "defined here");
            return Err(error.with_hint("use a definition of the same kind"));
        }
        Ok(template)
    }

    fn hint_for_undefined(&self, node: &Node, name: &str) -> Suggestion {
        // The search through all names is spared when its result would not be shown.
        if self.definitions.is_empty() || self.diagnostics.is_flooded() {
            return Suggestion::only_hint(format!("write `define \"{name}\" {{ {} … }}` first", node.kind));
        }
        suggest(name, self.definitions.written_names())
    }
}

pub fn may_be_like(kind: &str, template_kind: &str) -> bool {
    // `windows` is a pattern of `window`s.
    kind == template_kind || (kind == "windows" && template_kind == "window")
}

/// Marks the node as broken, so that what it lacks is not reported as well.
fn mark_like_as_failed(node: &mut Node) {
    for like in like_entries(node) {
        like.value = Value::Unreadable;
    }
}
