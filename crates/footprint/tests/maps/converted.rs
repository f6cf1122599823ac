//! Real files through GDAL and osmium, against the same files read directly.

use std::collections::HashSet;
use std::process::Command;

use footprint::polygon::Polygon;
use footprint::polygon::glam::{DVec2, dvec2};
use footprint::{Building, Crs, Map, NoteKind, ReadOptions, read};

use crate::support::{collection, feature, map};

const HELSINKI: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/data/helsinki_centre.osm.pbf");

/// The keys that ogr2ogr drops.
const DROPPED: [&str; 9] = ["area", "created_by", "converted_by", "source", "time", "ele", "note", "fixme", "FIXME"];

/// What a command writes, with `FILE` among its words standing for a file.
fn output(command: &str, file: &str) -> Vec<u8> {
    let mut words = command.split(' ').map(|word| if word == "FILE" { file } else { word });
    let output = Command::new(words.next().unwrap()).args(words).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

fn read_at(file: &[u8], origin: DVec2) -> Map {
    let mut options = ReadOptions::default();
    options.origin = Some(origin);
    read(file, &options).unwrap()
}

fn all_buildings(map: &Map) -> impl Iterator<Item = &Building> {
    map.buildings.iter().chain(&map.replaced)
}

fn is_same(first: &Building, second: &Building) -> bool {
    let tags = |building: &Building| {
        building.tags.0.iter().filter(|(key, _)| !DROPPED.contains(&&**key)).cloned().collect::<HashSet<_>>()
    };
    let area = |building: &Building| building.outlines.iter().map(Polygon::area).sum::<f64>();
    let low =
        |building: &Building| building.outlines.iter().fold(DVec2::MAX, |low, outline| low.min(outline.bounds().0));
    low(first).distance(low(second)) < 0.01 && (area(first) - area(second)).abs() < 0.1 && tags(first) == tags(second)
}

#[test]
#[ignore = "needs ../shared, gdal-bin and osmium-tool"]
fn helsinki_is_the_same_whatever_wrote_it() {
    let direct = map(std::fs::read(HELSINKI).unwrap());
    let is_whole = |id: &str| !direct.notes.iter().any(|note| &*note.id == id && note.kind == NoteKind::Incomplete);
    let commands = [
        ("ogr2ogr -f GeoJSON /vsistdout/ FILE multipolygons", true),
        ("ogr2ogr -f GeoJSONSeq /vsistdout/ FILE multipolygons", true),
        ("osmium export -f geojson FILE", false),
        ("osmium export -f geojsonseq FILE", false),
        ("osmium export -f geojson -a type,id FILE", true),
        ("osmium export -f geojson -u type_id FILE", true),
        ("osmium export -f geojson -u type_id --geometry-types polygon FILE", true),
    ];
    for (command, has_ids) in commands {
        let converted = read_at(&output(command, HELSINKI), direct.origin);
        let mut unmatched: Vec<&Building> = all_buildings(&direct).collect();
        // Each tool has its own way with what the edge of the extract cuts.
        for building in all_buildings(&converted).filter(|building| is_whole(&building.id)) {
            let found = unmatched.iter().position(|own| is_same(own, building) && (!has_ids || own.id == building.id));
            unmatched.swap_remove(found.unwrap_or_else(|| panic!("{command} adds {building:?}")));
        }
        // ogr2ogr puts a way that is only a `building:part` among its lines.
        let is_held = |building: &Building| command.starts_with("osmium") || building.tags.has("building");
        unmatched.retain(|building| is_whole(&building.id) && is_held(building));
        let lost: Vec<_> = unmatched.iter().map(|building| &building.id).collect();
        assert!(lost.is_empty(), "{command} loses {lost:?}");

        if command.starts_with("osmium") && !command.contains("polygon") {
            let count = |map: &Map| map.barriers.iter().filter(|barrier| is_whole(&barrier.id)).count();
            assert_eq!(count(&converted), count(&direct), "{command}");
        }
    }
}

#[test]
#[ignore = "needs ../shared and osmium-tool"]
fn every_form_of_pbf_gives_what_its_xml_does() {
    let xml = map(output("osmium cat -f osm FILE", HELSINKI));
    for command in [
        "osmium cat -f pbf FILE",
        "osmium cat -f pbf,pbf_dense_nodes=false,pbf_compression=none FILE",
        "osmium cat -f osm.bz2 FILE",
        "osmium add-locations-to-ways --ignore-missing-nodes -f pbf FILE",
    ] {
        let other = read_at(&output(command, HELSINKI), xml.origin);
        assert_eq!(other.notes, xml.notes, "{command}");
        assert!(other.buildings.iter().zip(&xml.buildings).all(|(own, other)| is_same(own, other)), "{command}");
        let gates = |map: &Map| map.barriers.iter().map(|barrier| barrier.gates.len()).sum::<usize>();
        assert_eq!(gates(&other), gates(&xml), "{command}");
    }
}

/// A system, and a longitude and latitude where it is used.
const SYSTEMS: [(&str, f64, f64); 22] = [
    ("3067", 25.0, 60.0),
    ("31467", 9.5, 50.0),
    ("27700", -1.0, 52.0),
    ("2056", 7.5, 47.0),
    ("2263", -74.0, 40.7),
    ("2222", -110.0, 33.0),
    ("26718", -74.0, 40.7),
    ("2314", -61.3, 10.5),
    ("5513", 14.4, 50.1),
    ("2065", 14.4, 50.1),
    ("5514", 14.4, 50.1),
    ("2053", 28.5, -26.0),
    ("7415", 5.0, 52.0),
    ("25832+7837", 9.5, 50.0),
    ("3395", 25.0, 60.0),
    ("3857", 25.0, 60.0),
    ("3413", -51.7, 64.2),
    ("3031", 166.7, -77.8),
    ("3035", 25.0, 60.0),
    ("27572", 2.3, 48.8),
    ("20790", -8.5, 39.5),
    ("4807", 2.3, 48.8),
];

#[test]
#[ignore = "needs gdal-bin"]
fn projections_agree_with_gdal() {
    for (code, longitude, latitude) in SYSTEMS {
        let corners =
            [dvec2(0.0, 0.0), dvec2(0.004, 0.0), dvec2(0.0, 0.001)].map(|step| step + dvec2(longitude, latitude));
        let file = collection("", &[feature("{}", &format!("{:?}", corners.map(|corner| corner.to_array())))]);
        let projected = output(&format!("ogr2ogr -f GeoJSON -t_srs EPSG:{code} /vsistdout/ FILE"), &file);

        // Datums are shifted in different ways, which may be 20 m apart.
        let json: serde_json::Value = serde_json::from_slice(&projected).unwrap();
        let first = &json["features"][0]["geometry"]["coordinates"][0][0];
        let first = dvec2(first[0].as_f64().unwrap(), first[1].as_f64().unwrap());
        let place = Crs::from_name(&format!("EPSG:{code}")).unwrap().unproject(first).unwrap();
        assert!(place.distance(corners[0]) < 2e-4, "{code}: {place}");

        // The same sides in the same order, so it is neither stretched nor mirrored.
        let sides = |map: Map| {
            let mut sides: Vec<f64> = map.buildings[0].outlines[0].edges().map(|edge| edge.length()).collect();
            let longest = (0..3).max_by(|&a, &b| sides[a].total_cmp(&sides[b])).unwrap();
            sides.rotate_left(longest);
            sides
        };
        for (side, expected) in sides(map(&projected)).into_iter().zip(sides(map(&file))) {
            assert!((side / expected - 1.0).abs() < 0.002, "{code}: {side} for {expected}");
        }
    }
}
