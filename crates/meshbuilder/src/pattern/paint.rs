//! The colour of each pattern at a point.
//!
//! Every function takes a point of the unit square, with y up, and the base colour, in sRGB from 0 to
//! 255. It multiplies that by *brightnesses* that average about 1. The numbers only set the look.
//! Distances are in sides of the picture, and the strength of noise is a share of the brightness,
//! unless a comment says otherwise.

use std::f32::consts::PI;

use glam::{FloatExt, Vec2, Vec3, vec2, vec3};

use super::bond::{Bond, half_a_block};
use super::noise::{Noise, random, smoothstep};

/// Bumps along a side in the finest noise: one to every two pixels.
const FINEST: u32 = 192;

/// The fine speckle of a rough surface.
const fn grain(strength: f32) -> Noise {
    Noise { across: FINEST, up: FINEST, strength }
}

/// A soft transition, which spares edges the look of stairs.
struct Ramp {
    from: f32,
    to: f32,
}

impl Ramp {
    /// From 0 before it to 1 after it.
    fn at(self, value: f32) -> f32 {
        smoothstep(self.from, self.to, value)
    }
}

#[inline]
pub fn brick(point: Vec2, base: Vec3) -> Vec3 {
    /// At true size, bricks of 225 × 75 mm with their joints.
    const BOND: Bond = Bond { columns: 8, rows: 24, jitter: 0.0, shade: 0.13, warmth: 0.05 };
    /// A little below 1, as the mortar is pale.
    const CLAY_BRIGHTNESS: f32 = 0.97;
    /// Clay and mortar share one grain, at these strengths.
    const CLAY_GRAIN: f32 = 0.05;
    const MORTAR_GRAIN: f32 = 0.04;
    const BLOTCHES: Noise = Noise { across: 24, up: 48, strength: 0.04 };
    const MORTAR: Vec3 = vec3(196.0, 188.0, 174.0);
    /// The share of the bricks' colour in the mortar.
    const MORTAR_STAIN: f32 = 0.3;
    /// From mortar to clay, by the distance from the middle of a joint.
    const JOINT: Ramp = Ramp { from: 0.001, to: 0.004 };

    let brick = BOND.block_at(point, half_a_block);
    let speckle = grain(1.0).at(point);
    let clay = base * brick.tint * (CLAY_BRIGHTNESS + CLAY_GRAIN * speckle + BLOTCHES.at(point));
    let mortar = MORTAR.lerp(base, MORTAR_STAIN) * (1.0 + MORTAR_GRAIN * speckle);
    mortar.lerp(clay, JOINT.at(brick.to_edge))
}

#[inline]
pub fn plaster(point: Vec2, base: Vec3) -> Vec3 {
    const CLOUDS: Noise = Noise { across: 5, up: 4, strength: 0.014 };
    const MOTTLE: Noise = Noise { across: 21, up: 19, strength: 0.011 };
    const GRAIN: Noise = grain(0.014);

    base * (1.0 + CLOUDS.at(point) + MOTTLE.at(point) + GRAIN.at(point))
}

#[inline]
pub fn stone(point: Vec2, base: Vec3) -> Vec3 {
    const BOND: Bond = Bond { columns: 6, rows: 11, jitter: 0.3, shade: 0.14, warmth: 0.035 };
    /// Picks the random numbers by which the courses are slid.
    const SLIDE_STREAM: u32 = 77;
    /// Distances by which the point is pushed aside and up, which makes straight joints ragged.
    const RAGGED_X: Noise = Noise { across: 15, up: 17, strength: 0.005 };
    const RAGGED_Y: Noise = Noise { across: 19, up: 13, strength: 0.005 };
    /// The height of a wave that squeezes some courses and stretches others.
    const SWELL: f32 = 0.016;
    /// An even number, so that the wave meets itself at the top of the picture.
    const SWELL_HALF_WAVES: f32 = 6.0;
    /// A stone looks rounded by growing lighter from its rim inward.
    const RIM_BRIGHTNESS: f32 = 0.9;
    const BULGE_BRIGHTNESS: f32 = 0.14;
    const BULGE: Ramp = Ramp { from: 0.0, to: 0.016 };
    const PITS: Noise = Noise { across: 40, up: 40, strength: 0.06 };
    const GRAIN: Noise = grain(0.04);
    const JOINT_BRIGHTNESS: f32 = 0.66;
    /// From joint to stone, by the distance from the middle of the joint.
    const JOINT: Ramp = Ramp { from: 0.001, to: 0.005 };

    let ragged = vec2(RAGGED_X.at(point), RAGGED_Y.at(point));
    let swell = vec2(0.0, SWELL * (point.y * SWELL_HALF_WAVES * PI).sin());
    let stone = BOND.block_at(wrapped(point + ragged + swell), |row| random(row, SLIDE_STREAM));
    let brightness = RIM_BRIGHTNESS + BULGE_BRIGHTNESS * BULGE.at(stone.to_edge) + PITS.at(point) + GRAIN.at(point);
    let face = base * stone.tint * brightness;
    (base * JOINT_BRIGHTNESS).lerp(face, JOINT.at(stone.to_edge))
}

