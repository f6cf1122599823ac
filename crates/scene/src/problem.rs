//! Errors and warnings from building. They are cached with what was built, so they point at nodes
//! by path, which stays right when lines move.

use crate::diagnostic::{Diagnostic, Severity, Suggestion};
use crate::schema::Element;
use crate::source::Span;

/// A node within an object's node, or a field of it. The default is the object's node itself.
#[derive(Clone, Default)]
pub struct NodePath {
    steps: Vec<Step>,
    field: &'static str,
    /// Kinds of child to point at if a step finds no node.
    otherwise: &'static [&'static str],
}

/// One level down: a child by its place among those of some kinds.
#[derive(Clone)]
struct Step {
    kinds: &'static [&'static str],
    index: usize,
}

impl NodePath {
    /// A child of the object's node.
    pub fn to(kinds: &'static [&'static str], index: usize) -> Self {
        Self::default().child(kinds, index)
    }

    pub fn child(mut self, kinds: &'static [&'static str], index: usize) -> Self {
        self.steps.push(Step { kinds, index });
        self
    }

    pub fn field(self, field: &'static str) -> Self {
        Self { field, ..self }
    }

    /// If it leads nowhere, it stands for a child of these kinds, of the last node on its way that has one.
    pub fn or(self, otherwise: &'static [&'static str]) -> Self {
        Self { otherwise, ..self }
    }

    fn span_in<'a>(&self, object: &'a Element) -> &'a Span {
        let mut element = object;
        let mut stand_in = None;
        for step in &self.steps {
            stand_in = element.children.iter().find(|child| self.otherwise.contains(&child.spec.name)).or(stand_in);
            let mut candidates = element.children.iter().filter(|child| step.kinds.contains(&child.spec.name));
            let Some(child) = candidates.nth(step.index) else {
                // What was filled in by default has no node, and is blamed on its parent.
                return stand_in.unwrap_or(element).span_of(self.field);
            };
            element = child;
        }
        element.span_of(self.field)
    }
}

#[derive(Clone)]
pub struct Problem {
    severity: Severity,
    message: String,
    suggestion: Suggestion,
    labels: Vec<(NodePath, &'static str)>,
}

impl Problem {
    pub fn error(message: impl ToString) -> Self {
        Self {
            severity: Severity::Error,
            message: message.to_string(),
            suggestion: Suggestion::default(),
            labels: Vec::new(),
        }
    }

    pub fn warning(message: impl ToString) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    /// For a panic, which must not take the viewer down with it.
    pub fn bug() -> Self {
        Self::error("gable ran into a bug of its own").with_hint("please report it, with this scene")
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Points at a node. Without any, it points at the whole object.
    pub fn at(self, path: NodePath) -> Self {
        self.with_label(path, "")
    }

    pub fn with_label(mut self, path: NodePath, text: &'static str) -> Self {
        self.labels.push((path, text));
        self
    }

    /// Makes each node that it points at one within a child of the object's node.
    pub fn within(mut self, kinds: &'static [&'static str], index: usize) -> Self {
        if self.labels.is_empty() {
            self.labels.push((NodePath::default(), ""));
        }
        for (path, _) in &mut self.labels {
            path.steps.insert(0, Step { kinds, index });
        }
        self
    }

    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        self.with_suggestion(Suggestion::only_hint(hint))
    }

    pub fn with_suggestion(self, suggestion: Suggestion) -> Self {
        Self { suggestion, ..self }
    }

    /// The diagnostic for an object of that name, as its node is written now.
    pub fn diagnose(&self, name: &str, object: &Element) -> Diagnostic {
        let message = format!("in `{name}`, {}", self.message);
        let mut diagnostic = Diagnostic::new(self.severity, message).once_for_all_objects(&self.message);
        if self.labels.is_empty() {
            diagnostic = diagnostic.with_label(&object.span, "");
        }
        for (path, text) in &self.labels {
            diagnostic = diagnostic.with_label(path.span_in(object), *text);
        }
        diagnostic.with_suggestion(&self.suggestion)
    }
}
