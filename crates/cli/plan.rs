//! `gable plan`.

use scene::floorplan::Drawing;

use crate::arguments::Plan;
use crate::failure::Failure;
use crate::output::{extension, protect_inputs, save_text};
use crate::report::{self, count, say};

/// The plans of a scene in one format.
struct Document {
    text: String,
    /// How many houses it shows.
    houses: usize,
    /// The reason to give if that is none.
    why_empty: &'static str,
}

impl Document {
    fn svg(drawings: &[Drawing]) -> Self {
        Self {
            text: export::plans_svg(drawings),
            houses: drawings.len(),
            why_empty: "the scene has no `house` and no hollow town",
        }
    }

    fn geojson(drawings: &[Drawing]) -> Self {
        Self {
            text: export::plans_geojson(drawings),
            houses: drawings.iter().filter(|drawing| drawing.plan.is_some()).count(),
            why_empty: "no house has `rooms`",
        }
    }
}

pub fn plan(arguments: &Plan) -> Result<(), Failure> {
    let output = &arguments.output;
    let mut loader = arguments.input.loader();
    loader.set_drawings(true);
    let outcome = loader.load(&arguments.input.input);
    report::model_of(&outcome)?;
    protect_inputs(&outcome.files, output)?;

    let document = match extension(output).as_str() {
        "svg" | "" => Document::svg(&outcome.drawings),
        _ => Document::geojson(&outcome.drawings),
    };
    if document.houses == 0 {
        say(format!("warning: {}, so the file is empty", document.why_empty));
    }
    save_text(output, &document.text)?;
    say(format!("wrote {}: {}", output.display(), count(document.houses, "house")));
    Ok(())
}
