//! Points the errors and warnings of a town at their nodes, and says what to do.

use std::path::Path;

use footprint::MapWarning;
use town::{Error, Warning};

use super::heightmap;
use super::source::SourceFile;
use crate::problem::{NodePath, Problem};

const COVER_HINT: &str = "those are west, south, east and north; use a file that covers the town, or smaller `bounds`";
const SYSTEM_HINT: &str = "give the file its system, as with `gdal_translate -a_srs EPSG:25832 IN OUT.tif`";
const BOUNDS_HINT: &str = "give west, south, east and north, in the map's own coordinates";

/// The file of the `source` node of that index cannot be read.
pub fn unreadable(index: usize, path: &Path, reason: &str) -> Problem {
    let message = format!("cannot read `{}`: {reason}", path.display());
    Problem::error(message).at(NodePath::to(&["source"], index).field("file"))
}

pub fn source_error(index: usize, path: &Path, error: &Error) -> Problem {
    if let Error::Source(
        footprint::Error::BoundsOffTheGlobe | footprint::Error::BoundsTooWide | footprint::Error::BoundsTooNarrow,
    ) = error
    {
        return Problem::error(error).at(NodePath::to(&["bounds"], 0)).with_hint(BOUNDS_HINT);
    }
    let reason = match error {
        // In this form, a terminal or editor can jump to the place.
        Error::Source(footprint::Error::Syntax { reason, line, column }) => {
            format!("{reason}, at {}:{line}:{column}", path.display())
        }
        _ => error.to_string(),
    };
    if let Error::Source(footprint::Error::Foreign(format)) = error {
        return unreadable(index, path, &reason).with_hint(format.advice(path));
    }
    let hint = match error {
        Error::MixedUnits => "put it in a town of its own",
        Error::Source(
            footprint::Error::UnpacksTooLarge { .. }
            | footprint::Error::PackedTooTightly
            | footprint::Error::TooManyItems { .. },
        ) => "cut the town out of it, as with `osmium extract` or `ogr2ogr -spat`",
        Error::Source(footprint::Error::UnknownCrs(_)) => "give its `source` a `units`",
        Error::Source(footprint::Error::TooLarge { .. }) => "scale it down, or cut it into pieces",
        Error::Source(footprint::Error::OutOfRange { .. }) => "`origin` is longitude and latitude for this map",
        _ => "repair the file, or export it again",
    };
    unreadable(index, path, &reason).with_hint(hint)
}

pub fn error(error: &Error) -> Problem {
    let problem = Problem::error(error);
    match error {
        Error::TooLarge { .. } => problem.with_hint("use a lower `detail`, or cut the map into pieces"),
        Error::HeightmapNowhere => problem.at(heightmap::file()).with_hint(heightmap::NOWHERE_HINT),
        Error::HeightmapMisses { is_guessed: true, .. } => problem.at(heightmap::file()).with_hint(SYSTEM_HINT),
        Error::HeightmapMisses { .. } => problem.at(heightmap::file()).with_hint(COVER_HINT),
        _ => problem,
    }
}

pub fn warning(warning: &Warning, sources: &[SourceFile]) -> Problem {
    match *warning {
        Warning::GuessedEncoding { source, .. } => {
            let path = sources[source].file.path.display();
            Problem::warning(format!("`{path}` is not UTF-8, and was read as Windows-1252"))
                .with_hint("if its letters come out wrong, save it as UTF-8")
        }
        Warning::Map { source, ref warning, .. } => {
            let path = sources[source].file.path.display();
            let problem = Problem::warning(format!("`{path}` {warning}")).with_hint(map_hint(warning));
            match warning {
                MapWarning::OutsideBounds(_) => problem.at(NodePath::to(&["bounds"], 0)),
                _ => problem.at(NodePath::to(&["source"], source).field("file")),
            }
        }
        Warning::OutsideBounds(_) => Problem::warning(warning)
            .at(NodePath::to(&["bounds"], 0))
            .with_hint("a picture's bounds are in metres from its bottom-left corner"),
        Warning::HeightmapPartial { .. } => Problem::warning(warning).at(heightmap::file()).with_hint(COVER_HINT),
        Warning::HeightmapDatum { .. } => Problem::warning(warning).at(heightmap::file()).with_hint(SYSTEM_HINT),
        Warning::Thinned { .. } => Problem::warning(warning)
            .at(NodePath::to(&["trees"], 0))
            .with_hint("give the town `bounds`, or its `trees` a higher `most` or a lower `density`"),
        Warning::Specks { .. } => Problem::warning(warning).with_hint("`least-area` sets that limit"),
        Warning::Pixel(_) => Problem::warning(warning).with_hint("`pixel` on its `source` sets their size"),
        Warning::Empty if sources.iter().any(|source| source.options.trace.is_some()) => {
            Problem::warning(warning).with_hint("for a picture, try `ink` or `color` on its `source`")
        }
        _ => Problem::warning(warning),
    }
}

fn map_hint(warning: &MapWarning) -> &'static str {
    match warning {
        MapWarning::Remark(_) => "run the query again, on a smaller area or with a longer `timeout`",
        MapWarning::NoCoordinates => "end the Overpass query with `out geom;`",
        MapWarning::NotFinite(_) => "JSON has `null` for a missing value",
        MapWarning::AssumedMetres => {
            "give its `source` a `units`: \"metres\", \"feet\", \"survey-feet\" or \"web-mercator\""
        }
        MapWarning::AssumedLatitudeFirst => "GeoJSON has longitude first",
        MapWarning::OutsideCrs(_) => "correct the file's `crs`, or give its `source` a `units`",
        MapWarning::OutsideBounds(_) => BOUNDS_HINT,
        _ => "",
    }
}
