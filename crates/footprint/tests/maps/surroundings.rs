//! Streets, land and points, and the bounds that cut them down.

use footprint::polygon::Polygon;
use footprint::polygon::glam::{DVec2, dvec2};
use footprint::{Bounds, Crs, Error, Map, MapWarning, NoteKind, ReadOptions, Shape, read};

use crate::support::{AREA, RING, collection, feature, map};

/// Node `xy` of a grid of ten by ten is x thousandths of a degree east and y north. Higher ids are missing.
fn osm(elements: &[String]) -> String {
    let node = |id: u32| format!(r#"<node id="{id}" lon="25.00{}" lat="60.00{}"/>"#, id / 10, id % 10);
    format!("<osm>{}{}</osm>", (0..100).map(node).collect::<String>(), elements.concat())
}

fn tags(text: &str) -> String {
    let pairs = text.split_whitespace().filter_map(|tag| tag.split_once('='));
    pairs.map(|(key, value)| format!(r#"<tag k="{key}" v="{value}"/>"#)).collect()
}

fn way(id: u32, nodes: &[u32], text: &str) -> String {
    let nodes: String = nodes.iter().map(|node| format!(r#"<nd ref="{node}"/>"#)).collect();
    format!(r#"<way id="{id}">{nodes}{}</way>"#, tags(text))
}

fn lake(members: &[(u32, &str)]) -> String {
    let member = |(id, role): &(u32, &str)| format!(r#"<member type="way" ref="{id}" role="{role}"/>"#);
    let members: String = members.iter().map(member).collect();
    format!(r#"<relation id="1">{members}{}</relation>"#, tags("type=multipolygon natural=water"))
}

fn read_within(file: &str, bounds: Option<[f64; 4]>) -> Result<Map, Error> {
    let mut options = ReadOptions::default();
    options.surroundings = true;
    options.bounds = bounds.map(|[west, south, east, north]| Bounds::new(west, south, east, north)).transpose()?;
    read(file.as_bytes(), &options)
}

fn place(file: &str) -> Map {
    read_within(file, None).unwrap()
}

/// Areas are in cells of the grid.
fn shapes(map: &Map) -> Vec<String> {
    let describe = |shape: &Shape| match shape {
        Shape::Line(line) => format!("line {}", line.len()),
        Shape::Area(polygons) => format!("area {:.1}", polygons.iter().map(Polygon::area).sum::<f64>() / AREA),
        _ => "point".into(),
    };
    map.features.iter().map(|feature| describe(&feature.shape)).collect()
}

#[test]
fn tags_say_whether_a_ring_is_a_line_or_an_area() {
    let cases: [(&str, &[&str]); 10] = [
        ("highway=service", &["line 5"]),
        ("highway=pedestrian area=yes", &["area 1.0"]),
        ("area:highway=footway", &["area 1.0"]),
        ("natural=coastline area=yes", &["line 5"]),
        ("natural=coastline landuse=forest", &["line 5", "area 1.0"]),
        ("natural=tree_row", &["line 5"]),
        ("railway=platform", &["area 1.0"]),
        ("barrier=fence leisure=park", &["area 1.0"]),
        ("building=yes amenity=school", &[]),
        ("man_made=mast", &[]),
    ];
    for (text, expected) in cases {
        assert_eq!(shapes(&place(&osm(&[way(1, &[33, 43, 44, 34, 33], text)]))), expected, "{text}");
    }
}

#[test]
fn a_cut_line_is_split_and_ways_meet_exactly() {
    let read = place(&osm(&[way(1, &[11, 22, 900, 44, 55, 66], "highway=path"), way(2, &[55, 58], "waterway=ditch")]));
    assert_eq!(shapes(&read), ["line 2", "line 3", "line 2"]);
    let [_, Shape::Line(path), Shape::Line(ditch)] = [0, 1, 2].map(|index| &read.features[index].shape) else {
        panic!("{read:?}")
    };
    assert_eq!(path[1], ditch[0]);
    assert!(read.origin.distance(dvec2(25.0035, 60.0045)) < 1e-9, "the origin is the middle of the features");
}

#[test]
fn areas_are_assembled_and_closed_where_the_extract_cuts_them() {
    let island = way(3, &[33, 43, 44, 34, 33], "");
    let cases = [
        // Two halves and an island.
        (vec![way(1, &[22, 62, 66], ""), way(2, &[22, 26, 66], ""), island.clone()], "area 15.0"),
        // The two banks of a river.
        (vec![way(1, &[2, 42, 92], ""), way(2, &[5, 45, 95], ""), island.clone()], "area 26.0"),
        // A shore that cuts off the extract's north-east corner.
        (vec![way(1, &[69, 67, 97], "")], "area 6.0"),
    ];
    for (mut elements, expected) in cases {
        elements.push(lake(&[(1, "outer"), (2, "outer"), (3, "inner")]));
        assert_eq!(shapes(&place(&osm(&elements))), [expected]);
    }
    assert_eq!(shapes(&place(&osm(&[way(1, &[900, 20, 23, 3, 901, 900], "landuse=forest")]))), ["area 6.0"]);
    assert_eq!(shapes(&place(&osm(&[way(1, &[22, 44, 42, 24, 22], "landuse=forest")]))), ["area 2.0"]);

    let only_the_island = place(&osm(&[island, lake(&[(1, "outer"), (3, "inner")])]));
    assert!(only_the_island.features.is_empty());
    assert_eq!(only_the_island.feature_notes[0].kind, NoteKind::Unclosed);
}

#[test]
fn the_rest_of_a_map_is_as_without_them() {
    let door = format!(r#"<node id="33" lon="25.003" lat="60.003">{}</node>"#, tags("entrance=main"));
    let house = way(1, &[33, 43, 44, 900, 33], "building=yes");
    let file = osm(&[door, house, way(2, &[0, 99], "highway=path"), way(3, &[33, 35], "barrier=wall")]);
    let mut read = place(&file);
    assert_eq!(shapes(&read), ["line 2", "point"]);
    read.features.clear();
    assert_eq!(read, map(&file));
}

#[test]
fn geojson_and_overpass_give_each_feature_once() {
    let line = |properties: &str| {
        format!(
            r#"{{"type":"Feature","properties":{properties},"geometry":{{"type":"LineString","coordinates":{RING}}}}}"#
        )
    };
    let [road, grass] = [r#"{"highway":"service"}"#, r#"{"landuse":"grass"}"#];
    let osmium = collection("", &[line(road), line(grass), feature(road, RING), feature(grass, RING)]);
    assert_eq!(shapes(&place(&osmium)), ["line 5", "area 1.0"]);
    assert_eq!(shapes(&place(&feature(r#"{"other_tags":"\"highway\"=>\"pedestrian\""}"#, RING))), ["area 1.0"]);

    let overture = place(&line(r#"{"subtype":"road","class":"primary","road_flags":[{"values":["is_bridge"]}]}"#));
    let tags = &overture.features[0].tags;
    assert_eq!([tags.get("highway"), tags.get("bridge")], [Some("primary"), Some("yes")]);

    let tree = r#"{"type":"node","id":1,"lon":25,"lat":60,"tags":{"natural":"tree"}}"#;
    let path = r#"{"type":"way","id":1,"geometry":[{"lon":25,"lat":60},{"lon":25.001,"lat":60},null],"tags":{"highway":"path"}}"#;
    assert_eq!(shapes(&place(&format!(r#"{{"elements":[{tree},{path},{tree}]}}"#))), ["line 2", "point"]);
}

#[test]
fn bounds_cut_barriers_and_drop_what_is_far() {
    let file = osm(&[
        way(1, &[44, 84, 85, 45, 44], "barrier=fence"),
        way(2, &[4, 94], "highway=primary"),
        way(3, &[74, 75], "highway=path"),
        way(4, &[94, 95], "highway=track"),
        way(5, &[0, 90], "natural=coastline"),
        way(6, &[0, 90, 99, 9, 0], "landuse=farmland"),
        way(7, &[11, 12, 21, 900, 11], "building=yes"),
    ]);
    let read = read_within(&file, Some([25.003, 60.003, 25.006, 60.006])).unwrap();
    let ids: Vec<&str> = read.features.iter().map(|feature| &*feature.id).collect();
    assert_eq!(ids, ["way/2", "way/3", "way/5", "way/6"]);
    assert!(read.origin.distance(dvec2(25.0045, 60.0045)) < 1e-9);
    assert!(read.notes.is_empty() && read.warnings.is_empty());
    let [fence] = &read.barriers[..] else { panic!("{:?}", read.barriers) };
    let length: f64 = fence.line.windows(2).map(|ends| ends[0].distance(ends[1])).sum();
    assert!((length - (4.0 * 55.793 + 111.412)).abs() < 0.02, "{length}");

    let swapped = read_within(&file, Some([60.003, 25.003, 60.006, 25.006])).unwrap();
    let [MapWarning::OutsideBounds(extent)] = swapped.warnings[..] else { panic!("{:?}", swapped.warnings) };
    assert_eq!(extent.to_string(), "25.001 60.001 25.008 60.005");
    assert!(swapped.notes.is_empty());
    assert_eq!(read_within(&file, Some([0.0, 0.0, 500.0, 500.0])), Err(Error::BoundsOffTheGlobe));
    assert_eq!(read_within(&file, Some([0.0, 0.0, 50.0, 80.0])), Err(Error::BoundsTooWide));
    assert!(matches!(read_within(&file, Some([1.0, 2.0, 3.0, 2.0])), Err(Error::BoundsOrder { .. })));
}

#[test]
fn a_frame_leads_back_to_the_globe_from_any_system() {
    let corners = [dvec2(15.0, 50.0), dvec2(15.03, 50.0), dvec2(15.0, 50.02)];
    let globe = Crs::from_epsg(4326).unwrap();
    for code in [4326, 3857, 3395, 32633, 3035, 5513] {
        let crs = Crs::from_epsg(code).unwrap();
        let ring = corners.map(|corner| crs.project(corner).unwrap().to_array());
        let read = map(collection(&format!(r#""crs":"EPSG:{code}","#), &[feature("{}", &format!("{ring:?}"))]));
        for corner in read.buildings[0].outlines[0].corners() {
            let place: DVec2 = read.frame.locate_in(&globe, corner).unwrap();
            assert!(corners.iter().any(|own| own.distance(place) < 1e-7), "{code}: {place}");
        }
    }
}
