//! The `source` node.

use std::path::Path;

use footprint::{FileKind, Ink, Method, TraceOptions, Units};

use crate::diagnostic::Diagnostic;
use crate::files::{self, Stamp};
use crate::limits;
use crate::schema::{Field, Kind, Reader, Spec};

// A name counts only where the content says nothing, so that a broken map gets a map's error.
const PICTURES: [&str; 7] = ["png", "gif", "jpg", "jpeg", "tif", "tiff", "bmp"];
const MAPS: [&str; 10] =
    ["geojson", "json", "geojsonl", "geojsons", "geojsonseq", "ndjson", "jsonl", "osm", "xml", "pbf"];

const FOR_MAPS: &[Field] = &[Field::new(
    "units",
    Kind::Word(&["degrees", "metres", "feet", "survey-feet", "web-mercator"]),
    "What a map's coordinates count in.",
)
.or_else("as its `crs` says, or detected")];

const FOR_PICTURES: &[Field] = &[
    Field::number("pixel", [0.001, 1000.0], "m", "The side of a picture's pixel.").or_else("a GeoTIFF's own, or 0.5"),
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
    doc: "A map as GeoJSON, OSM XML, OSM PBF or Overpass JSON, plain or compressed with gzip or bzip2; or a picture of \
          footprints, whose bottom-left corner is the town's origin.",
    arguments: &[Field::new("file", Kind::File, "Its format is told by its content.")],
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

pub fn is_map_name(path: &Path) -> bool {
    ends_in(path, &MAPS)
}

pub fn is_picture(path: &Path) -> bool {
    match files::kind_of(path) {
        FileKind::Text | FileKind::Binary => ends_in(path, &PICTURES),
        kind => kind == FileKind::Picture,
    }
}

#[derive(PartialEq)]
pub struct SourceFile {
    pub file: Stamp,
    pub options: town::Source,
}

pub fn read(node: Reader) -> Result<SourceFile, Diagnostic> {
    let path = node.path("file");
    let kind = files::kind_of(&path);
    let most_bytes = if kind == FileKind::Pbf { limits::PBF_BYTES } else { limits::MAP_BYTES };
    let file = node.context.files.borrow_mut().stamp(&path, most_bytes);
    // That it has to be converted matters more than its size.
    if let FileKind::Foreign(format) = kind {
        let message = format!("cannot read `{}`: {}", path.display(), footprint::Error::Foreign(format));
        return Err(node.error("file", message, format.advice(&path)));
    }
    let is_picture = is_picture(&path);
    if is_picture {
        refuse_fields(node, FOR_MAPS, "a picture")?;
    } else {
        refuse_fields(node, FOR_PICTURES, "a map")?;
    }
    let file = file.map_err(|reason| node.unreadable("file", &reason))?;

    let mut options = if is_picture { town::Source::picture(read_trace_options(node)?) } else { town::Source::map() };
    if node.has("units") {
        let all = [Units::Degrees, Units::Metres, Units::Feet, Units::SurveyFeet, Units::WebMercator];
        options.units = Some(node.meaning("units", &all));
    }
    options.credit = node.optional_text("credit").map(String::from);
    Ok(SourceFile { file, options })
}

fn refuse_fields(node: Reader, fields: &[Field], kind_of_file: &str) -> Result<(), Diagnostic> {
    let Some(field) = fields.iter().find(|field| node.has(field.name)) else {
        return Ok(());
    };
    Err(node.error(field.name, format!("`{}` does not apply to {kind_of_file}", field.name), "remove it"))
}

fn read_trace_options(node: Reader) -> Result<TraceOptions, Diagnostic> {
    node.at_most_one_of(["ink", "color"])?;
    if node.has("tolerance") && !node.has("color") {
        return Err(node.error("tolerance", "`tolerance` needs a `color`", "add one, or remove it"));
    }
    let mut options = TraceOptions::default();
    options.set_pixel(node.optional_number("pixel"));
    options.least_area = node.optional_number("least-area");
    options.ink = match node.color("color") {
        Some(color) => Ink::Color { rgb: color.0, tolerance: node.number("tolerance") },
        None => node.meaning("ink", &[Ink::Auto, Ink::Dark, Ink::Light]),
    };
    // A threshold alone implies its method.
    let is_error_sum = if node.has("method") { node.text("method") == "error-sum" } else { node.has("threshold") };
    if is_error_sum {
        options.method = Method::ErrorSum { threshold: node.number("threshold") };
    } else if node.has("threshold") {
        let message = "`threshold` belongs to `method=\"error-sum\"`";
        return Err(node.error("threshold", message, "change the method, or remove it"));
    }
    Ok(options)
}
