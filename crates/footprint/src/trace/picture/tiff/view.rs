//! A TIFF as the tiff crate is shown it.
//!
//! That crate lacks some compressions, and gives a file's numbers only for some kinds of colour. So it reads
//! through a [`View`], in which tags can have other values and a chunk can be unpacked already.

use std::io::{self, Cursor, Read, Seek, SeekFrom};

use tiff::TiffError;
use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::Tag;

use crate::error::Error;

/// The types of tags that hold text, and numbers of 16 bits.
const TEXT: u16 = 2;
const SHORT: u16 = 3;

pub struct Tiff<'a> {
    decoder: Decoder<View<'a>>,
    file: &'a [u8],
}

impl<'a> Tiff<'a> {
    pub fn open(file: &'a [u8]) -> Result<Self, Error> {
        Self::open_with(file, &[])
    }

    /// Opens a file as if those of these tags that it has held these values.
    pub fn open_with(file: &'a [u8], tags: &[(Tag, u16)]) -> Result<Self, Error> {
        let (start, directory) = rewritten_directory(file, tags).ok_or_else(cut_short)?;
        let view = View { file: Cursor::new(file), start, directory, chunk: None };
        // Each size is checked here before it is read.
        let decoder = Decoder::new(view).map_err(explain)?.with_limits(Limits::unlimited());
        Ok(Self { decoder, file })
    }

    /// Columns and rows of the whole, and of one strip or tile.
    pub fn dimensions(&mut self) -> Result<[[usize; 2]; 2], Error> {
        let whole = self.decoder.dimensions().map_err(explain)?;
        Ok([whole, self.decoder.chunk_dimensions()].map(|(columns, rows)| [columns as usize, rows as usize]))
    }

    /// The samples of a strip or tile, less the padding to its right. `unpacked` takes the place of its bytes.
    pub fn chunk(&mut self, index: usize, unpacked: Option<Vec<u8>>) -> Result<DecodingResult, Error> {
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
    pub fn has(&mut self, tag: Tag) -> bool {
        self.decoder.image_ifd().find_entry(tag).is_some_and(|entry| entry.count() <= self.file.len() as u64)
    }
}

pub fn damaged(reason: impl std::fmt::Display) -> Error {
    Error::Picture(format!("the TIFF is damaged: {reason}"))
}

/// For what GDAL leaves out when it writes a file again.
pub fn unusual(what: impl Into<String>) -> Error {
    Error::UnusualTiff { what: what.into(), command: "gdal_translate IN OUT.tif" }
}

fn cut_short() -> Error {
    damaged("it is cut short")
}

fn explain(error: TiffError) -> Error {
    match error {
        TiffError::IoError(error) if error.kind() == io::ErrorKind::UnexpectedEof => cut_short(),
        TiffError::UnsupportedError(what) => unusual(format!("an unusual layout ({what})")),
        TiffError::LimitsExceeded => damaged("a tag claims more values than there can be"),
        error => damaged(error),
    }
}

/// Where the entries of the first directory start, and a copy of them with other values for some tags.
fn rewritten_directory(file: &[u8], tags: &[(Tag, u16)]) -> Option<(u64, Vec<u8>)> {
    let is_little_endian = file.starts_with(b"II");
    let to_bytes = if is_little_endian { u16::to_le_bytes } else { u16::to_be_bytes };
    let number = |at: usize, length: usize| {
        let mut bytes = file.get(at..)?.get(..length)?.to_vec();
        if is_little_endian {
            bytes.reverse();
        }
        usize::try_from(bytes.into_iter().fold(0u64, |high, byte| high << 8 | u64::from(byte))).ok()
    };
    // The header ends with the directory's offset. The directory is a count, and then entries: two bytes
    // each of tag and type, and as many as an offset has for each of count and value.
    let is_big_tiff = number(2, 2)? == 43;
    let (offset_bytes, count_bytes) = if is_big_tiff { (8, 8) } else { (4, 2) };
    let entry_bytes = 4 + 2 * offset_bytes;
    let offset = number(offset_bytes, offset_bytes)?;
    let length = number(offset, count_bytes)?.checked_mul(entry_bytes)?;
    let start = offset + count_bytes;
    let mut directory = file.get(start..)?.get(..length)?.to_vec();
    for (index, entry) in directory.chunks_exact_mut(entry_bytes).enumerate() {
        let count = number(start + index * entry_bytes + 4, offset_bytes).unwrap_or(usize::MAX);
        if count > file.len() && entry[2..4] == to_bytes(TEXT) {
            // The tiff crate refuses too many numbers quietly, but prints to stderr about too long a text.
            entry[2..4].copy_from_slice(&to_bytes(SHORT));
        }
        if let Some(&(_, value)) = tags.iter().find(|(tag, _)| entry.starts_with(&to_bytes(tag.to_u16()))) {
            entry[2..4].copy_from_slice(&to_bytes(SHORT));
            entry[4 + offset_bytes..][..2].copy_from_slice(&to_bytes(value));
        }
    }
    Some((start as u64, directory))
}

struct View<'a> {
    file: Cursor<&'a [u8]>,
    /// Where `directory` lies over the file.
    start: u64,
    directory: Vec<u8>,
    /// While there is one, all reads come from it.
    chunk: Option<Cursor<Vec<u8>>>,
}

impl Read for View<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Some(chunk) = &mut self.chunk {
            return chunk.read(buffer);
        }
        let position = self.file.position();
        if !(self.start..self.start + self.directory.len() as u64).contains(&position) {
            return self.file.read(buffer);
        }
        let count = (&self.directory[(position - self.start) as usize..]).read(buffer)?;
        self.file.set_position(position + count as u64);
        Ok(count)
    }
}

impl Seek for View<'_> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.file.seek(to)
    }
}
