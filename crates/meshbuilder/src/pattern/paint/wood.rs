//! Planks, weatherboard and shingles.

use glam::{FloatExt, Vec2, Vec3, vec2};

use super::parts::{FINEST, Lap, Ramp, Sample, wrapped};
use crate::pattern::bond::Bond;
use crate::pattern::noise::{Noise, random};

#[inline]
pub fn planks(point: Vec2, base: Vec3) -> Sample {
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
    const GAP_DEPTH: f32 = 0.004;
    /// The height of the fibres, for each share of brightness.
    const FIBRE_HEIGHT: f32 = 0.006;
    const WOOD_ROUGHNESS: f32 = 0.76;

    let plank = BOND.block_at(point, |row| random(row, SLIDE_STREAM));
    // Each board shows another stretch of the noise, so that fibres end where it does.
    let fibres = FIBRES.at(wrapped(point + vec2(plank.random, 0.0)));
    let wood = GAP.at(plank.to_edge);
    Sample {
        color: base * plank.tint * (WOOD_BRIGHTNESS + fibres) * GAP_BRIGHTNESS.lerp(1.0, wood),
        height: GAP_DEPTH * wood + FIBRE_HEIGHT * fibres,
        roughness: 1.0.lerp(WOOD_ROUGHNESS - fibres, wood),
    }
}

#[inline]
pub fn weatherboard(point: Vec2, base: Vec3) -> Sample {
    /// At true size, boards that show 150 mm.
    const BOND: Bond = Bond { columns: 1, rows: 16, jitter: 0.0, shade: 0.018, warmth: 0.004 };
    /// Picks the random numbers by which the rows are slid.
    const SLIDE_STREAM: u32 = 9;
    /// A little above 1, as the shadows are dark.
    const PAINT_BRIGHTNESS: f32 = 1.04;
    /// The grain of the wood, which shows through the paint.
    const FIBRES: Noise = Noise { across: 7, up: FINEST, strength: 0.016 };
    /// Each board lies in the shadow of the one above, which takes this share of its brightness.
    const SHADOW_DEPTH: f32 = 0.4;
    /// Where the shadow sets in, in heights of a board.
    const SHADOW: Ramp = Ramp { from: 0.8, to: 0.97 };
    const JOINT_BRIGHTNESS: f32 = 0.86;
    /// From the joint between two ends to paint, in lengths of a board.
    const JOINT: Ramp = Ramp { from: 0.0, to: 0.0025 };
    const COURSE: Lap = Lap { thickness: 0.016, butt: 0.08 };
    /// The height of the fibres, for each share of brightness.
    const FIBRE_HEIGHT: f32 = 0.015;
    const PAINT_ROUGHNESS: f32 = 0.72;

    let board = BOND.block_at(point, |row| random(row, SLIDE_STREAM));
    let fibres = FIBRES.at(wrapped(point + vec2(board.random, 0.0)));
    let shaded = SHADOW.at(board.within.y);
    let joint = JOINT_BRIGHTNESS.lerp(1.0, JOINT.at(board.within.x.min(1.0 - board.within.x)));
    Sample {
        color: base * board.tint * (PAINT_BRIGHTNESS + fibres) * (1.0 - SHADOW_DEPTH * shaded) * joint,
        height: COURSE.height(board.within.y) + FIBRE_HEIGHT * fibres,
        roughness: (PAINT_ROUGHNESS - fibres).lerp(1.0, shaded),
    }
}

#[inline]
pub fn shingles(point: Vec2, base: Vec3) -> Sample {
    /// At true size, split shingles that show 200 mm, and are from 60 to 240 mm wide.
    const BOND: Bond = Bond { columns: 16, rows: 12, jitter: 0.3, shade: 0.12, warmth: 0.035 };
    /// Picks the random numbers by which the courses are slid.
    const SLIDE_STREAM: u32 = 31;
    /// The most by which a shingle ends short of its course, in heights of a course.
    const STAGGER: f32 = 0.14;
    /// The brightness of a shingle's bleached lower edge, and how much of that is lost at its top.
    const LOWER_EDGE_BRIGHTNESS: f32 = 1.17;
    const LIGHT_FALLOFF: f32 = 0.16;
    /// Each course lies in the shadow of the one above, which takes this share of its brightness.
    const SHADOW_DEPTH: f32 = 0.42;
    /// Where the shadow sets in, in heights of a course.
    const SHADOW: Ramp = Ramp { from: 0.82, to: 1.0 };
    /// The lower edge, in heights of a course from the shingle's end.
    const END: Ramp = Ramp { from: -0.03, to: 0.03 };
    const FIBRES: Noise = Noise { across: FINEST, up: 9, strength: 0.09 };
    const GAP_BRIGHTNESS: f32 = 0.55;
    /// From gap to wood, in widths of a shingle from the middle of the gap.
    const GAP: Ramp = Ramp { from: 0.0, to: 0.06 };
    const COURSE: Lap = Lap { thickness: 0.014, butt: 0.07 };
    const GAP_DEPTH: f32 = 0.004;
    /// The height of the fibres, for each share of brightness.
    const FIBRE_HEIGHT: f32 = 0.012;
    const WOOD_ROUGHNESS: f32 = 0.88;

    let shingle = BOND.block_at(point, |row| random(row, SLIDE_STREAM));
    // Below the end of a short shingle, the shadow on the course under it goes on.
    let from_end = shingle.within.y - STAGGER * shingle.random.abs();
    let shaded = SHADOW.at(shingle.within.y).max(1.0 - END.at(from_end));
    let fibres = FIBRES.at(wrapped(point + vec2(0.0, shingle.random)));
    let wood = GAP.at(shingle.within.x.min(1.0 - shingle.within.x));
    let light = LOWER_EDGE_BRIGHTNESS - LIGHT_FALLOFF * shingle.within.y + fibres;
    let open = GAP_BRIGHTNESS.lerp(1.0, wood).min(1.0 - SHADOW_DEPTH * shaded);
    Sample {
        color: base * shingle.tint * light * open,
        height: COURSE.height(from_end) + GAP_DEPTH * wood + FIBRE_HEIGHT * fibres,
        roughness: 1.0.lerp(WOOD_ROUGHNESS - fibres, wood),
    }
}
