//! What roads, yards and fields are covered with.
//!
//! These are seen repeated hundreds of times, where any large blotch would show as a grid. So their
//! colours vary only over short distances, and blend to one tone from afar.

use glam::{FloatExt, Vec2, Vec3, vec2, vec3};

use super::parts::{Ramp, Sample, grain, wrapped};
use crate::pattern::bond::{Bond, half_a_block};
use crate::pattern::noise::{Noise, random};
use crate::pattern::pebbles::Pebbles;

/// The shares of red, green and blue that a warmth of 1 adds.
const WARM: Vec3 = vec3(1.0, 0.1, -1.0);

#[inline]
pub fn asphalt(point: Vec2, base: Vec3) -> Sample {
    const GRAIN: Noise = grain(0.09);
    const MOTTLE: Noise = Noise { across: 67, up: 53, strength: 0.025 };
    /// Wheels draw faint streaks along v.
    const STREAKS: Noise = Noise { across: 37, up: 3, strength: 0.008 };
    /// Pale chippings show where this noise is high.
    const CHIPPINGS: Noise = Noise { across: 173, up: 181, strength: 1.0 };
    const BARE: Ramp = Ramp { from: 0.55, to: 0.95 };
    const CHIPPING_BRIGHTNESS: f32 = 0.24;
    /// A little below 1, as the chippings are pale.
    const TAR_BRIGHTNESS: f32 = 0.985;
    /// The height of the grain and of the chippings, for each share of brightness.
    const GRAIN_HEIGHT: f32 = 0.012;
    const ROUGHNESS: f32 = 0.97;
    /// The roughness that a bare chipping has lost.
    const POLISH: f32 = 0.15;

    let bare = BARE.at(CHIPPINGS.at(point));
    let speckle = GRAIN.at(point) + CHIPPING_BRIGHTNESS * bare;
    Sample {
        color: base * (TAR_BRIGHTNESS + speckle + MOTTLE.at(point) + STREAKS.at(point)),
        height: GRAIN_HEIGHT * speckle,
        roughness: ROUGHNESS - POLISH * bare,
    }
}

#[inline]
pub fn paving(point: Vec2, base: Vec3) -> Sample {
    /// At true size, slabs of 600 × 450 mm.
    const BOND: Bond = Bond { columns: 6, rows: 8, jitter: 0.0, shade: 0.022, warmth: 0.005 };
    /// A little above 1, as the joints are dark.
    const SLAB_BRIGHTNESS: f32 = 1.015;
    const GRAIN: Noise = grain(0.035);
    const STAINS: Noise = Noise { across: 43, up: 47, strength: 0.018 };
    const JOINT_BRIGHTNESS: f32 = 0.6;
    /// From joint to slab, by the distance from the middle of the joint.
    const JOINT: Ramp = Ramp { from: 0.0004, to: 0.0034 };
    const JOINT_DEPTH: f32 = 0.005;
    /// The height of the grain, for each share of brightness.
    const GRAIN_HEIGHT: f32 = 0.012;
    const SLAB_ROUGHNESS: f32 = 0.9;

    let slab = BOND.block_at(point, half_a_block);
    let speckle = GRAIN.at(point);
    let stains = STAINS.at(point);
    let face = JOINT.at(slab.to_edge);
    Sample {
        color: base * slab.tint * (SLAB_BRIGHTNESS + speckle + stains) * JOINT_BRIGHTNESS.lerp(1.0, face),
        height: JOINT_DEPTH * face + GRAIN_HEIGHT * speckle,
        roughness: 1.0.lerp(SLAB_ROUGHNESS - stains, face),
    }
}

#[inline]
pub fn cobbles(point: Vec2, base: Vec3) -> Sample {
    /// At true size, setts of about 180 × 130 mm, in courses across a road.
    const BOND: Bond = Bond { columns: 20, rows: 28, jitter: 0.2, shade: 0.06, warmth: 0.02 };
    /// Picks the random numbers by which the courses are slid.
    const SLIDE_STREAM: u32 = 41;
    /// Distances by which the point is pushed aside and up, which makes straight joints ragged.
    const RAGGED_X: Noise = Noise { across: 41, up: 47, strength: 0.002 };
    const RAGGED_Y: Noise = Noise { across: 31, up: 37, strength: 0.0025 };
    /// From joint to stone, by the height of the dome.
    const JOINT: Ramp = Ramp { from: 0.08, to: 0.45 };
    const JOINT_BRIGHTNESS: f32 = 0.66;
    const RIM_BRIGHTNESS: f32 = 0.98;
    const CROWN_BRIGHTNESS: f32 = 1.12;
    const GRAIN: Noise = grain(0.05);
    const DOME_HEIGHT: f32 = 0.013;
    /// The height of the grain, for each share of brightness.
    const GRAIN_HEIGHT: f32 = 0.015;
    /// Feet and wheels polish the tops.
    const CROWN_ROUGHNESS: f32 = 0.72;

    let ragged = vec2(RAGGED_X.at(point), RAGGED_Y.at(point));
    let sett = BOND.block_at(wrapped(point + ragged), |row| random(row, SLIDE_STREAM));
    // A cushion: 1 in the middle and 0 all round, with round corners.
    let from_middle = 2.0 * sett.within - 1.0;
    let squared = from_middle * from_middle;
    let dome = (1.0 - squared * squared).element_product();
    let speckle = GRAIN.at(point);
    let stone = base * sett.tint * RIM_BRIGHTNESS.lerp(CROWN_BRIGHTNESS, dome);
    Sample {
        color: (base * JOINT_BRIGHTNESS).lerp(stone, JOINT.at(dome)) * (1.0 + speckle),
        height: DOME_HEIGHT * dome + GRAIN_HEIGHT * speckle,
        roughness: 1.0.lerp(CROWN_ROUGHNESS, dome),
    }
}

