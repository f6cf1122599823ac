//! Tells what a file is from its first bytes.

mod foreign;

pub use foreign::ForeignFormat;

use crate::text::{decode_text, is_binary};

/// What a file holds, whatever it is called.
///
/// ```
/// use footprint::FileKind;
///
/// assert_eq!(FileKind::of(br#"{"type": "FeatureCollection", "#), FileKind::TextMap);
/// assert_eq!(FileKind::of(b"\x89PNG\r\n\x1a\n"), FileKind::Picture);
/// assert_eq!(FileKind::of(b"house { roof }"), FileKind::Text);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileKind {
    /// JSON or XML. Only [`read`](crate::read) can tell whether it is a map.
    TextMap,
    /// OSM PBF.
    Pbf,
    /// Compressed with gzip, which [`read`](crate::read) unpacks.
    Gzip,
    /// Compressed with bzip2, which it unpacks too.
    Bzip2,
    /// A picture for [`trace`](crate::trace()).
    Picture,
    /// A format that is known, but not read.
    Foreign(ForeignFormat),
    /// Any other data that is not text.
    Binary,
    /// Any other text, or nothing at all.
    Text,
}

/// A format's magic bytes, and how far into the file they stand. The first that fits counts.
const SIGNATURES: [(usize, &[u8], FileKind); 28] = [
    (0, b"\x1f\x8b", FileKind::Gzip),
    (0, b"\x89PNG", FileKind::Picture),
    (0, b"GIF87a", FileKind::Picture),
    (0, b"GIF89a", FileKind::Picture),
    (0, b"\xff\xd8\xff", FileKind::Picture),
    (0, b"II*\0", FileKind::Picture),
    (0, b"MM\0*", FileKind::Picture),
    (0, b"II+\0", FileKind::Picture),
    (0, b"MM\0+", FileKind::Picture),
    (0, b"\0\0\x27\x0a", FileKind::Foreign(ForeignFormat::SHAPEFILE)),
    (0, b"fgb\x03", FileKind::Foreign(ForeignFormat::FLATGEOBUF)),
    (0, b"PAR1", FileKind::Foreign(ForeignFormat::PARQUET)),
    (0, b"ARROW1\0", FileKind::Foreign(ForeignFormat::ARROW)),
    (0, b"PMTiles\x03", FileKind::Foreign(ForeignFormat::PMTILES)),
    (0, b"\xff\xe0\x04o5", FileKind::Foreign(ForeignFormat::O5M)),
    (0, b"PK\x03\x04", FileKind::Foreign(ForeignFormat::ZIP)),
    (0, b"PK\x05\x06", FileKind::Foreign(ForeignFormat::ZIP)),
    (0, b"7z\xbc\xaf", FileKind::Foreign(ForeignFormat::SEVEN_ZIP)),
    (0, b"Rar!\x1a", FileKind::Foreign(ForeignFormat::RAR)),
    (0, b"\xfd7zXZ", FileKind::Foreign(ForeignFormat::XZ)),
    (0, b"\x28\xb5\x2f\xfd", FileKind::Foreign(ForeignFormat::ZSTD)),
    (0, b"\x04\x22\x4d\x18", FileKind::Foreign(ForeignFormat::LZ4)),
    (0, b"\0\0\0\x0cjP  ", FileKind::Foreign(ForeignFormat::JPEG_2000)),
    (0, b"%PDF-", FileKind::Foreign(ForeignFormat::PDF)),
    (0, b"AutoCAD Binary DXF", FileKind::Foreign(ForeignFormat::DXF)),
    (8, b"WEBPVP8", FileKind::Foreign(ForeignFormat::WEBP)),
    (257, b"ustar\0", FileKind::Foreign(ForeignFormat::TAR)),
    (257, b"ustar  \0", FileKind::Foreign(ForeignFormat::TAR)),
];

/// How the well-known text of a coordinate system starts.
const SYSTEM_STARTS: [&str; 5] = ["GEOGCS[", "PROJCS[", "COMPD_CS[", "GEOGCRS[", "PROJCRS["];

/// Bytes from the start in which a PBF names its first block. That follows a length and a few bytes
/// of protobuf.
const PBF_SIGNATURE_REACH: usize = 40;
/// Where an SQLite database says which application it is for.
const SQLITE_APPLICATION: usize = 68;

