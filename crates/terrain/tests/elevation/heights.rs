//! From a file's samples to a terrain's heights.

use terrain::meshbuilder::glam::dvec2;
use terrain::{Elevation, Layer, ReadOptions, Terrain};

use crate::support::{assert_near, bytes, read};

/// The heights of the south-west and north-east corners.
fn corners(name: &str, low: Option<f64>, high: Option<f64>) -> [f64; 2] {
    let field = Terrain::new(20.0, 20.0).with_layer(Layer::elevation(read(name), None, low, high)).build().unwrap();
    [-10.0, 10.0].map(|both| field.height(dvec2(both, both)))
}

#[test]
fn low_and_high_overrule_the_file() {
    for name in ["same_plain.tif", "same_unsigned_packbits.tif"] {
        assert_eq!(corners(name, None, None), [400.0, 498.0]);
        assert_eq!(corners(name, Some(0.0), None), [0.0, 98.0]);
        assert_eq!(corners(name, None, Some(30.0)), [0.0, 30.0]);
        assert_eq!(corners(name, None, Some(0.0)), [-98.0, 0.0]);
        assert_eq!(corners(name, Some(-5.0), Some(200.0)), [-5.0, 200.0]);
    }
}

#[test]
fn low_and_high_are_black_and_white_where_they_are_meant_so() {
    assert_eq!(corners("full_range.tif", None, None), [0.0, 10.0]);
    assert_eq!(corners("full_range.tif", Some(2.0), Some(30.0)), [2.0, 30.0]);
    assert_near(corners("same_unsigned_packbits.tif", Some(0.0), Some(65535.0)), [400.0, 498.0], 1e-4);
}

#[test]
fn a_lone_white_is_a_void_though_the_file_does_not_say_so() {
    let mut file = bytes("ramp_nodata.tif");
    let marker = file.windows(5).position(|text| text == b"65535").unwrap();
    file[marker] = b'1';
    assert_eq!(Elevation::read(&file, &ReadOptions::default()), Ok(read("ramp_nodata.tif")));
}

#[test]
fn a_large_void_continues_the_slope_round_it() {
    let height = |index: i16| 3 * (index % 150) + index / 150;
    let is_void = |index: i16| (30..120).contains(&(index % 150)) && (40..110).contains(&(index / 150));
    let samples = (0..150 * 150).map(|index| if is_void(index) { i16::MIN } else { height(index) });
    let file: Vec<u8> = samples.flat_map(i16::to_be_bytes).collect();
    let elevation = Elevation::read(&file, &ReadOptions::named("N00E000.hgt")).unwrap();
    for (index, found) in (0..).zip(elevation.samples()) {
        assert!((found - f32::from(height(index))).abs() < 1.0, "{found} at {index}");
    }
}

#[test]
fn a_fine_file_stays_within_the_limit_on_triangles() {
    let elevation = Elevation::read(&vec![0; 2 * 3601 * 3601], &ReadOptions::named("N00E000.hgt")).unwrap();
    let size = elevation.size().unwrap();
    let terrain = Terrain::new(size.x, size.y).with_layer(Layer::elevation(elevation, None, None, None));
    assert_eq!(terrain.triangle_count(), 2 * 2048 * 2048);
}
