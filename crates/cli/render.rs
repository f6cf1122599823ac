//! `gable render`.

use meshbuilder::Model;
use viewer::{Shot, Viewpoint};

use crate::arguments::{Direction, Render};
use crate::failure::Failure;
use crate::output::protect_inputs;
use crate::report::{self, say};

pub fn render(arguments: &Render) -> Result<(), Failure> {
    let output = &arguments.output;
    let outcome = arguments.input.loader().load(&arguments.input.input);
    let model = report::model_of(&outcome)?;
    protect_inputs(&outcome.files, output)?;

    let picture = viewer::render(model, &shot(arguments, model)?).map_err(Failure::input)?;
    crate::picture::save(&picture, output).map_err(|error| Failure::writing(output, error))?;
    say(format!("wrote {}: {}", output.display(), report::summary(model)));
    Ok(())
}

fn shot(arguments: &Render, model: &Model) -> Result<Shot, Failure> {
    let mut shot = Shot::default();
    shot.size = arguments.size;
    shot.viewpoint = viewpoint(arguments, model)?;
    shot.switches.wireframe = arguments.wireframe;
    shot.switches.back_faces = arguments.back_faces;
    shot.switches.hide_roofs = arguments.hide_roofs;
    shot.switches.grid = arguments.grid;
    shot.switches.storey = arguments.storey;
    if let Some(storey) = arguments.storey {
        check_storey(storey, model)?;
    }
    Ok(shot)
}

fn check_storey(storey: u32, model: &Model) -> Result<(), Failure> {
    match viewer::storey_count(model).checked_sub(1) {
        None => Err(Failure::input("`--storey` cuts houses open, and the scene has none")),
        Some(top) if storey > top => {
            Err(Failure::input(format!("no building has storey {storey}; they count from 0, and the highest is {top}")))
        }
        Some(_) => Ok(()),
    }
}

fn viewpoint(arguments: &Render, model: &Model) -> Result<Viewpoint, Failure> {
    if let Some(name) = &arguments.camera {
        named_camera(model, name)
    } else if let Some(Direction { azimuth, altitude }) = arguments.from {
        Ok(Viewpoint::Around { azimuth, altitude })
    } else if arguments.top {
        Ok(Viewpoint::Top)
    } else {
        Ok(Viewpoint::Start)
    }
}

fn named_camera(model: &Model, name: &str) -> Result<Viewpoint, Failure> {
    if let Some(camera) = model.cameras.iter().find(|camera| camera.name == name) {
        return Ok(Viewpoint::Camera(camera.clone()));
    }
    let names: Vec<_> = model.cameras.iter().map(|camera| format!("`{}`", camera.name)).collect();
    let known = if names.is_empty() { "none".into() } else { names.join(", ") };
    Err(Failure::input(format!("the scene has no camera `{name}`; it has {known}")))
}
