//! Bounds the copying: definitions that each use the one before twice double the scene with every line.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;
use crate::source::Span;

/// How many more nodes `include` and `like` may make, between them.
pub struct NodeBudget {
    left: usize,
}

impl NodeBudget {
    pub fn full() -> Self {
        Self { left: limits::NODES }
    }

    /// Takes some nodes from the budget, or reports at `span` that it has run out.
    pub fn spend(&mut self, nodes: usize, span: &Span, diagnostics: &mut Diagnostics) -> Option<()> {
        if nodes > self.left {
            let message = format!("the scene's copies come to more than {} nodes", limits::NODES);
            let hint = "each `like` and `include` copies all that it names";
            diagnostics.push(Diagnostic::error(span, message).with_hint(hint));
            return None;
        }
        self.left -= nodes;
        Some(())
    }
}
