//! `gable view`.
//!
//! The window has the main thread, and a second one watches and loads, so that neither waits for the other.
//!
//! ```text
//! watch ──Update──▶ window ──Request──▶ answer
//!   ▲                                     │
//!   └────────────── next seed ────────────┘
//! ```

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use scene::{Inspector, Loader};
use viewer::{Captions, Handle, Pointed, Request, RgbImage, Update, Window};

use crate::arguments::Input;
use crate::distance::Distance;
use crate::failure::Failure;
use crate::progress::ProgressBar;
use crate::report::{self, milliseconds, say};
use crate::watch::{Reload, Trigger, Watch, window_variant};

pub fn view(input: Input) -> Result<(), Failure> {
    let scene = input.input.clone();
    if let Err(error) = scene.metadata() {
        let reason = format!("{error}\n`gable new {}` starts a scene there", scene.display());
        return Err(Failure::reading(&scene, reason));
    }
    let window = open_window(&scene)?;
    let mut watch = Watch::new()?;
    let trigger = watch.trigger.clone();
    let mut handle = window.handle();
    let loader = loader(&input, window.handle());
    let distance = Distance::start(&input, trigger.clone(), window.handle());
    let follower = distance.clone();
    let told = window.handle();
    watch.on_load = Box::new(move || {
        told.send_progress("loading", None);
    });
    std::thread::spawn(move || {
        watch.run(loader, &input.input, |reload| {
            follower.follow(&reload);
            let is_open = handle.send(update(reload));
            if is_open { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
    });
    window.run(|request| answer(request, &scene, &trigger, &distance)).map_err(Failure::input)
}

/// One that tells the window its progress too.
fn loader(input: &Input, window: Handle) -> Loader {
    let mut loader = input.loader();
    loader.set_variant(window_variant(loader.variant().lod));
    let bar = ProgressBar::new();
    loader.on_progress(move |done, total| {
        bar.update(done, total);
        if done < total {
            window.send_progress(format!("{done} of {total} buildings"), Some(done as f64 / total as f64));
        } else {
            window.send_progress("loading", None);
        }
    });
    loader
}

fn open_window(scene: &Path) -> Result<Window, Failure> {
    let scene = scene.display();
    Window::open(&format!("{scene} - gable")).map_err(|error| match error {
        viewer::Error::NoDisplay => {
            Failure::input(format!("{error}\n`gable render {scene} -o picture.png` needs none"))
        }
        _ => Failure::input(error),
    })
}

/// What the window is to show after a load. The terminal is told the same.
fn update(reload: Reload) -> Update {
    let mut update = Update::default();
    update.status = status(&reload);
    say(&update.status);
    update.message = reload.outcome.diagnostics.render(false);
    update.since = Some(reload.noticed);
    update.model = reload.outcome.model;
    update.sources = reload.outcome.sources;
    update.captions = Some(Arc::new(SceneCaptions(reload.outcome.inspector)));
    update
}

/// Puts what is under the pointer in the terms of the scene's text.
#[derive(Debug)]
struct SceneCaptions(Inspector);

impl Captions for SceneCaptions {
    fn coordinates(&self, pointed: Pointed) -> String {
        self.0.at(pointed.point, pointed.on).coordinates()
    }

    fn pieces(&self, pointed: Pointed) -> Vec<String> {
        let nodes = self.0.at(pointed.point, pointed.on).nodes;
        nodes.iter().map(|node| format!("{}  {}", node.title, node.source)).collect()
    }
}

/// Prints a load's diagnostics, and returns the line that sums it up.
fn status(reload: &Reload) -> String {
    let outcome = &reload.outcome;
    let Ok(model) = report::model_of(outcome) else {
        return "this save has errors; the last good scene stays".into();
    };
    let time = milliseconds(reload.started.elapsed());
    format!("{} · rebuilt {} in {time} · seed {}", report::summary(model), outcome.rebuilt, outcome.seed)
}

/// Does what the window asks for. A line that is returned is shown in it.
fn answer(request: Request, scene: &Path, trigger: &Trigger, distance: &Distance) -> Option<String> {
    let line = match request {
        Request::Shown { total, frame, .. } => {
            say(format!("save to frame: {} ({} of it drawing)", milliseconds(total), milliseconds(frame)));
            distance.shown();
            return None;
        }
        Request::NextSeed => {
            trigger.next_seed();
            return None;
        }
        Request::NextLod => {
            trigger.next_lod();
            return None;
        }
        Request::Picked(text) => report::printable(&text),
        Request::Screenshot(picture) => save_screenshot(scene, &picture),
        _ => return None,
    };
    say(&line);
    Some(line)
}

/// Saves a picture beside the scene, and says how that went.
fn save_screenshot(scene: &Path, picture: &RgbImage) -> String {
    let path = free_screenshot_path(scene);
    match crate::picture::save_new(picture, &path) {
        Ok(()) => format!("saved {}", path.display()),
        Err(error) => format!("cannot write `{}`: {error}", path.display()),
    }
}

/// For `farm.kdl`, the first of `farm-1.png`, `farm-2.png` and so on at which there is nothing, not even a link.
fn free_screenshot_path(scene: &Path) -> PathBuf {
    let stem = scene.file_stem().unwrap_or_default().to_string_lossy();
    let mut paths = (1..u32::MAX).map(|number| scene.with_file_name(format!("{stem}-{number}.png")));
    paths.find(|path| path.symlink_metadata().is_err()).unwrap_or_default()
}
