//! Hands out the values of a checked node, with defaults applied and the dice thrown.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use glam::DVec2;
use meshbuilder::{Color, Material};

use super::{Element, Fallback, Field, Given, Kind};
use crate::diagnostic::Diagnostic;
use crate::files::{self, Files};

/// What all readers of one load share.
pub struct Context<'a> {
    pub files: RefCell<&'a mut Files>,
    /// By name, and by colour for plain colours, so that each is made once.
    pub materials: RefCell<HashMap<Arc<str>, Material>>,
    /// Makes a material that the scene uses but does not define.
    pub built_in: fn(&str) -> Material,
}

/// Mixes some bytes into a random key. Scenes depend on these very numbers, on every platform.
pub fn stir(key: u64, bytes: &[u8]) -> u64 {
    let hash = bytes
        .iter()
        .fold(key ^ 0xcbf2_9ce4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    let hash = (hash ^ hash >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let hash = (hash ^ hash >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    hash ^ hash >> 31
}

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
    pub key: u64,
}

impl<'a> Reader<'a, '_> {
    pub fn kind(&self) -> &'static str {
        self.element.spec.name
    }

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
            let error =
                self.error(second, format!("`{first}` and `{second}` cannot both be given"), "keep one of them");
            return Err(error.with_label(self.element.span_of(first), format!("`{first}` is here")));
        }
        Ok(())
    }

    /// A number from 0 up to 1 that belongs to this node and word.
    pub fn roll(&self, word: &str) -> f64 {
        (stir(self.key, word.as_bytes()) >> 11) as f64 / (1u64 << 53) as f64
    }

    fn field(&self, name: &str) -> &'static Field {
        let spec = self.element.spec;
        let field = spec.arguments.iter().chain(spec.properties()).find(|field| field.name == name);
        field.unwrap_or_else(|| panic!("`{}` has no field `{name}`", spec.name))
    }

    pub fn optional_number(&self, name: &str) -> Option<f64> {
        let field = self.field(name);
        match (self.element.given(name).map(|given| given.0), field.kind, field.fallback) {
            (Some(&Given::Range(low, high)), ..) if low == high => Some(low),
            (Some(&Given::Range(low, high)), Kind::Whole { .. }, _) => {
                Some((low + self.roll(name) * (high - low + 1.0)).floor().min(high))
            }
            (Some(&Given::Range(low, high)), ..) => Some(low + self.roll(name) * (high - low)),
            (_, _, Fallback::Number(default)) => Some(default),
            _ => None,
        }
    }

    pub fn number(&self, name: &str) -> f64 {
        self.optional_number(name).unwrap_or_else(|| panic!("`{name}` is not a number with a default"))
    }

    /// Overwrites each number whose field has a value.
    pub fn update<const N: usize>(&self, fields: [(&str, &mut f64); N]) {
        for (name, number) in fields {
            *number = self.optional_number(name).unwrap_or(*number);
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
        match (self.element.given(name), self.field(name).fallback) {
            (Some((&Given::Flag(flag), _)), _) | (_, Fallback::Flag(flag)) => flag,
            _ => false,
        }
    }

    pub fn optional_text(&self, name: &str) -> Option<&'a str> {
        match (self.element.given(name), self.field(name).fallback) {
            (Some((Given::Choice(choices), _)), _) => Some(&choices[(self.roll(name) * choices.len() as f64) as usize]),
            (_, Fallback::Text(default)) => Some(default),
            _ => None,
        }
    }

    pub fn text(&self, name: &str) -> &'a str {
        self.optional_text(name).unwrap_or_else(|| panic!("`{name}` is not text with a default"))
    }

    /// Whether some seed gives a field this text.
    pub fn may_be(&self, name: &str, text: &str) -> bool {
        matches!(self.element.given(name), Some((Given::Choice(choices), _)) if choices.iter().any(|choice| &**choice == text))
    }

    /// The entry of `meanings` that stands where the field's word stands in its list.
    pub fn meaning<T: Copy>(&self, name: &str, meanings: &[T]) -> T {
        let (Kind::Word(words), word) = (self.field(name).kind, self.text(name)) else {
            panic!("`{name}` is not a word")
        };
        meanings[words.iter().position(|known| *known == word).unwrap_or_default()]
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
        self.error(name, message, "a path is relative to the file that names it")
    }

    /// All children in order, each keyed by its kind and its place among those of that kind.
    pub fn all_children(self) -> impl Iterator<Item = Self> {
        let mut counts = vec![0u32; self.element.spec.children.len()];
        self.element.children.iter().map(move |element| {
            let slot = self
                .element
                .spec
                .children
                .iter()
                .position(|spec| std::ptr::eq(*spec, element.spec))
                .unwrap_or_default();
            counts[slot] += 1;
            Self {
                element,
                key: stir(stir(self.key, element.spec.name.as_bytes()), &counts[slot].to_le_bytes()),
                ..self
            }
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
        let spec = self.element.spec.children.iter().find(|spec| spec.name == kind);
        let spec = spec.unwrap_or_else(|| panic!("`{}` holds no `{kind}`", self.kind()));
        read(Reader { element: &Element::empty(spec, self.element.span.clone()), context: self.context, key: self.key })
    }
}

impl Context<'_> {
    /// A material by name, or of a colour.
    pub fn material(&self, text: &str) -> Material {
        if let Some(known) = self.materials.borrow().get(text) {
            return known.clone();
        }
        let material = Color::parse(text).map_or_else(|| (self.built_in)(text), Material::from);
        self.materials.borrow_mut().insert(text.into(), material.clone());
        material
    }
}
