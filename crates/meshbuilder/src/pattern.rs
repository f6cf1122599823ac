//! Tiling pictures of building materials, drawn in code.

use std::f32::consts::PI;
use std::sync::Mutex;

use glam::{DVec2, FloatExt, Vec2, Vec3, vec2, vec3};

use crate::{Color, Material, Texture};

/// Pixels along each side of a pattern.
const SIDE: u32 = 384;
/// Pictures kept for the next call. Drawing one takes longer than building a street.
const REMEMBERED: usize = 64;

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
        })
    }

    /// The metres after which it repeats when it is true to life.
    pub fn size(self) -> f64 {
        match self {
            Self::Brick => 1.8,
            Self::Stone | Self::Planks | Self::Tiles | Self::Slate => 2.4,
            Self::Plaster => 4.0,
            Self::Grass => 12.0,
        }
    }

    /// A material of this pattern at its true size, about `color` on average.
    pub fn material(self, name: impl Into<String>, color: Color) -> Material {
        Material::new(name, Color::WHITE).with_texture(self.texture(color), DVec2::splat(self.size()))
    }

    /// The picture, about `color` on average.
    pub fn texture(self, color: Color) -> Texture {
        static DRAWN: Mutex<Vec<(Pattern, Color, Texture)>> = Mutex::new(vec![]);
        let mut drawn = DRAWN.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        if let Some(known) = drawn.iter().find(|known| (known.0, known.1) == (self, color)) {
            return known.2.clone();
        }
        let base = Vec3::from(color.0.map(f32::from));
        let pixel = |index: u32| {
            let at = (vec2((index % SIDE) as f32, (SIDE - 1 - index / SIDE) as f32) + 0.5) / SIDE as f32;
            self.paint(at, base).extend(255.0).round().to_array().map(|channel| channel as u8)
        };
        let texture = Texture::new(SIDE, SIDE, (0..SIDE * SIDE).map(pixel).collect()).expect("a pixel for each place");
        if drawn.len() == REMEMBERED {
            drawn.remove(0);
        }
        drawn.push((self, color, texture.clone()));
        texture
    }

    /// The colour at a point of the unit square, with y up.
    fn paint(self, at: Vec2, base: Vec3) -> Vec3 {
        let grain = noise(at, 192, 192);
        match self {
            Self::Brick => {
                let brick = Block::at(at, 8, 24, |row| 0.5 * row as f32, 0.0);
                let clay = base * brick.tint(0.13, 0.05) * (0.97 + 0.05 * grain + 0.04 * noise(at, 24, 48));
                let mortar = vec3(196.0, 188.0, 174.0).lerp(base, 0.3) * (1.0 + 0.04 * grain);
                mortar.lerp(clay, step(0.001, 0.004, brick.edge))
            }
            Self::Plaster => base * (1.0 + 0.014 * noise(at, 5, 4) + 0.011 * noise(at, 21, 19) + 0.014 * grain),
            Self::Stone => {
                let rough = vec2(noise(at, 15, 17), noise(at, 19, 13)) * 0.005;
                let swell = vec2(0.0, 0.016 * (at.y * 6.0 * PI).sin());
                let stone = Block::at((at + rough + swell + 1.0).fract(), 6, 11, |row| random(row, 77), 0.3);
                let face = base
                    * stone.tint(0.14, 0.035)
                    * (0.9 + 0.14 * step(0.0, 0.016, stone.edge) + 0.06 * noise(at, 40, 40) + 0.04 * grain);
                (base * 0.66).lerp(face, step(0.001, 0.005, stone.edge))
            }
            Self::Planks => {
                let plank = Block::at(at, 2, 16, |row| random(row, 5), 0.25);
                let fibre = noise((at + vec2(plank.shade, 0.0) + 1.0).fract(), 6, 192);
                base * plank.tint(0.09, 0.02) * (1.02 + 0.07 * fibre) * 0.6.lerp(1.0, step(0.0, 0.0028, plank.edge))
            }
            Self::Tiles => {
                let tile = Block::at(at, 12, 8, |_| 0.0, 0.0);
                let roll = (tile.within.x * PI).sin();
                // Each course lies in the shade of the rounded ends of the one above.
                let shade = 1.0 - 0.42 * step(0.72, 0.97, tile.within.y + 0.07 * roll - 0.04);
                base * tile.tint(0.085, 0.04)
                    * (0.82 + 0.34 * roll.sqrt() * (1.1 - 0.25 * tile.within.x))
                    * shade
                    * (1.0 + 0.03 * grain)
            }
            Self::Slate => {
                let slate = Block::at(at, 9, 12, |row| 0.5 * row as f32, 0.08);
                let shade = (1.1 - 0.1 * slate.within.y) * (1.0 - 0.35 * step(0.84, 1.0, slate.within.y));
                base * slate.tint(0.1, 0.02)
                    * shade
                    * (1.0 + 0.04 * noise(at, 60, 30))
                    * 0.72.lerp(1.02, step(0.0, 0.003, slate.edge))
            }
            Self::Grass => {
                let dry = 0.5 * noise(at, 4, 4) + 0.35 * noise(at, 11, 10) + 0.3 * noise(at, 29, 31);
                base * (Vec3::ONE + vec3(0.06, 0.03, 0.02) * dry) * (1.0 + 0.035 * noise(at, 83, 79) + 0.055 * grain)
            }
        }
    }
}

