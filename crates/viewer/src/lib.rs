//! Draws models with sun, shadows, ambient occlusion and sky: in a [`Window`], or to a picture with
//! [`render`]. Both need OpenGL 3.3; a software driver will do.
//!
//! ```no_run
//! # let model = viewer::meshbuilder::Model::default();
//! let picture = viewer::render(&model, &viewer::Shot::default())?;
//! picture.save("scene.png")?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// A model goes from `stage` (vertices, in chunks) by `gpu` (buffers) to `renderer` (pixels), as seen
// by an eye from `camera`. `window` adds input and text to that.
mod camera;
mod context;
mod cutaway;
mod error;
mod gpu;
mod renderer;
mod shot;
mod stage;
mod walk;
mod window;

pub use cutaway::{cutaway, storey_count};
pub use error::Error;
pub use image::RgbImage;
pub use meshbuilder;
pub use shot::{Shot, Switches, Viewpoint};
pub use stage::Pointed;
pub use walk::Walker;
pub use window::{Captions, Handle, Request, Update, Window};

use camera::Eye;
use meshbuilder::Model;
use renderer::Renderer;
use stage::Stager;

/// Draws a model as the window would. On Linux this needs no display; elsewhere it opens a hidden
/// window, so call it from the main thread.
pub fn render(model: &Model, shot: &Shot) -> Result<RgbImage, Error> {
    if !shot.size.iter().all(|side| (1..=Shot::MAX_SIDE).contains(side)) {
        return Err(Error::Size);
    }
    context::offscreen(|context| {
        let mut renderer = Renderer::new(context)?;
        let cut = shot.switches.storey.map(|storey| cutaway(model, storey));
        renderer.show(Stager::default().stage(cut.as_ref().unwrap_or(model)));
        let eye = Eye::at(&shot.viewpoint, renderer.stage(), shot.size);
        Ok(renderer.picture(&eye, shot.switches, shot.size))
    })
}
