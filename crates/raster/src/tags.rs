//! A TIFF's header and tags.

use std::io::Cursor;

use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::Tag;

use crate::error::{Error, cut_short, explain};
use crate::view::View;

/// The value of the tag Compression for JPEG.
pub const JPEG: u16 = 7;

/// Whether a file starts like a TIFF: in either byte order, and as BigTIFF.
pub fn is_tiff(file: &[u8]) -> bool {
    [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"].iter().any(|start| file.starts_with(*start))
}

/// The tags of a file's first picture.
pub struct Tiff<'a> {
    decoder: Decoder<View<'a>>,
    file: &'a [u8],
}

impl<'a> Tiff<'a> {
    /// Reads no more than the header.
    pub fn open(file: &'a [u8]) -> Result<Self, Error> {
        Self::open_with(file, &[])
    }

    /// Opens a file as if those of these tags that it has held these values.
    pub(crate) fn open_with(file: &'a [u8], tags: &[(Tag, u16)]) -> Result<Self, Error> {
        let view = View::new(file, tags).ok_or_else(cut_short)?;
        // Each size is checked here before it is read.
        let decoder = Decoder::new(view).map_err(explain)?.with_limits(Limits::unlimited());
        Ok(Self { decoder, file })
    }

    /// Columns and rows.
    pub fn size(&mut self) -> Result<[usize; 2], Error> {
        let (columns, rows) = self.decoder.dimensions().map_err(explain)?;
        Ok([columns as usize, rows as usize])
    }

    /// Columns and rows of one strip or tile.
    pub(crate) fn chunk_size(&self) -> [usize; 2] {
        let (columns, rows) = self.decoder.chunk_dimensions();
        [columns as usize, rows as usize]
    }

    /// The samples of a strip or tile, less the padding to its right. `unpacked` takes the place of its bytes.
    pub(crate) fn chunk(&mut self, index: usize, unpacked: Option<Vec<u8>>) -> Result<DecodingResult, Error> {
        self.decoder.inner().chunk = unpacked.map(Cursor::new);
        let samples = self.decoder.read_chunk(index as u32);
        self.decoder.inner().chunk = None;
        samples.map_err(explain)
    }

    /// The first value of a tag.
    pub fn short(&mut self, tag: Tag) -> Result<Option<u16>, Error> {
        let first = self.whole_numbers(tag)?.first().copied();
        Ok(first.map(|number| number.try_into().unwrap_or(u16::MAX)))
    }

    /// Whether its samples are packed as JPEG, and so are not exact.
    pub fn is_jpeg(&mut self) -> Result<bool, Error> {
        Ok(self.short(Tag::Compression)? == Some(JPEG))
    }

    /// Empty if the tag is missing.
    pub fn whole_numbers(&mut self, tag: Tag) -> Result<Vec<u64>, Error> {
        if !self.has(tag) {
            return Ok(vec![]);
        }
        self.decoder.get_tag_u64_vec(tag).map_err(explain)
    }

    /// Empty if the tag is missing or unreadable.
    pub fn numbers(&mut self, tag: Tag) -> Vec<f64> {
        if self.has(tag) { self.decoder.get_tag_f64_vec(tag).unwrap_or_default() } else { vec![] }
    }

    /// Empty if the tag is missing or unreadable.
    pub fn text(&mut self, tag: Tag) -> String {
        if self.has(tag) { self.decoder.get_tag_ascii_string(tag).unwrap_or_default() } else { String::new() }
    }

    /// A tag does not count if it claims more values than the file has bytes.
    pub(crate) fn has(&mut self, tag: Tag) -> bool {
        self.decoder.image_ifd().find_entry(tag).is_some_and(|entry| entry.count() <= self.file.len() as u64)
    }
}
