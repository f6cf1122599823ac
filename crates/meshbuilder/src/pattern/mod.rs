//! Tiling pictures of building materials, drawn in code.
//!
//! A pattern is a function from a point of the unit square to a colour, a height and a roughness, like
//! a shader, and is called once for each pixel. [`paint`] has those functions. They are made of two
//! things: a [`bond`], which says in which brick or tile a point lies and how near its edge, and
//! [`noise`], which weathers it. Both repeat exactly once across the square, so the picture has no seam.
//! The colours make its texture, and the rest its [`maps`].

mod bond;
mod maps;
mod noise;
mod paint;
mod pebbles;

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use glam::{Vec2, Vec3, vec2};

use self::maps::Maps;
use self::paint::Sample;
use crate::color::Color;
use crate::texture::Texture;

/// Pixels along each side of a pattern.
const SIDE: u32 = 384;

/// Pictures kept for the next call. Drawing one takes longer than building a street.
const CACHE_CAPACITY: usize = 64;

/// The pictures that were drawn last, oldest first.
static CACHE: Mutex<Vec<CachedTexture>> = Mutex::new(vec![]);

/// The maps of each pattern, by its place in the enum, once they have been asked for.
static MAPS: [OnceLock<Maps>; PATTERN_COUNT] = [const { OnceLock::new() }; PATTERN_COUNT];
const PATTERN_COUNT: usize = Pattern::Sand as usize + 1;

struct CachedTexture {
    pattern: Pattern,
    color: Color,
    texture: Arc<OnceLock<Texture>>,
}

/// A picture of a building material that repeats without a seam.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pattern {
    /// Bricks in running bond.
    Brick,
    /// Faintly mottled render.
    Plaster,
    /// Rough blocks in uneven courses.
    Stone,
    /// Boards that run along u.
    Planks,
    /// Clay pantiles.
    Tiles,
    /// Staggered slates.
    Slate,
    /// A meadow.
    Grass,
    /// Courses of reed.
    Thatch,
    /// Split wooden shingles of uneven width.
    Shingles,
    /// Metal pans between standing seams that run along v.
    SheetMetal,
    /// Painted boards that run along u, each lapped over the one below.
    Weatherboard,
    /// Tar and chippings, faintly streaked along v.
    Asphalt,
    /// Slabs in courses that run along u.
    Paving,
    /// Rounded setts in courses that run along u.
    Cobbles,
    /// Small loose stones.
    Gravel,
    /// Bare, crumbly earth.
    Soil,
    /// Fine sand, rippled by the wind.
    Sand,
}

impl Pattern {
    /// The colour that suits it, and the other patterns.
    pub fn color(self) -> Color {
        Color::hex(match self {
            Self::Brick => 0x9e5a44,
            Self::Plaster => 0xe6d8bd,
            Self::Stone => 0x9d968a,
            Self::Planks => 0xa88258,
            Self::Tiles => 0x9c5943,
            Self::Slate => 0x5b626c,
            Self::Grass => 0x738a4c,
            Self::Thatch => 0x978564,
            Self::Shingles => 0x8a7560,
            Self::SheetMetal => 0x7b858c,
            Self::Weatherboard => 0xdcdcd2,
            Self::Asphalt => 0x5c5c5d,
            Self::Paving => 0xaaa69d,
            Self::Cobbles => 0x88837c,
            Self::Gravel => 0xa69c8a,
            Self::Soil => 0x73604d,
            Self::Sand => 0xd3bf94,
        })
    }

    /// The metres after which it repeats when it is true to life.
    pub fn size(self) -> f64 {
        match self {
            Self::Brick => 1.8,
            Self::Stone | Self::Planks | Self::Tiles | Self::Slate => 2.4,
            Self::Thatch | Self::Shingles | Self::Weatherboard => 2.4,
            Self::SheetMetal => 2.0,
            Self::Gravel => 2.4,
            Self::Asphalt => 3.0,
            Self::Paving | Self::Cobbles => 3.6,
            Self::Plaster | Self::Sand => 4.0,
            Self::Soil => 5.0,
            Self::Grass => 12.0,
        }
    }

    /// The picture, about `color` on average.
    pub fn texture(self, color: Color) -> Texture {
        // Threads that want one picture draw it only once, and others do not wait for them.
        self.place_in_cache(color).get_or_init(|| self.draw(color)).clone()
    }

    fn place_in_cache(self, color: Color) -> Arc<OnceLock<Texture>> {
        let mut cache = CACHE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(cached) = cache.iter().find(|cached| cached.pattern == self && cached.color == color) {
            return cached.texture.clone();
        }
        if cache.len() == CACHE_CAPACITY {
            cache.remove(0);
        }
        let texture = Arc::<OnceLock<Texture>>::default();
        cache.push(CachedTexture { pattern: self, color, texture: texture.clone() });
        texture
    }

    /// Its normal map and roughness map, which are drawn once and serve every colour.
    pub(crate) fn maps(self) -> &'static Maps {
        MAPS[self as usize].get_or_init(|| {
            let samples = self.sample_all(self.color(), |sample| sample);
            Maps::new(&samples, SIDE, self.size() as f32)
        })
    }

    fn draw(self, color: Color) -> Texture {
        let opaque = |sample: Sample| sample.color.extend(255.0).round().to_array().map(|channel| channel as u8);
        Texture::new(SIDE, SIDE, self.sample_all(color, opaque)).expect("a pixel for each place")
    }

    /// What `keep` makes of the sample at each pixel.
    fn sample_all<T>(self, color: Color, keep: impl Fn(Sample) -> T) -> Vec<T> {
        let base = Vec3::from(color.0.map(f32::from));
        let mut kept = Vec::with_capacity((SIDE * SIDE) as usize);
        // A texture starts with its top row, and y runs up.
        for y in (0..SIDE).rev() {
            for x in 0..SIDE {
                let middle = (vec2(x as f32, y as f32) + 0.5) / SIDE as f32;
                kept.push(keep(self.paint(middle, base)));
            }
        }
        kept
    }

    /// The sample at a point of the unit square, with y up. Inlined, it computes only what is kept.
    #[inline(always)]
    fn paint(self, point: Vec2, base: Vec3) -> Sample {
        match self {
            Self::Brick => paint::brick(point, base),
            Self::Plaster => paint::plaster(point, base),
            Self::Stone => paint::stone(point, base),
            Self::Planks => paint::planks(point, base),
            Self::Tiles => paint::tiles(point, base),
            Self::Slate => paint::slate(point, base),
            Self::Grass => paint::grass(point, base),
            Self::Thatch => paint::thatch(point, base),
            Self::Shingles => paint::shingles(point, base),
            Self::SheetMetal => paint::sheet_metal(point, base),
            Self::Weatherboard => paint::weatherboard(point, base),
            Self::Asphalt => paint::asphalt(point, base),
            Self::Paving => paint::paving(point, base),
            Self::Cobbles => paint::cobbles(point, base),
            Self::Gravel => paint::gravel(point, base),
            Self::Soil => paint::soil(point, base),
            Self::Sand => paint::sand(point, base),
        }
    }
}
