//! GeoTIFF in its many forms.

use terrain::meshbuilder::glam::dvec2;
use terrain::{Elevation, Encoding, Note, ReadError, ReadOptions, Unit};

use crate::support::{assert_near, bytes, gzipped, names, read, slope};

const SURVEY_FOOT: f64 = 1200.0 / 3937.0;

#[test]
fn every_way_to_write_a_slope_gives_the_same_ground_in_the_same_place() {
    let names: Vec<_> = names().into_iter().filter(|name| name.starts_with("same_")).collect();
    assert!(names.len() >= 13);
    for name in names {
        let elevation = read(&name);
        assert_eq!(elevation.samples(), slope(), "{name}");
        assert_eq!((elevation.size(), elevation.notes()), (Some(dvec2(200.0, 180.0)), &[][..]), "{name}");
        let place = elevation.georeference().unwrap();
        assert_eq!((place.epsg, place.unit), (Some(32632), Unit::Length { metres: 1.0 }), "{name}");
        assert_eq!(place.locate(dvec2(1.0, 18.0)), dvec2(500_010.0, 5_540_000.0), "{name}");
    }
    assert_eq!(
        Elevation::read(&gzipped(&bytes("same_plain.tif")), &ReadOptions::default()),
        Ok(read("same_plain.tif"))
    );
}

#[test]
fn a_tile_of_lzw_may_end_in_a_long_run() {
    assert_eq!(read("flat_lzw_tiles.tif").samples(), [7.0; 18 * 16]);
}

#[test]
fn the_ramps_are_320_wide_with_100_of_relief_and_no_voids() {
    for name in ["ramp_float.tif", "ramp_nodata.tif", "ramp.asc"] {
        let elevation = read(name);
        assert_eq!((elevation.size(), elevation.range()), (Some(dvec2(320.0, 320.0)), [400.0, 500.0]), "{name}");
        for (index, height) in elevation.samples().iter().enumerate() {
            assert!((height - 400.0 - (index % 33) as f32 * 3.125).abs() < 1.0, "{name}: {height} at {index}");
        }
    }
}

/// At 50° a degree measures 71,696 × 111,229 m, and at 60° 55,800 × 111,412 m.
#[test]
fn sizes_are_true_metres() {
    assert_near(read("degrees.tif").size().unwrap(), [1433.92, 2002.12], 0.02);
    assert_near(read("web_mercator.tif").size().unwrap(), [100.252, 90.075], 0.01);
    assert_near(read("mercator.tif").size().unwrap(), [100.252, 90.227], 0.01);
    assert_near(read("feet.tif").size().unwrap(), [200.0 * SURVEY_FOOT, 180.0 * SURVEY_FOOT], 1e-9);
    assert_eq!(read("degrees.tif").georeference().unwrap().epsg, Some(4326));
}

/// At 60° an equal-area grid that is true at 30° is too wide by 1.73. Europe's conic one is 3.4% short at 52°.
#[test]
fn any_projection_is_measured_on_the_ground() {
    assert_near(read("equal_area.tif").size().unwrap(), [115.66, 311.25], 0.05);
    assert_near(read("europe.tif").size().unwrap(), [207.08, 186.37], 0.05);
}

/// The file's columns run south and its rows east, so its first sample is the north-western one.
#[test]
fn a_grid_whose_axes_run_south_and_west_is_turned_north_up() {
    let elevation = read("krovak.tif");
    assert_eq!((elevation.size(), elevation.notes()), (Some(dvec2(180.0, 200.0)), &[][..]));
    let samples = elevation.samples();
    assert_eq!([samples[0], samples[1], samples[19]], [418.0, 417.0, 422.0]);
}

#[test]
fn heights_have_their_own_unit_or_that_of_the_plan() {
    let in_feet = [400.0 * SURVEY_FOOT, 498.0 * SURVEY_FOOT];
    for (name, range, width, notes) in [
        ("feet.tif", in_feet, 60.96, &[Note::GuessedFeet][..]),
        ("feet_and_metres.tif", [400.0, 498.0], 60.96, &[]),
        ("metres_and_feet.tif", in_feet, 200.0, &[]),
    ] {
        let elevation = read(name);
        assert_near(elevation.range(), range, 1e-4);
        assert!((elevation.size().unwrap().x - width).abs() < 1e-3, "{name}");
        assert_eq!(elevation.notes(), notes, "{name}");
    }
}

#[test]
fn tiles_that_are_left_out_and_transparent_pixels_are_voids() {
    for name in ["sparse.tif", "alpha.tif"] {
        let elevation = read(name);
        assert!(matches!(elevation.notes(), [Note::Voids { count: 80, of: 399, .. }]), "{name}");
        assert_eq!(elevation.range(), [400.0, 482.0], "{name}");
    }
}

#[test]
fn pictures_are_told_from_heights() {
    let picture = read("full_range.tif");
    assert!(picture.is_picture());
    assert_eq!((picture.size(), picture.range()), (None, [0.0, 65535.0]));
    assert!(matches!(picture.notes(), [Note::FullRange { black: 0.0, white: 65535.0, .. }]));

    let heights = read("no_place.tif");
    assert_eq!((heights.is_picture(), heights.notes()), (false, &[Note::NoSize][..]));
    for name in ["picture.tif", "terrain_rgb.tif"] {
        assert_eq!(Elevation::read(&bytes(name), &ReadOptions::default()), Err(ReadError::UnknownFormat));
    }
}

#[test]
fn colours_are_heights_on_request() {
    let mut options = ReadOptions::default();
    options.encoding = Some(Encoding::TerrainRgb);
    let elevation = Elevation::read(&bytes("terrain_rgb.tif"), &options).unwrap();
    assert!(elevation.samples().iter().zip(slope()).all(|(found, right)| (found - right).abs() < 2e-3));
    assert_eq!(elevation.size(), Some(dvec2(200.0, 180.0)));
    assert_eq!(Elevation::read(&bytes("same_plain.tif"), &options), Err(ReadError::NoColors));

    let pixels = [[1, 134, 160, 255], [1, 138, 136, 255], [9, 9, 9, 0], [1, 134, 160, 255]];
    assert_near(Elevation::from_colors(2, 2, &pixels, Encoding::TerrainRgb).unwrap().range(), [0.0, 100.0], 1e-9);
}

#[test]
fn a_file_that_is_not_read_says_why() {
    let reason = |file: &[u8]| Elevation::read(file, &ReadOptions::default()).unwrap_err().to_string();
    assert!(reason(&bytes("lerc.tif")).contains("LERC compression, which gable does not read; convert it with `gdal_"));
    assert!(reason(b"PK\x03\x04 and so on").contains("unzip"));
    for name in ["same_plain.tif", "same_zstd_strips.tif", "same_float_tiles_predictor.tif"] {
        let file = bytes(name);
        assert_eq!(reason(&file[..file.len() - 20]), "the TIFF is damaged: it is cut short", "{name}");
    }
}
