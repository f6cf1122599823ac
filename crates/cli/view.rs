//! `gable view` and `gable render`.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use meshbuilder::Model;
use viewer::{Request, RgbImage, Shot, Update, Viewpoint, Window};

use crate::arguments::{Input, Render};
use crate::report::{self, Failure, milliseconds, say};
use crate::watch::{Reload, Watch};

pub fn view(input: Input) -> Result<(), Failure> {
    let path = input.input.clone();
    if let Err(error) = path.metadata() {
        return Err(Failure::input(format!(
            "cannot read `{0}`: {error}\n`gable new {0}` starts a scene there",
            path.display()
        )));
    }
    let window = Window::open(&format!("{} - gable", path.display())).map_err(|error| match error {
        viewer::Error::NoDisplay => {
            Failure::input(format!("{error}\n`gable render {} -o picture.png` needs none", path.display()))
        }
        _ => Failure::input(error),
    })?;
    let (watch, mut handle) = (Watch::new()?, window.handle());
    let trigger = watch.trigger.clone();
    std::thread::spawn(move || watch.run(&input, |reload| handle.send(update(reload))));

    let answer = |request| {
        let line = match request {
            Request::Shown { total, frame, .. } => {
                say(format!("save to frame: {} ({} of it drawing)", milliseconds(total), milliseconds(frame)));
                return None;
            }
            Request::NextSeed => {
                trigger.next_seed();
                return None;
            }
            Request::Picked(text) => text.replace(char::is_control, "\u{fffd}"),
            Request::Screenshot(picture) => screenshot(&path, &picture),
            _ => return None,
        };
        say(&line);
        Some(line)
    };
    window.run(answer).map_err(Failure::input)
}

fn update(Reload { outcome, noticed, started }: Reload) -> Update {
    let mut update = Update::default();
    update.status = match report::model_of(&outcome) {
        Ok(model) => {
            let time = milliseconds(started.elapsed());
            format!("{} · rebuilt {} in {time} · seed {}", report::summary(model), outcome.rebuilt, outcome.seed)
        }
        Err(_) => "this save has errors; the last good scene stays".into(),
    };
    say(&update.status);
    (update.message, update.since) = (outcome.diagnostics.render(false), Some(noticed));
    (update.model, update.sources) = (outcome.model, outcome.sources);
    update
}

/// Saves a picture beside the scene under a name that is free, and says how that went.
fn screenshot(scene: &Path, picture: &RgbImage) -> String {
    let stem = scene.file_stem().unwrap_or_default().to_string_lossy();
    let mut names = (1..u32::MAX).map(|number| scene.with_file_name(format!("{stem}-{number}.png")));
    let path: PathBuf = names.find(|path| !path.exists()).unwrap_or_default();
    match save(picture, &path) {
        Ok(()) => format!("saved {}", path.display()),
        Err(error) => format!("cannot write `{}`: {error}", path.display()),
    }
}

fn save(picture: &RgbImage, path: &Path) -> image::ImageResult<()> {
    let mut bytes = Cursor::new(vec![]);
    match image::ImageFormat::from_path(path)? {
        image::ImageFormat::Jpeg => {
            picture.write_with_encoder(image::codecs::jpeg::JpegEncoder::new_with_quality(&mut bytes, 88))?
        }
        format => picture.write_to(&mut bytes, format)?,
    }
    export::write_atomically(path, |out| Ok(out.write_all(bytes.get_ref())?))
}

pub fn render(arguments: &Render) -> Result<(), Failure> {
    let outcome = arguments.input.loader().load(&arguments.input.input);
    let (model, output) = (report::model_of(&outcome)?, &arguments.output);
    report::protect(&outcome.files, output)?;
    let mut shot = Shot::default();
    (shot.size, shot.viewpoint) = (arguments.size, viewpoint(arguments, model)?);
    (shot.switches.wireframe, shot.switches.back_faces) = (arguments.wireframe, arguments.back_faces);
    (shot.switches.hide_roofs, shot.switches.grid) = (arguments.hide_roofs, arguments.grid);
    let picture = viewer::render(model, &shot).map_err(Failure::input)?;
    save(&picture, output).map_err(|error| Failure::writing(output, error))?;
    say(format!("wrote {}: {}", output.display(), report::summary(model)));
    Ok(())
}

fn viewpoint(arguments: &Render, model: &Model) -> Result<Viewpoint, Failure> {
    let Some(name) = &arguments.camera else {
        let around = arguments.from.map(|[azimuth, altitude]| Viewpoint::Around { azimuth, altitude });
        return Ok(around.unwrap_or(if arguments.top { Viewpoint::Top } else { Viewpoint::Start }));
    };
    let camera = model.cameras.iter().find(|camera| camera.name == *name).ok_or_else(|| {
        let names: Vec<_> = model.cameras.iter().map(|camera| format!("`{}`", camera.name)).collect();
        let known = if names.is_empty() { "none".into() } else { names.join(", ") };
        Failure::input(format!("the scene has no camera `{name}`; it has {known}"))
    })?;
    Ok(Viewpoint::Camera(camera.clone()))
}
