//! What can be drawn to. three-d's kinds of target have the same methods, but share no trait.

use std::convert::Infallible;

use three_d::{ClearState, ColorTarget, DepthTarget, RenderTarget, RenderTargetMultisample};

pub trait Target {
    /// Clears the target, and then has all that `draw` draws go to it.
    fn pass(&self, clear: ClearState, draw: impl FnOnce());
}

impl Target for RenderTarget<'_> {
    fn pass(&self, clear: ClearState, draw: impl FnOnce()) {
        let Ok(_) = self.clear(clear).write(infallible(draw));
    }
}

impl Target for RenderTargetMultisample<[u8; 4], f32> {
    fn pass(&self, clear: ClearState, draw: impl FnOnce()) {
        let Ok(_) = self.clear(clear).write(infallible(draw));
    }
}

impl Target for ColorTarget<'_> {
    fn pass(&self, clear: ClearState, draw: impl FnOnce()) {
        let Ok(_) = self.clear(clear).write(infallible(draw));
    }
}

impl Target for DepthTarget<'_> {
    fn pass(&self, clear: ClearState, draw: impl FnOnce()) {
        let Ok(_) = self.clear(clear).write(infallible(draw));
    }
}

fn infallible(draw: impl FnOnce()) -> impl FnOnce() -> Result<(), Infallible> {
    move || {
        draw();
        Ok(())
    }
}
