//! Small maps, and measures of what is read from them.

use std::io::Write;

use footprint::polygon::Polygon;
use footprint::{Error, Map, NoteKind, ReadOptions, read};

/// At 60° N, a thousandth of a degree is 55.800 m east and 111.412 m north.
pub const RING: &str = "[[25,60],[25.001,60],[25.001,60.001],[25,60.001],[25,60]]";
pub const AREA: f64 = 55.7992 * 111.4123;

pub fn map(file: impl AsRef<[u8]>) -> Map {
    read(file.as_ref(), &ReadOptions::default()).unwrap()
}

pub fn areas(map: &Map) -> Vec<f64> {
    map.buildings.iter().map(|building| building.outlines.iter().map(Polygon::area).sum()).collect()
}

#[track_caller]
pub fn assert_areas(map: &Map, expected: &[f64]) {
    let found = areas(map);
    assert_eq!(found.len(), expected.len(), "{found:?}");
    for (area, expected) in found.iter().zip(expected) {
        assert!((area / expected - 1.0).abs() < 1e-4, "{found:?}");
    }
}

pub fn notes(map: &Map) -> Vec<(&str, NoteKind)> {
    map.notes.iter().map(|note| (&*note.id, note.kind)).collect()
}

pub fn feature(properties: &str, rings: &str) -> String {
    format!(r#"{{"type":"Feature","properties":{properties},"geometry":{{"type":"Polygon","coordinates":[{rings}]}}}}"#)
}

pub fn collection(more: &str, features: &[String]) -> String {
    format!(r#"{{"features":[{}],{more}"type":"FeatureCollection"}}"#, features.join(",\n"))
}

pub fn error(file: impl AsRef<[u8]>) -> Error {
    read(file.as_ref(), &ReadOptions::default()).unwrap_err()
}

pub fn ids(map: &Map) -> Vec<&str> {
    map.buildings.iter().map(|building| &*building.id).collect()
}

/// Each building's value for a key, or nothing.
pub fn values<'a>(map: &'a Map, key: &str) -> Vec<&'a str> {
    map.buildings.iter().map(|building| building.tags.get(key).unwrap_or_default()).collect()
}

/// A collection of squares in a row, with these properties.
pub fn row(properties: &[&str]) -> String {
    let square = |index: usize| {
        RING.replace("25.001", &format!("25.0{index:02}1")).replace("[25,", &format!("[25.0{index:02},"))
    };
    let features: Vec<String> =
        properties.iter().enumerate().map(|(index, own)| feature(own, &square(index))).collect();
    collection("", &features)
}

pub fn case(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/maps/cases/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(vec![], flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn bzip2(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(vec![], bzip2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}
