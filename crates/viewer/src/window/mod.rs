//! The live window. It draws only when something has changed.

mod arrivals;
mod backstage;
mod captions;
mod controls;
mod messages;
mod overlay;
mod view;

use std::time::Instant;

use three_d::WindowedContext;
use winit::dpi::{LogicalSize, PhysicalSize};
use winit::event::{Event, WindowEvent};
use winit::event_loop::{ControlFlow, EventLoop};
use winit::platform::run_return::EventLoopExtRunReturn;
use winit::window::WindowBuilder;

pub use backstage::Handle;
pub use captions::Captions;
use controls::Action;
use messages::{Answer, News};
pub use messages::{Request, Update};
use view::View;

use crate::context;
use crate::error::Error;

/// Points across and down that a window opens with.
const START_SIZE: LogicalSize<u32> = LogicalSize::new(1280, 720);

/// A window with orbit, pan and zoom. It frames the first model, and then keeps its camera.
pub struct Window {
    // Fields drop in this order, and each needs those below it.
    view: View,
    surface: Surface,
    event_loop: EventLoop<News>,
}

impl Window {
    /// Opens an empty window. Call it once, from the main thread.
    pub fn open(title: &str) -> Result<Self, Error> {
        let event_loop = context::event_loop()?;
        let builder = WindowBuilder::new().with_title(title).with_inner_size(START_SIZE);
        let (window, context) = context::windowed(builder, &event_loop)?;
        let view = View::new(&context, Handle::start(event_loop.create_proxy()))?;
        Ok(Self { view, surface: Surface { context, window }, event_loop })
    }

    /// The way to give it something to show.
    pub fn handle(&self) -> Handle {
        self.view.backstage.clone()
    }

    /// Runs until the user closes it.
    pub fn run(mut self, mut answer: impl FnMut(Request) -> Option<String>) -> Result<(), Error> {
        let mut handler = EventHandler {
            view: &mut self.view,
            surface: &self.surface,
            answer: &mut answer,
            buffer_size: self.surface.window.inner_size(),
            result: Ok(()),
        };
        self.event_loop.run_return(|event, _, flow| {
            // A few more events come after the loop has been told to stop.
            if *flow == ControlFlow::Exit {
                return;
            }
            let next = handler.handle(event);
            *flow = handler.view.arrivals.next_work().map_or(ControlFlow::Wait, ControlFlow::WaitUntil);
            match next {
                Next::Wait => {}
                Next::Redraw => handler.surface.window.request_redraw(),
                Next::Exit => flow.set_exit(),
            }
        });
        handler.result
    }
}

/// The system's window, and the context that draws to it.
struct Surface {
    // The context needs the window, and so drops first.
    context: WindowedContext,
    window: winit::window::Window,
}

impl Surface {
    /// Pixels across and down: at least one, though a minimised window may have none.
    fn size(&self) -> [u32; 2] {
        let size = self.window.inner_size();
        [size.width.max(1), size.height.max(1)]
    }
}

/// What the event loop does after an event.
enum Next {
    Wait,
    Redraw,
    Exit,
}

/// A window while it runs.
struct EventHandler<'a> {
    view: &'a mut View,
    surface: &'a Surface,
    answer: Answer<'a>,
    /// The window's size when the context's buffers were last fitted to it.
    buffer_size: PhysicalSize<u32>,
    result: Result<(), Error>,
}

impl EventHandler<'_> {
    fn handle(&mut self, event: Event<News>) -> Next {
        match event {
            Event::UserEvent(news) => {
                self.view.arrivals.push(news);
                Next::Wait
            }
            Event::MainEventsCleared if self.view.take_arrivals(self.surface.size()) => Next::Redraw,
            // A window that is gone must not be asked for its size.
            Event::WindowEvent { event: WindowEvent::Destroyed, .. } => Next::Exit,
            Event::WindowEvent { event, .. } => self.handle_input(&event),
            Event::RedrawRequested(_) => self.redraw(),
            _ => Next::Wait,
        }
    }

    fn handle_input(&mut self, event: &WindowEvent) -> Next {
        let size = self.surface.size();
        let Some(action) = self.view.handle(event, size) else { return Next::Wait };
        match action {
            Action::Quit => return Next::Exit,
            Action::Redraw => {}
            Action::Cut(change) => self.view.move_cut(change),
            Action::NextSeed => self.view.ask(Request::NextSeed, self.answer),
            Action::NextLod => self.view.ask(Request::NextLod, self.answer),
            Action::Screenshot => self.view.take_screenshot(size, self.answer),
            Action::Pick(pointed) => self.view.pick(pointed, self.answer),
        }
        Next::Redraw
    }

    fn redraw(&mut self) -> Next {
        let Surface { context, window } = self.surface;
        let window_size = window.inner_size();
        if self.buffer_size != window_size {
            self.buffer_size = window_size;
            context.resize(self.surface.size().into());
        }

        let started = Instant::now();
        let is_moving = self.view.advance();
        self.view.draw(self.surface.size(), window.scale_factor());
        let swapped = context.swap_buffers();
        self.view.arrivals.frame_took(started.elapsed());
        self.view.report_shown(started, self.answer);

        if let Err(error) = swapped {
            self.result = Err(Error::graphics(error));
            return Next::Exit;
        }
        if is_moving { Next::Redraw } else { Next::Wait }
    }
}
