//! Hands out the values of a checked node, with defaults applied and the dice thrown.

use std::path::PathBuf;

use glam::DVec2;
use meshbuilder::{Color, Material};
use town::Dice;

use super::context::Context;
use super::element::{Element, Given};
use super::field::{Fallback, Field, Kind};
use super::spec::LIKE;
use crate::diagnostic::Diagnostic;
use crate::files;

/// Reads one node that is not broken.
///
/// Each field has its own random number, keyed by the seed, the object's name and the path to the
/// field, so that no edit reshuffles anything else.
///
/// Asking for a field that the spec lacks, or has with another type, is a bug and panics.
#[derive(Clone, Copy)]
pub struct Reader<'a, 'f> {
    pub element: &'a Element,
    pub context: &'a Context<'f>,
    /// What all the dice of this node derive from.
    pub dice: Dice,
}

impl<'a> Reader<'a, '_> {
    pub fn kind(&self) -> &'static str {
        self.element.spec.name
    }

    /// Whether a field was written, or inherited.
    pub fn has(&self, name: &str) -> bool {
        self.element.given(name).is_some()
    }

    /// An error at a field, or at the node if the field was left out.
    pub fn error(&self, name: &str, message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.element.span_of(name), message).with_hint(hint)
    }

    /// Refuses two fields that say the same thing in different ways.
    pub fn at_most_one_of(&self, [first, second]: [&str; 2]) -> Result<(), Diagnostic> {
        if self.has(first) && self.has(second) {
            let message = format!("`{first}` and `{second}` cannot both be given");
            let error = self.error(second, message, "keep one of them");
            return Err(error.with_label(self.element.span_of(first), format!("`{first}` is here")));
        }
        Ok(())
    }

    /// A number from 0 up to 1 that belongs to this node and word.
    pub fn roll(&self, word: &str) -> f64 {
        self.dice.roll(word)
    }

    fn field(&self, name: &str) -> &'static Field {
        let field = self.element.spec.fields().find(|field| field.name == name);
        field.unwrap_or_else(|| panic!("`{}` has no field `{name}`", self.kind()))
    }

    /// `None` if the field was left out and has no default.
    pub fn optional_number(&self, name: &str) -> Option<f64> {
        let field = self.field(name);
        if let Some(&Given::Range { low, high }) = self.element.given(name) {
            return Some(self.draw(field, low, high));
        }
        match field.fallback {
            Fallback::Number(default) => Some(default),
            _ => None,
        }
    }

    /// This node's number for a field that was given as a range.
    fn draw(&self, field: &Field, low: f64, high: f64) -> f64 {
        if low == high {
            return low;
        }
        let roll = self.roll(field.name);
        match field.kind {
            // Each whole number gets an equal share of the rolls, `high` included.
            Kind::Whole { .. } => (low + roll * (high - low + 1.0)).floor().min(high),
            _ => low + roll * (high - low),
        }
    }

    pub fn number(&self, name: &str) -> f64 {
        self.optional_number(name).unwrap_or_else(|| panic!("`{name}` is not a number with a default"))
    }

    /// Overwrites each number whose field has a value.
    pub fn update<const N: usize>(&self, fields: [(&str, &mut f64); N]) {
        for (name, number) in fields {
            if let Some(value) = self.optional_number(name) {
                *number = value;
            }
        }
    }

    pub fn whole(&self, name: &str) -> u32 {
        self.number(name) as u32
    }

    /// The fields `x` and `y`.
    pub fn point(&self) -> DVec2 {
        DVec2::new(self.number("x"), self.number("y"))
    }

    pub fn flag(&self, name: &str) -> bool {
        let field = self.field(name);
        match self.element.given(name) {
            Some(&Given::Flag(flag)) => flag,
            _ => matches!(field.fallback, Fallback::Flag(true)),
        }
    }

    /// `None` if the field was left out and has no default.
    pub fn optional_text(&self, name: &str) -> Option<&'a str> {
        let field = self.field(name);
        if let Some(Given::Choice(choices)) = self.element.given(name) {
            let index = (self.roll(name) * choices.len() as f64) as usize;
            return Some(&choices[index]);
        }
        match field.fallback {
            Fallback::Text(default) => Some(default),
            _ => None,
        }
    }

    pub fn text(&self, name: &str) -> &'a str {
        self.optional_text(name).unwrap_or_else(|| panic!("`{name}` is not text with a default"))
    }

    /// Whether some seed gives a field this text.
    pub fn may_be(&self, name: &str, text: &str) -> bool {
        match self.element.given(name) {
            Some(Given::Choice(choices)) => choices.iter().any(|choice| &**choice == text),
            _ => false,
        }
    }

    /// The entry of `meanings` that stands where the field's word stands in its list.
    pub fn meaning<T: Copy>(&self, name: &str, meanings: &[T]) -> T {
        let Kind::Word(words) = self.field(name).kind else {
            panic!("`{name}` is not a word");
        };
        let word = self.text(name);
        let index = words.iter().position(|known| *known == word).unwrap_or_default();
        meanings[index]
    }

    pub fn color(&self, name: &str) -> Option<Color> {
        Color::parse(self.optional_text(name)?)
    }

    pub fn optional_material(&self, name: &str) -> Option<Material> {
        self.optional_text(name).map(|text| self.context.material(text))
    }

    pub fn material(&self, name: &str) -> Material {
        self.context.material(self.text(name))
    }

    /// A path, which is relative to the file that it was written in.
    pub fn path(&self, name: &str) -> PathBuf {
        files::beside(&self.element.span_of(name).source.path, self.text(name))
    }

    /// The error for a file that a field names.
    pub fn unreadable(&self, name: &str, reason: &str) -> Diagnostic {
        let message = format!("cannot read `{}`: {reason}", self.path(name).display());
        self.error(name, message, files::hint(reason))
    }

    /// A copy without its children, in which each range and choice is what the dice made of it.
    pub fn settled(self) -> Element {
        let mut values = self.element.values.clone();
        values.retain(|value| value.name != LIKE.name);
        for value in &mut values {
            match &mut value.given {
                Given::Range { low, high } => {
                    *low = self.draw(self.field(value.name), *low, *high);
                    *high = *low;
                }
                Given::Choice(choices) => *choices = vec![self.text(value.name).into()],
                Given::Flag(_) => {}
            }
        }
        Element { values, children: Vec::new(), span: self.element.span.clone(), ..*self.element }
    }

    /// All children in order, each keyed by its kind and its place among those of that kind.
    pub fn all_children(self) -> impl Iterator<Item = Self> {
        let kinds = self.element.spec.children;
        let mut counts = vec![0u32; kinds.len()];
        self.element.children.iter().map(move |element| {
            let index = kinds.iter().position(|spec| spec.is(element.spec)).unwrap_or_default();
            counts[index] += 1;
            let dice = self.dice.keyed(element.spec.name).keyed(counts[index].to_le_bytes());
            Self { element, dice, ..self }
        })
    }

    pub fn children(self, kind: &'static str) -> impl Iterator<Item = Self> {
        self.all_children().filter(move |child| child.kind() == kind)
    }

    pub fn child(self, kind: &'static str) -> Option<Self> {
        self.children(kind).next()
    }

    /// Reads a child; if there is none, one that leaves everything at its default.
    pub fn child_or_default<T>(self, kind: &'static str, read: impl FnOnce(Reader) -> T) -> T {
        if let Some(child) = self.child(kind) {
            return read(child);
        }
        let parent = self.element.spec;
        let Some(index) = parent.child_index(kind) else {
            panic!("`{}` holds no `{kind}`", parent.name);
        };
        let empty = Element::empty(parent.children[index], self.element.span.clone());
        read(Reader { element: &empty, context: self.context, dice: self.dice })
    }
}
