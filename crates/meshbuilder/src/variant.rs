//! The forms in which one description can be built for a game.

/// A level of detail. Each is generated from the description, and keeps its silhouette and colours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Lod {
    /// Level 0: all that is described.
    #[default]
    Full,
    /// Level 1: the outside only, with flat windows.
    Outside,
    /// Level 2: one closed shell, with painted windows.
    Shell,
}

impl Lod {
    /// By their numbers.
    pub const ALL: &[Self] = &[Self::Full, Self::Outside, Self::Shell];
}

/// How things are built. The default is all their detail, and nothing more.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Variant {
    /// Default full.
    pub lod: Lod,
    /// Whether objects get simple [colliders](crate::Object::colliders). Default false.
    pub colliders: bool,
    /// Whether each door leaf and gate is a part of its own, with a [hinge](crate::Part::hinge). Default false.
    pub hinged: bool,
}

impl Variant {
    /// Sets [`Self::lod`].
    #[must_use]
    pub fn with_lod(self, lod: Lod) -> Self {
        Self { lod, ..self }
    }

    /// Sets [`Self::colliders`].
    #[must_use]
    pub fn with_colliders(self, colliders: bool) -> Self {
        Self { colliders, ..self }
    }

    /// Sets [`Self::hinged`].
    #[must_use]
    pub fn with_hinged(self, hinged: bool) -> Self {
        Self { hinged, ..self }
    }
}
