//! The file formats, which are told apart by their content.
//!
//! A reader turns bytes or text into a [`RawMap`], and neither projects nor repairs. To add one,
//! write its module and give it a case in [`read`] if it is binary, or else in [`read_text`]. A format
//! of OSM's nodes, ways and relations goes in [`osm`], where the joining of those is shared.

mod geojson;
mod osm;

pub use geojson::to_geojson;

use super::raw::RawMap;
use crate::error::Error;
use crate::text::decode_text;

pub fn read(bytes: &[u8]) -> Result<RawMap, Error> {
    if osm::pbf::is_pbf(bytes) {
        return osm::pbf::read(bytes);
    }
    let (text, guessed_encoding) = decode_text(bytes);
    let mut map = read_text(&text)?;
    map.guessed_encoding = guessed_encoding;
    Ok(map)
}

fn read_text(text: &str) -> Result<RawMap, Error> {
    match text.trim_start().chars().next() {
        Some('<') => osm::xml::read(text),
        Some('{' | '[' | geojson::RECORD_SEPARATOR) => geojson::read(text),
        _ => Err(Error::UnknownFormat),
    }
}
