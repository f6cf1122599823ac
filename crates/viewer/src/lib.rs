//! Draws models with sun, shadows and sky: in a [`Window`], or to a picture with [`render`].
//! Both need OpenGL 3.3; a software driver will do.
//!
//! ```no_run
//! # let model = viewer::meshbuilder::Model::default();
//! let picture = viewer::render(&model, &viewer::Shot::default())?;
//! picture.save("scene.png")?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod camera;
mod context;
mod controls;
mod gpu;
mod overlay;
mod renderer;
mod slices;
mod stage;
mod window;

pub use image::RgbImage;
pub use meshbuilder;
use meshbuilder::{Camera, Model};
pub use window::{Handle, Request, Update, Window};

/// Why nothing can be drawn.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There is no window system to open a window on.
    #[error("there is no display to open a window on")]
    NoDisplay,
    /// OpenGL is missing or too old.
    #[error("OpenGL 3.3 is not available: {0}")]
    Graphics(String),
    /// A side of the picture is 0, or more than [`Shot::MAX_SIDE`].
    #[error("a picture's sides must be from 1 to {} pixels", Shot::MAX_SIDE)]
    Size,
}

fn graphics(error: impl std::fmt::Display) -> Error {
    Error::Graphics(error.to_string())
}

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
}

/// Where a picture is taken from.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Viewpoint {
    /// The model's first camera; without one, all that stands on the ground, from the south-east.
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

/// What [`render`] draws.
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

/// Draws a model as the window would. On Linux this needs no display; elsewhere it opens a hidden
/// window, so call it from the main thread.
pub fn render(model: &Model, shot: &Shot) -> Result<RgbImage, Error> {
    if !shot.size.iter().all(|side| (1..=Shot::MAX_SIDE).contains(side)) {
        return Err(Error::Size);
    }
    context::offscreen(|context| {
        let mut renderer = renderer::Renderer::new(context)?;
        renderer.show(stage::Stager::default().stage(model));
        let eye = camera::Eye::at(&shot.viewpoint, renderer.stage(), shot.size);
        Ok(renderer.picture(&eye, shot.switches, shot.size))
    })
}
