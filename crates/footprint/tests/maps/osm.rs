//! OSM XML and Overpass JSON.

use footprint::{Error, Map, MapWarning, NoteKind};

use crate::support::{AREA, assert_areas, case, error, ids, map, notes, values};

/// Longitude and latitude of nodes 1 to 8, in 1e-7 degrees from (25, 60): a square round a smaller one.
pub const NODES: [[i64; 2]; 8] =
    [[0, 0], [10000, 0], [10000, 10000], [0, 10000], [2500, 2500], [7500, 2500], [7500, 7500], [2500, 7500]];
/// Two halves of the outline, running towards each other; the hole; and a house that lacks a node.
pub const WAYS: [&[i64]; 4] = [&[1, 2, 3], &[1, 4, 3], &[5, 6, 7, 8, 5], &[5, 6, 99, 8, 5]];
/// The id of that house, counting the ways from 1.
pub const HOUSE: u8 = 4;

pub fn assert_is_the_yard(map: &Map) {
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

/// The eight nodes, the outline as ways 1 and 2, the hole as way 3, and more.
fn yard_with(more: &str) -> Map {
    let mut xml = String::from("<osm>");
    for (id, [x, y]) in (1..).zip(NODES) {
        xml += &format!("<node id='{id}' lon='25.{x:07}' lat='60.{y:07}'/>");
    }
    for (id, nodes) in (1..).zip(&WAYS[..3]) {
        xml += &way(id, nodes, "");
    }
    map(xml + more + "</osm>")
}

/// Tags are written as in `a=b c=d`.
fn tags(text: &str) -> String {
    let pairs = text.split(' ').filter_map(|pair| pair.split_once('='));
    pairs.map(|(key, value)| format!("<tag k='{key}' v='{value}'/>")).collect()
}

fn way(id: i64, nodes: &[i64], own: &str) -> String {
    let nodes: String = nodes.iter().map(|node| format!("<nd ref='{node}'/>")).collect();
    format!("<way id='{id}'>{nodes}{}</way>", tags(own))
}

fn relation(id: i64, ways: &[(i64, &str)], own: &str) -> String {
    let members: String =
        ways.iter().map(|(way, role)| format!("<member type='way' ref='{way}' role='{role}'/>")).collect();
    format!("<relation id='{id}'>{members}{}</relation>", tags(own))
}

#[test]
fn rings_are_nested_whatever_their_roles() {
    for [first, second, hole] in [["", "", ""], ["inner", "inner", "outer"], ["outer", "inner", "inner"], ["outer"; 3]]
    {
        let map = yard_with(&relation(1, &[(3, hole), (1, first), (2, second)], "type=multipolygon building=yes"));
        assert_areas(&map, &[0.75 * AREA]);
        assert_eq!(notes(&map), []);
    }
    let house_in_the_yard = way(3, WAYS[2], "building=house");
    let block = relation(1, &[(1, ""), (2, ""), (3, "")], "type=multipolygon building=yes");
    assert_areas(&yard_with(&(house_in_the_yard + &block)), &[0.25 * AREA, 0.75 * AREA]);

    let cut = yard_with(&relation(1, &[(99, "outer"), (3, "inner")], "type=multipolygon building=yes"));
    assert_eq!(notes(&cut), [("relation/1", NoteKind::Empty)]);
}

#[test]
fn a_multipolygon_may_be_a_barrier_and_is_built_once() {
    let field = relation(1, &[(1, "outer"), (2, "outer"), (3, "inner")], "type=multipolygon barrier=fence");
    let lengths = |map: Map| map.barriers.iter().map(|barrier| barrier.line.len()).collect::<Vec<_>>();
    assert_eq!(lengths(yard_with(&field)), [5, 5]);
    let fences = way(2, WAYS[1], "barrier=fence") + &way(3, WAYS[2], "barrier=fence");
    assert_eq!(lengths(yard_with(&(fences + &field))), [3, 5, 3]);
}

#[test]
fn a_building_relation_makes_one_whole() {
    let ways = way(5, &[1, 2, 3, 4, 1], "height=9") + &way(3, WAYS[2], "building:part=yes");
    let map = yard_with(&(ways + &relation(7, &[(5, "outline"), (3, "part")], "type=building height=1 name=Hall")));
    assert_eq!(ids(&map), ["way/3", "way/5"]);
    assert!(map.buildings.iter().all(|building| building.whole.as_deref() == Some("relation/7")));
    assert_eq!(values(&map, "building"), ["", "yes"]);
    assert_eq!(values(&map, "height"), ["", "9"]);
    assert_eq!(values(&map, "name"), ["", "Hall"]);
}

#[test]
fn the_latest_version_of_a_way_counts() {
    let first = way(3, WAYS[2], "building=yes height=3");
    assert_eq!(values(&yard_with(&(first.clone() + &way(3, WAYS[2], "building=yes height=4"))), "height"), ["4"]);
    assert_eq!(values(&yard_with(&(first.clone() + &way(3, WAYS[2], ""))), "height"), ["3"]);
    assert!(yard_with(&(first + "<way id='3' visible='false'/>")).buildings.is_empty());
}

#[test]
fn a_gate_is_a_corner_of_its_barrier() {
    let line = r#"{"type":"Feature","properties":{"barrier":"wall"},"geometry":{"type":"LineString","coordinates":[[0,0],[5,0],[9,0]]}}"#;
    let gate = r#"{"type":"Feature","properties":{"barrier":"gate"},"geometry":{"type":"Point","coordinates":[5,0]}}"#;
    for map in [map(case("wall_gate.osm")), map(format!("{gate}\n{line}"))] {
        let [wall] = &map.barriers[..] else { panic!() };
        assert_eq!(wall.gates.iter().map(|gate| gate.at).collect::<Vec<_>>(), [wall.line[1]]);
        assert_eq!(notes(&map), []);
    }
}

/// What Overpass gives for `out tags geom` and `out geom`, with a count and a remark.
pub const OVERPASS_GEOMETRY: &str = r#"{"version":0.6,"remark":"runtime error: Query timed out","elements":[
{"type":"count","id":0,"tags":{"ways":"2"}},
{"type":"way","id":1,"tags":{"building":"yes","height":9},"geometry":[{"lat":60,"lon":25.002},{"lat":60,"lon":25.003},
 {"lat":60.001,"lon":25.003},{"lat":60.001,"lon":25.002},{"lat":60,"lon":25.002}]},
{"type":"way","id":2,"nodes":[1,2,3],"tags":{"barrier":"wall"},"geometry":[null,{"lat":60,"lon":25},{"lat":60,"lon":24.999}]},
{"type":"relation","id":3,"tags":{"type":"multipolygon","building":"yes"},"members":[
 {"type":"node","ref":5,"role":"label","lat":60,"lon":25},
 {"type":"way","ref":7,"role":"outer","geometry":[{"lat":60,"lon":25},{"lat":60,"lon":25.001},{"lat":60.001,"lon":25.001}]},
 {"type":"way","ref":8,"role":"outer","geometry":[{"lat":60,"lon":25},{"lat":60.001,"lon":25},{"lat":60.001,"lon":25.001}]}]}]}"#;

