//! Draws a stage, to a picture or to the window. What lasts from one picture to the next is kept
//! here, and a [`Frame`] draws each.

mod frame;
mod occlusion;
mod plain;
mod programs;
mod shelter;
mod slices;
mod target;
mod uniforms;

use std::time::Instant;

use image::{Rgb, RgbImage};
use three_d::{ClearState, Context, DepthTexture2D, RenderTarget, RenderTargetMultisample, Texture2D, Wrapping};

use frame::Frame;
use occlusion::Occlusion;
use programs::Programs;
use shelter::shelter;
use slices::SHADOW_MAP_SIDE;
use target::Target;

use crate::camera::Eye;
use crate::context::SAMPLES;
use crate::error::Error;
use crate::gpu::{Uploads, upload_blank};
use crate::shot::Switches;
use crate::stage::Stage;

pub struct Renderer {
    context: Context,
    stage: Stage,
    uploads: Uploads,
    shadow_map: DepthTexture2D,
    /// For the size of the last picture.
    occlusion: Occlusion,
    blank: Texture2D,
    programs: Programs,
}

impl Renderer {
    pub fn new(context: &Context) -> Result<Self, Error> {
        let wrapping = Wrapping::ClampToEdge;
        Ok(Self {
            context: context.clone(),
            stage: Stage::default(),
            uploads: Uploads::default(),
            shadow_map: DepthTexture2D::new::<f32>(context, SHADOW_MAP_SIDE, SHADOW_MAP_SIDE, wrapping, wrapping),
            occlusion: Occlusion::new(context, [1, 1]),
            blank: upload_blank(context),
            programs: Programs::compile(context)?,
        })
    }

    pub fn stage(&self) -> &Stage {
        &self.stage
    }

    /// Uploads some of a stage that is to be shown, and returns what share of it is there.
    pub fn prepare(&mut self, stage: &Stage, deadline: Instant) -> f64 {
        self.uploads.add(&self.context, stage, Some(deadline))
    }

    /// Makes this the stage that is drawn from now on.
    pub fn show(&mut self, stage: Stage) {
        self.uploads.replace(&self.context, &stage);
        self.stage = stage;
    }

    pub fn picture(&mut self, eye: &Eye, switches: Switches, size: [u32; 2]) -> RgbImage {
        let [width, height] = size;
        let target = RenderTargetMultisample::<[u8; 4], f32>::new(&self.context, width, height, SAMPLES.into());
        self.frame(eye, switches, size).draw(&target);
        let pixels = target.resolve_color().as_color_target(None).read::<[u8; 4]>();
        RgbImage::from_fn(width, height, |x, y| {
            let [red, green, blue, _] = pixels[(y * width + x) as usize];
            Rgb([red, green, blue])
        })
    }

    /// Draws to the window.
    pub fn draw_on_screen(&mut self, eye: &Eye, switches: Switches, size: [u32; 2]) {
        let [width, height] = size;
        let screen = RenderTarget::screen(&self.context, width, height);
        self.frame(eye, switches, size).draw(&screen);
    }

    /// Lets `overlay` draw over what is in the window.
    pub fn draw_over_screen(&self, [width, height]: [u32; 2], overlay: impl FnOnce()) {
        RenderTarget::screen(&self.context, width, height).pass(ClearState::depth(1.0), overlay);
    }

    fn frame<'a>(&'a mut self, eye: &'a Eye, switches: Switches, size: [u32; 2]) -> Frame<'a> {
        if self.occlusion.size != size {
            self.occlusion = Occlusion::new(&self.context, size);
        }
        let position = eye.position();
        let pixel = 2.0 * eye.half_view(size).y / f64::from(size[1]);
        let chunks = self.stage.chunks.iter().filter_map(|levels| self.uploads.of(levels.seen_from(position, pixel)));
        Frame {
            context: &self.context,
            programs: &self.programs,
            shadow_map: &self.shadow_map,
            occlusion: &self.occlusion,
            blank: &self.blank,
            stage: &self.stage,
            chunks: chunks.collect(),
            eye,
            position,
            indoors: if switches.hide_roofs { 0.0 } else { shelter(&self.stage, position) },
            size,
            switches,
        }
    }
}
