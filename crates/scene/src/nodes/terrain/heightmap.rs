//! The `heightmap` node: a picture or an elevation file.

use std::path::{Path, PathBuf};

use footprint::FileKind;
use glam::{DVec2, dvec2};
use image::DynamicImage;
use terrain::{Elevation, Encoding, Heightmap, Layer, Note, ReadError, ReadOptions};

use crate::diagnostic::Diagnostic;
use crate::problem::{NodePath, Problem};
use crate::schema::{Field, Kind, Reader, Spec};
use crate::{files, limits};

/// How far the channels of a grey pixel may differ, as lossy formats leave them: 3 in 255, on 16 bits.
const GREY_TOLERANCE: u16 = 3 * 257;
/// The metres at which a picture's white stands, if nothing says otherwise.
const USUAL_HIGH: f64 = 10.0;

pub static HEIGHTMAP: Spec = Spec {
    name: "heightmap",
    doc: "Heights from an elevation file or a grey picture, north up. Its outermost samples lie on its edges, and its \
          voids are filled.",
    arguments: &[Field::new(
        "file",
        Kind::File,
        "A GeoTIFF, `.hgt`, `.asc` or `.r16`, also gzipped; or a picture, in which grey stored as RGB will do.",
    )],
    properties: &[&[
        Field::number("size", [0.01, 1e6], "m", "From west to east; its length is in proportion.")
            .or_else("the file's own if the terrain has none; else it covers the terrain"),
        Field::number("low", [-1e5, 1e5], "m", "The height of black, or of an elevation file's lowest ground.")
            .or_else("0; without `high`, the file's own"),
        Field::number("high", [-1e5, 1e5], "m", "The height of white, or of an elevation file's highest ground.")
            .or_else("10, or the file's own relief above `low`"),
        Field::new("encoding", Kind::Word(&["terrain-rgb", "terrarium"]), "How a picture's colours stand for metres.")
            .or_else("none"),
        Field::whole("columns", [2, 1_000_000], "Samples in a row of an `.r16`, `.raw` or `.hgt`.")
            .or_else("it is square"),
    ]],
    most: 8,
    ..Spec::LEAF
};

/// What a `heightmap` node gives its terrain.
pub struct Map {
    pub layer: Layer,
    /// In metres, if the node or the file says.
    pub size: Option<DVec2>,
    /// Its size at a width of 1.
    pub proportions: DVec2,
    pub notes: Notes,
}

#[derive(Clone)]
enum Content {
    Picture(Heightmap),
    File(Elevation),
}

/// Unless it has a `size`, the layer covers a terrain that has one.
pub fn read(node: Reader, terrain_has_size: bool) -> Result<Map, Diagnostic> {
    let path = node.path("file");
    let content = read_content(node, &path)?;

    let ((columns, rows), own_size) = match &content {
        Content::Picture(map) => (map.dimensions(), None),
        Content::File(elevation) => (elevation.dimensions(), elevation.size()),
    };
    let shape = own_size.unwrap_or(dvec2((columns - 1) as f64, (rows - 1) as f64));
    let proportions = shape / shape.x;
    let size = match node.optional_number("size") {
        Some(width) => Some(proportions * width),
        None if terrain_has_size => None,
        None => own_size,
    };
    let low = node.optional_number("low");
    let high = node.optional_number("high");
    let mut notes = vec![];
    let layer = match content {
        Content::Picture(map) => Layer::heightmap(map, size, low.unwrap_or(0.0), high.unwrap_or(USUAL_HIGH)),
        Content::File(elevation) => {
            let has_size = terrain_has_size || node.has("size");
            notes.extend(elevation.notes().iter().filter(|note| !is_settled(note, has_size, high.is_some())));
            Layer::elevation(elevation, size, low, high)
        }
    };
    Ok(Map { layer, size, proportions, notes: Notes { path, notes } })
}

/// The heights of a node's `file`; `None` if that is a plain picture.
pub fn read_elevation(node: Reader) -> Result<Option<Elevation>, Diagnostic> {
    match read_content(node, &node.path("file"))? {
        Content::Picture(_) => Ok(None),
        Content::File(elevation) => Ok(Some(elevation)),
    }
}

fn read_content(node: Reader, path: &Path) -> Result<Content, Diagnostic> {
    let options = read_options(node, path)?;
    let content = node.context.files.borrow_mut().decoded(path, &options, |bytes| decode(bytes, &options));
    content.map_err(|Refusal { reason, hint }| node.unreadable("file", &reason).with_hint(hint))
}

fn read_options(node: Reader, path: &Path) -> Result<ReadOptions, Diagnostic> {
    let mut options = ReadOptions::named(path.file_name().unwrap_or_default().to_string_lossy());
    if node.has("encoding") {
        options.encoding = Some(node.meaning("encoding", &[Encoding::TerrainRgb, Encoding::Terrarium]));
    }
    if node.has("columns") {
        if !options.is_headerless() {
            return Err(node.error("columns", "`columns` applies only to an `.r16`, `.raw` or `.hgt`", "remove it"));
        }
        options.columns = Some(node.whole("columns") as usize);
    }
    if let Some(beside) = projection_file(path) {
        // It is watched even if it is missing, as it may come later.
        let text = node.context.files.borrow_mut().stamp(&beside, limits::TEXT_BYTES).and_then(|stamp| stamp.read());
        match text {
            Ok(bytes) => options.projection = Some(footprint::decode_text(&bytes).0.into()),
            Err(_) if !beside.exists() => {}
            Err(reason) => {
                let message = format!("cannot read `{}`: {reason}", beside.display());
                return Err(node.error("file", message, files::hint(&reason)));
            }
        }
    }
    Ok(options)
}

