//! Solid roofs on any outline.
//!
//! Each shape makes the [`Facet`](crate::surface::Facet)s of the roof's underside, in a file of its
//! own. [`cover`] trims, scales and checks them, and tries again or falls back if they fail.

mod bent;
mod cover;
mod gabled;
mod hipped;
mod pyramidal;
mod skillion;

use glam::DVec2;
use meshbuilder::Material;

pub use cover::Cover;

use crate::check::{check, check_distance};
use crate::roof_shape::RoofShape;
use crate::{Error, palette};

/// How steep a roof is. A flat roof takes no notice.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Rise {
    /// Degrees from level.
    Pitch(f64),
    /// Metres from the top of the walls to the top of the ridge.
    Height(f64),
    /// The first, in degrees, but flatter where it would pass the second, in metres.
    PitchUpTo(f64, f64),
}

/// The plain description of a roof. Walls are named by any point on or near them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Roof {
    /// Its form.
    pub shape: RoofShape,
    /// Default: the shape's [pitch](RoofShape::pitch).
    pub rise: Rise,
    /// Metres that the eaves pass the walls, measured level. Default 0.4; for a flat roof 0.
    pub overhang_side: f64,
    /// Metres that the roof passes a gable. Default as the other.
    pub overhang_front: f64,
    /// Metres from underside to top, measured upright: the height of the fascia. Default 0.18.
    pub thickness: f64,
    /// Metres that it is lifted; the walls rise with it. Default 0.
    pub bias: f64,
    /// The direction of the main ridge, in degrees counter-clockwise from east. A skillion rises
    /// to the left of it. Default none: along the longer side.
    pub ridge: Option<f64>,
    /// The walls that are gables. Default none: the ends of all wings.
    pub gables: Vec<DVec2>,
    /// Walls that are never gables. Default none.
    pub hips: Vec<DVec2>,
    /// Walls that the roof does not pass, as a neighbour stands there. Default none.
    pub party_walls: Vec<DVec2>,
    /// Metres of wall standing round a flat roof. Default 0.
    pub parapet: f64,
    /// The material of its top. Default terracotta.
    pub material: Material,
    /// The material of fascia, soffit and parapet. Default off-white.
    pub trim: Material,
}

impl Roof {
    /// A roof of a shape, with the defaults that suit it.
    pub fn new(shape: RoofShape) -> Self {
        let overhang = if shape == RoofShape::Flat { 0.0 } else { 0.4 };
        Self {
            shape,
            rise: Rise::Pitch(shape.pitch()),
            overhang_side: overhang,
            overhang_front: overhang,
            thickness: 0.18,
            bias: 0.0,
            ridge: None,
            gables: vec![],
            hips: vec![],
            party_walls: vec![],
            parapet: 0.0,
            material: palette::ROOF.clone(),
            trim: palette::TRIM.clone(),
        }
    }

    /// Sets [`Self::rise`].
    #[must_use]
    pub fn with_rise(self, rise: Rise) -> Self {
        Self { rise, ..self }
    }

    /// Sets both overhangs.
    #[must_use]
    pub fn with_overhang(self, overhang: f64) -> Self {
        Self { overhang_side: overhang, overhang_front: overhang, ..self }
    }

    fn check_numbers(&self) -> Result<(), Error> {
        check("side overhang", self.overhang_side, 0.0..=100.0, "from 0 to 100 m")?;
        check("front overhang", self.overhang_front, 0.0..=100.0, "from 0 to 100 m")?;
        check("roof thickness", self.thickness, 0.005..=100.0, "from 5 mm to 100 m")?;
        check_distance("bias", self.bias)?;
        check_distance("parapet", self.parapet)?;
        check("ridge", self.ridge.unwrap_or(0.0), -1e6..=1e6, "a finite angle")?;
        let pitch = |pitch: f64| check("pitch", pitch, 0.5..=85.0, "from 0.5 to 85 degrees");
        let height =
            |height: f64| check("roof height", height, self.thickness + 0.01..=1e4, "more than the roof's thickness");
        match self.rise {
            _ if self.shape == RoofShape::Flat => Ok(()),
            Rise::Pitch(degrees) => pitch(degrees),
            Rise::Height(metres) => height(metres),
            Rise::PitchUpTo(degrees, metres) => pitch(degrees).and(height(metres)),
        }
    }

    /// The pitch that the shape is first drawn at, in degrees.
    fn pitch(&self) -> f64 {
        match self.rise {
            Rise::Pitch(degrees) | Rise::PitchUpTo(degrees, _) => degrees,
            Rise::Height(_) => self.shape.pitch(),
        }
    }
}

impl Default for Roof {
    fn default() -> Self {
        Self::new(RoofShape::default())
    }
}
