//! The frame of a GLB: a header, a chunk of JSON and, unless it would be empty, a chunk with the buffer.

use std::io::{self, Write};

use crate::error::Error;

const VERSION: u32 = 2;
/// The file's signature, version and length.
const FILE_HEADER_BYTES: u64 = 12;
/// A chunk's length and type.
const CHUNK_HEADER_BYTES: u64 = 8;
/// Chunks, and the views within the buffer, start at multiples of this many bytes.
const ALIGNMENT: usize = 4;

/// Writes all that comes before the buffer's first byte, or nothing if the file would be too large.
/// It takes the JSON, so that its memory is free before the buffer is made.
pub fn write_up_to_buffer(mut json: String, buffer_length: u64, out: &mut impl Write) -> Result<(), Error> {
    json.extend(std::iter::repeat_n(' ', padding(json.len())));
    let total = total_length(json.len() as u64, buffer_length)?;
    out.write_all([*b"glTF", VERSION.to_le_bytes(), total.to_le_bytes()].as_flattened())?;
    // The total fits in 32 bits, so each chunk's length does.
    write_chunk_header(json.len() as u32, *b"JSON", out)?;
    out.write_all(json.as_bytes())?;
    if buffer_length > 0 {
        write_chunk_header(buffer_length as u32, *b"BIN\0", out)?;
    }
    Ok(())
}

fn write_chunk_header(length: u32, kind: [u8; 4], out: &mut impl Write) -> io::Result<()> {
    out.write_all([length.to_le_bytes(), kind].as_flattened())
}

/// How many bytes must follow so many, for the next thing to be aligned.
pub fn padding(length: usize) -> usize {
    length.next_multiple_of(ALIGNMENT) - length
}

/// Writes the zeros that follow a view of so many bytes.
pub fn write_padding(length: usize, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(&[0; ALIGNMENT][..padding(length)])
}

fn total_length(json_length: u64, buffer_length: u64) -> Result<u32, Error> {
    let mut bytes = FILE_HEADER_BYTES + CHUNK_HEADER_BYTES + json_length;
    if buffer_length > 0 {
        bytes += CHUNK_HEADER_BYTES + buffer_length;
    }
    u32::try_from(bytes).map_err(|_| Error::TooLarge { bytes })
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_file_ends_at_four_gibibytes() {
        assert_eq!(super::total_length(100, (1 << 32) - 132).ok(), Some(u32::MAX - 3));
        let refusal = super::total_length(100, (1 << 32) - 128).unwrap_err().to_string();
        assert!(refusal.contains("4.0 GiB") && refusal.contains("several scenes"), "{refusal}");
    }
}
