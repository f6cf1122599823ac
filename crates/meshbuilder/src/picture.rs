//! The pictures of a material, of which a pattern's are drawn only when they are looked at.

use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

use crate::color::Color;
use crate::pattern::Pattern;
use crate::texture::Texture;

/// A texture, or the recipe for one. Comparing and hashing draw nothing.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Picture {
    Given(Texture),
    Colors(Pattern, Color, Drawn),
    Normals(Pattern),
    Roughness(Pattern),
}

impl Picture {
    pub fn texture(&self) -> &Texture {
        match self {
            Self::Given(texture) => texture,
            Self::Colors(pattern, color, drawn) => drawn.0.get_or_init(|| pattern.texture(*color)),
            Self::Normals(pattern) => &pattern.maps().normals,
            Self::Roughness(pattern) => &pattern.maps().roughness,
        }
    }

    pub fn is_given(&self) -> bool {
        matches!(self, Self::Given(_))
    }
}

/// Keeps what a recipe has made. It follows from the recipe, so all are equal.
#[derive(Clone, Debug, Default)]
pub struct Drawn(OnceLock<Texture>);

impl PartialEq for Drawn {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Drawn {}

impl Hash for Drawn {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}
