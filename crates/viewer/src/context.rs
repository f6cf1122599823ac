//! Sets up OpenGL, with or without a window.

use three_d::{Context, SurfaceSettings, WindowedContext};
use winit::event_loop::{EventLoop, EventLoopBuilder};
use winit::window::{Window, WindowBuilder};

use crate::error::Error;

/// Samples a pixel, which smooth the edges of faces. OpenGL 3.3 promises this many.
pub const SAMPLES: u8 = 4;

/// winit panics when it finds no display, so ask first, and catch the case of a dead one.
pub fn event_loop<T>() -> Result<EventLoop<T>, Error> {
    let needs_display = cfg!(all(unix, not(target_os = "macos")));
    if needs_display && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY") {
        return Err(Error::NoDisplay);
    }
    // The usual hook would print the panic that is about to be caught.
    let hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(|_| {}));
    let event_loop = std::panic::catch_unwind(|| EventLoopBuilder::with_user_event().build());
    std::panic::set_hook(hook);
    event_loop.map_err(|_| Error::NoDisplay)
}

fn is_set(variable: &str) -> bool {
    std::env::var_os(variable).is_some_and(|value| !value.is_empty())
}

/// A window and its context, with smooth edges where the driver offers them.
pub fn windowed<T>(builder: WindowBuilder, event_loop: &EventLoop<T>) -> Result<(Window, WindowedContext), Error> {
    let window = builder.build(event_loop).map_err(Error::graphics)?;
    let with_samples = |multisamples| {
        WindowedContext::from_winit_window(&window, SurfaceSettings { multisamples, ..Default::default() })
    };
    let context = with_samples(SAMPLES).or_else(|_| with_samples(0)).map_err(Error::graphics)?;
    Ok((window, context))
}

/// Runs `draw` with a context that shows nothing: EGL's if there is one, or else a hidden window's.
pub fn offscreen<T>(draw: impl FnOnce(&Context) -> Result<T, Error>) -> Result<T, Error> {
    #[cfg(target_os = "linux")]
    let egl_error = match egl::surfaceless() {
        Ok((context, _current)) => return draw(&context),
        Err(error) => Some(error),
    };
    #[cfg(not(target_os = "linux"))]
    let egl_error = None;

    // Without a display, EGL's error is the one that says what to install.
    let event_loop = event_loop::<()>().map_err(|error| egl_error.unwrap_or(error))?;
    let (_window, context) = windowed(WindowBuilder::new().with_visible(false), &event_loop)?;
    draw(&context)
}

#[cfg(target_os = "linux")]
#[allow(unsafe_code, reason = "creating a GL context is a foreign call")]
mod egl {
    use glutin::api::egl::context::PossiblyCurrentContext;
    use glutin::api::egl::{device::Device, display::Display};
    use glutin::config::{ConfigSurfaceTypes, ConfigTemplateBuilder};
    use glutin::context::{ContextApi, ContextAttributesBuilder, Version};
    use glutin::prelude::*;
    use three_d::Context;

    use crate::error::Error;

    /// A context on the first device that gives one. It lives as long as the second value.
    pub fn surfaceless() -> Result<(Context, PossiblyCurrentContext), Error> {
        let missing = || Error::graphics("no EGL device found; on Debian, install libegl1 and libgl1-mesa-dri");
        let mut devices = Device::query_devices().map_err(|_| missing())?;
        devices.find_map(|device| on_device(&device)).ok_or_else(missing)
    }

    fn on_device(device: &Device) -> Option<(Context, PossiblyCurrentContext)> {
        let template = ConfigTemplateBuilder::new().with_surface_type(ConfigSurfaceTypes::empty()).build();
        let api = ContextApi::OpenGl(Some(Version::new(3, 3)));
        let attributes = ContextAttributesBuilder::new().with_context_api(api).build(None);
        // SAFETY: no raw display or window handle is passed, so none can dangle, and the functions
        // are loaded from the display whose context has just been made current.
        unsafe {
            let display = Display::with_device(device, None).ok()?;
            let config = display.find_configs(template).ok()?.next()?;
            let created = display.create_context(&config, &attributes).ok()?;
            let current = created.make_current_surfaceless().ok()?;
            let gl = three_d::context::Context::from_loader_function_cstr(|name| display.get_proc_address(name));
            let context = Context::from_gl_context(gl.into()).ok()?;
            Some((context, current))
        }
    }
}