impl FileKind {
    /// How many bytes from the start of a file [`of`](Self::of) looks at.
    pub const REACH: usize = 8192;

    /// The kind of the file that starts with these bytes.
    pub fn of(start: &[u8]) -> Self {
        let start = &start[..start.len().min(Self::REACH)];
        if let Some(kind) = by_signature(start) {
            return kind;
        }
        if is_binary(start) {
            return Self::Binary;
        }
        let (text, _) = decode_text(start);
        of_text(text.trim_start())
    }
}

fn by_signature(start: &[u8]) -> Option<FileKind> {
    let has = |offset: usize, magic: &[u8]| start.get(offset..).is_some_and(|rest| rest.starts_with(magic));
    if let Some(&(_, _, kind)) = SIGNATURES.iter().find(|(offset, magic, _)| has(*offset, magic)) {
        return Some(kind);
    }
    if has(0, b"SQLite format 3\0") {
        let format = if has(SQLITE_APPLICATION, b"GP") { ForeignFormat::GEOPACKAGE } else { ForeignFormat::SQLITE };
        return Some(FileKind::Foreign(format));
    }
    match start {
        // The length of a short header, as four bytes with the highest first.
        [0, 0, ..] if (0..PBF_SIGNATURE_REACH).any(|offset| has(offset, b"OSMHeader")) => Some(FileKind::Pbf),
        // The size of a block, and the first byte of one or of the stream's end.
        [b'B', b'Z', b'h', b'1'..=b'9', 0x31 | 0x17, ..] => Some(FileKind::Bzip2),
        // The upper bytes of the length of a BMP's second header.
        [b'B', b'M', ..] if has(15, b"\0\0\0") => Some(FileKind::Picture),
        // A version, a date, and further on two reserved bytes.
        [3, _, 1..=12, 1..=31, ..] if has(12, b"\0\0") => Some(FileKind::Foreign(ForeignFormat::DBASE)),
        _ => None,
    }
}

fn of_text(text: &str) -> FileKind {
    if is_json(text) || is_xml(text) {
        return FileKind::TextMap;
    }
    let mut lines = text.lines().map(str::trim);
    let first = lines.next().unwrap_or_default();
    let second = lines.next().unwrap_or_default();
    if (first == "0" && second == "SECTION") || (first == "999" && text.contains("SECTION")) {
        return FileKind::Foreign(ForeignFormat::DXF);
    }
    if is_opl(first) {
        return FileKind::Foreign(ForeignFormat::OPL);
    }
    if first == "!table" || (starts_with_word(first, "version ") && starts_with_word(second, "charset ")) {
        return FileKind::Foreign(ForeignFormat::MAPINFO);
    }
    if SYSTEM_STARTS.iter().any(|start| first.starts_with(start)) {
        return FileKind::Foreign(ForeignFormat::PRJ);
    }
    let has_polygon = second.contains("POLYGON") && second.contains("((");
    if has_polygon && first.contains([',', ';', '\t']) && !first.starts_with('/') {
        return FileKind::Foreign(ForeignFormat::CSV);
    }
    FileKind::Text
}

/// In any case.
fn starts_with_word(line: &str, word: &str) -> bool {
    line.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}

/// An object's first key, perhaps in an array or behind a record separator. A scene may start on a
/// stray brace too, but has no key after it.
fn is_json(text: &str) -> bool {
    let text = text.trim_start_matches(|letter: char| letter.is_whitespace() || matches!(letter, '[' | '\x1e'));
    let Some(key) = text.strip_prefix('{').and_then(|rest| rest.trim_start().strip_prefix('"')) else {
        return false;
    };
    key.split_once('"').is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
}

fn is_xml(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('<') else { return false };
    rest.starts_with(|letter: char| letter.is_ascii_alphabetic() || matches!(letter, '?' | '!'))
}

/// A line such as `n1 v1 dV c0 … x25 y60`.
fn is_opl(line: &str) -> bool {
    let id = line.split(' ').next().and_then(|word| word.strip_prefix(['n', 'w', 'r']));
    id.is_some_and(|id| id.parse::<i64>().is_ok()) && line.contains(" T")
}
