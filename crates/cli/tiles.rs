//! `gable build` to a `tileset.json`.

use std::time::Instant;

use crate::arguments::Build;
use crate::failure::Failure;
use crate::report::{self, say};

pub fn build(arguments: &Build) -> Result<(), Failure> {
    for (flag, is_given) in [("--watch", arguments.watch), ("--lod", arguments.input.lod > 0)] {
        if is_given {
            return Err(Failure::usage(format!(
                "`{flag}` is not for 3D Tiles, which are written once, at every level"
            )));
        }
    }
    let started = Instant::now();
    let output = &arguments.output;
    let (outcome, written) = arguments.loader().with_catalogue(&arguments.input.input, |catalogue, inputs| {
        // A tileset's folder is made for it, so only one that is there can be in the way.
        if output.exists() {
            export::Output::new(output).with_inputs(inputs).check()?;
        }
        export::write_tileset(catalogue, output, &arguments.options())
    });
    report::diagnostics(&outcome)?;
    let tileset = written.ok_or(Failure::Reported)?.map_err(|error| Failure::writing(output, error))?;

    for warning in &tileset.warnings {
        say(format!("warning: {warning}"));
    }
    if tileset.tiles == 0 {
        say("warning: the scene has nothing in it, so the tileset is empty");
    }
    let place = if tileset.is_on_globe { "on the globe" } else { "with no place on the globe" };
    let time = report::milliseconds(started.elapsed());
    let export::Tileset { tiles, triangles, .. } = tileset;
    say(format!("wrote {}: {tiles} tiles, {triangles} triangles in full detail, {place}, in {time}", output.display()));
    Ok(())
}
