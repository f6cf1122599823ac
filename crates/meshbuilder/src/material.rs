//! What a surface looks like.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use glam::DVec2;

use crate::color::Color;
use crate::pattern::Pattern;
use crate::picture::{Drawn, Picture};
use crate::texture::Texture;

/// Bare metal has a sheen, where every other pattern is matt.
const METAL_ROUGHNESS: f32 = 0.55;

/// What the alpha of a material's texture means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AlphaMode {
    /// A pixel with less than half is a hole, as in a leaf.
    Mask,
    /// It multiplies the opacity, as in stained glass.
    Blend,
}

/// A surface. Clones are one pointer, and equal materials share a primitive.
#[derive(Clone, Debug)]
pub struct Material(Arc<Surface>);

#[derive(Clone, Debug)]
struct Surface {
    name: String,
    color: Color,
    roughness: f32,
    opacity: f32,
    texture: Option<Picture>,
    normal_map: Option<Picture>,
    roughness_map: Option<Picture>,
    texture_size: DVec2,
    finish: Finish,
}

/// What few materials but those of props have. Floats are kept as their bits, so that it can be hashed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Finish {
    metallic: u32,
    /// Whether the blue of the roughness map multiplies `metallic`.
    has_metallic_map: bool,
    /// A colour and its strength.
    glow: Option<(Color, u32)>,
    glow_map: Option<Texture>,
    occlusion_map: Option<Texture>,
    alpha_mode: Option<AlphaMode>,
    is_double_sided: bool,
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
            normal_map: None,
            roughness_map: None,
            texture_size: DVec2::ONE,
            finish: Finish::default(),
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

    /// Changes the base colour, which tints the texture if there is one.
    #[must_use]
    pub fn with_color(self, color: Color) -> Self {
        self.edit(|surface| surface.color = color)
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
    /// `DVec2::ONE` for an atlas. It takes the place of a [`Pattern`], and of that pattern's maps.
    #[must_use]
    pub fn with_texture(self, texture: Texture, size: DVec2) -> Self {
        self.edit(|surface| {
            surface.texture_size = size;
            if surface.texture.as_ref().is_some_and(|old| *old.texture() == texture) {
                return;
            }
            surface.texture = Some(Picture::Given(texture));
            surface.normal_map.take_if(|map| !map.is_given());
            surface.roughness_map.take_if(|map| !map.is_given());
        })
    }

    /// Sets the UV distance after which the texture and both maps repeat. Default 1 × 1.
    #[must_use]
    pub fn with_texture_size(self, size: DVec2) -> Self {
        self.edit(|surface| surface.texture_size = size)
    }

    /// Adds bumps. As in glTF and Blender, the picture's red is a normal's part to the right, its
    /// green the part up the picture, and its blue the part out of the face.
    #[must_use]
    pub fn with_normal_map(self, map: Texture) -> Self {
        self.edit(|surface| surface.normal_map = Some(Picture::Given(map)))
    }

    /// Multiplies the roughness by a grey picture, or by the green of a coloured one, as in glTF.
    #[must_use]
    pub fn with_roughness_map(self, map: Texture) -> Self {
        self.edit(|surface| {
            surface.roughness_map = Some(Picture::Given(map));
            surface.finish.has_metallic_map = false;
        })
    }

    /// From 0 (paint, wood or stone) to 1 (bare metal, which mirrors in its own colour). Default 0.
    #[must_use]
    pub fn with_metallic(self, metallic: f32) -> Self {
        self.edit(|surface| surface.finish.metallic = metallic.clamp(0.0, 1.0).to_bits())
    }

    /// Sets a roughness map whose blue also multiplies how metallic the surface is, as in glTF.
    #[must_use]
    pub fn with_metallic_roughness_map(self, map: Texture) -> Self {
        self.with_roughness_map(map).edit(|surface| surface.finish.has_metallic_map = true)
    }

    /// Makes it shine by itself. At a strength of 1 it shows that colour in the dark. It lights nothing else.
    #[must_use]
    pub fn with_glow(self, color: Color, strength: f32) -> Self {
        self.edit(|surface| surface.finish.glow = Some((color, strength.clamp(0.0, f32::MAX).to_bits())))
    }

    /// Multiplies the glow by an sRGB picture.
    #[must_use]
    pub fn with_glow_map(self, map: Texture) -> Self {
        self.edit(|surface| surface.finish.glow_map = Some(map))
    }

    /// Multiplies ambient light by the red of a picture, as in glTF.
    #[must_use]
    pub fn with_occlusion_map(self, map: Texture) -> Self {
        self.edit(|surface| surface.finish.occlusion_map = Some(map))
    }

    /// Says what the texture's alpha means. Without this it cuts holes, unless the opacity is below 1.
    #[must_use]
    pub fn with_alpha_mode(self, mode: AlphaMode) -> Self {
        self.edit(|surface| surface.finish.alpha_mode = Some(mode))
    }

    /// Sets whether its faces are seen from behind too. Default `false`.
    #[must_use]
    pub fn with_double_sided(self, is_double_sided: bool) -> Self {
        self.edit(|surface| surface.finish.is_double_sided = is_double_sided)
    }

    /// The same with no normal map and no roughness map: for the distance, where they would not show.
    ///
    /// ```
    /// let brick = meshbuilder::Material::built_in("brick").unwrap();
    /// assert!(brick.normal_map().is_some());
    ///
    /// let distant = brick.without_maps();
    /// assert!(distant.normal_map().is_none() && distant.texture().is_some());
    /// ```
    #[must_use]
    pub fn without_maps(self) -> Self {
        if self.0.normal_map.is_none() && self.0.roughness_map.is_none() {
            return self;
        }
        self.edit(|surface| {
            surface.normal_map = None;
            surface.roughness_map = None;
        })
    }

    /// Draws its [pattern](Self::pattern) in another colour. A material without one stays as it is.
    #[must_use]
    pub fn with_pattern_color(self, color: Color) -> Self {
        let Some((pattern, _)) = self.pattern() else { return self };
        self.edit(|surface| surface.texture = Some(Picture::Colors(pattern, color, Drawn::default())))
    }

    /// The pattern and the colour from which its texture is drawn, if [`Pattern::material`] made it.
    pub fn pattern(&self) -> Option<(Pattern, Color)> {
        match self.0.texture {
            Some(Picture::Colors(pattern, color, _)) => Some((pattern, color)),
            _ => None,
        }
    }

    /// The name that exported files carry.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The base colour.
    pub fn color(&self) -> Color {
        self.0.color
    }

    /// The colour that it has from afar: the base colour times the mean of its picture.
    ///
    /// ```
    /// use meshbuilder::{Color, Pattern};
    ///
    /// assert_eq!(Pattern::Brick.material("wall", Color::hex(0xa5543c)).mean_color(), Color::hex(0xa5543c));
    /// ```
    pub fn mean_color(&self) -> Color {
        let Some(picture) = &self.0.texture else { return self.color() };
        let tinted = glam::Vec3::from(picture.mean()) * glam::Vec3::from(self.color().to_linear());
        Color::from_linear(tinted.into())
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
        self.0.texture.as_ref().map(Picture::texture)
    }

    /// See [`Self::with_normal_map`].
    pub fn normal_map(&self) -> Option<&Texture> {
        self.0.normal_map.as_ref().map(Picture::texture)
    }

    /// See [`Self::with_roughness_map`].
    pub fn roughness_map(&self) -> Option<&Texture> {
        self.0.roughness_map.as_ref().map(Picture::texture)
    }

    /// See [`Self::with_metallic`].
    pub fn metallic(&self) -> f32 {
        f32::from_bits(self.0.finish.metallic)
    }

    /// The roughness map, if it was set by [`Self::with_metallic_roughness_map`].
    pub fn metallic_map(&self) -> Option<&Texture> {
        self.roughness_map().filter(|_| self.0.finish.has_metallic_map)
    }

    /// The light that it gives off, in linear red, green and blue, which may be above 1.
    pub fn linear_glow(&self) -> [f32; 3] {
        let Some((color, strength)) = self.0.finish.glow else { return [0.0; 3] };
        color.to_linear().map(|channel| channel * f32::from_bits(strength))
    }

    /// See [`Self::with_glow_map`].
    pub fn glow_map(&self) -> Option<&Texture> {
        self.0.finish.glow_map.as_ref()
    }

    /// See [`Self::with_occlusion_map`].
    pub fn occlusion_map(&self) -> Option<&Texture> {
        self.0.finish.occlusion_map.as_ref()
    }

    /// See [`Self::with_alpha_mode`].
    pub fn alpha_mode(&self) -> Option<AlphaMode> {
        self.0.finish.alpha_mode
    }

    /// Whether what is behind it shows through, by its opacity or by [`AlphaMode::Blend`].
    pub fn is_transparent(&self) -> bool {
        self.opacity() < 1.0 || self.alpha_mode() == Some(AlphaMode::Blend)
    }

    /// See [`Self::with_double_sided`].
    pub fn is_double_sided(&self) -> bool {
        self.0.finish.is_double_sided
    }

    /// The UV distance after which the texture and the maps repeat.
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
        let Surface { name, color, roughness, opacity, texture, normal_map, roughness_map, texture_size, finish } =
            &*self.0;
        let size = texture_size.to_array().map(f64::to_bits);
        (color, roughness.to_bits(), opacity.to_bits(), size, name, texture, normal_map, roughness_map, finish)
    }
}

impl Pattern {
    /// A material of this pattern at its true size, about `color` on average, with a normal map and a
    /// roughness map. Each picture is drawn when it is first asked for, and all colours share the maps.
    pub fn material(self, name: impl Into<String>, color: Color) -> Material {
        Material::new(name, Color::WHITE).edit(|surface| {
            surface.texture = Some(Picture::Colors(self, color, Drawn::default()));
            surface.normal_map = Some(Picture::Normals(self));
            surface.roughness_map = Some(Picture::Roughness(self));
            surface.texture_size = DVec2::splat(self.size());
            if self == Self::SheetMetal {
                surface.roughness = METAL_ROUGHNESS;
            }
        })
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
