//! How a model is meant to be seen.

use glam::{DVec2, DVec3};

use crate::axes::from_plan;

/// A named viewpoint.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Camera {
    /// Any text.
    pub name: String,
    /// Where it is, in the world.
    pub eye: DVec3,
    /// What it looks at.
    pub target: DVec3,
    /// Degrees from the bottom to the top of the picture. Default 35.
    pub fov: f64,
}

impl Camera {
    /// A camera at `eye` that looks at `target`.
    pub fn new(name: impl Into<String>, eye: DVec3, target: DVec3) -> Self {
        Self { name: name.into(), eye, target, fov: 35.0 }
    }

    /// Sets [`Self::fov`].
    #[must_use]
    pub fn with_fov(self, fov: f64) -> Self {
        Self { fov, ..self }
    }
}

/// The place of the sun in the sky.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sun {
    /// Degrees clockwise from north. Default 215.
    pub azimuth: f64,
    /// Degrees above the horizon. Default 38.
    pub altitude: f64,
}

impl Sun {
    /// A sun from its two fields.
    pub fn new(azimuth: f64, altitude: f64) -> Self {
        Self { azimuth, altitude }
    }

    /// The unit vector towards it.
    pub fn direction(self) -> DVec3 {
        let (east, north) = self.azimuth.to_radians().sin_cos();
        let (up, level) = self.altitude.to_radians().sin_cos();
        from_plan(DVec2::new(east, north) * level, up)
    }
}

impl Default for Sun {
    fn default() -> Self {
        Self::new(215.0, 38.0)
    }
}
