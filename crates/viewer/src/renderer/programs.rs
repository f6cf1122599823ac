//! The shaders.

use three_d::{Context, Program};

use crate::error::Error;
use crate::gpu::SCREEN_SHADER;

const LIGHT: &str = include_str!("../shaders/light.glsl");
const CELLS: &str = include_str!("../shaders/cells.glsl");
const COPY: &str = include_str!("../shaders/copy.glsl");
const WATER: &str = include_str!("../shaders/water.glsl");
const BARE_VERTEX: &str = include_str!("../shaders/bare.vert");
const SURFACE_VERTEX: &str = include_str!("../shaders/surface.vert");
const SURFACE_FRAGMENT: &str = include_str!("../shaders/surface.frag");
const SURVEY_FRAGMENT: &str = include_str!("../shaders/survey.frag");
const CUTOUT_FRAGMENT: &str = include_str!("../shaders/cutout.frag");
const GATHER_FRAGMENT: &str = include_str!("../shaders/gather.frag");
const BLUR_FRAGMENT: &str = include_str!("../shaders/blur.frag");
const SKY_FRAGMENT: &str = include_str!("../shaders/sky.frag");
const WIRE_FRAGMENT: &str = include_str!("../shaders/wire.frag");
/// A shadow map takes depth alone.
const SHADOW_FRAGMENT: &str = "void main() {}";

pub struct Programs {
    pub surface: Program,
    pub sky: Program,
    pub shadow: Program,
    /// For the shadows of pictures with holes.
    pub cutout: Program,
    pub wire: Program,
    pub survey: Program,
    pub gather: Program,
    pub blur: Program,
}

impl Programs {
    pub fn compile(context: &Context) -> Result<Self, Error> {
        let link =
            |vertex: &str, fragment: &str| Program::from_source(context, vertex, fragment).map_err(Error::graphics);
        // GLSL has no `#include`, so shared code is put in front.
        let surface_vertex = [COPY, SURFACE_VERTEX].concat();
        let bare_vertex = [COPY, BARE_VERTEX].concat();
        Ok(Self {
            surface: link(&surface_vertex, &[LIGHT, CELLS, WATER, SURFACE_FRAGMENT].concat())?,
            sky: link(SCREEN_SHADER, &[LIGHT, SKY_FRAGMENT].concat())?,
            shadow: link(&bare_vertex, SHADOW_FRAGMENT)?,
            cutout: link(&surface_vertex, CUTOUT_FRAGMENT)?,
            wire: link(&bare_vertex, WIRE_FRAGMENT)?,
            survey: link(&surface_vertex, SURVEY_FRAGMENT)?,
            gather: link(SCREEN_SHADER, &[CELLS, GATHER_FRAGMENT].concat())?,
            blur: link(SCREEN_SHADER, &[CELLS, BLUR_FRAGMENT].concat())?,
        })
    }
}
