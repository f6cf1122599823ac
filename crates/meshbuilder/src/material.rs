//! What a surface looks like.

use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use glam::DVec2;

/// An sRGB colour, as picked in a paint program: red, green and blue.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Color(pub [u8; 3]);

impl Color {
    /// White, which leaves a texture as it is.
    pub const WHITE: Self = Self::hex(0xffffff);

    /// The colour `0xRRGGBB`.
    pub const fn hex(rgb: u32) -> Self {
        Self([(rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8])
    }

    /// Reads `#rrggbb` or `#rgb`.
    pub fn parse(text: &str) -> Option<Self> {
        let digits = text.strip_prefix('#').filter(|d| d.bytes().all(|b| b.is_ascii_hexdigit()))?;
        let value = u32::from_str_radix(digits, 16).ok()?;
        match digits.len() {
            6 => Some(Self::hex(value)),
            3 => Some(Self([8, 4, 0].map(|shift| (value >> shift & 0xf) as u8 * 17))),
            _ => None,
        }
    }

    /// The channels in linear light from 0 to 1, as glTF and shaders take them.
    pub fn to_linear(self) -> [f32; 3] {
        self.0.map(|channel| match f32::from(channel) / 255.0 {
            dark if dark <= 0.04045 => dark / 12.92,
            light => ((light + 0.055) / 1.055).powf(2.4),
        })
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [r, g, b] = self.0;
        write!(f, "#{r:02x}{g:02x}{b:02x}")
    }
}

/// A repeating picture. Clones share their pixels.
#[derive(Clone)]
pub struct Texture {
    width: u32,
    height: u32,
    pixels: Arc<[[u8; 4]]>,
    digest: u64,
}

impl Texture {
    /// Takes sRGB pixels with alpha, top row first. `None` unless there are `width × height` of
    /// them, and at least one.
    pub fn new(width: u32, height: u32, pixels: Vec<[u8; 4]>) -> Option<Self> {
        let fits = !pixels.is_empty() && pixels.len() as u64 == u64::from(width) * u64::from(height);
        let digest = rustc_hash::FxBuildHasher.hash_one(pixels.as_flattened());
        fits.then(|| Self { width, height, pixels: pixels.into(), digest })
    }

    /// Pixels across.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// Pixels down.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The pixels, top row first.
    pub fn pixels(&self) -> &[[u8; 4]] {
        &self.pixels
    }
}

impl PartialEq for Texture {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.pixels, &other.pixels)
            || (self.digest, self.width) == (other.digest, other.width) && self.pixels == other.pixels
    }
}

impl Eq for Texture {}

impl Hash for Texture {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.digest.hash(state);
    }
}

impl fmt::Debug for Texture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Texture({} × {})", self.width, self.height)
    }
}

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
        self.edit(|surface| (surface.texture, surface.texture_size) = (Some(texture), size))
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
        Arc::ptr_eq(&self.0, &other.0) || self.0.color == other.0.color && self.identity() == other.identity()
    }
}

impl Eq for Material {}

impl Hash for Material {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.identity().hash(state);
    }
}
