//! The choices that an export offers.

use crate::error::Error;
use crate::format::Format;

/// How a model is arranged in its file.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Whether all objects become one, `merged`, with one primitive per material. Ground and
    /// backdrop stay parts of their own; names and tags are left out. Default false.
    pub merge: bool,
    /// Whether part names end in `-col`, which makes Godot give them collision. Default false.
    pub collision: bool,
    /// Whether an STL has z up and y north, as slicers expect. Default false.
    pub z_up: bool,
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

    /// Sets [`Self::z_up`].
    #[must_use]
    pub fn with_z_up(self, z_up: bool) -> Self {
        Self { z_up, ..self }
    }

    /// Fails if a format cannot follow these options. Writing starts with this; call it before a long build.
    pub fn check(&self, format: Format) -> Result<(), Error> {
        if self.z_up && format != Format::Stl {
            return Err(Error::Option { name: "z-up", fault: "is only for .stl; importers turn the other formats" });
        }
        Ok(())
    }
}
