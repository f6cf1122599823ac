//! The plain description of a roof.

use glam::DVec2;
use meshbuilder::Material;

use super::battlements::Battlements;
use crate::check::{check, check_distance};
use crate::error::Error;
use crate::palette;
use crate::roof_shape::RoofShape;

/// Metres that the underside of a sloping roof has to rise at least, when it is given a height.
const LEAST_RISE: f64 = 0.01;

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
    /// Gaps in the parapet, if there is one. Default none.
    pub battlements: Option<Battlements>,
    /// The material of its top. Default terracotta.
    pub material: Material,
    /// The material of fascia, soffit and parapet. Default off-white.
    pub trim: Material,
    pub(crate) fineness: Fineness,
}

/// How closely flat pieces follow a curve. Only lower levels of detail are not fine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fineness {
    Fine,
    /// Still shaded as a curve.
    Coarse,
    Coarsest,
}

impl Fineness {
    /// The sides of a round base that the walls do not give.
    pub fn circle_sides(self) -> u32 {
        match self {
            Self::Fine => 20,
            Self::Coarse => 16,
            Self::Coarsest => 8,
        }
    }

    /// Straight pieces from the foot of an arch to its crown.
    pub fn arch_pieces(self) -> u32 {
        match self {
            Self::Fine => 8,
            Self::Coarse => 4,
            Self::Coarsest => 2,
        }
    }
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
            battlements: None,
            material: palette::ROOF.clone(),
            trim: palette::TRIM.clone(),
            fineness: Fineness::Fine,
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

    pub(super) fn check_numbers(&self) -> Result<(), Error> {
        check("side overhang", self.overhang_side, 0.0..=100.0, "from 0 to 100 m")?;
        check("front overhang", self.overhang_front, 0.0..=100.0, "from 0 to 100 m")?;
        check("roof thickness", self.thickness, 0.005..=100.0, "from 5 mm to 100 m")?;
        check_distance("bias", self.bias)?;
        check_distance("parapet", self.parapet)?;
        check("ridge", self.ridge.unwrap_or(0.0), -1e6..=1e6, "a finite angle")?;
        if self.shape == RoofShape::Flat {
            return Ok(());
        }
        if let Rise::Pitch(degrees) | Rise::PitchUpTo(degrees, _) = self.rise {
            check("pitch", degrees, 0.5..=85.0, "from 0.5 to 85 degrees")?;
        }
        if let Rise::Height(metres) | Rise::PitchUpTo(_, metres) = self.rise {
            check("roof height", metres, self.thickness + LEAST_RISE..=1e4, "more than the roof's thickness")?;
        }
        Ok(())
    }

    /// Whether it passes every wall by the same distance.
    pub(super) fn has_even_overhang(&self) -> bool {
        self.party_walls.is_empty() && self.overhang_side == self.overhang_front
    }

    pub(crate) fn widest_overhang(&self) -> f64 {
        if self.shape.has_gables() { self.overhang_side.max(self.overhang_front) } else { self.overhang_side }
    }

    /// How far the underside is to rise from the walls to a top that is some metres in from them.
    pub(super) fn rise_over(&self, depth: f64) -> f64 {
        let at_pitch = self.pitch().to_radians().tan() * depth;
        match self.rise {
            Rise::Pitch(_) => at_pitch,
            Rise::Height(height) => height - self.thickness,
            Rise::PitchUpTo(_, height) => at_pitch.min(height - self.thickness),
        }
    }

    /// The unit vector along the main ridge, if one is asked for.
    pub(crate) fn ridge_direction(&self) -> Option<DVec2> {
        self.ridge.map(|degrees| DVec2::from_angle(degrees.to_radians()))
    }

    /// The pitch that the shape is first drawn at, in degrees.
    pub(super) fn pitch(&self) -> f64 {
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