#[inline]
pub fn gravel(point: Vec2, base: Vec3) -> Sample {
    /// At true size, stones of 27 mm.
    const STONES: Pebbles = Pebbles { across: 89 };
    /// The largest shares by which a stone is lighter or darker, and redder or bluer.
    const SHADE: f32 = 0.15;
    const WARMTH: f32 = 0.035;
    /// From gap to stone, by the height of the dome.
    const GAP: Ramp = Ramp { from: 0.0, to: 0.5 };
    const GAP_BRIGHTNESS: f32 = 0.78;
    const STONE_BRIGHTNESS: f32 = 1.07;
    const STONE_HEIGHT: f32 = 0.005;
    const STONE_ROUGHNESS: f32 = 0.88;

    let stone = STONES.at(point);
    let tint = (1.0 + WARM * WARMTH * stone.warmth) * (STONE_BRIGHTNESS + SHADE * stone.shade);
    Sample {
        color: base * Vec3::splat(GAP_BRIGHTNESS).lerp(tint, GAP.at(stone.dome)),
        height: STONE_HEIGHT * stone.dome,
        roughness: 1.0.lerp(STONE_ROUGHNESS, stone.dome),
    }
}

#[inline]
pub fn soil(point: Vec2, base: Vec3) -> Sample {
    /// At true size, clods of 80 mm.
    const CLODS: Pebbles = Pebbles { across: 61 };
    /// Distances by which the point is pushed aside and up, which breaks the clods' outlines.
    const RAGGED_X: Noise = Noise { across: 113, up: 127, strength: 0.004 };
    const RAGGED_Y: Noise = Noise { across: 131, up: 109, strength: 0.004 };
    const LUMPS: Noise = Noise { across: 37, up: 41, strength: 0.035 };
    const CRUMBS: Noise = grain(0.09);
    /// What stands out has dried, and is paler.
    const DAMP_BRIGHTNESS: f32 = 0.95;
    const DRY_BRIGHTNESS: f32 = 1.13;
    const CLOD_HEIGHT: f32 = 0.014;
    /// The height of the lumps and of the crumbs, for each share of brightness.
    const LUMP_HEIGHT: f32 = 0.35;
    const CRUMB_HEIGHT: f32 = 0.04;
    const DAMP_ROUGHNESS: f32 = 0.93;

    let clod = CLODS.at(wrapped(point + vec2(RAGGED_X.at(point), RAGGED_Y.at(point))));
    let rise = clod.dome * clod.shade.abs();
    let lumps = LUMPS.at(point);
    let crumbs = CRUMBS.at(point);
    Sample {
        color: base * (DAMP_BRIGHTNESS.lerp(DRY_BRIGHTNESS, rise) + lumps + crumbs),
        height: CLOD_HEIGHT * rise + LUMP_HEIGHT * lumps + CRUMB_HEIGHT * crumbs,
        roughness: DAMP_ROUGHNESS.lerp(1.0, rise),
    }
}

#[inline]
pub fn sand(point: Vec2, base: Vec3) -> Sample {
    /// At true size, the wind's ripples are 140 mm apart. A whole number, so that they meet at the top.
    const RIPPLES: f32 = 29.0;
    /// How far they wander, in ripples.
    const WANDER: Noise = Noise { across: 11, up: 9, strength: 0.6 };
    const WAVER: Noise = Noise { across: 29, up: 19, strength: 0.2 };
    const RIPPLE_BRIGHTNESS: f32 = 0.012;
    const RIPPLE_HEIGHT: f32 = 0.0025;
    const DIMPLES: Noise = Noise { across: 59, up: 61, strength: 0.012 };
    const GRAIN: Noise = grain(0.04);
    /// The height of the dimples and of the grain, for each share of brightness.
    const DIMPLE_HEIGHT: f32 = 0.15;
    const GRAIN_HEIGHT: f32 = 0.015;
    const ROUGHNESS: f32 = 0.95;

    let phase = point.y * RIPPLES + WANDER.at(point) + WAVER.at(point);
    // From −1 in a trough to 1 on a crest.
    let ripple = 4.0 * (phase.rem_euclid(1.0) - 0.5).abs() - 1.0;
    let dimples = DIMPLES.at(point);
    let speckle = GRAIN.at(point);
    Sample {
        color: base * (1.0 + RIPPLE_BRIGHTNESS * ripple + dimples + speckle),
        height: RIPPLE_HEIGHT * ripple + DIMPLE_HEIGHT * dimples + GRAIN_HEIGHT * speckle,
        roughness: ROUGHNESS - speckle,
    }
}
