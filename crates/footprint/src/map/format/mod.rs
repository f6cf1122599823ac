//! The file formats, which are told apart by their content.
//!
//! A reader turns bytes or text into a [`RawMap`], and neither projects nor repairs. To add one,
//! write its module and give it a case in [`read`] if it is binary, or else in [`read_text`]. A format
//! of OSM's nodes, ways and relations goes in [`osm`], where the joining of those is shared.

mod geojson;
mod json;
mod osm;
mod unpack;

pub use geojson::to_geojson;
pub use json::{Members, as_text};

use super::note::MapWarning;
use super::raw::RawMap;
use crate::error::Error;
use crate::kind::FileKind;
use crate::text::decode_text;

/// OSM's formats leave the surroundings out unless they are wanted, which saves most of their tags.
pub fn read(file: &[u8], wants_surroundings: bool) -> Result<RawMap, Error> {
    let Some(unpacked) = unpack::unpack(file)? else {
        return read_plain(file, file.len(), wants_surroundings);
    };
    match read_plain(&unpacked, file.len(), wants_surroundings) {
        Err(Error::Foreign(format)) => Err(Error::Foreign(format.packed())),
        other => other,
    }
}

/// Limits go by the length of the file that the bytes came from.
fn read_plain(bytes: &[u8], file_length: usize, wants_surroundings: bool) -> Result<RawMap, Error> {
    match FileKind::of(bytes) {
        FileKind::Pbf => osm::pbf::read(bytes, file_length, wants_surroundings),
        FileKind::Foreign(format) => Err(Error::Foreign(format)),
        FileKind::TextMap | FileKind::Text => {
            let (text, guessed_encoding) = decode_text(bytes);
            let mut map = read_text(&text, wants_surroundings)?;
            map.guessed_encoding = guessed_encoding;
            Ok(map)
        }
        FileKind::Gzip | FileKind::Bzip2 | FileKind::Picture | FileKind::Binary => Err(Error::UnknownFormat),
    }
}

fn read_text(text: &str, wants_surroundings: bool) -> Result<RawMap, Error> {
    match text.trim_start().chars().next() {
        Some('<') => osm::xml::read(text, wants_surroundings),
        Some('{' | '[' | json::RECORD_SEPARATOR) => read_json_leniently(text, wants_surroundings),
        _ => Err(Error::UnknownFormat),
    }
}

/// Only a file that has failed is searched for `NaN`, so that a sound one pays nothing.
fn read_json_leniently(text: &str, wants_surroundings: bool) -> Result<RawMap, Error> {
    let first_try = read_json(text, wants_surroundings);
    if !matches!(first_try, Err(Error::Syntax { .. })) {
        return first_try;
    }
    let Some(mended) = json::without_non_finite(text) else { return first_try };
    let mut map = read_json(&mended.text, wants_surroundings)?;
    map.warnings.push(MapWarning::NotFinite(mended.count));
    Ok(map)
}

fn read_json(text: &str, wants_surroundings: bool) -> Result<RawMap, Error> {
    let file = json::split(text)?;
    match &file.elements {
        Some(elements) => osm::overpass::read(elements, &file.remarks, text, wants_surroundings),
        None => Ok(geojson::read(file)),
    }
}
