//! The arguments and properties that a node takes: their types, limits and defaults.

/// The least size that a scene may give, in metres: a millimetre.
const SHORTEST_SIZE: f64 = 0.001;
/// The greatest size or distance that a scene may give, in metres: 100 km.
const LONGEST_LENGTH: f64 = 1e5;
/// Metres from the origin. It leaves room for survey coordinates, which run to tens of millions.
const FARTHEST_COORDINATE: f64 = 1e8;

/// An argument or property.
#[derive(Clone, Copy)]
pub struct Field {
    pub name: &'static str,
    pub kind: Kind,
    pub fallback: Fallback,
    pub doc: &'static str,
}

/// What a field takes. A number may be written as a range, and a word, colour or material as a choice.
#[derive(Clone, Copy)]
pub enum Kind {
    Number {
        least: f64,
        most: f64,
        unit: &'static str,
    },
    Whole {
        least: f64,
        most: f64,
    },
    Flag,
    Text,
    /// A path, from the file that it is written in.
    File,
    /// One of these words.
    Word(&'static [&'static str]),
    Color,
    /// The name of a material, or a colour.
    Material,
}

impl Kind {
    /// As it follows a number.
    pub fn unit(self) -> String {
        let Self::Number { unit, .. } = self else { return String::new() };
        // A sign stands close to its number, and a word or `m` apart from it.
        let is_sign = unit == "°" || (unit.len() <= 1 && unit != "m");
        if is_sign { unit.into() } else { format!(" {unit}") }
    }

    /// What it takes, in words.
    pub fn describe(self) -> String {
        match self {
            Self::Number { least, most, .. } => format!("{least} to {most}{}", self.unit()),
            Self::Whole { least, most } => format!("a whole number, {least} to {most}"),
            Self::Flag => "`#true` or `#false`".into(),
            Self::Text => "text".into(),
            Self::File => "a file's path".into(),
            Self::Word(words) => format!("`{}`", words.join("`, `")),
            Self::Color => "a colour".into(),
            Self::Material => "a material or colour".into(),
        }
    }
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

impl Fallback {
    /// In words.
    pub fn describe(self) -> String {
        match self {
            Self::Required => "required".into(),
            Self::Number(number) => number.to_string(),
            Self::Flag(flag) => format!("`#{flag}`"),
            Self::Text(text) => format!("`\"{text}\"`"),
            Self::Described(words) => words.into(),
        }
    }
}

impl Field {
    /// A field that is required, until it is given a default.
    pub const fn new(name: &'static str, kind: Kind, doc: &'static str) -> Self {
        Self { name, kind, fallback: Fallback::Required, doc }
    }

    pub const fn number(name: &'static str, [least, most]: [f64; 2], unit: &'static str, doc: &'static str) -> Self {
        Self::new(name, Kind::Number { least, most, unit }, doc)
    }

    /// A length that must be more than nothing.
    pub const fn size(name: &'static str, doc: &'static str) -> Self {
        Self::number(name, [SHORTEST_SIZE, LONGEST_LENGTH], "m", doc)
    }

    /// A length that may be nothing.
    pub const fn distance(name: &'static str, doc: &'static str) -> Self {
        Self::number(name, [0.0, LONGEST_LENGTH], "m", doc)
    }

    pub const fn coordinate(name: &'static str, doc: &'static str) -> Self {
        Self::number(name, [-FARTHEST_COORDINATE, FARTHEST_COORDINATE], "m", doc)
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

    /// One of some words, of which the first is the default.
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

    /// Makes it optional, with words for the reference on what holds without it.
    pub const fn or_else(self, description: &'static str) -> Self {
        Self { fallback: Fallback::Described(description), ..self }
    }

    pub fn is_required(&self) -> bool {
        matches!(self.fallback, Fallback::Required)
    }
}
