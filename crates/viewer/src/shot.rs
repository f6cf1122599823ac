//! What a caller can choose about a picture.

use meshbuilder::Camera;

/// Aids for inspecting a model. All are off by default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Switches {
    /// Draw the edges of triangles.
    pub wireframe: bool,
    /// Draw the backs of faces in red, where they are otherwise left out.
    pub back_faces: bool,
    /// Leave out roofs, and the ceilings under them.
    pub hide_roofs: bool,
    /// Draw a line every metre on level faces, and a stronger one every ten.
    pub grid: bool,
    /// Show the [`cutaway`](crate::cutaway) of this storey. The ground floor is 0.
    pub storey: Option<u32>,
}

/// Where a picture is taken from.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Viewpoint {
    /// The model's first camera; without one, its main group of buildings with what is close by, from the south.
    #[default]
    Start,
    /// All of the model from straight above, north up.
    Top,
    /// All that stands on the ground, from a direction.
    Around {
        /// Degrees clockwise from north to where the camera stands.
        azimuth: f64,
        /// Degrees above the horizon.
        altitude: f64,
    },
    /// A camera.
    Camera(Camera),
}

/// What [`render`](crate::render) draws.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shot {
    /// Pixels across and down. Default 1280 × 720.
    pub size: [u32; 2],
    /// Default: where the window starts.
    pub viewpoint: Viewpoint,
    /// Default: all off.
    pub switches: Switches,
}

impl Shot {
    /// The most pixels along a side.
    pub const MAX_SIDE: u32 = 8192;
}

impl Default for Shot {
    fn default() -> Self {
        Self { size: [1280, 720], viewpoint: Viewpoint::Start, switches: Switches::default() }
    }
}
