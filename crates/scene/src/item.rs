//! One object of a scene as plain data: all that building it takes, and the key of its cache entry.

use std::any::Any;
use std::sync::Arc;

use glam::DVec2;
use meshbuilder::{Object, Placement};
use polygon::ring;
use terrain::HeightField;

use crate::diagnostic::{Diagnostic, Severity};
use crate::ground::Plot;
use crate::schema::Element;

/// What to build. Each kind of object has its own, beside its node's spec.
pub trait Description: Comparable + Send + Sync {
    /// Points of its own plan whose bounding box holds it. Rows and scatters keep those boxes apart.
    fn extent(&self) -> Vec<DVec2>;

    /// About how many triangles it has, found without building it.
    fn triangles(&self) -> u64;

    /// Whether others stand on it, so that it is built first.
    fn is_ground(&self) -> bool {
        false
    }

    fn build(&self, plot: &Plot) -> Built;
}

pub trait Comparable: Any {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: Any + PartialEq> Comparable for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

/// Where an object is put, before the ground has had its say.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Site {
    pub at: DVec2,
    pub turn: f64,
    /// A height that holds whatever the ground.
    pub elevation: Option<f64>,
}

impl Site {
    pub fn placement(self, elevation: f64) -> Placement {
        Placement::new(self.at, elevation, self.turn)
    }

    pub fn locate(self, point: DVec2) -> DVec2 {
        self.placement(0.0).locate(point)
    }

    /// The site of something that stands at `inner` within this one.
    pub fn then(self, inner: Self) -> Self {
        let elevation = self.elevation.into_iter().chain(inner.elevation).reduce(|outer, inner| outer + inner);
        Self { at: self.locate(inner.at), turn: self.turn + inner.turn, elevation }
    }
}

/// The new origin for a plan that is drawn so far from its own that `f32` would blur it.
pub fn origin_for(points: &[DVec2]) -> DVec2 {
    let (low, high) = ring::bounds(points);
    let middle = low.midpoint(high).round();
    if middle.abs().max_element() > 100.0 { middle } else { DVec2::ZERO }
}

/// A description, and where in the node's plan its origin lies.
pub struct Described {
    pub description: Arc<dyn Description>,
    pub origin: DVec2,
}

impl<T: Description> From<T> for Described {
    fn from(description: T) -> Self {
        Self { description: Arc::new(description), origin: DVec2::ZERO }
    }
}

pub struct Item<'a> {
    pub name: String,
    pub site: Site,
    pub description: Arc<dyn Description>,
    pub element: &'a Element,
}

#[derive(Default)]
pub struct Built {
    pub objects: Vec<Arc<Object>>,
    pub problems: Vec<Problem>,
    pub ground: Option<Arc<HeightField>>,
    pub copyright: Option<String>,
    pub drawings: Vec<floorplan::Drawing>,
}

impl From<Object> for Built {
    fn from(object: Object) -> Self {
        Self { objects: vec![Arc::new(object)], ..Self::default() }
    }
}

impl FromIterator<Problem> for Built {
    fn from_iter<I: IntoIterator<Item = Problem>>(problems: I) -> Self {
        Self { problems: problems.into_iter().collect(), ..Self::default() }
    }
}

impl From<Problem> for Built {
    fn from(problem: Problem) -> Self {
        Self::from_iter([problem])
    }
}

/// A node within an object's node, or a field of it. Unlike a span, it stays right when lines move.
#[derive(Clone, Default)]
pub struct Place {
    /// At each level, the place among the children of these kinds.
    steps: Vec<(&'static [&'static str], usize)>,
    field: &'static str,
}

impl Place {
    pub fn child(mut self, kinds: &'static [&'static str], index: usize) -> Self {
        self.steps.push((kinds, index));
        self
    }

    pub fn field(self, field: &'static str) -> Self {
        Self { field, ..self }
    }
}

/// An error or warning from building.
pub struct Problem {
    severity: Severity,
    message: String,
    hint: String,
    parties: Vec<(Place, String)>,
}

impl Problem {
    pub fn error(message: impl ToString) -> Self {
        Self { severity: Severity::Error, message: message.to_string(), hint: String::new(), parties: vec![] }
    }

    pub fn warning(message: impl ToString) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    pub fn at(mut self, place: Place, label: &str) -> Self {
        self.parties.push((place, label.into()));
        self
    }

    pub fn with_hint(self, hint: impl Into<String>) -> Self {
        Self { hint: hint.into(), ..self }
    }

    pub fn diagnose(&self, item: &Item) -> Diagnostic {
        let message = format!("in `{}`, {}", item.name, self.message);
        let mut diagnostic = Diagnostic::new(self.severity, message).with_hint(&self.hint);
        let whole = [(Place::default(), String::new())];
        for (place, label) in if self.parties.is_empty() { &whole[..] } else { &self.parties } {
            // What was filled in by default has no node, and is blamed on its parent.
            let element = place.steps.iter().fold(item.element, |parent, (kinds, index)| {
                parent.children.iter().filter(|child| kinds.contains(&child.spec.name)).nth(*index).unwrap_or(parent)
            });
            diagnostic = diagnostic.with_label(element.span_of(place.field), label);
        }
        diagnostic
    }
}
