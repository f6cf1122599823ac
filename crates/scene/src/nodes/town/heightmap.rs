//! A town's `heightmap` node.

use terrain::{Elevation, Note};

use crate::diagnostic::Diagnostic;
use crate::nodes::terrain::read_elevation;
use crate::problem::{NodePath, Problem};
use crate::schema::{Field, Kind, Reader, Spec};

pub static HEIGHTMAP: Spec = Spec {
    name: "heightmap",
    doc: "The town's own ground, at its true heights. It is lined up with the maps by its georeference, whatever its \
          projection.",
    arguments: &[Field::new("file", Kind::File, "A GeoTIFF, an `.hgt`, or an `.asc` with its `.prj`; also gzipped.")],
    properties: &[&[Field::new(
        "encoding",
        Kind::Word(&["terrain-rgb", "terrarium"]),
        "How a GeoTIFF's colours stand for metres.",
    )
    .or_else("none")]],
    ..Spec::LEAF
};

pub const NOWHERE_HINT: &str = "use a GeoTIFF, `.hgt` or `.asc`; or put this file in a `terrain`, and the town on that";

/// Where its problems are pointed at.
pub fn file() -> NodePath {
    NodePath::to(&["heightmap"], 0).field("file")
}

pub fn read(node: Reader) -> Result<Elevation, Diagnostic> {
    match read_elevation(node)? {
        Some(elevation) if elevation.georeference().is_some() && !elevation.is_picture() => Ok(elevation),
        _ => Err(node.error("file", town::Error::HeightmapNowhere.to_string(), NOWHERE_HINT)),
    }
}

/// What was filled in or guessed about its heights. Its place is judged against the town's.
pub fn warnings(elevation: &Elevation) -> impl Iterator<Item = Problem> {
    elevation.notes().iter().filter_map(|note| {
        let hint = match note {
            Note::Voids { .. } => "`gdal_fillnodata.py` fills them for good",
            Note::GuessedFeet | Note::UnknownHeightUnit => "if that is wrong, `gdal_edit.py -units` names the unit",
            _ => return None,
        };
        Some(Problem::warning(format!("the heightmap: {note}")).at(file()).with_hint(hint))
    })
}
