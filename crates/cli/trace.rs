//! `gable trace`.

use std::fmt::Write;

use footprint::{Ink, Method, TraceOptions, Traced};
use house::{House, Wall};

use crate::arguments::{InkArgument, MethodArgument, Trace};
use crate::report::{self, Failure, count, say};

/// The thickness of the walls of traced houses, in metres.
const PLY: f64 = 0.3;
const MOST_BYTES: u64 = 512 << 20;

pub fn trace(arguments: &Trace) -> Result<(), Failure> {
    let (input, output) = (&arguments.picture, &arguments.output);
    let options = options(arguments)?;
    report::protect(std::slice::from_ref(input), output)?;
    let unreadable = |reason: String| Failure::input(format!("cannot read `{}`: {reason}", input.display()));
    let metadata = input.metadata().map_err(|error| unreadable(error.to_string()))?;
    if !metadata.is_file() || metadata.len() > MOST_BYTES {
        return Err(unreadable(format!("it is too large, or no plain file: the limit is {} MiB", MOST_BYTES >> 20)));
    }
    let bytes = std::fs::read(input).map_err(|error| unreadable(error.to_string()))?;
    let traced = footprint::trace(&bytes, &options).map_err(|error| match error {
        footprint::Error::OutOfRange { .. } => Failure::usage(error),
        _ => unreadable(error.to_string()),
    })?;

    let text = match report::extension(output).as_str() {
        "kdl" => houses(&traced),
        "svg" => export::outlines_svg(&traced.outlines, traced.size),
        _ => footprint::to_geojson(&traced.outlines),
    };
    report::save(output, &text)?;
    if traced.outlines.is_empty() {
        say("warning: no buildings were found; try --ink or --color");
    }
    let dropped = format!(
        "{} and {} under {} m²",
        count(traced.specks, "speck"),
        count(traced.pinholes, "pinhole"),
        traced.least_area
    );
    say(format!("wrote {}: {}; dropped {dropped}", output.display(), count(traced.outlines.len(), "outline")));
    Ok(())
}

fn options(arguments: &Trace) -> Result<TraceOptions, Failure> {
    let mut options = TraceOptions::default();
    (options.pixel, options.least_area) = (arguments.pixel, arguments.least_area);
    options.ink = match (arguments.color, arguments.ink) {
        (Some(color), _) => Ink::Color { rgb: color.0, tolerance: arguments.tolerance },
        (None, InkArgument::Auto) => Ink::Auto,
        (None, InkArgument::Dark) => Ink::Dark,
        (None, InkArgument::Light) => Ink::Light,
    };
    options.method = match (arguments.method, arguments.threshold) {
        (None | Some(MethodArgument::Fit), None) => Method::Fit,
        (Some(MethodArgument::Fit), Some(_)) => {
            return Err(Failure::usage("--threshold belongs to --method error-sum"));
        }
        (_, threshold) => Method::ErrorSum { threshold: threshold.unwrap_or(7.0) },
    };
    Ok(options)
}

/// A scene with a `house` for each outline, which is its outer face.
fn houses(traced: &Traced) -> String {
    let mut scene = format!(
        "scene version=1\n\n// All houses start from this one.\ndefine \"traced\" {{\n    house ply={PLY} height=3 {{ roof \"hipped\" }}\n}}\n"
    );
    let mut left_out = vec![];
    for (index, outline) in traced.outlines.iter().enumerate() {
        let origin = outline.centroid().round();
        let outline = outline.clone().transformed(|point| point - origin);
        // What is written must load, so it is tried as it will be read: rounded, and with its roof.
        let loads = |ply: f64| {
            let mut house = House::within(&outline, ply)?;
            house
                .walls
                .iter_mut()
                .chain(house.courtyards.iter_mut().flatten())
                .for_each(|wall| wall.corner = (wall.corner * 1e3).round() / 1e3 + 0.0);
            house.roof = Some(house::Roof::new(house::RoofShape::Hipped));
            (house.walls.len() <= 5000 && house.courtyards.len() <= 100 && house.build().is_ok()).then_some(house)
        };
        let Some(house) = [PLY, 0.1, 0.03, 0.01].into_iter().find_map(loads) else {
            left_out.push(index.to_string());
            continue;
        };
        let walls = |walls: &[Wall], indent: &str| {
            walls.iter().map(|wall| format!("{indent}wall {} {}\n", wall.corner.x, wall.corner.y)).collect::<String>()
        };
        let ply = if house.ply == PLY { String::new() } else { format!(" ply={}", house.ply) };
        let _ = write!(
            scene,
            "\nhouse \"house_{index}\" like=\"traced\" x={} y={}{ply} {{\n{}",
            origin.x,
            origin.y,
            walls(&house.walls, "    ")
        );
        scene.extend(
            house
                .courtyards
                .iter()
                .map(|courtyard| format!("    courtyard {{\n{}    }}\n", walls(courtyard, "        "))),
        );
        scene += "}\n";
    }
    if !left_out.is_empty() {
        say(format!(
            "warning: these outlines are too thin or intricate for walls, and are left out: {}",
            left_out.join(", ")
        ));
    }
    scene
}
