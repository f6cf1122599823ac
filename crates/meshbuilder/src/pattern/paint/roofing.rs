//! Tiles, slate and sheet metal.

use std::f32::consts::PI;

use glam::{FloatExt, Vec2, Vec3};

use super::parts::{Lap, Ramp, Sample, grain};
use crate::pattern::bond::{Bond, half_a_block};
use crate::pattern::noise::Noise;

#[inline]
pub fn tiles(point: Vec2, base: Vec3) -> Sample {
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
    const ROLL_HEIGHT: f32 = 0.03;
    const COURSE: Lap = Lap { thickness: 0.022, butt: 0.08 };
    /// Rain keeps the crests smooth, and dirt gathers in the troughs.
    const CREST_ROUGHNESS: f32 = 0.7;

    let tile = BOND.block_at(point, |_| 0.0);
    let roll = (tile.within.x * PI).sin();
    let light = TROUGH_BRIGHTNESS + CREST_BRIGHTNESS * roll.sqrt() * (LEFT_LIGHT - LIGHT_FALLOFF * tile.within.x);
    let shadow = 1.0 - SHADOW_DEPTH * SHADOW.at(tile.within.y + SHADOW_DIP * roll - SHADOW_LIFT);
    Sample {
        color: base * tile.tint * light * shadow * (1.0 + GRAIN.at(point)),
        height: ROLL_HEIGHT * roll + COURSE.height(tile.within.y),
        roughness: 1.0.lerp(CREST_ROUGHNESS, roll * shadow),
    }
}

#[inline]
pub fn slate(point: Vec2, base: Vec3) -> Sample {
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
    const COURSE: Lap = Lap { thickness: 0.008, butt: 0.07 };
    const GAP_DEPTH: f32 = 0.003;
    /// How much higher one side of a slate may lie than the other.
    const TILT: f32 = 0.006;
    /// The height of the flakes, for each share of brightness.
    const FLAKE_HEIGHT: f32 = 0.025;
    const FACE_ROUGHNESS: f32 = 0.66;
    const WEATHERING: f32 = 0.07;

    let slate = BOND.block_at(point, half_a_block);
    let light = LOWER_EDGE_BRIGHTNESS - LIGHT_FALLOFF * slate.within.y;
    let shadow = 1.0 - SHADOW_DEPTH * SHADOW.at(slate.within.y);
    let gap = GAP_BRIGHTNESS.lerp(FACE_BRIGHTNESS, GAP.at(slate.to_edge));
    let flakes = FLAKES.at(point);
    let face = GAP_DEPTH + TILT * slate.random * (slate.within.x - 0.5) + FLAKE_HEIGHT * flakes;
    Sample {
        color: base * slate.tint * (light * shadow) * (1.0 + flakes) * gap,
        height: COURSE.height(slate.within.y) + face * GAP.at(slate.to_edge),
        roughness: 1.0.lerp(FACE_ROUGHNESS + WEATHERING * slate.random + flakes, GAP.at(slate.to_edge)),
    }
}

#[inline]
pub fn sheet_metal(point: Vec2, base: Vec3) -> Sample {
    /// At true size, pans 500 mm wide, each the whole way up.
    const BOND: Bond = Bond { columns: 4, rows: 1, jitter: 0.0, shade: 0.025, warmth: 0.004 };
    /// From a seam's top to the pan, in widths of a pan from the middle of the seam.
    const SEAM: Ramp = Ramp { from: 0.008, to: 0.036 };
    const SEAM_HEIGHT: f32 = 0.02;
    const SEAM_BRIGHTNESS: f32 = 1.16;
    /// The shade beside a seam, which is all that shows of it from afar, and where it ends. It is
    /// wider on the right, where the seam is folded over.
    const SHADE_BRIGHTNESS: f32 = 0.68;
    const RIGHT_SHADE: Ramp = Ramp { from: 0.04, to: 0.12 };
    const LEFT_SHADE: Ramp = Ramp { from: 0.0, to: 0.06 };
    const PAN_BRIGHTNESS: f32 = 1.02;
    /// Left by the rain.
    const STREAKS: Noise = Noise { across: 56, up: 3, strength: 0.016 };
    const PATINA: Noise = Noise { across: 13, up: 7, strength: 0.012 };
    /// Thin sheet is never quite flat. The strength is a height.
    const BUCKLES: Noise = Noise { across: 8, up: 5, strength: 0.003 };
    const ROUGHNESS: f32 = 0.88;
    /// Stains are dull: roughness gained for each share of brightness.
    const DULLING: f32 = 4.0;

    let pan = BOND.block_at(point, |_| 0.0);
    let from_left = pan.within.x;
    let from_right = 1.0 - pan.within.x;
    let flat = SEAM.at(from_left.min(from_right));
    let stains = STREAKS.at(point) + PATINA.at(point);
    let light = SHADE_BRIGHTNESS.lerp(PAN_BRIGHTNESS, RIGHT_SHADE.at(from_left) * LEFT_SHADE.at(from_right));
    Sample {
        color: (base * SEAM_BRIGHTNESS).lerp(base * pan.tint * (light + stains), flat),
        height: SEAM_HEIGHT.lerp(BUCKLES.at(point), flat),
        roughness: ROUGHNESS + DULLING * stains,
    }
}
