//! What the patterns have in common.

use glam::{Vec2, Vec3};

use crate::pattern::noise::{Noise, smoothstep};

/// A pattern at one point.
pub struct Sample {
    /// In sRGB from 0 to 255.
    pub color: Vec3,
    /// In metres at the pattern's true size. Only its changes count.
    pub height: f32,
    /// The share of the material's roughness that it has.
    pub roughness: f32,
}

/// Bumps along a side in the finest noise: one to every two pixels.
pub const FINEST: u32 = 192;

/// The fine speckle of a rough surface.
pub const fn grain(strength: f32) -> Noise {
    Noise { across: FINEST, up: FINEST, strength }
}

/// A soft transition, which spares edges the look of stairs.
pub struct Ramp {
    pub from: f32,
    pub to: f32,
}

impl Ramp {
    /// From 0 before it to 1 after it.
    pub fn at(self, value: f32) -> f32 {
        smoothstep(self.from, self.to, value)
    }
}

/// The saw-tooth of courses that each lie on the one below.
pub struct Lap {
    /// How far a course's lower edge stands out.
    pub thickness: f32,
    /// The share of a course over which that edge rises. A normal map cannot hold a sheer step.
    pub butt: f32,
}

impl Lap {
    /// The height at a share of the way up a course.
    pub fn height(self, up: f32) -> f32 {
        self.thickness * smoothstep(0.0, self.butt, up) * (1.0 - up)
    }
}

/// Brings a point that was pushed out of the unit square back in from the opposite side.
pub fn wrapped(point: Vec2) -> Vec2 {
    // `fract` keeps the sign of a negative number.
    (point + 1.0).fract()
}
