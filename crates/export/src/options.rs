//! The choices that an export offers.

/// How a model is arranged in its file.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Whether all objects become one, `merged`, with one primitive per material. Ground and
    /// backdrop stay parts of their own; names and tags are left out. Default false.
    pub merge: bool,
    /// Whether part names end in `-col`, which makes Godot give them collision. Default false.
    pub collision: bool,
}

impl Options {
    /// Sets [`Self::merge`].
    #[must_use]
    pub fn with_merge(self, merge: bool) -> Self {
        Self { merge, ..self }
    }

    /// Sets [`Self::collision`].
    #[must_use]
    pub fn with_collision(self, collision: bool) -> Self {
        Self { collision, ..self }
    }
}
