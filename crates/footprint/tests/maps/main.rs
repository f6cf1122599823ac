//! Map files in every form, against lengths known from geodesy.

mod converted;
mod dialects;
mod fuzz;
mod kinds;
mod osm;
mod pbf;
mod support;
mod surroundings;
mod systems;

use footprint::polygon::Polygon;
use footprint::polygon::glam::{DVec2, dvec2};
use footprint::{Error, MapWarning, NoteKind, ReadOptions, Tags, Unreadable, read, to_geojson};
use support::{AREA, RING, assert_areas, case, collection, error, feature, map, notes, values};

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

#[test]
fn numbers_that_json_lacks_are_missing_values() {
    let with_nan = map(case("nan.geojson"));
    assert_eq!(values(&with_nan, "height"), ["12.0", ""]);
    assert_eq!(with_nan.warnings, [MapWarning::NotFinite(1)]);

    let properties = r#"{"name":"a \" NaN","height":-Infinity}"#;
    let features = [feature(properties, &RING.replace("60]", "60,NaN]")), feature("{}", &RING.replace("25,", "NaN,"))];
    let read = map(collection("", &features));
    assert_eq!(values(&read, "name"), ["a \" NaN"]);
    assert_eq!(notes(&read), [("#1", NoteKind::Malformed)]);
    assert!(matches!(error(r#"{"a":NaN 2}"#), Error::Syntax { column: 10, .. }));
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
