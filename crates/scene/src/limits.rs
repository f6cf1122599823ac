//! The most that a scene may ask for. Each is checked before the work that it bounds.

use footprint::ReadOptions;

/// The newest scene format that this version reads.
pub const FORMAT: u32 = 2;
/// Bytes of KDL, includes too. Parsing takes about 70 times as much memory.
pub const TEXT_BYTES: u64 = 4 << 20;
/// Levels of braces, of includes, and of `like`.
pub const DEPTH: usize = 32;
pub const INCLUDES: usize = 1000;
/// Nodes once `like`, `include`, `row` and `scatter` have made their copies.
pub const NODES: usize = 1_000_000;
/// Objects, with a town counting as one.
pub const OBJECTS: usize = 100_000;
/// Triangles outside towns: about 1.5 GB of them.
pub const TRIANGLES: u64 = 20_000_000;
/// Bytes of a town's map or picture, and of an OSM PBF, which unpacks to ten times its size.
pub const MAP_BYTES: u64 = 512 << 20;
pub const PBF_BYTES: u64 = 128 << 20;
/// Bytes of a texture or heightmap file.
pub const PICTURE_BYTES: u64 = 512 << 20;
/// Pixels along a side of a texture or heightmap.
pub const PICTURE_SIDE: u32 = 8192;
/// Diagnostics that are shown from one run, and that are counted before reading stops.
pub const DIAGNOSTICS: usize = 20;
pub const COUNTED_DIAGNOSTICS: usize = 10_000;

/// Each limit in words, for the reference.
pub fn table() -> Vec<(&'static str, String)> {
    vec![
        ("KDL text, with all includes", format!("{} MiB", TEXT_BYTES >> 20)),
        ("Nesting of braces, of includes, of `like`", DEPTH.to_string()),
        ("Includes", INCLUDES.to_string()),
        ("Nodes, after copying", NODES.to_string()),
        ("Objects (a town is one)", OBJECTS.to_string()),
        ("Triangles outside towns", TRIANGLES.to_string()),
        ("Pieces in a shape, with all copies", meshbuilder::PieceGroup::MAX_PIECES.to_string()),
        ("Texture or heightmap", format!("{PICTURE_SIDE} pixels a side, {} MiB", PICTURE_BYTES >> 20)),
        (
            "Elevation file",
            format!(
                "{} million samples, {} MiB; gzipped, {} MiB once unpacked",
                terrain::Elevation::MAX_SAMPLES / 1_000_000,
                PICTURE_BYTES >> 20,
                terrain::Elevation::MAX_UNPACKED_BYTES >> 20
            ),
        ),
        (
            "A prop's model",
            format!(
                "{} MiB, {} triangles, {} materials, {} million pixels",
                prop::limits::BYTES >> 20,
                prop::limits::TRIANGLES,
                prop::limits::MATERIALS,
                prop::limits::PIXELS / 1_000_000
            ),
        ),
        ("Triangles in a town", town::Town::MAX_TRIANGLES.to_string()),
        ("A town's map", format!("{} MiB; a PBF {} MiB", MAP_BYTES >> 20, PBF_BYTES >> 20)),
        ("A compressed map or a PBF, unpacked", unpacked_limit()),
        ("A town's picture", format!("{} million pixels", footprint::TraceOptions::MAX_PIXELS / 1_000_000)),
        ("Mistakes in one run", format!("{DIAGNOSTICS} shown, {COUNTED_DIAGNOSTICS} counted")),
    ]
}

fn unpacked_limit() -> String {
    let most = ReadOptions::MAX_UNPACKED >> 20;
    let always = ReadOptions::ALWAYS_UNPACKED >> 20;
    format!("{most} MiB; past {always} MiB, {} times the file's size", ReadOptions::MAX_PACKING_RATIO)
}
