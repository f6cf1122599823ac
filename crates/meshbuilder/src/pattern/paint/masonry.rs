//! Brick, plaster and stone.

use std::f32::consts::PI;

use glam::{FloatExt, Vec2, Vec3, vec2, vec3};

use super::parts::{Ramp, Sample, grain, wrapped};
use crate::pattern::bond::{Bond, half_a_block};
use crate::pattern::noise::{Noise, random};

#[inline]
pub fn brick(point: Vec2, base: Vec3) -> Sample {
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
    /// How far the mortar is raked back, and the brick's worn arris that leads down to it.
    const JOINT_DEPTH: f32 = 0.006;
    const ARRIS: Ramp = Ramp { from: 0.001, to: 0.005 };
    /// No two bricks are laid quite flush.
    const UNEVENNESS: f32 = 0.0015;
    const DENTS: Noise = Noise { across: 70, up: 90, strength: 0.0006 };
    const GRAIN_HEIGHT: f32 = 0.0003;
    const CLAY_ROUGHNESS: f32 = 0.86;
    const FIRING: f32 = 0.08;

    let brick = BOND.block_at(point, half_a_block);
    let speckle = grain(1.0).at(point);
    let clay = base * brick.tint * (CLAY_BRIGHTNESS + CLAY_GRAIN * speckle + BLOTCHES.at(point));
    let mortar = MORTAR.lerp(base, MORTAR_STAIN) * (1.0 + MORTAR_GRAIN * speckle);
    let face = JOINT_DEPTH + UNEVENNESS * brick.random + DENTS.at(point);
    Sample {
        color: mortar.lerp(clay, JOINT.at(brick.to_edge)),
        height: face * ARRIS.at(brick.to_edge) + GRAIN_HEIGHT * speckle,
        // A dark brick was fired harder, and is smoother.
        roughness: 1.0.lerp(CLAY_ROUGHNESS + FIRING * brick.random, JOINT.at(brick.to_edge)),
    }
}

#[inline]
pub fn plaster(point: Vec2, base: Vec3) -> Sample {
    const CLOUDS: Noise = Noise { across: 5, up: 4, strength: 0.014 };
    const MOTTLE: Noise = Noise { across: 21, up: 19, strength: 0.011 };
    const GRAIN: Noise = grain(0.014);
    /// The height of the mottle and of the grain, for each share of brightness.
    const MOTTLE_HEIGHT: f32 = 0.12;
    const GRAIN_HEIGHT: f32 = 0.05;
    const TROWEL_MARKS: Noise = Noise { across: 61, up: 67, strength: 0.001 };
    const ROUGHNESS: f32 = 0.95;
    /// The trowel has polished what stands out: roughness lost for each share of brightness.
    const POLISH: f32 = 4.0;

    let mottle = MOTTLE.at(point);
    let speckle = GRAIN.at(point);
    Sample {
        color: base * (1.0 + CLOUDS.at(point) + mottle + speckle),
        height: MOTTLE_HEIGHT * mottle + GRAIN_HEIGHT * speckle + TROWEL_MARKS.at(point),
        roughness: ROUGHNESS - POLISH * mottle,
    }
}

#[inline]
pub fn stone(point: Vec2, base: Vec3) -> Sample {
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
    /// How far a stone stands out of its joints, over what distance it rises, and by how much stones differ.
    const JOINT_DEPTH: f32 = 0.013;
    const SHOULDER: Ramp = Ramp { from: 0.0, to: 0.011 };
    const UNEVENNESS: f32 = 0.004;
    /// The height of the pits and of the grain, for each share of brightness.
    const PIT_HEIGHT: f32 = 0.06;
    const GRAIN_HEIGHT: f32 = 0.018;
    const STONE_ROUGHNESS: f32 = 0.88;

    let ragged = vec2(RAGGED_X.at(point), RAGGED_Y.at(point));
    let swell = vec2(0.0, SWELL * (point.y * SWELL_HALF_WAVES * PI).sin());
    let stone = BOND.block_at(wrapped(point + ragged + swell), |row| random(row, SLIDE_STREAM));
    let pits = PITS.at(point);
    let speckle = GRAIN.at(point);
    let brightness = RIM_BRIGHTNESS + BULGE_BRIGHTNESS * BULGE.at(stone.to_edge) + pits + speckle;
    let face = base * stone.tint * brightness;
    let top = JOINT_DEPTH + UNEVENNESS * stone.random + PIT_HEIGHT * pits;
    Sample {
        color: (base * JOINT_BRIGHTNESS).lerp(face, JOINT.at(stone.to_edge)),
        height: top * SHOULDER.at(stone.to_edge) + GRAIN_HEIGHT * speckle,
        roughness: 1.0.lerp(STONE_ROUGHNESS - pits, JOINT.at(stone.to_edge)),
    }
}
