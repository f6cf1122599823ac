//! The live window. It draws only when something has changed.

use std::sync::Arc;
use std::time::{Duration, Instant};

use image::RgbImage;
use meshbuilder::Model;
use three_d::WindowedContext;
use winit::dpi::LogicalSize;
use winit::event::Event;
use winit::event_loop::{ControlFlow, EventLoop, EventLoopProxy};
use winit::platform::run_return::EventLoopExtRunReturn;
use winit::window::WindowBuilder;

use crate::camera::Eye;
use crate::controls::{Action, Controls, HELP};
use crate::overlay::{AMBER, Corner, Overlay, RED, SLATE};
use crate::renderer::Renderer;
use crate::stage::{Stage, Stager};
use crate::{Error, Viewpoint, context, graphics};

/// News for the window.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Update {
    /// The model to show. Without one the last stays, and the message is shown as an error.
    pub model: Option<Model>,
    /// Where each of the model's objects was written, which a click shows.
    pub sources: Vec<Arc<str>>,
    /// The status line.
    pub status: String,
    /// Errors or warnings, shown over the scene.
    pub message: String,
    /// When the change behind this update happened, if [`Request::Shown`] is wanted.
    pub since: Option<Instant>,
}

/// What the window tells its owner. The owner may answer with a line to show.
#[derive(Debug)]
#[non_exhaustive]
pub enum Request {
    /// An update is on the screen.
    #[non_exhaustive]
    Shown {
        /// The time from [`Update::since`] until now.
        total: Duration,
        /// The part of it that went into drawing the frame.
        frame: Duration,
    },
    /// The user clicked an object: its name and source.
    Picked(String),
    /// The user wants the next seed.
    NextSeed,
    /// The user wants this picture saved.
    Screenshot(RgbImage),
}

type Message = (Option<Stage>, Update);

/// Sends updates to a [`Window`] from another thread.
pub struct Handle {
    proxy: EventLoopProxy<Message>,
    stager: Stager,
}

impl Handle {
    /// Prepares the objects that changed on this thread, and wakes the window. Returns false once
    /// the window has closed.
    pub fn send(&mut self, mut update: Update) -> bool {
        let stage = update.model.take().map(|model| self.stager.stage(&model));
        self.proxy.send_event((stage, update)).is_ok()
    }
}

/// A window with orbit, pan and zoom. It frames the first model, and then keeps its camera.
pub struct Window {
    // Fields drop in this order, and each needs those below it.
    view: View,
    context: WindowedContext,
    window: winit::window::Window,
    event_loop: EventLoop<Message>,
}

struct View {
    renderer: Renderer,
    overlay: Overlay,
    controls: Controls,
    framed: bool,
    failed: bool,
    shown: Update,
    notice: Option<String>,
}

impl Window {
    /// Opens an empty window. Call it once, from the main thread.
    pub fn open(title: &str) -> Result<Self, Error> {
        let event_loop = context::event_loop()?;
        let builder = WindowBuilder::new().with_title(title).with_inner_size(LogicalSize::new(1280, 720));
        let (window, context) = context::windowed(builder, &event_loop)?;
        let renderer = Renderer::new(&context)?;
        let view = View {
            controls: Controls::new(Eye::at(&Viewpoint::Start, renderer.stage(), [1, 1])),
            renderer,
            overlay: Overlay::new(&context)?,
            framed: false,
            failed: false,
            shown: Update { status: "loading".into(), ..Update::default() },
            notice: None,
        };
        Ok(Self { view, context, window, event_loop })
    }

    /// The way to give it something to show.
    pub fn handle(&self) -> Handle {
        Handle { proxy: self.event_loop.create_proxy(), stager: Stager::default() }
    }

    /// Runs until the user closes it.
    pub fn run(mut self, mut answer: impl FnMut(Request) -> Option<String>) -> Result<(), Error> {
        let Self { view, context, window, event_loop } = &mut self;
        let (mut result, mut surface) = (Ok(()), window.inner_size());
        event_loop.run_return(|event, _, flow| {
            if *flow == ControlFlow::Exit {
                return;
            }
            flow.set_wait();
            let size = || [window.inner_size().width.max(1), window.inner_size().height.max(1)];
            match event {
                Event::UserEvent((stage, update)) => view.update(stage, update, size()),
                Event::WindowEvent { event: winit::event::WindowEvent::Destroyed, .. } => {
                    return flow.set_exit();
                }
                Event::WindowEvent { event, .. } => match view.controls.handle(&event, view.renderer.stage(), size()) {
                    None => return,
                    Some(Action::Quit) => return flow.set_exit(),
                    Some(action) => view.act(action, size(), &mut answer),
                },
                Event::RedrawRequested(_) => {
                    if std::mem::replace(&mut surface, window.inner_size()) != window.inner_size() {
                        context.resize(size().into());
                    }
                    let (started, moving) = (Instant::now(), view.controls.advance(view.renderer.stage()));
                    view.draw(size(), window.scale_factor());
                    if let Err(error) = context.swap_buffers() {
                        result = Err(graphics(error));
                        flow.set_exit();
                    }
                    if let Some(since) = view.shown.since.take() {
                        answer(Request::Shown { total: since.elapsed(), frame: started.elapsed() });
                    }
                    if !moving {
                        return;
                    }
                }
                _ => return,
            }
            window.request_redraw();
        });
        result
    }
}

impl View {
    fn update(&mut self, stage: Option<Stage>, update: Update, size: [u32; 2]) {
        self.failed = stage.is_none();
        let Some(stage) = stage else {
            self.shown = Update { sources: std::mem::take(&mut self.shown.sources), ..update };
            return;
        };
        // An author who edits a camera wants to see through it.
        let known = &self.renderer.stage().model.cameras;
        let edited = stage.model.cameras.iter().find(|camera| !known.contains(camera));
        if !self.framed {
            self.controls.eye = Eye::at(&Viewpoint::Start, &stage, size);
        } else if let Some(camera) = edited {
            self.controls.eye = Eye::of(camera);
        }
        self.framed |= stage.bounds.is_some();
        self.renderer.show(stage);
        (self.shown, self.notice) = (update, None);
    }

    fn act(&mut self, action: Action, size: [u32; 2], answer: &mut impl FnMut(Request) -> Option<String>) {
        let Controls { eye, switches, .. } = &self.controls;
        self.notice = match action {
            Action::Redraw | Action::Quit => return,
            Action::NextSeed => answer(Request::NextSeed),
            Action::Screenshot => answer(Request::Screenshot(self.renderer.picture(eye, *switches, size))),
            Action::Pick(index) => index.map(|index| {
                let source = self.shown.sources.get(index).map_or("", |source| source);
                let text = format!("{}  {source}", self.renderer.stage().model.objects[index].name);
                answer(Request::Picked(text.clone())).unwrap_or(text)
            }),
        };
    }

    fn draw(&self, size: [u32; 2], scale: f64) {
        let Controls { eye, switches, help, walking, .. } = &self.controls;
        let notice = self.notice.as_ref().map(|notice| format!("{notice}\n")).unwrap_or_default();
        let status = format!("{notice}{}{} · H for help", self.shown.status, if *walking { " · walking" } else { "" });
        self.renderer.to_screen(eye, *switches, size, &|| {
            self.overlay.draw(&self.shown.message, if self.failed { RED } else { AMBER }, Corner::TopLeft, size, scale);
            self.overlay.draw(&status, SLATE, Corner::BottomLeft, size, scale);
            self.overlay.draw(if *help { HELP } else { "" }, SLATE, Corner::TopRight, size, scale);
        });
    }
}