/// Whether a file has a name that only elevation files have. A TIFF may as well be a picture of footprints.
pub fn is_elevation_file(path: &Path) -> bool {
    let name = path.to_string_lossy().to_ascii_lowercase();
    [".asc", ".hgt", ".r16"].iter().any(|ending| name.trim_end_matches(".gz").ends_with(ending))
}

/// The `.prj` that belongs to an ASCII grid.
fn projection_file(path: &Path) -> Option<PathBuf> {
    let is_gzipped = path.extension()?.eq_ignore_ascii_case("gz");
    let plain = if is_gzipped { path.with_extension("") } else { path.into() };
    match plain.extension()?.to_str()? {
        "asc" | "txt" | "grd" => Some(plain.with_extension("prj")),
        "ASC" | "TXT" | "GRD" => Some(plain.with_extension("PRJ")),
        _ => None,
    }
}

/// Why a file gives no heights, and what to do.
struct Refusal {
    reason: String,
    hint: &'static str,
}

impl From<String> for Refusal {
    fn from(reason: String) -> Self {
        Self { hint: files::hint(&reason), reason }
    }
}

impl From<ReadError> for Refusal {
    fn from(error: ReadError) -> Self {
        let reason = error.to_string();
        let hint = match error {
            ReadError::UnknownFormat => "if GDAL reads it, convert it with `gdal_translate IN OUT.tif`",
            ReadError::Unsupported { .. } => "then name the new file here",
            ReadError::NoGrid { .. } => "if it is whole and not square, give its `columns`",
            ReadError::TooLarge { .. } => "cut it with `gdal_translate -srcwin`, or scale it with `-outsize`",
            ReadError::UnpacksTooLarge => "unpack it with `gunzip`",
            ReadError::NoColors => "remove `encoding`",
            ReadError::AllVoid | ReadError::TooSmall { .. } => "export an area that holds more ground",
            _ => files::hint(&reason),
        };
        Self { reason, hint }
    }
}

fn decode(bytes: &[u8], options: &ReadOptions) -> Result<Content, Refusal> {
    match Elevation::read(bytes, options) {
        Ok(elevation) => return Ok(Content::File(elevation)),
        Err(ReadError::UnknownFormat) => {}
        Err(error) => return Err(error.into()),
    }
    // The image crate does not know a BigTIFF.
    if image::guess_format(bytes).is_err() && FileKind::of(bytes) != FileKind::Picture {
        let reason = "it is not a GeoTIFF, `.hgt`, `.asc` or `.r16`, nor a PNG, JPEG, TIFF, GIF or BMP picture".into();
        return Err(Refusal { reason, ..ReadError::UnknownFormat.into() });
    }
    let picture = files::picture(bytes)?;
    let Some(encoding) = options.encoding else {
        return to_heightmap(picture).map(Content::Picture);
    };
    let picture = picture.into_rgba8();
    let (pixels, _) = picture.as_chunks();
    Ok(Content::File(Elevation::from_colors(picture.width() as usize, picture.height() as usize, pixels, encoding)?))
}

fn to_heightmap(picture: DynamicImage) -> Result<Heightmap, Refusal> {
    let picture = picture.into_rgb16();
    let mut samples = Vec::with_capacity(picture.pixels().len());
    for (x, y, pixel) in picture.enumerate_pixels() {
        let [red, green, blue] = pixel.0;
        if red.abs_diff(green).max(blue.abs_diff(green)) > GREY_TOLERANCE {
            return Err(Refusal {
                reason: format!("a heightmap must be grey, and pixel ({x}, {y}) has a colour"),
                hint: "if its colours stand for metres, add `encoding=\"terrain-rgb\"` or `encoding=\"terrarium\"`",
            });
        }
        samples.push(green);
    }
    let map = Heightmap::new(picture.width() as usize, picture.height() as usize, samples);
    map.map_err(|error| Refusal { reason: error.to_string(), hint: "use a larger picture" })
}

/// Whether the scene itself says what a note leaves in doubt.
fn is_settled(note: &Note, has_size: bool, has_high: bool) -> bool {
    match note {
        Note::NoSize | Note::UnusableSize { .. } | Note::GuessedDegrees | Note::UnknownSystem => has_size,
        Note::FullRange { .. } | Note::GuessedFeet | Note::UnknownHeightUnit => has_high,
        _ => false,
    }
}

/// What was filled in or guessed about one file.
#[derive(PartialEq)]
pub struct Notes {
    path: PathBuf,
    notes: Vec<Note>,
}

impl Notes {
    /// They point at the terrain's `heightmap` of that index.
    pub fn warnings(&self, index: usize) -> impl Iterator<Item = Problem> {
        self.notes.iter().map(move |note| {
            let hint = match note {
                Note::Voids { .. } => "`gdal_fillnodata.py` fills them for good",
                Note::FullRange { .. } => "give it a `size`, a `low` and a `high`",
                Note::GuessedFeet | Note::UnknownHeightUnit => "`low` and `high` set its heights",
                Note::Turned { .. } => "give the terrain that `turn`, or straighten the file with `gdalwarp`",
                _ => "`size` sets its width",
            };
            let warning = Problem::warning(format!("`{}`: {note}", self.path.display()));
            warning.at(NodePath::to(&["heightmap"], index).field("file")).with_hint(hint)
        })
    }
}