#[test]
fn overpass_is_read_in_all_its_forms() {
    assert_eq!(values(&map(case("overpass.json")), "height"), ["20"]);
    let with_geometry = map(case("overpass_geom.osm"));
    assert_eq!(ids(&with_geometry), ["way/1", "relation/2"]);
    assert_eq!(with_geometry.buildings[1].outlines[0].rings().len(), 2);

    let json = map(OVERPASS_GEOMETRY);
    assert_areas(&json, &[AREA, AREA]);
    assert_eq!(notes(&json), [("way/2", NoteKind::Incomplete)]);
    assert_eq!(json.warnings, [MapWarning::Remark("runtime error: Query timed out".into())]);

    let xml = "<osm><way id='1'><nd lat='60' lon='25'/><nd lat='60' lon='25.001'/><nd lat='60.001' lon='25.001'/>\
               <nd lat='60' lon='25'/><tag k='building' v='yes'/></way><remark> out of &quot;memory&quot; </remark></osm>";
    assert_areas(&map(xml), &[AREA / 2.0]);
    assert_eq!(notes(&map(xml)), []);
    assert_eq!(map(xml).warnings, [MapWarning::Remark("out of \"memory\"".into())]);

    let only_tags = map(r#"{"elements":[{"type":"way","id":1,"tags":{"building":"yes"}}]}"#);
    assert_eq!(only_tags.warnings, [MapWarning::NoCoordinates]);
    assert!(matches!(error("{\"elements\":[\n{\"type\":\"way\",\"id\":true}]}"), Error::Syntax { line: 2, .. }));
}

#[test]
fn relations_may_not_repeat_a_way_without_end() {
    let long_way = way(1, &[1; 5000], "");
    let relations: String =
        (0..1000).map(|id| relation(id, &[(1, "outer")], "type=multipolygon building=yes")).collect();
    assert!(matches!(error(format!("<osm>{long_way}{relations}</osm>")), Error::TooManyItems { .. }));
}
