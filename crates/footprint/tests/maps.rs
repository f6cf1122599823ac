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
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| (a / b - 1.0).abs() < 1e-4),
        "{found:?}"
    );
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
    forms.iter().for_each(|form| assert_areas(&map(form), &[AREA]));
    assert_areas(&map(format!("{one}\n{one}")), &[AREA; 2]);
    assert_areas(&map(format!("\u{feff}{one}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()), &[AREA]);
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
    assert_eq!((map.barriers[0].line.len(), map.buildings[1].tags.get("height")), (5, Some("9")));
    use NoteKind::*;
    assert_eq!(
        notes(&map),
        [("a", Empty), ("7", Malformed), ("#2", Untangled), ("#3", Astray), ("#4", Unrelated), ("#6", Replaced)]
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

fn assert_is_the_yard(map: &Map) {
    assert_areas(map, &[0.75 * AREA, AREA / 8.0]);
    assert_eq!((&*map.buildings[0].id, notes(map)), ("relation/1", vec![("way/4", NoteKind::Incomplete)]));
    assert!(map.attribution.as_ref().unwrap().contains("OpenStreetMap"));
}

#[test]
fn osm_xml_is_read_in_any_order() {
    let mut xml = String::from(
        "<?xml version='1.0'?><osm><relation id='1'><member type='way' ref='3' role='inner'/><member type='way' ref='1' role='outer'/>\
         <member type='way' ref='2' role=''/><tag k='type' v='multipolygon'/><tag k='building' v='a &amp; b'/></relation>",
    );
    for (id, nodes) in (1..).zip(WAYS) {
        let (nodes, tag) = (
            nodes.iter().map(|node| format!("<nd ref='{node}'/>")),
            if id == 4 { "<tag k='building' v='yes'/>" } else { "" },
        );
        xml += &format!("<way id='{id}'>{}{tag}</way>", nodes.collect::<String>());
    }
    xml.extend((1..).zip(NODES).map(|(id, [x, y])| format!("<node id='{id}' lon='25.{x:07}' lat='60.{y:07}'/>")));
    let map = map(xml + "<way id='9' action='delete'><nd ref='1'/><tag k='building' v='yes'/></way></osm>");
    assert_is_the_yard(&map);
    assert_eq!(map.buildings[0].tags.get("building"), Some("a & b"));
}

fn varint(number: u64) -> Vec<u8> {
    if number < 128 { vec![number as u8] } else { [vec![number as u8 | 128], varint(number >> 7)].concat() }
}

fn field(number: u8, bytes: impl AsRef<[u8]>) -> Vec<u8> {
    [&[number << 3 | 2], &varint(bytes.as_ref().len() as u64)[..], bytes.as_ref()].concat()
}

fn deltas(number: u8, values: &[i64]) -> Vec<u8> {
    let steps = values.iter().zip([0].iter().chain(values)).map(|(value, last)| value - last);
    field(number, steps.flat_map(|step| varint((step << 1 ^ step >> 63) as u64)).collect::<Vec<_>>())
}

#[test]
fn osm_pbf_gives_the_same_as_xml() {
    let strings = ["", "building", "yes", "type", "multipolygon", "outer", "inner"].map(|text| field(1, text)).concat();
    let nodes = [
        deltas(1, &[1, 2, 3, 4, 5, 6, 7, 8]),
        deltas(8, &NODES.map(|n| n[1] + 600_000_000)),
        deltas(9, &NODES.map(|n| n[0] + 250_000_000)),
    ];
    let relation =
        [vec![8, 1], field(2, [1, 3]), field(3, [2, 4]), field(8, [5, 5, 6]), deltas(9, &[1, 2, 3]), field(10, [1; 3])];
    let way = |(id, nodes): (u8, &[i64])| {
        field(
            3,
            [vec![8, id], deltas(8, nodes), if id == 4 { [field(2, [1]), field(3, [2])].concat() } else { vec![] }]
                .concat(),
        )
    };
    let groups = [field(4, relation.concat()), (1..).zip(WAYS).flat_map(way).collect(), field(2, nodes.concat())]
        .map(|group| field(2, group));
    let block = |kind: &str, content: Vec<u8>| {
        let blob = field(1, content);
        let header = [field(1, kind), vec![24], varint(blob.len() as u64)].concat();
        [(header.len() as u32).to_be_bytes().to_vec(), header, blob].concat()
    };
    let file =
        [block("OSMHeader", field(4, "DenseNodes")), block("OSMData", [field(1, strings), groups.concat()].concat())]
            .concat();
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
    assert_eq!(
        [tags("2.5").number("k"), tags("2;3").number("k"), tags("sw").direction("k")],
        [2.5, 3.0, 225.0].map(|number| Ok(Some(number)))
    );
    assert_eq!([tags("#CCC").color("k"), tags("light_grey").color("k")], [Ok(Some([204; 3])), Ok(Some([211; 3]))]);
}