#[inline]
pub fn planks(point: Vec2, base: Vec3) -> Vec3 {
    /// At true size, boards 150 mm wide and about 1.2 m long.
    const BOND: Bond = Bond { columns: 2, rows: 16, jitter: 0.25, shade: 0.09, warmth: 0.02 };
    /// Picks the random numbers by which the rows are slid.
    const SLIDE_STREAM: u32 = 5;
    /// A little above 1, as the gaps are dark.
    const WOOD_BRIGHTNESS: f32 = 1.02;
    /// Long, thin bumps make streaks along the board.
    const FIBRES: Noise = Noise { across: 6, up: FINEST, strength: 0.07 };
    const GAP_BRIGHTNESS: f32 = 0.6;
    /// From gap to wood, by the distance from the middle of the gap.
    const GAP: Ramp = Ramp { from: 0.0, to: 0.0028 };

    let plank = BOND.block_at(point, |row| random(row, SLIDE_STREAM));
    // Each board shows another stretch of the noise, so that fibres end where it does.
    let fibres = FIBRES.at(wrapped(point + vec2(plank.random, 0.0)));
    base * plank.tint * (WOOD_BRIGHTNESS + fibres) * GAP_BRIGHTNESS.lerp(1.0, GAP.at(plank.to_edge))
}

#[inline]
pub fn tiles(point: Vec2, base: Vec3) -> Vec3 {
    /// At true size, tiles that show 200 × 300 mm.
    const BOND: Bond = Bond { columns: 12, rows: 8, jitter: 0.0, shade: 0.085, warmth: 0.04 };
    /// A tile looks rolled by growing lighter from the troughs at its sides to its crest.
    const TROUGH_BRIGHTNESS: f32 = 0.82;
    const CREST_BRIGHTNESS: f32 = 0.34;
    /// The light on the roll at its left side, and how much of that is lost at its right.
    const LEFT_LIGHT: f32 = 1.1;
    const LIGHT_FALLOFF: f32 = 0.25;
    /// Each course lies in the shadow of the one above, which takes this share of its brightness.
    const SHADOW_DEPTH: f32 = 0.42;
    /// Where the shadow sets in, in heights of a tile.
    const SHADOW: Ramp = Ramp { from: 0.72, to: 0.97 };
    /// The ends of tiles are round, so the shadow dips at the crest and lifts at the troughs, in
    /// heights of a tile.
    const SHADOW_DIP: f32 = 0.07;
    const SHADOW_LIFT: f32 = 0.04;
    const GRAIN: Noise = grain(0.03);

    let tile = BOND.block_at(point, |_| 0.0);
    let roll = (tile.within.x * PI).sin();
    let light = TROUGH_BRIGHTNESS + CREST_BRIGHTNESS * roll.sqrt() * (LEFT_LIGHT - LIGHT_FALLOFF * tile.within.x);
    let shadow = 1.0 - SHADOW_DEPTH * SHADOW.at(tile.within.y + SHADOW_DIP * roll - SHADOW_LIFT);
    base * tile.tint * light * shadow * (1.0 + GRAIN.at(point))
}

#[inline]
pub fn slate(point: Vec2, base: Vec3) -> Vec3 {
    const BOND: Bond = Bond { columns: 9, rows: 12, jitter: 0.08, shade: 0.1, warmth: 0.02 };
    /// The brightness of a slate's lower edge, and how much of that is lost at its top.
    const LOWER_EDGE_BRIGHTNESS: f32 = 1.1;
    const LIGHT_FALLOFF: f32 = 0.1;
    /// Each course lies in the shadow of the one above, which takes this share of its brightness.
    const SHADOW_DEPTH: f32 = 0.35;
    /// Where the shadow sets in, in heights of a slate.
    const SHADOW: Ramp = Ramp { from: 0.84, to: 1.0 };
    const FLAKES: Noise = Noise { across: 60, up: 30, strength: 0.04 };
    const GAP_BRIGHTNESS: f32 = 0.72;
    const FACE_BRIGHTNESS: f32 = 1.02;
    /// From gap to slate, by the distance from the middle of the gap.
    const GAP: Ramp = Ramp { from: 0.0, to: 0.003 };

    let slate = BOND.block_at(point, half_a_block);
    let light = LOWER_EDGE_BRIGHTNESS - LIGHT_FALLOFF * slate.within.y;
    let shadow = 1.0 - SHADOW_DEPTH * SHADOW.at(slate.within.y);
    let gap = GAP_BRIGHTNESS.lerp(FACE_BRIGHTNESS, GAP.at(slate.to_edge));
    base * slate.tint * (light * shadow) * (1.0 + FLAKES.at(point)) * gap
}

#[inline]
pub fn grass(point: Vec2, base: Vec3) -> Vec3 {
    /// Dry and lush patches of three sizes, whose strengths add up to a dryness.
    const LARGE_PATCHES: Noise = Noise { across: 4, up: 4, strength: 0.5 };
    const MEDIUM_PATCHES: Noise = Noise { across: 11, up: 10, strength: 0.35 };
    const SMALL_PATCHES: Noise = Noise { across: 29, up: 31, strength: 0.3 };
    /// The shares of red, green and blue that a dryness of 1 adds: it makes grass paler and yellower.
    const DRY_TINT: Vec3 = vec3(0.06, 0.03, 0.02);
    const TUFTS: Noise = Noise { across: 83, up: 79, strength: 0.035 };
    const GRAIN: Noise = grain(0.055);

    let dryness = LARGE_PATCHES.at(point) + MEDIUM_PATCHES.at(point) + SMALL_PATCHES.at(point);
    base * (Vec3::ONE + DRY_TINT * dryness) * (1.0 + TUFTS.at(point) + GRAIN.at(point))
}

/// Brings a point that was pushed out of the unit square back in from the opposite side.
fn wrapped(point: Vec2) -> Vec2 {
    // `fract` keeps the sign of a negative number.
    (point + 1.0).fract()
}