/// The brick, tile or board at a point of a wall of courses.
struct Block {
    /// From (0, 0) at its bottom left to (1, 1).
    within: Vec2,
    /// The distance to its nearest edge, in sides of the picture.
    edge: f32,
    /// Its own two random numbers from −1 to 1.
    shade: f32,
    warmth: f32,
}

impl Block {
    /// `shift` slides each course, and `jitter` each joint, in lengths of a block.
    fn at(at: Vec2, columns: u32, rows: u32, shift: impl Fn(u32) -> f32, jitter: f32) -> Self {
        let row = (at.y * rows as f32) as u32 % rows;
        let x = at.x * columns as f32 + shift(row) + 4.0 * columns as f32;
        let joint = |column: u32| column as f32 + jitter * random(column % columns, row + 300);
        let column = (x as u32 - 1..=x as u32 + 1).rfind(|&column| joint(column) <= x).unwrap_or(x as u32);
        let (left, right) = (joint(column), joint(column + 1));
        let within = vec2((x - left) / (right - left), (at.y * rows as f32).fract());
        let edge = (within.min(1.0 - within) * vec2((right - left) / columns as f32, 1.0 / rows as f32)).min_element();
        Self { within, edge, shade: random(column % columns, row + 100), warmth: random(column % columns, row + 200) }
    }

    fn tint(&self, shade: f32, warmth: f32) -> Vec3 {
        (Vec3::ONE + vec3(1.0, 0.0, -1.0) * warmth * self.warmth) * (1.0 + shade * self.shade)
    }
}

fn step(from: f32, to: f32, value: f32) -> f32 {
    let share = ((value - from) / (to - from)).clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

/// From −1 to 1.
fn random(x: u32, y: u32) -> f32 {
    let hash = (x.wrapping_mul(0x9e37_79b1) ^ y.wrapping_mul(0x85eb_ca77)).wrapping_add(0x2545_f491);
    let hash = (hash ^ hash >> 15).wrapping_mul(0x2c1b_3c6d);
    ((hash ^ hash >> 13).wrapping_mul(0x297a_2d39) >> 8) as f32 / (1 << 23) as f32 - 1.0
}

/// Smooth noise from −1 to 1 with so many bumps across and up the unit square, which it tiles.
fn noise(at: Vec2, across: u32, up: u32) -> f32 {
    let point = at * vec2(across as f32, up as f32);
    let (x, y) = (point.x as u32, point.y as u32);
    let wrap = |index: u32, count: u32| if index >= count { index - count } else { index };
    let corner = |x: u32, y: u32| random(wrap(x, across) + across * 977, wrap(y, up));
    let row = |y: u32| corner(x, y).lerp(corner(x + 1, y), step(0.0, 1.0, point.x - x as f32));
    row(y).lerp(row(y + 1), step(0.0, 1.0, point.y - y as f32))
}
