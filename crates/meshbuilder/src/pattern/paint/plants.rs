//! Grass and thatch.

use glam::{Vec2, Vec3, vec2, vec3};

use super::parts::{FINEST, Lap, Ramp, Sample, grain, wrapped};
use crate::pattern::noise::Noise;

#[inline]
pub fn grass(point: Vec2, base: Vec3) -> Sample {
    /// Dry and lush patches of three sizes, whose strengths add up to a dryness.
    const LARGE_PATCHES: Noise = Noise { across: 4, up: 4, strength: 0.5 };
    const MEDIUM_PATCHES: Noise = Noise { across: 11, up: 10, strength: 0.35 };
    const SMALL_PATCHES: Noise = Noise { across: 29, up: 31, strength: 0.3 };
    /// The shares of red, green and blue that a dryness of 1 adds: it makes grass paler and yellower.
    const DRY_TINT: Vec3 = vec3(0.06, 0.03, 0.02);
    const TUFTS: Noise = Noise { across: 83, up: 79, strength: 0.035 };
    const GRAIN: Noise = grain(0.055);
    /// The height of the tufts and of the grain, for each share of brightness.
    const TUFT_HEIGHT: f32 = 0.35;
    const GRAIN_HEIGHT: f32 = 0.1;
    const ROUGHNESS: f32 = 0.95;
    /// The roughness that a dryness of 1 adds.
    const DRY_ROUGHNESS: f32 = 0.04;

    let dryness = LARGE_PATCHES.at(point) + MEDIUM_PATCHES.at(point) + SMALL_PATCHES.at(point);
    let tufts = TUFTS.at(point);
    let speckle = GRAIN.at(point);
    Sample {
        color: base * (Vec3::ONE + DRY_TINT * dryness) * (1.0 + tufts + speckle),
        height: TUFT_HEIGHT * tufts + GRAIN_HEIGHT * speckle,
        roughness: ROUGHNESS + DRY_ROUGHNESS * dryness,
    }
}

#[inline]
pub fn thatch(point: Vec2, base: Vec3) -> Sample {
    /// At true size, courses that show 400 mm.
    const COURSES: f32 = 6.0;
    /// How far a course's edge wanders, and how far single reeds stick out of it, in heights of a course.
    const WANDER: Noise = Noise { across: 9, up: 6, strength: 0.13 };
    const FRINGE: Noise = Noise { across: 150, up: 6, strength: 0.2 };
    /// The distance by which the point is pushed aside, so that not all reeds lie one way.
    const LEAN: Noise = Noise { across: 14, up: 9, strength: 0.005 };
    const REEDS: Noise = Noise { across: FINEST, up: 17, strength: 0.15 };
    const REED_ENDS: Noise = Noise { across: 181, up: 90, strength: 0.08 };
    const BUNDLES: Noise = Noise { across: 47, up: 8, strength: 0.05 };
    /// Patches that have weathered, and the shares of red, green and blue that they gain by it.
    const WEATHER: Noise = Noise { across: 7, up: 5, strength: 1.0 };
    const WEATHERED_TINT: Vec3 = vec3(-0.035, -0.025, 0.0);
    /// The brightness of a course's lower edge, and how much of that is lost under the next.
    const LOWER_EDGE_BRIGHTNESS: f32 = 1.06;
    const SHADOW_DEPTH: f32 = 0.2;
    /// Where the shadow sets in, in heights of a course.
    const SHADOW: Ramp = Ramp { from: 0.4, to: 1.0 };
    const COURSE: Lap = Lap { thickness: 0.02, butt: 0.2 };
    /// The height of the reeds and of the bundles, for each share of brightness.
    const REED_HEIGHT: f32 = 0.016;
    const BUNDLE_HEIGHT: f32 = 0.1;
    const ROUGHNESS: f32 = 0.95;
    /// A pale reed is a fresh one: roughness lost for each share of brightness.
    const SHEEN: f32 = 0.2;

    let leaning = wrapped(point + vec2(LEAN.at(point), 0.0));
    let up_course = (point.y * COURSES + WANDER.at(point) + FRINGE.at(leaning)).rem_euclid(1.0);
    let reeds = REEDS.at(leaning) + REED_ENDS.at(leaning);
    let bundles = BUNDLES.at(leaning);
    let light = LOWER_EDGE_BRIGHTNESS - SHADOW_DEPTH * SHADOW.at(up_course);
    Sample {
        color: base * (Vec3::ONE + WEATHERED_TINT * WEATHER.at(point)) * light * (1.0 + reeds + bundles),
        height: COURSE.height(up_course) + REED_HEIGHT * reeds + BUNDLE_HEIGHT * bundles,
        roughness: ROUGHNESS - SHEEN * reeds,
    }
}
