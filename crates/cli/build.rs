//! `gable build`.

use std::time::Instant;

use scene::Outcome;

use crate::arguments::Build;
use crate::report::{self, Failure, say};
use crate::watch::Watch;

pub fn build(arguments: &Build) -> Result<(), Failure> {
    if !arguments.watch {
        let started = Instant::now();
        let mut loader = arguments.input.loader();
        let outcome = loader.load(&arguments.input.input);
        let result = export(arguments, &outcome, started);
        // The process ends here, and freeing a town mesh by mesh takes a while.
        std::mem::forget((loader, outcome));
        return result;
    }
    say(format!("watching {}; Ctrl+C stops", arguments.input.input.display()));
    Watch::new()?.run(&arguments.input, |reload| {
        if let Err(failure) = export(arguments, &reload.outcome, reload.noticed) {
            failure.report();
        }
        true
    });
    Ok(())
}

fn export(arguments: &Build, outcome: &Outcome, started: Instant) -> Result<(), Failure> {
    let (model, output) = (report::model_of(outcome)?, &arguments.output);
    report::protect(&outcome.files, output)?;
    if model.triangle_count() == 0 {
        say("warning: the scene has nothing in it, so the file is empty");
    }
    let options = export::Options::default().with_merge(arguments.merge).with_collision(arguments.collision);
    export::save(model, output, &options).map_err(|error| Failure::writing(output, error))?;
    say(format!(
        "wrote {}: {}, in {}",
        output.display(),
        report::summary(model),
        report::milliseconds(started.elapsed())
    ));
    Ok(())
}
