//! A TIFF as the tiff crate is shown it.
//!
//! That crate lacks some compressions, and gives a file's numbers only for some kinds of colour. So it reads
//! through a [`View`], in which tags can have other values and a chunk can be unpacked already.

use std::io::{self, Cursor, Read, Seek, SeekFrom};

use tiff::tags::Tag;

/// The types of tags that hold text, and numbers of 16 bits.
const TEXT: u16 = 2;
const SHORT: u16 = 3;

pub struct View<'a> {
    file: Cursor<&'a [u8]>,
    /// Where `directory` lies over the file.
    start: u64,
    directory: Vec<u8>,
    /// While there is one, all reads come from it.
    pub chunk: Option<Cursor<Vec<u8>>>,
}

impl<'a> View<'a> {
    /// Shows a file as if those of these tags that it has held these values. None if it is cut short.
    pub fn new(file: &'a [u8], tags: &[(Tag, u16)]) -> Option<Self> {
        let (start, directory) = rewritten_directory(file, tags)?;
        Some(Self { file: Cursor::new(file), start, directory, chunk: None })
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
