//! `gable build`.

use std::ops::ControlFlow;
use std::time::Instant;

use export::Format;
use export::meshbuilder::Lod;
use scene::Outcome;

use crate::arguments::Build;
use crate::failure::Failure;
use crate::output::extension;
use crate::report::{self, say};
use crate::tiles;
use crate::watch::Watch;

pub fn build(arguments: &Build) -> Result<(), Failure> {
    check_flags(arguments)?;
    if extension(&arguments.output) == "json" {
        return tiles::build(arguments);
    }
    if arguments.watch { build_after_each_save(arguments) } else { build_once(arguments) }
}

/// Refuses what the format cannot hold, before anything is built.
fn check_flags(arguments: &Build) -> Result<(), Failure> {
    // A stream may have no extension.
    let format = Format::of(&arguments.output).unwrap_or(Format::Glb);
    for (flag, is_given) in [("--colliders", arguments.colliders), ("--hinged", arguments.hinged)] {
        if is_given && format != Format::Glb {
            return Err(Failure::usage(format!("`{flag}` is only for .glb")));
        }
    }
    if arguments.hinged && arguments.input.variant().lod == Lod::Shell {
        say("warning: at `--lod 2` doors are painted on, so `--hinged` gives only gates a hinge");
    }
    if arguments.collision && format == Format::Stl {
        say("warning: an STL has no names, so `--collision` does nothing");
    }
    match arguments.options().check(format) {
        Err(export::Error::Option { name, fault, .. }) => Err(Failure::usage(format!("`--{name}` {fault}"))),
        other => other.map_err(Failure::usage),
    }
}

fn build_once(arguments: &Build) -> Result<(), Failure> {
    let started = Instant::now();
    let mut loader = arguments.loader();
    let outcome = loader.load(&arguments.input.input);
    let result = export(arguments, &outcome, started);
    // The process ends here, and freeing a town mesh by mesh takes a while.
    std::mem::forget(loader);
    std::mem::forget(outcome);
    result
}

fn build_after_each_save(arguments: &Build) -> Result<(), Failure> {
    say(format!("watching {}; Ctrl+C stops", arguments.input.input.display()));
    Watch::new()?.run(arguments.loader(), &arguments.input.input, |reload| {
        // The next save may mend it.
        if let Err(failure) = export(arguments, &reload.outcome, reload.noticed) {
            report::failure(&failure);
        }
        ControlFlow::Continue(())
    });
    Ok(())
}

fn export(arguments: &Build, outcome: &Outcome, started: Instant) -> Result<(), Failure> {
    let output = &arguments.output;
    let model = report::model_of(outcome)?;
    if model.triangle_count() == 0 {
        say("warning: the scene has nothing in it, so the file is empty");
    }
    let options = arguments.options();
    let mut file = export::Output::new(output).with_inputs(&outcome.files);
    if extension(output).is_empty() {
        file = file.with_format(Format::Glb);
    }
    let warnings = file.save(model, &options).map_err(|error| Failure::writing(output, error))?;
    for warning in warnings {
        say(format!("warning: {warning}"));
    }

    let mut summary = report::summary(model);
    if let Some(step) = export::compression_grid(model, &options) {
        summary += &format!(", on a grid of {:.3} mm", step * 1000.0);
    }
    say(format!("wrote {}: {summary}, in {}", output.display(), report::milliseconds(started.elapsed())));
    Ok(())
}
