//! The one mechanism by which nodes are read.
//!
//! Each kind of node is described by a [`Spec`]. From that alone, [`check`] finds every mistake of
//! name, type and range, a [`Reader`] hands out values with their defaults, ranges and choices
//! resolved, and [`reference`] writes the manual's page.

mod check;
mod reader;
mod reference;
mod values;

use std::sync::Arc;

pub use check::Checker;
pub use reader::{Context, Reader, stir};
pub use reference::reference;

use crate::source::Span;

/// A kind of node.
pub struct Spec {
    pub name: &'static str,
    pub doc: &'static str,
    pub arguments: &'static [Field],
    /// In groups, so that nodes can share some.
    pub properties: &'static [&'static [Field]],
    pub children: &'static [&'static Spec],
    /// How many of these one parent may hold.
    pub most: usize,
}

impl Spec {
    /// The base of a spec: a node with nothing in it, that its parent may hold once.
    pub const LEAF: Self = Self { name: "", doc: "", arguments: &[], properties: &[], children: &[], most: 1 };

    pub fn properties(&self) -> impl Iterator<Item = &'static Field> + Clone + use<> {
        self.properties.iter().copied().flatten()
    }

    pub fn is_named(&self) -> bool {
        self.arguments.first().is_some_and(|field| field.name == "name")
    }
}

/// Every spec under `root`, once, with the first parent that holds it.
pub fn all_specs(root: &'static Spec) -> &'static [(&'static Spec, &'static Spec)] {
    static ALL: std::sync::OnceLock<Vec<(&Spec, &Spec)>> = std::sync::OnceLock::new();
    fn visit(parent: &'static Spec, all: &mut Vec<(&'static Spec, &'static Spec)>) {
        for &child in parent.children {
            if !all.iter().any(|known| std::ptr::eq(known.0, child)) {
                all.push((child, parent));
                visit(child, all);
            }
        }
    }
    ALL.get_or_init(|| {
        let mut all = vec![];
        visit(root, &mut all);
        all
    })
}

pub fn specs_named(root: &'static Spec, name: &str) -> impl Iterator<Item = &'static Spec> {
    all_specs(root).iter().map(|known| known.0).filter(move |spec| spec.name == name)
}

/// An argument or property.
#[derive(Clone, Copy)]
pub struct Field {
    pub name: &'static str,
    pub kind: Kind,
    pub fallback: Fallback,
    pub doc: &'static str,
}

#[derive(Clone, Copy)]
pub enum Kind {
    Number { least: f64, most: f64, unit: &'static str },
    Whole { least: f64, most: f64 },
    Flag,
    Text,
    Word(&'static [&'static str]),
    Color,
    Material,
}

/// What holds when a field is left out.
#[derive(Clone, Copy)]
pub enum Fallback {
    Required,
    Number(f64),
    Flag(bool),
    Text(&'static str),
    /// The node's own code decides, as these words describe.
    Described(&'static str),
}

impl Field {
    pub const fn new(name: &'static str, kind: Kind, doc: &'static str) -> Self {
        Self { name, kind, fallback: Fallback::Required, doc }
    }

    pub const fn number(name: &'static str, [least, most]: [f64; 2], unit: &'static str, doc: &'static str) -> Self {
        Self::new(name, Kind::Number { least, most, unit }, doc)
    }

    /// A length that must be more than nothing.
    pub const fn size(name: &'static str, doc: &'static str) -> Self {
        Self::number(name, [0.001, 1e5], "m", doc)
    }

    /// A length that may be nothing.
    pub const fn distance(name: &'static str, doc: &'static str) -> Self {
        Self::number(name, [0.0, 1e5], "m", doc)
    }

    pub const fn coordinate(name: &'static str, doc: &'static str) -> Self {
        Self::number(name, [-1e8, 1e8], "m", doc)
    }

    pub const fn angle(name: &'static str, range: [f64; 2], doc: &'static str) -> Self {
        Self::number(name, range, "°", doc)
    }

    pub const fn whole(name: &'static str, [least, most]: [u64; 2], doc: &'static str) -> Self {
        Self::new(name, Kind::Whole { least: least as f64, most: most as f64 }, doc)
    }

    pub const fn flag(name: &'static str, default: bool, doc: &'static str) -> Self {
        Self { fallback: Fallback::Flag(default), ..Self::new(name, Kind::Flag, doc) }
    }

    pub const fn word(name: &'static str, words: &'static [&'static str], doc: &'static str) -> Self {
        Self::new(name, Kind::Word(words), doc).or_text(words[0])
    }

    pub const fn material(name: &'static str, default: &'static str, doc: &'static str) -> Self {
        Self::new(name, Kind::Material, doc).or_text(default)
    }

    pub const fn or(self, default: f64) -> Self {
        Self { fallback: Fallback::Number(default), ..self }
    }

    pub const fn or_text(self, default: &'static str) -> Self {
        Self { fallback: Fallback::Text(default), ..self }
    }

    pub const fn or_else(self, description: &'static str) -> Self {
        Self { fallback: Fallback::Described(description), ..self }
    }
}

/// A value that suits its field, before the seed has had its say.
#[derive(Clone, Debug)]
pub enum Given {
    /// A plain number has equal ends.
    Range(f64, f64),
    Flag(bool),
    /// Plain text is a choice of one.
    Choice(Vec<Arc<str>>),
}

/// A node that has been checked against its spec.
pub struct Element {
    pub spec: &'static Spec,
    pub span: Span,
    pub values: Vec<(&'static str, Given, Span)>,
    pub children: Vec<Element>,
    /// Whether it, or a node in it, lacks something that it takes to read it.
    pub broken: bool,
    pub inherits: bool,
    /// Itself and all nodes in it.
    pub weight: usize,
}

impl Element {
    pub fn empty(spec: &'static Spec, span: Span) -> Self {
        Self { spec, span, values: vec![], children: vec![], broken: false, inherits: false, weight: 1 }
    }

    pub fn given(&self, name: &str) -> Option<(&Given, &Span)> {
        self.values.iter().find(|value| value.0 == name).map(|value| (&value.1, &value.2))
    }

    /// Where a field was written; if it was not, where the node was.
    pub fn span_of(&self, name: &str) -> &Span {
        self.given(name).map_or(&self.span, |given| given.1)
    }
}
