//! What a surface looks like.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use glam::DVec2;

use crate::color::Color;
use crate::texture::Texture;

/// A non-metallic surface. Clones are one pointer, and equal materials share a primitive.
#[derive(Clone, Debug)]
pub struct Material(Arc<Surface>);

#[derive(Clone, Debug)]
struct Surface {
    name: String,
    color: Color,
    roughness: f32,
    opacity: f32,
    texture: Option<Texture>,
    texture_size: DVec2,
}

impl Material {
    /// An opaque, matt material.
    pub fn new(name: impl Into<String>, color: Color) -> Self {
        Self(Arc::new(Surface {
            name: name.into(),
            color,
            roughness: 0.9,
            opacity: 1.0,
            texture: None,
            texture_size: DVec2::ONE,
        }))
    }

    /// Changes this material alone: a surface that clones share is copied first.
    fn edit(mut self, change: impl FnOnce(&mut Surface)) -> Self {
        change(Arc::make_mut(&mut self.0));
        self
    }

    /// Renames the material.
    #[must_use]
    pub fn with_name(self, name: impl Into<String>) -> Self {
        self.edit(|surface| surface.name = name.into())
    }

    /// From 0 (a mirror) to 1 (chalk). Default 0.9.
    #[must_use]
    pub fn with_roughness(self, roughness: f32) -> Self {
        self.edit(|surface| surface.roughness = roughness.clamp(0.0, 1.0))
    }

    /// From 0 (invisible) to 1 (solid). Default 1.
    #[must_use]
    pub fn with_opacity(self, opacity: f32) -> Self {
        self.edit(|surface| surface.opacity = opacity.clamp(0.0, 1.0))
    }

    /// Multiplies the colour by a picture that repeats every `size` UV units: metres, or
    /// `DVec2::ONE` for an atlas.
    #[must_use]
    pub fn with_texture(self, texture: Texture, size: DVec2) -> Self {
        self.edit(|surface| {
            surface.texture = Some(texture);
            surface.texture_size = size;
        })
    }

    /// The name that exported files carry.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The base colour.
    pub fn color(&self) -> Color {
        self.0.color
    }

    /// See [`Self::with_roughness`].
    pub fn roughness(&self) -> f32 {
        self.0.roughness
    }

    /// See [`Self::with_opacity`].
    pub fn opacity(&self) -> f32 {
        self.0.opacity
    }

    /// The picture, if there is one.
    pub fn texture(&self) -> Option<&Texture> {
        self.0.texture.as_ref()
    }

    /// The UV distance after which the texture repeats.
    pub fn texture_size(&self) -> DVec2 {
        self.0.texture_size
    }

    /// The colour in linear light, with the opacity as alpha.
    pub fn linear_rgba(&self) -> [f32; 4] {
        let [r, g, b] = self.color().to_linear();
        [r, g, b, self.opacity()]
    }

    /// All that tells materials apart, with floats as their bits so that it can be hashed.
    fn identity(&self) -> impl Eq + Hash {
        let Surface { name, color, roughness, opacity, texture, texture_size } = &*self.0;
        let size = texture_size.to_array().map(f64::to_bits);
        (color, roughness.to_bits(), opacity.to_bits(), size, name, texture)
    }
}

impl Default for Material {
    fn default() -> Self {
        Self::new("default", Color::hex(0xcccccc))
    }
}

impl From<Color> for Material {
    fn from(color: Color) -> Self {
        Self::new(color.to_string(), color)
    }
}

impl PartialEq for Material {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        if Arc::ptr_eq(&self.0, &other.0) {
            return true;
        }
        // The colour alone tells most materials apart, and is the cheapest to compare.
        self.0.color == other.0.color && self.identity() == other.identity()
    }
}

impl Eq for Material {}

impl Hash for Material {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}
