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

    /// Its mean colour in linear light. A pattern is not drawn for that.
    pub fn mean(&self) -> [f32; 3] {
        /// About how many pixels are looked at, and an odd stride between them keeps off any one column.
        const SAMPLES: usize = 256;
        if let Self::Colors(_, color, _) = self {
            return color.to_linear();
        }
        let pixels = self.texture().pixels();
        let samples = pixels.iter().step_by((pixels.len() / SAMPLES) | 1);
        let count = samples.len() as f32;
        let sum: glam::Vec3 = samples.map(|&[r, g, b, _]| glam::Vec3::from(Color([r, g, b]).to_linear())).sum();
        (sum / count).into()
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
