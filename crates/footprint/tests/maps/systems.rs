//! Coordinate systems, the guess of units, and the origin.

use footprint::polygon::glam::{DVec2, dvec2};
use footprint::{Crs, Map, MapWarning, ReadOptions, Units, read};

use crate::support::{AREA, RING, assert_areas, case, collection, feature, map};

/// The usual square, at 25° E and 60° N unless it is moved, in a system.
fn square_in(code: u32, moved: DVec2) -> String {
    let crs = Crs::from_epsg(code).unwrap();
    let ring: Vec<[f64; 2]> = serde_json::from_str(RING).unwrap();
    let ring: Vec<_> =
        ring.iter().map(|&corner| crs.project(DVec2::from(corner) + moved).unwrap().to_array()).collect();
    collection(&format!(r#""crs":"EPSG:{code}","#), &[feature("{}", &format!("{ring:?}"))])
}

fn middle(map: &Map, building: usize) -> DVec2 {
    map.buildings[building].outlines[0].centroid()
}

#[test]
fn a_system_is_known_by_any_of_its_names() {
    let names = [
        "epsg:28992",
        "urn:ogc:def:crs:EPSG:6.18.3:28992",
        "http://www.opengis.net/def/crs/EPSG/0/28992",
        "http://spatialreference.org/ref/epsg/28992/proj4/",
        "EPSG:28992+5709",
        "urn:ogc:def:crs,crs:EPSG::28992,crs:EPSG::5709",
        r#"PROJCS["RD New",GEOGCS["Amersfoort",AUTHORITY["EPSG","4289"]],AUTHORITY["EPSG","28992"]]"#,
    ];
    for name in names {
        assert_eq!(Crs::from_name(name).map(|crs| crs.code()), Ok(28992), "{name}");
    }
    for name in ["EPSG:4978", "mine", r#"PROJCS["x",GEOGCS["WGS 84",AUTHORITY["EPSG","4326"]]]"#] {
        assert!(Crs::from_name(name).is_err(), "{name}");
    }
}

#[test]
fn axes_that_run_south_and_west_do_not_mirror_the_town() {
    let krovak = map(case("krovak_5513.geojson"));
    assert!((middle(&krovak, 1) - middle(&krovak, 0)).distance(dvec2(31.08, 5.82)) < 0.01);
}

#[test]
fn a_distorted_grid_is_made_true_and_a_national_one_is_kept() {
    // Mercator, plate carrée, polar stereographic, Europe's two, and Paris's grads.
    for code in [3395, 4087, 3995, 3035, 3034, 4807] {
        let read = map(square_in(code, DVec2::ZERO));
        assert!((read.buildings[0].outlines[0].area() / AREA - 1.0).abs() < 3e-4, "{code}");
        assert!(middle(&read, 0).length() < 0.01 && read.warnings.is_empty(), "{code}");
    }
    let scale_on_the_meridian: f64 = 0.9996;
    assert_areas(&map(square_in(3067, dvec2(2.0, 0.0))), &[AREA * scale_on_the_meridian.powi(2)]);
    assert_eq!(map(square_in(3067, dvec2(50.0, 0.0))).warnings, [MapWarning::OutsideCrs(3067)]);
}

#[test]
fn a_map_is_converted_to_the_system_of_the_plan() {
    let first = map(square_in(3067, DVec2::ZERO));
    let mut options = ReadOptions::default();
    options.origin = Some(first.origin);
    options.plan_crs.clone_from(&first.crs);
    for second in [square_in(32634, DVec2::ZERO), feature("{}", RING)] {
        let second = read(second.as_bytes(), &options).unwrap();
        assert!(middle(&second, 0).distance(middle(&first, 0)) < 0.01);
        assert_eq!(second.units, Some(Units::Metres));
    }
}

#[test]
fn only_what_is_built_steers_the_origin_and_the_units() {
    assert!(middle(&map(case("far_road.geojson")), 0).length() < 0.01);

    let wide = "[[24,59],[26,59],[26,61],[24,61]]";
    let mut features = vec![feature(r#"{"boundary":"administrative"}"#, wide); 3];
    features.push(feature(r#"{"building":"yes"}"#, RING));
    features.push(feature(r#"{"building":"yes","location":"underground"}"#, &RING.replace("[25", "[26")));
    features.push(feature(r#"{"barrier":"kerb"}"#, &RING.replace("25.001", "25.1")));
    let read = map(collection("", &features));
    assert_areas(&read, &[AREA]);
    assert!(middle(&read, 0).length() < 0.01);
}

#[test]
fn a_guess_that_may_be_wrong_is_a_warning() {
    let file = case("mercator_without_crs.geojson");
    assert_eq!(map(&file).warnings, [MapWarning::AssumedMetres]);
    let mut options = ReadOptions::default();
    options.units = Some(Units::Metres);
    assert_eq!(read(&file, &options).unwrap().warnings, []);
    assert_eq!(map(feature("{}", "[[0,0],[8,0],[8,5],[0,5]]")).warnings, []);

    let swapped = map(feature("{}", "[[60,125],[60,125.001],[60.001,125.001],[60.001,125]]"));
    assert_areas(&swapped, &[AREA]);
    assert_eq!(swapped.warnings, [MapWarning::AssumedLatitudeFirst]);
}

#[test]
fn a_system_may_be_named_in_the_geometry() {
    let file = square_in(3395, DVec2::ZERO).replace(r#""crs":"EPSG:3395","#, "");
    assert_areas(&map(file.replace(r#""coordinates""#, r#""crs":"EPSG:3395","coordinates""#)), &[AREA]);
}
