//! OSM PBF, written here field by field.

use std::io::Write;

use footprint::{Error, ReadOptions, read};

use crate::osm::{HOUSE, NODES, WAYS, assert_is_the_yard};
use crate::support::{error, map};

/// Protobuf's integer: seven bits a byte from the lowest, with the top bit set where more follow.
fn varint(mut number: u64) -> Vec<u8> {
    let mut bytes = vec![];
    while number >= 128 {
        bytes.push(number as u8 | 128);
        number >>= 7;
    }
    bytes.push(number as u8);
    bytes
}

/// A protobuf field that holds an integer.
fn integer(number: u8, value: u64) -> Vec<u8> {
    [vec![number << 3], varint(value)].concat()
}

/// A protobuf field that holds bytes: a text, a message or packed integers.
fn field(number: u8, bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let bytes = bytes.as_ref();
    [&[number << 3 | 2], &varint(bytes.len() as u64)[..], bytes].concat()
}

/// A field of signed integers, each as its step from the last.
fn deltas(number: u8, values: &[i64]) -> Vec<u8> {
    let mut bytes = vec![];
    let mut last = 0;
    for &value in values {
        let step = value - last;
        let zigzag = step << 1 ^ step >> 63;
        bytes.extend(varint(zigzag as u64));
        last = value;
    }
    field(number, bytes)
}

/// The texts of the PBF, which its tags and roles name by their indices.
const STRINGS: [&str; 7] = ["", "building", "yes", "type", "multipolygon", "outer", "inner"];

fn pbf_nodes() -> Vec<u8> {
    let ids = deltas(1, &[1, 2, 3, 4, 5, 6, 7, 8]);
    let latitudes = deltas(8, &NODES.map(|[_, y]| y + 600_000_000));
    let longitudes = deltas(9, &NODES.map(|[x, _]| x + 250_000_000));
    field(2, [ids, latitudes, longitudes].concat())
}

fn pbf_ways() -> Vec<u8> {
    let mut ways = vec![];
    for (id, nodes) in (1u8..).zip(WAYS) {
        let mut fields = vec![integer(1, u64::from(id)), deltas(8, nodes)];
        if id == HOUSE {
            let keys = field(2, [1]);
            let values = field(3, [2]);
            fields.extend([keys, values]);
        }
        ways.extend(field(3, fields.concat()));
    }
    ways
}

fn pbf_relation() -> Vec<u8> {
    let id = integer(1, 1);
    let keys = field(2, [1, 3]);
    let values = field(3, [2, 4]);
    let roles = field(8, [5, 5, 6]);
    let members = deltas(9, &[1, 2, 3]);
    let all_are_ways = field(10, [1; 3]);
    field(4, [id, keys, values, roles, members, all_are_ways].concat())
}

/// An uncompressed block.
fn pbf_block(kind: &str, content: Vec<u8>) -> Vec<u8> {
    behind_header(kind, field(1, content))
}

fn behind_header(kind: &str, blob: Vec<u8>) -> Vec<u8> {
    let header = [field(1, kind), integer(3, blob.len() as u64)].concat();
    let header_length = (header.len() as u32).to_be_bytes().to_vec();
    [header_length, header, blob].concat()
}

/// The block of the yard, not yet behind a header.
pub fn yard() -> Vec<u8> {
    let strings = field(1, STRINGS.map(|text| field(1, text)).concat());
    let groups = [pbf_relation(), pbf_ways(), pbf_nodes()].map(|group| field(2, group));
    [strings, groups.concat()].concat()
}

fn header() -> Vec<u8> {
    pbf_block("OSMHeader", field(4, "DenseNodes"))
}

/// A file of one block, uncompressed.
pub fn file_of(block: Vec<u8>) -> Vec<u8> {
    [header(), pbf_block("OSMData", block)].concat()
}

/// A compressed block, which states an unpacked length.
pub fn packed_block(content: &[u8], length: usize) -> Vec<u8> {
    let mut encoder = flate2::write::ZlibEncoder::new(vec![], flate2::Compression::fast());
    encoder.write_all(content).unwrap();
    behind_header("OSMData", [integer(2, length as u64), field(3, encoder.finish().unwrap())].concat())
}

#[test]
fn osm_pbf_gives_the_same_as_xml() {
    let file = file_of(yard());
    assert_is_the_yard(&map([header(), packed_block(&yard(), yard().len())].concat()));
    assert_is_the_yard(&map(&file));
    assert!(matches!(read(&file[..file.len() - 9], &ReadOptions::default()), Err(Error::Pbf { offset: 31, .. })));
}

#[test]
fn a_pbf_past_the_limits_is_refused() {
    let largest_block = 32 << 20;
    let stated = [header(), packed_block(b"", largest_block).repeat(3)].concat();
    assert!(matches!(error(stated), Error::UnpacksTooLarge { .. }));

    let understated = [header(), packed_block(&vec![0; 1 << 20], 100)].concat();
    assert!(error(understated).to_string().contains("length that it states"));

    let way = field(2, field(3, [integer(1, 1), field(8, vec![0; 11_000_000])].concat()));
    assert!(matches!(error([header(), packed_block(&way, way.len())].concat()), Error::TooManyItems { .. }));
}

#[test]
fn a_pbf_says_what_it_needs_that_is_lacking() {
    let lz4 = [header(), behind_header("OSMData", field(6, "x"))].concat();
    assert!(matches!(error(lz4), Error::Foreign(format) if format.advice("a".as_ref()).contains("osmium cat")));
    assert!(error(pbf_block("OSMHeader", field(4, "Curves"))).to_string().contains("requires `Curves`"));
    let lacks_texts = file_of(field(2, pbf_ways()));
    assert!(error(lacks_texts).to_string().contains("table of texts"));
}
