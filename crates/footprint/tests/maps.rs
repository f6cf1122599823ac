//! Map files in every form, against lengths known from geodesy.

use footprint::polygon::Polygon;
use footprint::polygon::glam::{DVec2, dvec2};
use footprint::{Error, Map, NoteKind, ReadOptions, Tags, Unreadable, read, to_geojson};

/// At 60° N, a thousandth of a degree is 55.800 m east and 111.412 m north.
const RING: &str = "[[25,60],[25.001,60],[25.001,60.001],[25,60.001],[25,60]]";
const AREA: f64 = 55.7992 * 111.4123;

fn map(file: impl AsRef<[u8]>) -> Map {
    read(file.as_ref(), &ReadOptions::default()).unwrap()
}

fn areas(map: &Map) -> Vec<f64> {
    map.buildings.iter().map(|building| building.outlines.iter().map(Polygon::area).sum()).collect()
}

#[track_caller]
fn assert_areas(map: &Map, expected: &[f64]) {
    let found = areas(map);
    assert_eq!(found.len(), expected.len(), "{found:?}");
    for (area, expected) in found.iter().zip(expected) {
        assert!((area / expected - 1.0).abs() < 1e-4, "{found:?}");
    }
}

fn notes(map: &Map) -> Vec<(&str, NoteKind)> {
    map.notes.iter().map(|note| (&*note.id, note.kind)).collect()
}

