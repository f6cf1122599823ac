//! One slip gives one error. Reading goes on with a guess at what was meant, and what is then found wrong near the
//! slip is more likely the guess than a second slip.

use super::message::Diagnostic;
use crate::source::Span;

/// Stretches that are kept, as each diagnostic is held against all.
const MOST_STRETCHES: usize = 1000;

/// What is not known of some text.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Doubt {
    /// Which nodes there are, and which is in which. Names of properties and values can still be checked.
    Nesting,
    Everything,
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Doubts {
    stretches: Vec<(Span, Doubt)>,
    /// Whether a slip may have cost the scene a material, a definition or an included file.
    pub has_lost_declarations: bool,
}

impl Doubts {
    pub fn add(&mut self, text: Span, doubt: Doubt) {
        let stretch = (text, doubt);
        if self.stretches.len() < MOST_STRETCHES && !self.stretches.contains(&stretch) {
            self.stretches.push(stretch);
        }
    }

    /// Whether a place has at least that much doubt.
    pub fn cover(&self, place: &Span, least: Doubt) -> bool {
        self.stretches.iter().any(|(text, doubt)| *doubt >= least && text.holds(place))
    }

    pub fn explain(&self, diagnostic: &Diagnostic, least: Doubt) -> bool {
        (self.has_lost_declarations && diagnostic.is_about_something_missing())
            || diagnostic.labels().first().is_some_and(|label| self.cover(&label.span, least))
    }

    pub fn text(&self) -> impl Iterator<Item = &str> {
        self.stretches.iter().map(|(text, _)| text.text())
    }
}
