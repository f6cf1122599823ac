//! The `source` node, and reading what it names.

use std::path::Path;
use std::sync::Arc;

use footprint::{Building, Error, Ink, Map, Method, ReadOptions, TraceOptions, Units};
use glam::DVec2;

use super::summary::Summary;
use crate::diagnostic::Diagnostic;
use crate::files::Stamp;
use crate::item::{Place, Problem};
use crate::schema::{Field, Kind, Reader, Spec};
use crate::{limits, source};

const PICTURES: [&str; 7] = ["png", "gif", "jpg", "jpeg", "tif", "tiff", "bmp"];
const MAPS: [&str; 9] = ["geojson", "json", "geojsonl", "geojsons", "ndjson", "jsonl", "osm", "xml", "pbf"];

const FOR_MAPS: &[Field] = &[Field::new(
    "units",
    Kind::Word(&["degrees", "metres", "feet", "survey-feet", "web-mercator"]),
    "What a map's coordinates count in.",
)
.or_else("as its `crs` says, or detected")];

const FOR_PICTURES: &[Field] = &[
    Field::number("pixel", [0.001, 1000.0], "m", "The side of a picture's pixel.").or(0.5),
    Field::word(
        "ink",
        &["auto", "dark", "light"],
        "Which pixels are buildings; `auto` takes all that stand out from the border's colour.",
    ),
    Field::new("color", Kind::Color, "Only pixels near this colour are buildings.").or_else("none"),
    Field::number("tolerance", [0.0, 1.0], "", "How far a channel may be from `color`.").or(0.1),
    Field::number("least-area", [0.0, 1e9], "m²", "Smaller specks and pinholes are dropped.").or_else("8 pixels"),
    Field::word("method", &["fit", "error-sum"], "Fitted, squared walls, or Moore tracing simplified by error sum."),
    Field::number("threshold", [0.0, 1e9], "px", "For `error-sum`: the summed distance that a wall may leave out.")
        .or(7.0),
];

pub static SOURCE: Spec = Spec {
    name: "source",
    doc: "A GeoJSON, OSM XML or OSM PBF file, or a picture of footprints whose bottom-left corner is the town's origin.",
    arguments: &[Field::new("file", Kind::Text, "A picture ends in `.png`, `.gif`, `.jpg`, `.tif` or `.bmp`.")],
    properties: &[
        FOR_MAPS,
        FOR_PICTURES,
        &[Field::new("credit", Kind::Text, "For the export's copyright.").or_else("the file's own")],
    ],
    most: 1000,
    ..Spec::LEAF
};

fn ends_in(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| extensions.iter().any(|known| found.eq_ignore_ascii_case(known)))
}

/// The scene of one town that a map or picture stands for.
pub fn implied_scene(path: &Path) -> Option<Arc<source::Source>> {
    let file = path.file_name().filter(|_| ends_in(path, &PICTURES) || ends_in(path, &MAPS))?.to_string_lossy();
    let name = file.split('.').find(|part| !part.is_empty())?;
    let text = format!("town \"{}\" {{ source \"{}\" }}", escaped(name), escaped(&file));
    Some(source::Source::with(path.into(), &text, true))
}

fn escaped(text: &str) -> String {
    text.chars().flat_map(char::escape_unicode).collect()
}

#[derive(PartialEq)]
pub struct Source {
    file: Stamp,
    /// For a picture.
    trace: Option<TraceOptions>,
    units: Option<Units>,
    credit: Option<String>,
}

impl Source {
    pub fn new(node: Reader) -> Result<Self, Diagnostic> {
        let path = node.path("file");
        let (foreign, kind) = if ends_in(&path, &PICTURES) { (FOR_MAPS, "a picture") } else { (FOR_PICTURES, "a map") };
        if let Some(field) = foreign.iter().find(|field| node.has(field.name)) {
            return Err(node.error(field.name, format!("`{}` does not apply to {kind}", field.name), "remove it"));
        }
        let most = if ends_in(&path, &["pbf"]) { limits::PBF_BYTES } else { limits::MAP_BYTES };
        let file =
            node.context.files.borrow_mut().stamp(&path, most).map_err(|reason| node.unreadable("file", &reason))?;
        let all_units = [Units::Degrees, Units::Metres, Units::Feet, Units::SurveyFeet, Units::WebMercator];
        Ok(Self {
            file,
            trace: ends_in(&path, &PICTURES).then(|| trace_options(node)).transpose()?,
            units: node.has("units").then(|| node.meaning("units", &all_units)),
            credit: node.optional_text("credit").map(String::from),
        })
    }

