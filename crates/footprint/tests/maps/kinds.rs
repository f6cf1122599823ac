//! Compressed files, and formats that are not read.

use footprint::{Error, FileKind, ReadOptions};

use crate::pbf;
use crate::support::{bzip2, case, error, gzip, map};

#[test]
fn a_compressed_map_is_the_same_map() {
    for file in [case("plain.osm"), case("overture.geojson"), pbf::file_of(pbf::yard())] {
        let (start, end) = file.split_at(100);
        for pack in [gzip, bzip2] {
            assert_eq!(map(pack(&file)), map(&file));
            assert_eq!(map([pack(start), pack(end)].concat()), map(&file));
            assert_eq!(map(gzip(&pack(&file))), map(&file));
            assert!(error(&pack(&file)[..90]).to_string().ends_with("the file is cut short"));
        }
    }
}

#[test]
fn a_file_that_unpacks_without_end_is_refused() {
    for pack in [gzip, bzip2] {
        let file = pack(&vec![b' '; 1 << 20]).repeat(256);
        assert!(matches!(error(file), Error::UnpacksTooLarge { limit: ReadOptions::ALWAYS_UNPACKED, .. }));
    }
}

#[test]
fn a_large_file_is_refused_at_the_first_stretch_that_is_packed_like_no_map() {
    let mut random = oorandom::Rand32::new(1);
    let noise: Vec<u8> = (0..1 << 20).map(|_| random.rand_u32() as u8).collect();
    for pack in [gzip, bzip2] {
        let file = [pack(&vec![b' '; 1 << 20]).repeat(1024), pack(&noise)].concat();
        assert_eq!(error(file), Error::PackedTooTightly);
    }
}

#[test]
fn a_format_that_is_not_read_is_named_with_its_converter() {
    let geopackage = [&b"SQLite format 3\0"[..], &[0; 52], b"GPKG"].concat();
    let files: [(&[u8], &str, &str); 15] = [
        (&geopackage, "GeoPackage", "ogr2ogr"),
        (b"\0\0\x27\x0a\0\0\0\0", "shapefile", "ogr2ogr"),
        (b"PK\x03\x04\x14\0", "zip", "/vsizip/'my map'"),
        (b"GEOGCS[\"GCS_WGS_1984\",DATUM[", "coordinate system", "ogr2ogr"),
        (b"!table\n!version 300", "MapInfo", "ogr2ogr"),
        (b"Version 300\nCharset \"Neutral\"", "MapInfo", "ogr2ogr"),
        (b"PAR1\x15\x04", "Parquet", "ogr2ogr"),
        (b"fgb\x03fgb\0", "FlatGeobuf", "ogr2ogr"),
        (b"\xff\xe0\x04o5m2", "o5m", "osmium cat"),
        (b"\xfd7zXZ\0", "xz", "xz -dc"),
        (br#"{"features":[{"attributes":{},"geometry":{"rings":[]}}]}"#, "Esri JSON", "ogr2ogr"),
        (br#"{"type":"Topology","objects":{}}"#, "TopoJSON", "ogr2ogr"),
        (b"<?xml version='1.0'?><kml></kml>", "KML", "ogr2ogr"),
        (b"<!DOCTYPE html><html><p>Too many requests", "web page", "download"),
        (b"id,WKT\n1,\"POLYGON ((0 0,1 0,1 1))\"", "CSV", "ogr2ogr"),
    ];
    for (file, name, command) in files {
        let Error::Foreign(format) = error(file) else { panic!("{name}") };
        assert!(format.to_string().contains(name) && format.advice("my map".as_ref()).contains(command), "{name}");
    }
    let Error::Foreign(packed) = error(gzip(&geopackage)) else { panic!() };
    assert!(packed.advice("a.gpkg.gz".as_ref()).starts_with("decompress it"));
}

#[test]
fn text_is_told_from_binary_data() {
    let utf16: Vec<u8> = "\u{feff}// 房子房子房子房子房子\nhouse".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for text in [&b""[..], b"BMW { }", b"{ house }", b"house \x07", b"caf\xe9", &utf16] {
        assert_eq!(FileKind::of(text), FileKind::Text);
    }
    let mut random = oorandom::Rand32::new(1);
    for start in 0..200 {
        let mut noise: Vec<u8> = (0..500).map(|_| random.rand_u32() as u8).collect();
        noise[start % 4] = 0;
        assert_eq!(FileKind::of(&noise), FileKind::Binary);
    }
    assert_eq!(FileKind::of(&[0; 100]), FileKind::Binary);
}
