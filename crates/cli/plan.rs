//! `gable plan`.

use crate::arguments::Plan;
use crate::report::{self, Failure, count, say};

pub fn plan(arguments: &Plan) -> Result<(), Failure> {
    let (mut loader, output) = (arguments.input.loader(), &arguments.output);
    loader.set_drawings(true);
    let outcome = loader.load(&arguments.input.input);
    report::model_of(&outcome)?;
    report::protect(&outcome.files, output)?;
    let (text, houses, lack) = match report::extension(output).as_str() {
        "svg" => (
            export::plans_svg(&outcome.drawings),
            outcome.drawings.len(),
            "the scene has no `house` and no hollow town",
        ),
        _ => {
            let with_rooms = outcome.drawings.iter().filter(|drawing| drawing.plan.is_some()).count();
            (export::plans_geojson(&outcome.drawings), with_rooms, "no house has `rooms`")
        }
    };
    if houses == 0 {
        say(format!("warning: {lack}, so the file is empty"));
    }
    report::save(output, &text)?;
    say(format!("wrote {}: {}", output.display(), count(houses, "house")));
    Ok(())
}