    fn read(&self, origin: Option<DVec2>, summary: &mut Summary) -> Result<Map, (String, &'static str)> {
        let bytes = self.file.read().map_err(|reason| (reason, ""))?;
        let explained = |error: Error| match error {
            Error::Syntax { reason, line, column } => (
                format!("{reason}, at {}:{line}:{column}", self.file.path.display()),
                "repair the file, or export it again",
            ),
            Error::UnknownCrs(_) => (error.to_string(), "give its `source` a `units`"),
            Error::TooLarge { .. } => (error.to_string(), "scale it down, or cut it into pieces"),
            Error::OutOfRange { .. } => (error.to_string(), "`origin` is longitude and latitude for this map"),
            _ => (error.to_string(), "repair the file, or export it again"),
        };
        let Some(options) = &self.trace else {
            let mut options = ReadOptions::default();
            (options.units, options.origin) = (self.units, origin);
            return footprint::read(&bytes, &options).map_err(explained);
        };
        let traced = footprint::trace(&bytes, options).map_err(explained)?;
        if traced.specks + traced.pinholes > 0 {
            let (specks, pinholes, least) = (traced.specks, traced.pinholes, traced.least_area);
            summary.remark(
                format!("{specks} specks and {pinholes} pinholes under {least} m² were dropped"),
                "`least-area` sets that limit",
            );
        }
        let mut map = Map::default();
        map.buildings = traced
            .outlines
            .into_iter()
            .enumerate()
            .map(|(index, outline)| Building::new(format!("#{index}"), outline))
            .collect();
        Ok(map)
    }
}

fn trace_options(node: Reader) -> Result<TraceOptions, Diagnostic> {
    node.at_most_one_of(["ink", "color"])?;
    if node.has("tolerance") && !node.has("color") {
        return Err(node.error("tolerance", "`tolerance` needs a `color`", "add one, or remove it"));
    }
    let mut options = TraceOptions::default();
    (options.pixel, options.least_area) = (node.number("pixel"), node.optional_number("least-area"));
    let near = node.color("color").map(|color| Ink::Color { rgb: color.0, tolerance: node.number("tolerance") });
    options.ink = near.unwrap_or(node.meaning("ink", &[Ink::Auto, Ink::Dark, Ink::Light]));
    if node.text("method") == "error-sum" || node.has("threshold") && !node.has("method") {
        options.method = Method::ErrorSum { threshold: node.number("threshold") };
    } else if node.has("threshold") {
        return Err(node.error(
            "threshold",
            "`threshold` belongs to `method=\"error-sum\"`",
            "change the method, or remove it",
        ));
    }
    Ok(options)
}

/// All sources as one map. Those in like units share the first one's origin, so they line up.
pub fn read_all(sources: &[Source], origin: Option<DVec2>, summary: &mut Summary) -> Result<Map, Problem> {
    let (mut all, mut credits, mut frame) = (Map::default(), vec![], origin);
    let is_global = |units: Units| matches!(units, Units::Degrees | Units::WebMercator);
    for (index, source) in sources.iter().enumerate() {
        let (place, path) = (Place::default().child(&["source"], index).field("file"), source.file.path.display());
        let unreadable = |(reason, hint): (String, &str)| {
            Problem::error(format!("cannot read `{path}`: {reason}")).at(place.clone(), "").with_hint(hint)
        };
        let mut map = source.read(frame, summary).map_err(unreadable)?;
        if let Some(units) = map.units {
            let first = *all.units.get_or_insert(units);
            if first != units && !(is_global(first) && is_global(units)) {
                return Err(unreadable((
                    "it is in other units than the town's first map".into(),
                    "put it in a town of its own",
                )));
            }
            frame = Some(map.origin);
        }
        if map.guessed_encoding {
            summary.remark(
                format!("`{path}` is not UTF-8, and was read as Windows-1252"),
                "if its letters come out wrong, save it as UTF-8",
            );
        }
        map.notes.into_iter().for_each(|note| summary.add(note.kind.to_string(), note.id));
        credits.extend(source.credit.clone().or(map.attribution).filter(|credit| !credits.contains(credit)));
        if all.buildings.is_empty() {
            std::mem::swap(&mut all.buildings, &mut map.buildings);
        }
        all.buildings.append(&mut map.buildings);
        all.barriers.append(&mut map.barriers);
    }
    all.attribution = (!credits.is_empty()).then(|| credits.join("; "));
    Ok(all)
}
