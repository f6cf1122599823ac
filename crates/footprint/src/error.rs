//! What stops a file from being read.

use crate::kind::ForeignFormat;
use crate::limits::{ALWAYS_UNPACKED, MAX_PACKING_RATIO, MAX_PIXELS};

/// Why a whole file cannot be read. A single bad feature is a [`Note`](crate::Note) instead.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The text is not well-formed, or not what its format asks for.
    #[error("{reason}, at line {line}, column {column}")]
    Syntax {
        /// What is wrong.
        reason: String,
        /// From 1.
        line: usize,
        /// From 1, in characters.
        column: usize,
    },
    /// An OSM PBF file is damaged.
    #[error("the PBF is damaged in the block at byte {offset}: {reason}")]
    Pbf {
        /// What is wrong.
        reason: String,
        /// Where the block starts.
        offset: u64,
    },
    /// The content is none of the formats.
    #[error("it is not GeoJSON, OSM XML or OSM PBF")]
    UnknownFormat,
    /// The file names a coordinate system that is not known.
    #[error("its coordinate system `{0}` is not known; say what its units are")]
    UnknownCrs(String),
    /// A picture cannot be decoded.
    #[error("it is not a readable PNG, GIF, JPEG, TIFF or BMP picture: {0}")]
    Picture(String),
    /// A TIFF uses a part of the format that is not read.
    #[error("it is a TIFF with {what}, which gable does not read; convert it with `{command}`")]
    #[non_exhaustive]
    UnusualTiff {
        /// As in "LERC compression".
        what: String,
        /// A command that makes a readable file of it.
        command: &'static str,
    },
    /// A picture is past [`TraceOptions::MAX_PIXELS`](crate::TraceOptions::MAX_PIXELS). Only its header has been read.
    #[error("it is too large: {width} × {height} pixels, and the limit is {} million", MAX_PIXELS / 1_000_000)]
    TooLarge {
        /// Pixels across.
        width: u32,
        /// Pixels down.
        height: u32,
    },
    /// An option is not finite, or is outside its range.
    #[error("{name} is {value}, which is out of range")]
    OutOfRange {
        /// The field.
        name: &'static str,
        /// What was given.
        value: f64,
    },
    /// The content is of a format that has to be converted first.
    #[error("it is {0}, which gable does not read")]
    Foreign(ForeignFormat),
    /// A gzip or bzip2 file is damaged.
    #[error("its {format} compression is damaged: {reason}")]
    #[non_exhaustive]
    Compression {
        /// Which of them.
        format: &'static str,
        /// What is wrong.
        reason: String,
    },
    /// A compressed map is past [`ReadOptions::MAX_UNPACKED`](crate::ReadOptions::MAX_UNPACKED), or
    /// unpacks to far more than any map of its size.
    #[error("it is too large: it unpacks to over {} MiB, which is the limit for a file of its size", limit >> 20)]
    #[non_exhaustive]
    UnpacksTooLarge {
        /// Bytes.
        limit: u64,
    },
    /// An OSM file holds, or its relations repeat, far more than any map of its size.
    #[error("it is too large: it has over {limit} nodes, tags and members, which is the limit for a file of its size")]
    #[non_exhaustive]
    TooManyItems {
        /// How many it may have.
        limit: u64,
    },
    /// A long stretch of a compressed file is packed far tighter than any map.
    #[error("it is too large: {} MiB of it are packed past the limit of {MAX_PACKING_RATIO} to 1", ALWAYS_UNPACKED >> 20)]
    PackedTooTightly,
    /// A side of some [`Bounds`](crate::Bounds) is not before the one opposite.
    #[error("the bounds' {} ({}) must be less than their {} ({})", sides[0], values[0], sides[1], values[1])]
    #[non_exhaustive]
    BoundsOrder {
        /// West and east, or south and north.
        sides: [&'static str; 2],
        /// What was given for them.
        values: [f64; 2],
    },
    /// The bounds of a map in longitude and latitude are not.
    #[error("the bounds are off the globe, as this map takes them in longitude and latitude")]
    BoundsOffTheGlobe,
    /// A corner of the bounds has no place on the plan.
    #[error("the bounds reach over 1000 km from the origin")]
    BoundsTooWide,
    /// On the plan, the bounds are a line or a point.
    #[error("the bounds are too narrow to have an area")]
    BoundsTooNarrow,
}

impl Error {
    /// A syntax error at a byte `offset` into `text`.
    pub(crate) fn syntax(reason: impl ToString, text: &str, offset: usize) -> Self {
        let before = &text[..text.floor_char_boundary(offset)];
        let last_line = before.rsplit('\n').next().unwrap_or_default();
        let line = before.matches('\n').count() + 1;
        let column = last_line.chars().count() + 1;
        Self::Syntax { reason: reason.to_string(), line, column }
    }
}

impl From<raster::Error> for Error {
    fn from(error: raster::Error) -> Self {
        let (what, command) = match error {
            raster::Error::Unsupported(what) => (what, "gdal_translate IN OUT.tif"),
            raster::Error::OddBits(bits) => {
                (format!("{bits}-bit samples"), "gdal_translate -scale -ot Float32 IN OUT.tif")
            }
            raster::Error::TooLarge => ("very many bands or very large tiles".into(), "gdal_translate -b 1 IN OUT.tif"),
            damaged => return Self::Picture(damaged.to_string()),
        };
        Self::UnusualTiff { what, command }
    }
}
