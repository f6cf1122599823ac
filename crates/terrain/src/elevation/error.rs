//! What stops an elevation file from being read.

use crate::limits::{MAX_SAMPLES, MAX_UNPACKED_BYTES};

/// Why an elevation file cannot be read. Its text completes "cannot read the file: …".
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// It is none of the formats. It may be a plain picture.
    #[error("it is not a GeoTIFF of heights, an `.asc`, an `.hgt` or an `.r16`")]
    UnknownFormat,
    /// It is a format, or uses a part of one, that is known but not read.
    #[error("it is {what}, which gable does not read; convert it with `{command}`")]
    #[non_exhaustive]
    Unsupported {
        /// As in "a TIFF with LERC compression".
        what: String,
        /// A command that makes a readable file of it.
        command: &'static str,
    },
    /// It breaks the rules of its format, or is cut short.
    #[error("the {format} is damaged: {reason}")]
    #[non_exhaustive]
    Damaged {
        /// As in "TIFF".
        format: &'static str,
        /// What is wrong.
        reason: String,
    },
    /// The text of an ASCII grid is wrong.
    #[error("{reason}, at line {line}")]
    #[non_exhaustive]
    Syntax {
        /// What is wrong.
        reason: String,
        /// From 1.
        line: usize,
    },
    /// A file without a header has a length that makes no grid.
    #[error("its {bytes} bytes do not make a square, or the rows asked for, of 16-bit samples")]
    #[non_exhaustive]
    NoGrid {
        /// Its length.
        bytes: usize,
    },
    /// It has fewer than 2 × 2 samples.
    #[error("it has {columns} × {rows} samples, and needs at least 2 × 2")]
    #[non_exhaustive]
    TooSmall {
        /// Samples across.
        columns: usize,
        /// Samples down.
        rows: usize,
    },
    /// It is past [`Elevation::MAX_SAMPLES`](crate::Elevation::MAX_SAMPLES). Only its header has been read.
    #[error("it is too large: {columns} × {rows} samples, and the limit is {} million", MAX_SAMPLES / 1_000_000)]
    #[non_exhaustive]
    TooLarge {
        /// Samples across.
        columns: usize,
        /// Samples down.
        rows: usize,
    },
    /// It is past [`Elevation::MAX_UNPACKED_BYTES`](crate::Elevation::MAX_UNPACKED_BYTES).
    #[error("it is too large: it unpacks to more than the limit of {} MiB", MAX_UNPACKED_BYTES >> 20)]
    UnpacksTooLarge,
    /// There is nothing to fill the voids from.
    #[error("it holds no heights: every sample is a void")]
    AllVoid,
    /// An [`Encoding`](crate::Encoding) was asked of a file without colours.
    #[error("it holds plain heights, and no colours that encode them")]
    NoColors,
}

impl ReadError {
    pub(super) fn damaged(format: &'static str, reason: impl ToString) -> Self {
        Self::Damaged { format, reason: reason.to_string() }
    }

    /// For what GDAL can turn into a plain GeoTIFF.
    pub(super) fn needs_gdal(what: impl Into<String>) -> Self {
        Self::Unsupported { what: what.into(), command: "gdal_translate -ot Float32 -co COMPRESS=DEFLATE IN OUT.tif" }
    }
}

impl From<raster::Error> for ReadError {
    fn from(error: raster::Error) -> Self {
        match error {
            raster::Error::Damaged(reason) => Self::damaged("TIFF", reason),
            raster::Error::Unsupported(what) => Self::needs_gdal(format!("a TIFF with {what}")),
            raster::Error::OddBits(bits) => Self::needs_gdal(format!("a TIFF of {bits}-bit samples")),
            raster::Error::TooLarge => Self::Unsupported {
                what: "a TIFF with very many bands or very large tiles".into(),
                command: "gdal_translate -b 1 IN OUT.tif",
            },
            other => Self::damaged("TIFF", other),
        }
    }
}
