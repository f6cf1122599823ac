//! Esri's ASCII grid: pairs of a key and a number, and then the samples, row by row from the north-west.
//!
//! ```text
//! ncols 3   nrows 2   xllcorner 500000   yllcorner 5540000   cellsize 10   NODATA_value -9999
//! 400 405 410
//! 400 -9999 410
//! ```
//!
//! Keys come in any order and case, and line ends mean nothing.

use std::collections::HashMap;

use glam::{DVec2, dvec2};

use super::prj;
use crate::elevation::error::ReadError;
use crate::elevation::georeference::Georeference;
use crate::elevation::grid::Grid;
use crate::elevation::note::Note;
use crate::elevation::raw::Raw;
use crate::elevation::system::{self, METRE, Unit};

/// `dx` and `dy` are GDAL's, for cells that are not square.
const KEYS: [&str; 10] =
    ["ncols", "nrows", "xllcorner", "yllcorner", "xllcenter", "yllcenter", "cellsize", "dx", "dy", "nodata_value"];
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";
/// Bytes of a wrong word that a message repeats.
const LONGEST_QUOTE: usize = 24;

pub fn is_grid(file: &[u8]) -> bool {
    as_key(Words::new(file).peek()).is_some()
}

pub fn read(file: &[u8], projection: Option<&str>) -> Result<Raw, ReadError> {
    let mut words = Words::new(file);
    let header = Header::read(&mut words)?;
    let columns = header.count("ncols")?;
    let rows = header.count("nrows")?;
    let cell = header.cell()?;
    let south_west = dvec2(header.middle("xll", cell.x)?, header.middle("yll", cell.y)?);
    let nodata = header.numbers.get("nodata_value").copied();
    let mut raw = Raw::heights(read_samples(&mut words, columns, rows, nodata)?);

    let system = projection.map(prj::parse).unwrap_or_default();
    let unit = match system.unit {
        Some(unit) => unit,
        None if system::looks_like_degrees(south_west, cell.max_element()) => {
            raw.notes.push(Note::GuessedDegrees);
            Unit::Degrees
        }
        None => METRE,
    };
    if system.is_stretched || (projection.is_some() && system.unit.is_none() && unit == METRE) {
        raw.notes.push(Note::UnknownSystem);
    }
    let georeference = Georeference {
        origin: south_west + dvec2(0.0, raw.grid.cells().y * cell.y),
        column_step: dvec2(cell.x, 0.0),
        row_step: dvec2(0.0, -cell.y),
        epsg: system.epsg,
        unit,
    };
    if !georeference.is_sound() {
        return Err(header.error("its corner or the size of its cells is out of range".into()));
    }
    raw.georeference = Some(georeference);
    match system.height_unit {
        Some(unit) => raw.height_unit = unit,
        None => raw.take_height_unit_from_plan(),
    }
    Ok(raw)
}

fn read_samples(words: &mut Words, columns: usize, rows: usize, nodata: Option<f64>) -> Result<Grid, ReadError> {
    let count = Grid::count(columns, rows)?;
    // A sample takes two bytes or more, so a false header cannot ask for much memory.
    let mut values = Vec::with_capacity(count.min(words.rest.len()));
    let nodata = nodata.map(|number| number as f32);
    while values.len() < count {
        let word = words.take();
        if word.is_empty() {
            return Err(words.error(format!("it ends after {} of its {columns} × {rows} samples", values.len())));
        }
        let value = words.number(word)? as f32;
        values.push(if Some(value) == nodata { f32::NAN } else { value });
    }
    if !words.take().is_empty() {
        return Err(words.error(format!("it has more than its {columns} × {rows} samples")));
    }
    Grid::new(columns, rows, values)
}

struct Header {
    numbers: HashMap<&'static str, f64>,
    last_line: usize,
}

impl Header {
    fn read(words: &mut Words) -> Result<Self, ReadError> {
        let mut numbers = HashMap::new();
        while let Some(key) = as_key(words.peek()) {
            words.take();
            let word = words.take();
            if numbers.insert(key, words.number(word)?).is_some() {
                return Err(words.error(format!("its header gives `{key}` twice")));
            }
        }
        Ok(Self { numbers, last_line: words.line })
    }

    fn get(&self, key: &str) -> Result<f64, ReadError> {
        self.numbers.get(key).copied().ok_or_else(|| self.error(format!("its header lacks `{key}`")))
    }

    fn count(&self, key: &str) -> Result<usize, ReadError> {
        let number = self.get(key)?;
        if number < 0.0 || number.fract() != 0.0 {
            return Err(self.error(format!("its `{key}` is {number}, which is no count")));
        }
        Ok(number as usize)
    }

    fn cell(&self) -> Result<DVec2, ReadError> {
        let cell = if self.numbers.contains_key("dx") {
            dvec2(self.get("dx")?, self.get("dy")?)
        } else {
            DVec2::splat(self.get("cellsize")?)
        };
        if !cell.cmpgt(DVec2::ZERO).all() {
            return Err(self.error(format!("its cells measure {} × {}, and must be larger than 0", cell.x, cell.y)));
        }
        Ok(cell)
    }

    /// The middle of the south-west cell along one axis, whose keys start with `prefix`.
    fn middle(&self, prefix: &str, cell: f64) -> Result<f64, ReadError> {
        match self.get(&format!("{prefix}center")) {
            Ok(middle) => Ok(middle),
            Err(_) => Ok(self.get(&format!("{prefix}corner"))? + cell / 2.0),
        }
    }

    fn error(&self, reason: String) -> ReadError {
        ReadError::Syntax { reason, line: self.last_line }
    }
}

fn as_key(word: &[u8]) -> Option<&'static str> {
    KEYS.into_iter().find(|key| word.eq_ignore_ascii_case(key.as_bytes()))
}

/// The text that is still to be read.
#[derive(Clone, Copy)]
struct Words<'a> {
    rest: &'a [u8],
    /// That of the last word, from 1.
    line: usize,
}

impl<'a> Words<'a> {
    fn new(file: &'a [u8]) -> Self {
        Self { rest: file.strip_prefix(BYTE_ORDER_MARK).unwrap_or(file), line: 1 }
    }

    /// The next word, which is empty at the end.
    fn take(&mut self) -> &'a [u8] {
        let from_word = self.rest.trim_ascii_start();
        if !from_word.is_empty() {
            let gap = &self.rest[..self.rest.len() - from_word.len()];
            self.line += gap.iter().filter(|&&byte| byte == b'\n').count();
        }
        let length = from_word.iter().position(u8::is_ascii_whitespace).unwrap_or(from_word.len());
        self.rest = &from_word[length..];
        &from_word[..length]
    }

    fn peek(mut self) -> &'a [u8] {
        self.take()
    }

    fn number(&self, word: &[u8]) -> Result<f64, ReadError> {
        let text = str::from_utf8(word).unwrap_or_default();
        // Some programs write the decimal comma of their country.
        if let Ok(number) = text.parse().or_else(|_| text.replacen(',', ".", 1).parse()) {
            return Ok(number);
        }
        // Others have a word for a void.
        if text == "*" || text.eq_ignore_ascii_case("null") || text.eq_ignore_ascii_case("na") {
            return Ok(f64::NAN);
        }
        let quote = word[..word.len().min(LONGEST_QUOTE)].escape_ascii();
        Err(self.error(format!("`{quote}` is not a number")))
    }

    fn error(&self, reason: String) -> ReadError {
        ReadError::Syntax { reason, line: self.line }
    }
}
