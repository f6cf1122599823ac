//! GeoTIFF: a TIFF of numbers, with tags that say where it lies and what its numbers mean.
//!
//! The tiff crate parses the file, through a [`view`] that makes it give the bare numbers of any kind.
//! [`chunks`] gathers those into a grid, with [`unpack`] for the compressions that the crate lacks. [`keys`]
//! reads the grid's place, and [`heights`] the scale and unit of its samples.

mod chunks;
mod heights;
mod keys;
mod unpack;
mod view;

use tiff::tags::Tag;

use self::chunks::Band;
use self::heights::Heights;
use self::keys::Keys;
use self::view::Tiff;
use crate::elevation::error::ReadError;
use crate::elevation::grid::Grid;
use crate::elevation::note::Note;
use crate::elevation::options::Encoding;
use crate::elevation::raw::{Raw, Storage};

/// Values of the tag PhotometricInterpretation.
const WHITE_IS_ZERO: u16 = 0;
const BLACK_IS_ZERO: u16 = 1;
const RGB: u16 = 2;
/// The value of the tag SampleFormat for whole numbers from 0 up.
const UNSIGNED: u16 = 1;
/// The value of the tag Compression for JPEG, which only pictures use.
const JPEG: u16 = 7;

/// In either byte order, and as BigTIFF.
pub fn is_tiff(file: &[u8]) -> bool {
    [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"].iter().any(|start| file.starts_with(*start))
}

pub fn read(file: &[u8], encoding: Option<Encoding>) -> Result<Raw, ReadError> {
    let mut tiff = Tiff::open(file)?;
    let kind = Kind::of(&mut tiff)?;
    let keys = Keys::read(&mut tiff);
    let mut notes = vec![];
    let georeference = keys.georeference(&mut notes);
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
    let mut grid = chunks::read(file, &bands)?;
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
            is_jpeg: tiff.short(Tag::Compression)? == Some(JPEG),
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
