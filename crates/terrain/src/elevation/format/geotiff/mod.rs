//! GeoTIFF: a TIFF of numbers, with tags that say where it lies and what its numbers mean.
//!
//! The raster crate gives the bare numbers and the place. [`heights`] reads the scale and unit of those
//! numbers, and [`bands`] makes a grid of them.

mod bands;
mod heights;

use raster::{GeoKeys, Place, Tag, Tiff};

use self::bands::Band;
use self::heights::Heights;
use crate::elevation::error::ReadError;
use crate::elevation::georeference::Georeference;
use crate::elevation::grid::Grid;
use crate::elevation::note::Note;
use crate::elevation::options::Encoding;
use crate::elevation::raw::{Raw, Storage};
use crate::elevation::system::{self, METRE, Unit};

/// Values of the tag PhotometricInterpretation.
const WHITE_IS_ZERO: u16 = 0;
const BLACK_IS_ZERO: u16 = 1;
const RGB: u16 = 2;
/// The value of the tag SampleFormat for whole numbers from 0 up.
const UNSIGNED: u16 = 1;

pub fn read(file: &[u8], encoding: Option<Encoding>) -> Result<Raw, ReadError> {
    let mut tiff = Tiff::open(file)?;
    let kind = Kind::of(&mut tiff)?;
    let keys = GeoKeys::read(&mut tiff);
    let mut notes = vec![];
    let georeference = keys.place().map(|place| georeference(place, &mut notes));
    let heights = Heights::read(&mut tiff, &keys);
    let says_more_than_a_picture = georeference.is_some() || heights.is_scaled() || heights.nodata.is_some();

    let mut bands = match encoding {
        Some(encoding) => kind.color_bands(encoding)?,
        None if kind.holds_heights(says_more_than_a_picture) => {
            vec![Band::First { offset: heights.offset, step: heights.scale, nodata: heights.nodata }]
        }
        None => return Err(ReadError::UnknownFormat),
    };
    if kind.has_alpha {
        bands.push(Band::Alpha);
    }
    let [columns, rows] = tiff.size()?;
    Grid::count(columns, rows)?;
    let mut grid = bands::read(file, &bands)?;
    if georeference.is_none() {
        orient(&mut grid, tiff.short(Tag::Orientation).unwrap_or_default().unwrap_or(1));
    }

    let mut raw = Raw { georeference, notes, ..Raw::heights(grid) };
    if encoding.is_some() {
        return Ok(raw);
    }
    raw.nodata = heights.nodata;
    if !heights.is_scaled() {
        raw.storage = kind.storage();
    }
    match heights.unit {
        Some(unit) => raw.height_unit = unit,
        None if heights.names_a_unit => raw.notes.push(Note::UnknownHeightUnit),
        None => raw.take_height_unit_from_plan(),
    }
    Ok(raw)
}

/// Guesses the unit where the file does not give it.
fn georeference(place: Place, notes: &mut Vec<Note>) -> Georeference {
    let Place { origin, column_step, row_step, epsg, .. } = place;
    let mut unit = place.unit.unwrap_or(METRE);
    if place.is_unknown {
        notes.push(Note::UnknownSystem);
    } else if place.unit.is_none() && system::looks_like_degrees(origin, column_step.length()) {
        unit = Unit::Degrees;
        notes.push(Note::GuessedDegrees);
    }
    Georeference { origin, column_step, row_step, epsg, unit }
}

/// What a pixel is made of.
struct Kind {
    photometric: u16,
    bits: u16,
    is_unsigned: bool,
    is_jpeg: bool,
    /// Whether the band after the grey or the colours is their opacity.
    has_alpha: bool,
}

impl Kind {
    fn of(tiff: &mut Tiff) -> Result<Self, ReadError> {
        Ok(Self {
            photometric: tiff.short(Tag::PhotometricInterpretation)?.unwrap_or(BLACK_IS_ZERO),
            bits: tiff.short(Tag::BitsPerSample)?.unwrap_or(1),
            is_unsigned: tiff.short(Tag::SampleFormat)?.unwrap_or(UNSIGNED) == UNSIGNED,
            is_jpeg: tiff.is_jpeg()?,
            // 1 and 2 are the two kinds of alpha.
            has_alpha: matches!(tiff.short(Tag::ExtraSamples)?, Some(1 | 2)),
        })
    }

    /// Otherwise it is a plain picture.
    fn holds_heights(&self, says_more_than_a_picture: bool) -> bool {
        if self.is_jpeg || self.bits < 8 {
            return false;
        }
        match self.storage() {
            Storage::Unsigned { .. } => self.photometric == BLACK_IS_ZERO && says_more_than_a_picture,
            _ => matches!(self.photometric, WHITE_IS_ZERO | BLACK_IS_ZERO),
        }
    }

    fn storage(&self) -> Storage {
        if self.is_unsigned && self.bits <= 16 {
            Storage::Unsigned { white: f64::from((1u32 << self.bits) - 1) }
        } else {
            Storage::Wide
        }
    }

    fn color_bands(&self, encoding: Encoding) -> Result<Vec<Band>, ReadError> {
        if self.holds_heights(true) {
            return Err(ReadError::NoColors);
        }
        if self.photometric != RGB || self.bits != 8 || self.is_jpeg {
            return Err(ReadError::UnknownFormat);
        }
        let [red, green, blue] = encoding.steps();
        let first = Band::First { offset: encoding.offset(), step: red, nodata: None };
        Ok(vec![first, Band::Further { step: green }, Band::Further { step: blue }])
    }
}

/// Turns a grid as the tag Orientation asks. From 5 on, its rows are the picture's columns.
fn orient(grid: &mut Grid, orientation: u16) {
    if matches!(orientation, 5..=8) {
        grid.transpose();
    }
    if matches!(orientation, 2 | 3 | 6 | 7) {
        grid.reverse_columns();
    }
    if matches!(orientation, 3 | 4 | 7 | 8) {
        grid.reverse_rows();
    }
}
