//! What a window shows: a stage from where the user has moved to, with text over it.

use std::time::Instant;

use three_d::Context;
use winit::event::WindowEvent;

use super::arrivals::Arrivals;
use super::backstage::Handle;
use super::controls::{Action, Controls, CutChange, HELP};
use super::messages::{Answer, News, Request, StagedUpdate, Update};
use super::overlay::{AMBER, Corner, Overlay, RED, SLATE, in_brief};
use crate::camera::Eye;
use crate::cutaway::storey_count;
use crate::error::Error;
use crate::renderer::Renderer;
use crate::shot::Viewpoint;
use crate::stage::{Pointed, Stage};

pub struct View {
    pub backstage: Handle,
    pub arrivals: Arrivals,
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
    pub fn new(context: &Context, backstage: Handle) -> Result<Self, Error> {
        let renderer = Renderer::new(context)?;
        // With nothing to frame, the picture's size does not matter.
        let eye = Eye::at(&Viewpoint::Start, renderer.stage(), [1, 1]);
        Ok(Self {
            backstage,
            arrivals: Arrivals::default(),
            renderer,
            overlay: Overlay::new(context)?,
            controls: Controls::new(eye),
            is_framed: false,
            has_failed: false,
            shown: Update { status: "loading".into(), ..Update::default() },
            notice: None,
        })
    }

    /// Takes in what has arrived, as far as it is uploaded. Returns whether a frame should follow.
    pub fn take_arrivals(&mut self, size: [u32; 2]) -> bool {
        match self.arrivals.next_ready(&mut self.renderer) {
            Some(News::Update(update)) => self.update(*update, size),
            Some(News::Restaged(stage)) => self.renderer.show(*stage),
            _ => return self.arrivals.is_panel_due(),
        }
        true
    }

    /// Above the highest storey the cutaway is off, so from there it comes down to that storey.
    pub fn move_cut(&mut self, change: CutChange) {
        let count = storey_count(&self.renderer.stage().model);
        let storey = match (change, self.controls.switches.storey) {
            (CutChange::Toggle, None) => Some(0),
            (CutChange::Toggle, Some(_)) | (CutChange::Up, None) => None,
            (CutChange::Up, Some(storey)) => Some(storey + 1),
            (CutChange::Down, storey) => Some(storey.unwrap_or(count).min(count).saturating_sub(1)),
        };
        let storey = storey.filter(|&storey| storey < count);
        self.controls.switches.storey = storey;
        self.backstage.cut_at(storey);
    }

    fn update(&mut self, StagedUpdate { stage, mut update }: StagedUpdate, size: [u32; 2]) {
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
        if self.has_failed {
            self.overlay.draw(&self.shown.message, RED, Corner::TopLeft, size, scale);
        } else {
            self.overlay.draw(&in_brief(&self.shown.message), AMBER, Corner::TopLeft, size, scale);
        }
        self.overlay.draw(&self.status(size), SLATE, Corner::BottomLeft, size, scale);
        self.overlay.draw(&self.arrivals.panel(), SLATE, Corner::Middle, size, scale);
        if self.controls.shows_help {
            self.overlay.draw(HELP, SLATE, Corner::TopRight, size, scale);
        } else if let Some(storey) = self.controls.switches.storey {
            self.overlay.draw(&format!("cut at storey {storey}"), SLATE, Corner::TopRight, size, scale);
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
