//! What the properties of a GeoJSON file mean, whatever wrote it.

use footprint::{Map, NoteKind};

use crate::support::{RING, case, collection, feature, ids, map, notes, row, values};

/// Each building's tags, in order, and its area in whole square metres.
fn summary(map: &Map) -> Vec<String> {
    let mut lines = vec![];
    for building in &map.buildings {
        let mut tags = building.tags.0.clone();
        tags.sort();
        lines.push(format!("{tags:?} {:.0}", building.outlines[0].area()));
    }
    lines.sort();
    lines
}

#[test]
fn converters_give_the_buildings_of_the_osm_file() {
    let direct = map(case("plain.osm"));
    for name in ["plain_by_ogr2ogr.geojson", "plain_by_osmium.geojson"] {
        let converted = map(case(name));
        assert_eq!(summary(&converted), summary(&direct));
        assert_eq!(notes(&converted), []);
        assert_eq!(converted.attribution, direct.attribution);
    }
    assert_eq!(ids(&map(case("plain_by_ogr2ogr.geojson"))), ["relation/9", "way/1", "way/2"]);
}

#[test]
fn osm_ids_are_restored() {
    let forms = [
        r#""@type":"way","@id":7"#,
        r#""@id":"way/7""#,
        r#""id":"a14""#,
        r#""id":"w7""#,
        r#""osm_way_id":"7""#,
        r#""full_id":"w7","osm_id":"7","osm_type":"way""#,
        r#""element_type":"way","osmid":7"#,
    ];
    for form in forms {
        assert_eq!(ids(&map(row(&[&format!(r#"{{"building":"yes",{form}}}"#)]))), ["way/7"], "{form}");
    }
    assert_eq!(ids(&map(row(&[r#"{"building":"yes","id":"a1"}"#, r#"{"building":"yes","id":"a2"}"#]))), ["a1", "a2"]);
}

#[test]
fn tags_are_found_wherever_they_are_put() {
    let forms = [
        r#"{"other_tags":"\"name\"=>\"a \\\"b\\\", \\\\\",\"building:levels\"=>\"4\""}"#,
        r#"{"other_tags":{"building:levels":"4"}}"#,
        r#"{"tags":{"building:levels":4}}"#,
        r#"{"tags":"{\"building:levels\":\"4\"}"}"#,
        r#"{"tags":"\"a\"=>NULL, \"building:levels\"=>\"4\""}"#,
        r#"{"tags":[["building:levels","4"]]}"#,
        r#"{"building_levels":"4"}"#,
        r#"{"numFloors":4}"#,
    ];
    for form in forms {
        assert_eq!(values(&map(row(&[form])), "building:levels"), ["4"], "{form}");
    }
    assert_eq!(values(&map(row(&forms[..1])), "name"), [r#"a "b", \"#]);
    let cut = map(row(&[r#"{"building":"yes","other_tags":"\"height\"=>\"4\",\"na"}"#]));
    assert_eq!(values(&cut, "height"), ["4"]);
    assert_eq!(notes(&cut), [("#0", NoteKind::TagsCutShort)]);
}

#[test]
fn a_closed_barrier_that_is_written_twice_is_built_once() {
    let wall = r#"{"barrier":"wall"}"#;
    let line =
        format!(r#"{{"type":"Feature","properties":{wall},"geometry":{{"type":"LineString","coordinates":{RING}}}}}"#);
    let map = map(collection("", &[line, feature(wall, RING)]));
    assert_eq!(map.barriers.len(), 1);
    assert_eq!(notes(&map), []);
}

#[test]
fn a_file_has_tags_or_columns() {
    assert_eq!(values(&map(case("other_areas.geojson")), "building"), ["house"]);
    let survey = map(case("survey_columns.geojson"));
    assert_eq!((survey.buildings.len(), survey.barriers.len()), (7, 0));

    let count = |properties: &[&str]| map(row(properties)).buildings.len();
    assert_eq!(count(&[r#"{"landuse":"residential","floors":2}"#, r#"{"landuse":"retail","floors":1}"#]), 2);
    assert_eq!(count(&[r#"{"building":"Science Hall","amenity":"cafe"}"#, r#"{"amenity":"library"}"#]), 2);
    assert_eq!(count(&[r#"{"osm_id":"7","fclass":"building","type":"house"}"#]), 1);
    assert_eq!(count(&[r#"{"landuse":"grass"}"#, r#"{"amenity":"school","name":"A"}"#]), 0);
    assert_eq!(count(&[r#"{"building":"yes"}"#, r#"{"height":9}"#, "{}", r#"{"seamark:type":"x"}"#]), 3);
    assert_eq!(count(&[r#"{"building":"yes","osm_way_id":1}"#, r#"{"height":9,"osm_way_id":2}"#]), 1);
    assert_eq!(count(&[r#"{"building":"demolished"}"#, r#"{"building":"no","height":3}"#]), 0);
    assert_eq!(values(&map(row(&[r#"{"roof_height":30}"#])), "roof:height"), [""]);
}

#[test]
fn nothing_underground_is_a_building() {
    assert_eq!(ids(&map(case("not_buildings.geojson"))), [""; 0]);
    let is_built = |tags: &str| !map(row(&[&format!(r#"{{"building":"yes",{tags}}}"#)])).buildings.is_empty();
    let below = [
        r#""location":"underground","height":4"#,
        r#""layer":-1"#,
        r#""level":"-3--1""#,
        r#""level":"-2;-1","building:levels":1"#,
        r#""parking":"underground""#,
        r#""tunnel":"yes""#,
        r#""min_height":-6,"height":0"#,
    ];
    for tags in below {
        assert!(!is_built(tags), "{tags}");
    }
    let above = [
        r#""building:levels:underground":2"#,
        r#""building:levels:underground":1,"building:levels":0,"roof:levels":1"#,
        r#""layer":-1,"building:levels":2"#,
        r#""layer":-1,"location":"surface""#,
        r#""level":"-1;0""#,
        r#""level":-1,"building:levels":5"#,
        r#""parking":"underground","height":20"#,
        r#""building:min_level":-1,"building:levels":3"#,
    ];
    for tags in above {
        assert!(is_built(tags), "{tags}");
    }
    let others = [
        r#"{"building":"house","layer":-1}"#,
        r#"{"building:part":"yes","indoor":"room","level":1}"#,
        r#"{"barrier":"wall","level":-1}"#,
    ];
    assert_eq!(notes(&map(row(&others))), [("#1", NoteKind::Indoors), ("#2", NoteKind::Underground)]);
    assert_eq!(map(row(&[r#"{"level":-1,"layer":-2}"#])).buildings.len(), 1);
}

#[test]
fn overtures_columns_become_tags() {
    let read = map(case("overture.geojson"));
    assert_eq!(notes(&read), [("b", NoteKind::Underground)]);
    assert_eq!(values(&read, "building"), ["apartments", "yes"]);
    assert_eq!(values(&read, "building:levels"), ["10", ""]);
    assert_eq!(values(&read, "building:colour"), ["#ff0000", ""]);
    assert_eq!(values(&read, "roof:shape"), ["flat", "pyramidal"]);
    assert_eq!(values(&read, "roof:height"), ["", "6"]);
    assert!(read.attribution.unwrap().contains("Overture"));

    let parts = map(case("overture_parts.geojson"));
    assert_eq!(ids(&parts), ["p1", "p2"]);
    assert!(parts.buildings.iter().chain(&parts.replaced).all(|building| building.whole.as_deref() == Some("b")));

    let survey = map(row(&[r#"{"id":1,"building_id":"A7","num_floors":2}"#]));
    assert_eq!((values(&survey, "building:part"), &survey.attribution), (vec![""], &None));
}

#[test]
fn microsofts_unknown_heights_are_missing() {
    let nested = r#"{"type":"Feature","properties":{"height":6.5,"confidence":0.9}}"#;
    let read = map(row(&[r#"{"height":-1.0,"confidence":-1.0}"#, nested]));
    assert_eq!(values(&read, "height"), ["", "6.5"]);
    assert!(read.attribution.unwrap().contains("Microsoft"));
}
