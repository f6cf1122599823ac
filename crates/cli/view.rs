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

use scene::Inspector;
use viewer::{Captions, Pointed, Request, RgbImage, Update, Window};

use crate::arguments::Input;
use crate::failure::Failure;
use crate::report::{self, milliseconds, say};
use crate::watch::{Reload, Trigger, Watch};

pub fn view(input: Input) -> Result<(), Failure> {
    let scene = input.input.clone();
    if let Err(error) = scene.metadata() {
        let reason = format!("{error}\n`gable new {}` starts a scene there", scene.display());
        return Err(Failure::reading(&scene, reason));
    }
    let window = open_window(&scene)?;
    let watch = Watch::new()?;
    let trigger = watch.trigger.clone();
    let mut handle = window.handle();
    std::thread::spawn(move || {
        watch.run(input.loader(), &input.input, |reload| {
            let is_open = handle.send(update(reload));
            if is_open { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
    });
    window.run(|request| answer(request, &scene, &trigger)).map_err(Failure::input)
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
fn answer(request: Request, scene: &Path, trigger: &Trigger) -> Option<String> {
    let line = match request {
        Request::Shown { total, frame, .. } => {
            say(format!("save to frame: {} ({} of it drawing)", milliseconds(total), milliseconds(frame)));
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
