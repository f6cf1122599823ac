//! What a window shows: a stage from where the user has moved to, with text over it.

use std::time::Instant;

use three_d::Context;
use winit::event::WindowEvent;

use super::controls::{Action, Controls, HELP};
use super::messages::{Answer, Request, StagedUpdate, Update};
use super::overlay::{AMBER, Corner, Overlay, RED, SLATE};
use crate::camera::Eye;
use crate::error::Error;
use crate::renderer::Renderer;
use crate::shot::Viewpoint;
use crate::stage::{Pointed, Stage};

pub struct View {
    renderer: Renderer,
    overlay: Overlay,
    controls: Controls,
    /// Whether there has been something to look at, after which the eye is the user's.
    is_framed: bool,
    /// Whether the last update came without a model.
    has_failed: bool,
    /// The last update, with the sources of the model that is shown.
    shown: Update,
    /// A line over the status, about what the user last did.
    notice: Option<String>,
}

impl View {
    pub fn new(context: &Context) -> Result<Self, Error> {
        let renderer = Renderer::new(context)?;
        // With nothing to frame, the picture's size does not matter.
        let eye = Eye::at(&Viewpoint::Start, renderer.stage(), [1, 1]);
        Ok(Self {
            renderer,
            overlay: Overlay::new(context)?,
            controls: Controls::new(eye),
            is_framed: false,
            has_failed: false,
            shown: Update { status: "loading".into(), ..Update::default() },
            notice: None,
        })
    }

    pub fn update(&mut self, StagedUpdate { stage, mut update }: StagedUpdate, size: [u32; 2]) {
        self.has_failed = stage.is_none();
        if let Some(stage) = stage {
            self.aim_at(&stage, size);
            self.renderer.show(stage);
            self.notice = None;
        } else {
            // The last model stays, and a click on it should still say where it came from.
            update.sources = std::mem::take(&mut self.shown.sources);
            update.captions = self.shown.captions.take();
        }
        self.shown = update;
    }

    /// Moves the eye for a stage that is about to be shown, if that calls for it.
    fn aim_at(&mut self, stage: &Stage, size: [u32; 2]) {
        if !self.is_framed {
            self.controls.eye = Eye::at(&Viewpoint::Start, stage, size);
            self.is_framed = stage.bounds.is_some();
            return;
        }
        // An author who edits a camera wants to see through it.
        let known = &self.renderer.stage().model.cameras;
        if let Some(edited) = stage.model.cameras.iter().find(|camera| !known.contains(camera)) {
            self.controls.eye = Eye::of(edited);
        }
    }

    pub fn handle(&mut self, event: &WindowEvent, size: [u32; 2]) -> Option<Action> {
        self.controls.handle(event, self.renderer.stage(), size)
    }

    /// Walks for the time since the last frame. Returns whether another frame should follow.
    pub fn advance(&mut self) -> bool {
        self.controls.advance(self.renderer.stage())
    }

    pub fn ask(&mut self, request: Request, answer: Answer) {
        self.notice = answer(request);
    }

    pub fn take_screenshot(&mut self, size: [u32; 2], answer: Answer) {
        let picture = self.renderer.picture(&self.controls.eye, self.controls.switches, size);
        self.notice = answer(Request::Screenshot(picture));
    }

    /// Names what is at a point. A click on nothing clears the notice.
    pub fn pick(&mut self, pointed: Option<Pointed>, answer: Answer) {
        let Some(pointed @ Pointed { on: Some((index, _)), .. }) = pointed else {
            self.notice = None;
            return;
        };
        let name = &self.renderer.stage().model.objects[index].name;
        let source = self.shown.sources.get(index).map_or("", |source| source);
        let mut text = format!("{name}  {source}");
        for piece in self.shown.captions.iter().flat_map(|captions| captions.pieces(pointed)) {
            text += &format!(" > {piece}");
        }
        let reply = answer(Request::Picked(text.clone()));
        self.notice = Some(reply.unwrap_or(text));
    }

    /// Tells the owner, once and if it asked, that the last update is on the screen.
    pub fn report_shown(&mut self, frame_start: Instant, answer: Answer) {
        if let Some(since) = self.shown.since.take() {
            answer(Request::Shown { total: since.elapsed(), frame: frame_start.elapsed() });
        }
    }

    /// `scale` is the screen's pixels to a point.
    pub fn draw(&mut self, size: [u32; 2], scale: f64) {
        self.renderer.draw_on_screen(&self.controls.eye, self.controls.switches, size);
        self.renderer.draw_over_screen(size, || self.draw_panels(size, scale));
    }

    fn draw_panels(&self, size: [u32; 2], scale: f64) {
        let message_color = if self.has_failed { RED } else { AMBER };
        self.overlay.draw(&self.shown.message, message_color, Corner::TopLeft, size, scale);
        self.overlay.draw(&self.status(size), SLATE, Corner::BottomLeft, size, scale);
        if self.controls.shows_help {
            self.overlay.draw(HELP, SLATE, Corner::TopRight, size, scale);
        }
    }

    fn status(&self, size: [u32; 2]) -> String {
        let mut status = String::new();
        if let Some(notice) = &self.notice {
            status.push_str(notice);
            status.push('\n');
        }
        if let Some(captions) = &self.shown.captions
            && let Some(pointed) = self.controls.hovered(self.renderer.stage(), size)
        {
            status.push_str(&captions.coordinates(pointed));
            status.push('\n');
        }
        status.push_str(&self.shown.status);
        if self.controls.is_walking {
            status.push_str(" · walking");
        }
        status.push_str(" · H for help");
        status
    }
}