fn feature(properties: &str, rings: &str) -> String {
    format!(r#"{{"type":"Feature","properties":{properties},"geometry":{{"type":"Polygon","coordinates":[{rings}]}}}}"#)
}

fn collection(more: &str, features: &[String]) -> String {
    format!(r#"{{"features":[{}],{more}"type":"FeatureCollection"}}"#, features.join(",\n"))
}

#[test]
fn every_form_of_geojson_gives_the_same_building() {
    let one = feature("null", RING);
    let forms = [
        collection("", std::slice::from_ref(&one)),
        format!("\u{feff}{one}\r\n"),
        format!("\x1e{one}\n"),
        format!(r#"{{"coordinates":[[{RING}]],"type":"MultiPolygon"}}"#),
        feature("[]", "[[25,60,3],[25,60.001,3],[25.001,60.001,3],[25.001,60,3]]"),
        feature("{}", &RING.replace("25.001", "-179.9995").replace("25", "179.9995")),
    ];
    for form in forms {
        assert_areas(&map(form), &[AREA]);
    }
    assert_areas(&map(format!("{one}\n{one}")), &[AREA; 2]);

    let utf16: Vec<u8> = format!("\u{feff}{one}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_areas(&map(utf16), &[AREA]);
}

#[test]
fn projected_coordinates_are_recentred_and_true_to_scale() {
    let square = [feature("{}", "[[2782987,8399738],[2783007,8399738],[2783007,8399758],[2782987,8399758]]")];
    let crs =
        |name: &str| collection(&format!(r#""crs":{{"type":"name","properties":{{"name":"{name}"}}}},"#), &square);
    // Web Mercator doubles lengths at 60°, and takes the Earth for a ball.
    let mercator = 400.0 * 55.800 * 111.412 / (111.3195 * 2.0 * 111.3195);
    for (file, area) in [
        (collection("", &square), 400.0),
        (crs("urn:ogc:def:crs:EPSG::3067"), 400.0),
        (crs("EPSG:2263"), 37.1614),
        (crs("EPSG:3857"), mercator),
    ] {
        assert_areas(&map(&file), &[area]);
        assert!(map(&file).buildings[0].outlines[0].centroid().length() < 0.01);
    }
    assert_eq!(read(crs("EPSG:1").as_bytes(), &ReadOptions::default()), Err(Error::UnknownCrs("EPSG:1".into())));

    let mut options = ReadOptions::default();
    options.origin = Some(dvec2(25.0, 60.0));
    let (low, high) = read(feature("{}", RING).as_bytes(), &options).unwrap().buildings[0].outlines[0].bounds();
    assert!(low.length() < 1e-3 && high.abs_diff_eq(dvec2(55.8, 111.412), 2e-3));
}

#[test]
fn plan_metres_read_back_as_they_were() {
    let outlines = [
        Polygon::rectangle(dvec2(0.01, 0.02), dvec2(0.15, 0.125)),
        Polygon::rectangle(DVec2::ONE, DVec2::splat(1.125)),
    ];
    let read: Vec<_> =
        map(to_geojson(&outlines)).buildings.into_iter().flat_map(|building| building.outlines).collect();
    assert_eq!(read, outlines);
    assert_areas(&map(feature("{}", "[[0,0],[8,0],[8,5],[0,5]]")), &[40.0]);
}

#[test]
fn a_bad_feature_is_noted_and_spoils_no_other() {
    let features = [
        r#"{"type":"Feature","id":"a","geometry":null}"#.into(),
        r#"{"type":"Feature","id":7,"geometry":{"type":"Polygon","coordinates":[[[1,null]]]}}"#.into(),
        feature("{}", "[[25.002,60],[25.003,60.001],[25.003,60],[25.002,60.001]]"),
        feature("{}", "[[0,0],[0.001,0],[0,0.001]]"),
        feature(r#"{"landuse":"grass"}"#, RING),
        feature(r#"{"barrier":"fence"}"#, RING),
        feature(r#"{"building":"yes"}"#, RING),
        feature(r#"{"building:part":"yes","height":9}"#, RING),
    ];
    let map = map(collection("", &features));
    assert_areas(&map, &[AREA / 2.0, AREA]);
    assert_eq!(map.barriers[0].line.len(), 5);
    assert_eq!(map.buildings[1].tags.get("height"), Some("9"));
    assert_eq!(
        notes(&map),
        [
            ("a", NoteKind::Empty),
            ("7", NoteKind::Malformed),
            ("#2", NoteKind::Untangled),
            ("#3", NoteKind::Astray),
            ("#4", NoteKind::Unrelated),
            ("#6", NoteKind::Replaced)
        ]
    );
}

#[test]
fn a_broken_file_is_an_error_with_its_position() {
    let place = |file: &str| match read(file.as_bytes(), &ReadOptions::default()) {
        Err(Error::Syntax { line, column, .. }) => (line, column),
        other => panic!("{other:?}"),
    };
    assert_eq!(place("{\"features\":[\n{\"é\":1 2}]}"), (2, 8));
    assert_eq!(place("{\"type\":\"Point\"}\n{\"type\" 1}"), (2, 9));
    assert_eq!(place("{\"name\":\"package\"}"), (1, 1));
    assert_eq!(place("<osm>\n <node id='x'/></osm>"), (2, 2));
    assert_eq!(place("<osm>\n<way id='1'>"), (2, 13));
    assert_eq!(read(b"hello", &ReadOptions::default()), Err(Error::UnknownFormat));
}

/// Longitude and latitude of nodes 1 to 8, in 1e-7 degrees from (25, 60): a square round a smaller one.
const NODES: [[i64; 2]; 8] =
    [[0, 0], [10000, 0], [10000, 10000], [0, 10000], [2500, 2500], [7500, 2500], [7500, 7500], [2500, 7500]];
/// Two halves of the outline, running towards each other; the hole; and a house that lacks a node.
const WAYS: [&[i64]; 4] = [&[1, 2, 3], &[1, 4, 3], &[5, 6, 7, 8, 5], &[5, 6, 99, 8, 5]];
/// The id of that house, counting the ways from 1.
const HOUSE: u8 = 4;

fn assert_is_the_yard(map: &Map) {
    assert_areas(map, &[0.75 * AREA, AREA / 8.0]);
    assert_eq!(&*map.buildings[0].id, "relation/1");
    assert_eq!(notes(map), [("way/4", NoteKind::Incomplete)]);
    assert!(map.attribution.as_ref().unwrap().contains("OpenStreetMap"));
}

#[test]
fn osm_xml_is_read_in_any_order() {
    let mut xml = String::from(
        "<?xml version='1.0'?><osm><relation id='1'>\
         <member type='way' ref='3' role='inner'/>\
         <member type='way' ref='1' role='outer'/>\
         <member type='way' ref='2' role=''/>\
         <tag k='type' v='multipolygon'/><tag k='building' v='a &amp; b'/></relation>",
    );
    for (id, nodes) in (1..).zip(WAYS) {
        xml += &format!("<way id='{id}'>");
        for node in nodes {
            xml += &format!("<nd ref='{node}'/>");
        }
        if id == HOUSE {
            xml += "<tag k='building' v='yes'/>";
        }
        xml += "</way>";
    }
    for (id, [x, y]) in (1..).zip(NODES) {
        xml += &format!("<node id='{id}' lon='25.{x:07}' lat='60.{y:07}'/>");
    }
    let map = map(xml + "<way id='9' action='delete'><nd ref='1'/><tag k='building' v='yes'/></way></osm>");
    assert_is_the_yard(&map);
    assert_eq!(map.buildings[0].tags.get("building"), Some("a & b"));
}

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

/// An uncompressed block, behind its header and that header's length.
fn pbf_block(kind: &str, content: Vec<u8>) -> Vec<u8> {
    let blob = field(1, content);
    let header = [field(1, kind), integer(3, blob.len() as u64)].concat();
    let header_length = (header.len() as u32).to_be_bytes().to_vec();
    [header_length, header, blob].concat()
}

#[test]
fn osm_pbf_gives_the_same_as_xml() {
    let strings = field(1, STRINGS.map(|text| field(1, text)).concat());
    let groups = [pbf_relation(), pbf_ways(), pbf_nodes()].map(|group| field(2, group));
    let header = pbf_block("OSMHeader", field(4, "DenseNodes"));
    let data = pbf_block("OSMData", [strings, groups.concat()].concat());
    let file = [header, data].concat();
    assert_is_the_yard(&map(&file));
    assert!(matches!(read(&file[..file.len() - 9], &ReadOptions::default()), Err(Error::Pbf { offset: 31, .. })));
}

#[test]
fn tags_are_read_as_mappers_type_them() {
    let tags = |value: &str| Tags(vec![("k".into(), value.into())]);
    let lengths = [
        ("12.13 m", 12.13),
        ("21m", 21.0),
        (" 7,5", 7.5),
        ("30 ft", 9.144),
        ("11'4\"", 3.4544),
        ("11' 4''", 3.4544),
        ("1e1", 10.0),
        ("4;6", 6.0),
    ];
    for (text, metres) in lengths {
        assert!((tags(text).length("k").unwrap().unwrap() - metres).abs() < 1e-9, "{text}");
    }
    for text in ["tall", "-3", "5 storeys", "1,250", "NaN", "inf", "3-4", "1.2.3"] {
        assert_eq!(tags(text).length("k"), Err(Unreadable), "{text}");
    }
    assert_eq!(tags("2.5").number("k"), Ok(Some(2.5)));
    assert_eq!(tags("2;3").number("k"), Ok(Some(3.0)));
    assert_eq!(tags("sw").direction("k"), Ok(Some(225.0)));
    assert_eq!(tags("#CCC").color("k"), Ok(Some([204; 3])));
    assert_eq!(tags("light_grey").color("k"), Ok(Some([211; 3])));
}
