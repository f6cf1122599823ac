//! Tells the formats apart: by their content, or by the file's name where they have no header.

mod asc;
mod geotiff;
mod headerless;
mod prj;

use std::borrow::Cow;
use std::io::Read;

use flate2::read::MultiGzDecoder;

use super::error::ReadError;
use super::options::ReadOptions;
use super::raw::Raw;
use crate::limits::MAX_UNPACKED_BYTES;

const GZIP: &[u8] = b"\x1f\x8b\x08";
/// Deflate packs at most this many bytes into one.
const DEFLATE_RATIO: u64 = 1032;

/// How archives start, what they are called, and the command that unpacks them.
const ARCHIVES: [(&[u8], &str, &str); 3] = [
    (b"PK\x03\x04", "a zip archive", "unzip IN"),
    (b"BZh91AY&SY", "packed with bzip2", "bunzip2 IN"),
    (b"\xfd7zXZ\0", "packed with xz", "unxz IN"),
];

/// How other formats of elevation start, and what they are called.
const FOR_GDAL: [(&[u8], &str); 9] = [
    (b"EHFA_HEADER_TAG", "an Erdas Imagine file"),
    (b"CDF\x01", "a NetCDF file"),
    (b"CDF\x02", "a NetCDF file"),
    (b"\x89HDF", "an HDF5 or NetCDF file"),
    (b"SQLite format 3", "a GeoPackage"),
    (b"\0\0\0\x0cjP  ", "a JPEG 2000 file"),
    (b"UHL1", "a DTED file"),
    (b"DSAA", "a Surfer grid"),
    (b"<VRTDataset", "a GDAL mosaic"),
];

pub fn read(file: &[u8], options: &ReadOptions) -> Result<Raw, ReadError> {
    let file = &*unpacked(file)?;
    if raster::is_tiff(file) {
        return geotiff::read(file, options.encoding);
    }
    if let Some(&(_, what, command)) = ARCHIVES.iter().find(|(start, ..)| file.starts_with(start)) {
        return Err(ReadError::Unsupported { what: what.into(), command });
    }
    let extension = options.extension();
    let raw = if extension == "hgt" {
        headerless::read_hgt(file, options)?
    } else if options.is_headerless() && !is_picture(file) {
        headerless::read_r16(file, options)?
    } else if asc::is_grid(file) {
        asc::read(file, options.projection.as_deref())?
    } else if let Some(&(_, what)) = FOR_GDAL.iter().find(|(start, _)| file.starts_with(start)) {
        return Err(ReadError::needs_gdal(what));
    } else if extension == "xyz" {
        return Err(ReadError::needs_gdal("a list of points"));
    } else {
        return Err(ReadError::UnknownFormat);
    };
    if options.encoding.is_some() {
        return Err(ReadError::NoColors);
    }
    Ok(raw)
}

/// Whether a file is a PNG, whatever its name. The marks of other pictures are so short that samples may spell them.
fn is_picture(file: &[u8]) -> bool {
    file.starts_with(b"\x89PNG\r\n\x1a\n")
}

fn unpacked(file: &[u8]) -> Result<Cow<'_, [u8]>, ReadError> {
    if !file.starts_with(GZIP) {
        return Ok(file.into());
    }
    // The last four bytes give the unpacked length, unless the file is cut short or has several members.
    let stated = u64::from(u32::from_le_bytes(file.last_chunk().copied().unwrap_or_default()));
    let may_be_too_large = stated > MAX_UNPACKED_BYTES && stated <= DEFLATE_RATIO * file.len() as u64;
    let mut stream = MultiGzDecoder::new(file).take(MAX_UNPACKED_BYTES + 1);
    let damaged = |error| ReadError::damaged("gzip stream", error);
    if may_be_too_large {
        // This finds out which it is, without the memory.
        std::io::copy(&mut stream, &mut std::io::sink()).map_err(damaged)?;
        return Err(ReadError::UnpacksTooLarge);
    }
    let mut bytes = vec![];
    stream.read_to_end(&mut bytes).map_err(damaged)?;
    if bytes.len() as u64 > MAX_UNPACKED_BYTES {
        return Err(ReadError::UnpacksTooLarge);
    }
    Ok(bytes.into())
}
