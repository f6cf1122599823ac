//! Reads the files, and compares what they give.

use std::io::Write;
use std::path::PathBuf;

use flate2::{Compression, write::GzEncoder};
use terrain::{Elevation, ReadOptions};

const FOLDER: &str = "tests/elevation/files";

pub fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(PathBuf::from(FOLDER).join(name)).unwrap()
}

/// The names of all files, in order.
pub fn names() -> Vec<String> {
    let entries = std::fs::read_dir(FOLDER).unwrap();
    let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[track_caller]
pub fn read(name: &str) -> Elevation {
    Elevation::read(&bytes(name), &ReadOptions::named(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}

pub fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(vec![], Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// The heights that `make.sh` writes.
pub fn slope() -> Vec<f32> {
    (0..19u16).flat_map(|row| (0..21).map(move |column| f32::from(418 + 4 * column - row))).collect()
}

#[track_caller]
pub fn assert_near(found: impl Into<[f64; 2]>, right: [f64; 2], tolerance: f64) {
    let found = found.into();
    assert!((0..2).all(|index| (found[index] - right[index]).abs() <= tolerance), "{found:?} is not {right:?}");
}
