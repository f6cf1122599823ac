//! Files that are nothing but 16-bit samples, row by row from the north-west.

use glam::{DVec2, dvec2};

use crate::elevation::error::ReadError;
use crate::elevation::georeference::Georeference;
use crate::elevation::grid::Grid;
use crate::elevation::options::ReadOptions;
use crate::elevation::raw::{Raw, Storage};
use crate::elevation::system::{Unit, WGS_84};

/// Columns and rows of the SRTM tiles that have half as many columns, beyond 50° of latitude.
const NARROW_TILE: [usize; 2] = [1801, 3601];

/// SRTM: signed, big-endian metres. The outermost samples lie on the edges of a square degree, and the
/// name gives its south-west corner.
pub fn read_hgt(file: &[u8], options: &ReadOptions) -> Result<Raw, ReadError> {
    let [narrow_columns, narrow_rows] = NARROW_TILE;
    let is_narrow = file.len() == 2 * narrow_columns * narrow_rows;
    let columns = if is_narrow { Some(narrow_columns) } else { options.columns };
    let mut raw = Raw::heights(grid(file, columns, |bytes| i16::from_be_bytes(bytes).into())?);
    if let Some(south_west) = corner_in(&options.name) {
        let step = 1.0 / raw.grid.cells();
        raw.georeference = Some(Georeference {
            origin: south_west + DVec2::Y,
            column_step: dvec2(step.x, 0.0),
            row_step: dvec2(0.0, -step.y),
            epsg: Some(WGS_84),
            unit: Unit::Degrees,
        });
    }
    Ok(raw)
}

/// What terrain editors and game engines exchange: unsigned, little-endian greys.
pub fn read_r16(file: &[u8], options: &ReadOptions) -> Result<Raw, ReadError> {
    let grid = grid(file, options.columns, |bytes| u16::from_le_bytes(bytes).into())?;
    Ok(Raw { storage: Storage::Unsigned { white: u16::MAX.into() }, ..Raw::heights(grid) })
}

/// A square, unless `columns` are given.
fn grid(file: &[u8], columns: Option<usize>, sample: impl Fn([u8; 2]) -> f32) -> Result<Grid, ReadError> {
    let (pairs, odd_byte) = file.as_chunks();
    let side = pairs.len().isqrt();
    let (columns, rows) = match columns {
        Some(columns) => (columns, pairs.len().checked_div(columns).unwrap_or(0)),
        None => (side, side),
    };
    if columns * rows != pairs.len() || !odd_byte.is_empty() {
        return Err(ReadError::NoGrid { bytes: file.len() });
    }
    Grid::count(columns, rows)?;
    Grid::new(columns, rows, pairs.iter().map(|&pair| sample(pair)).collect())
}

/// The longitude and latitude in a name such as `N50E011.hgt` or `srtm/s04w078.SRTMGL1.hgt`.
fn corner_in(name: &str) -> Option<DVec2> {
    name.to_ascii_uppercase().as_bytes().windows("N50E011".len()).rev().find_map(|word| {
        let (latitude, longitude) = word.split_at("N50".len());
        let corner = dvec2(signed(longitude, *b"EW")?, signed(latitude, *b"NS")?);
        let is_on_the_globe = (-180.0..180.0).contains(&corner.x) && (-90.0..90.0).contains(&corner.y);
        if is_on_the_globe { Some(corner) } else { None }
    })
}

/// Digits after one of two letters, of which the second makes them negative.
fn signed(word: &[u8], [plus, minus]: [u8; 2]) -> Option<f64> {
    let (&letter, digits) = word.split_first()?;
    if (letter != plus && letter != minus) || !digits.iter().all(u8::is_ascii_digit) {
        return None;
    }
    let degrees: f64 = str::from_utf8(digits).ok()?.parse().ok()?;
    Some(if letter == plus { degrees } else { -degrees })
}
