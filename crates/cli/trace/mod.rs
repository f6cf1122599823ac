//! `gable trace`.

mod houses;

use std::path::Path;

use footprint::{Ink, Method, TraceOptions, Traced};

use crate::arguments::{InkArgument, MethodArgument, Trace};
use crate::failure::Failure;
use crate::output::{extension, protect_inputs, save_text};
use crate::report::{count, say};

/// The largest picture file, in MiB: the same as a scene may name.
const MOST_MEBIBYTES: u64 = 512;
/// Pixels for `--threshold` when it is left out, as its help says.
const DEFAULT_THRESHOLD: f64 = 7.0;

pub fn trace(arguments: &Trace) -> Result<(), Failure> {
    let input = &arguments.picture;
    let output = &arguments.output;
    let options = options(arguments)?;
    protect_inputs(std::slice::from_ref(input), output)?;
    let traced = match footprint::trace(&read_picture(input)?, &options) {
        Ok(traced) => traced,
        // It is an option that is out of range, and not the picture.
        Err(error @ footprint::Error::OutOfRange { .. }) => return Err(Failure::usage(error)),
        Err(error) => return Err(Failure::reading(input, error)),
    };

    let text = match extension(output).as_str() {
        "kdl" => houses::scene(&traced.outlines),
        "svg" => export::outlines_svg(&traced.outlines, traced.size),
        _ => footprint::to_geojson(&traced.outlines),
    };
    save_text(output, &text)?;
    if let Some(note) = traced.pixel_note {
        say(format!("warning: {note}; --pixel sets their size"));
    }
    if traced.outlines.is_empty() {
        say("warning: no buildings were found; try --ink or --color");
    }
    say(format!("wrote {}: {}", output.display(), summary(&traced)));
    Ok(())
}

fn options(arguments: &Trace) -> Result<TraceOptions, Failure> {
    let mut options = TraceOptions::default();
    options.set_pixel(arguments.pixel);
    options.least_area = arguments.least_area;
    options.ink = ink(arguments);
    options.method = method(arguments)?;
    Ok(options)
}

fn ink(arguments: &Trace) -> Ink {
    if let Some(color) = arguments.color {
        return Ink::Color { rgb: color.0, tolerance: arguments.tolerance };
    }
    match arguments.ink {
        InkArgument::Auto => Ink::Auto,
        InkArgument::Dark => Ink::Dark,
        InkArgument::Light => Ink::Light,
    }
}

/// A threshold alone is enough to ask for the method that takes one.
fn method(arguments: &Trace) -> Result<Method, Failure> {
    match (arguments.method, arguments.threshold) {
        (None | Some(MethodArgument::Fit), None) => Ok(Method::Fit),
        (Some(MethodArgument::Fit), Some(_)) => Err(Failure::usage("--threshold belongs to --method error-sum")),
        (Some(MethodArgument::ErrorSum), None) => Ok(Method::ErrorSum { threshold: DEFAULT_THRESHOLD }),
        (None | Some(MethodArgument::ErrorSum), Some(threshold)) => Ok(Method::ErrorSum { threshold }),
    }
}

fn read_picture(path: &Path) -> Result<Vec<u8>, Failure> {
    let metadata = path.metadata().map_err(|error| Failure::reading(path, error))?;
    if !metadata.is_file() {
        return Err(Failure::reading(path, "it is not a plain file"));
    }
    if metadata.len() > MOST_MEBIBYTES << 20 {
        return Err(Failure::reading(path, format!("it is too large: the limit is {MOST_MEBIBYTES} MiB")));
    }
    std::fs::read(path).map_err(|error| Failure::reading(path, error))
}

fn summary(traced: &Traced) -> String {
    let outlines = count(traced.outlines.len(), "outline");
    let specks = count(traced.specks, "speck");
    let pinholes = count(traced.pinholes, "pinhole");
    // A GeoTIFF's pixels may have any size, and all the digits of that would say nothing.
    let least_area = traced.least_area as f32;
    format!("{outlines}; dropped {specks} and {pinholes} under {least_area} m²")
}
