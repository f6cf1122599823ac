//! Elevation files and GeoTIFF pictures, as scenes and commands take them.

use image::codecs::png::PngEncoder;
use image::{ExtendedColorType, ImageEncoder};
use scene::meshbuilder::Model;

use crate::support::{Folder, repository};

/// A folder with some of the libraries' test files.
fn folder_with(names: &[&str]) -> Folder {
    let folder = Folder::new();
    for name in names {
        let places = ["crates/terrain/tests/elevation/files", "crates/footprint/tests/pictures/files"];
        let content = places.iter().find_map(|place| std::fs::read(repository(place).join(name)).ok());
        folder.write(name, content.unwrap());
    }
    folder
}

fn load(folder: &Folder, text: &str) -> Model {
    scene::load(folder.write("a.kdl", text).path("a.kdl")).unwrap()
}

/// The width and length of a terrain, and its lowest and highest ground, to a decimetre.
fn ground(folder: &Folder, text: &str) -> [f64; 4] {
    let bounds = load(folder, text).objects[0].parts[0].mesh.bounds().unwrap();
    let size = bounds.max - bounds.min;
    [size.x, size.z, bounds.min.y, bounds.max.y].map(|metres| (metres * 10.0).round() / 10.0)
}

#[test]
fn a_file_gets_its_size_and_heights_unless_the_scene_says_otherwise() {
    let folder = folder_with(&["ramp_nodata.tif", "full_range.tif", "picture.tif", "degrees.tif", "same_palette.tif"]);
    for (text, right) in [
        ("terrain { heightmap ramp_nodata.tif }", [320.0, 320.0, 400.0, 500.0]),
        ("terrain { heightmap ramp_nodata.tif size=50 low=0 }", [50.0, 50.0, 0.0, 100.0]),
        ("terrain size=80 length=30 { heightmap ramp_nodata.tif high=9 }", [80.0, 30.0, 0.0, 9.0]),
        ("terrain { heightmap degrees.tif }", [1433.9, 2002.1, 400.0, 498.0]),
        ("terrain { heightmap full_range.tif }", [100.0, 90.0, 0.0, 10.0]),
        ("terrain { heightmap picture.tif high=65535 }", [100.0, 90.0, 400.0, 498.0]),
        ("terrain { heightmap same_palette.tif }", [100.0, 55.6, 0.0, 10.0]),
    ] {
        assert_eq!(ground(&folder, text), right, "{text}");
    }
    let warnings = folder.write("b.kdl", "terrain { heightmap ramp_nodata.tif }").succeed(&["check", "b.kdl"]).stderr;
    assert!(warnings.contains("filled") && warnings.contains("b.kdl:1:21"), "{warnings}");
}

#[test]
fn a_grid_follows_its_prj_when_that_appears() {
    let folder = folder_with(&["web_mercator.asc", "web_mercator.prj"]);
    let projection = folder.read("web_mercator.prj");
    std::fs::remove_file(folder.path("web_mercator.prj")).unwrap();
    folder.write("a.kdl", "terrain { heightmap web_mercator.asc }");
    let mut loader = scene::Loader::new();
    let mut half_width = || {
        let outcome = loader.load(folder.path("a.kdl"));
        assert!(outcome.files.contains(&folder.path("web_mercator.prj")));
        outcome.model.unwrap().objects[0].parts[0].mesh.bounds().unwrap().max.x.round()
    };
    assert_eq!(half_width(), 100.0);
    folder.write("web_mercator.prj", projection);
    assert_eq!(half_width(), 50.0);
}

#[test]
fn heightmaps_and_textures_follow_their_exif_orientation() {
    let mut file = vec![];
    let mut encoder = PngEncoder::new(&mut file);
    // A directory of one tag: Orientation is 6, a quarter turn clockwise.
    encoder.set_exif_metadata(b"II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0\x06\0\0\0\0\0\0\0".into()).unwrap();
    encoder.write_image(&[0, 0, 255, 0, 0, 255], 3, 2, ExtendedColorType::L8).unwrap();
    let folder = Folder::new();
    folder.write("turned.png", file);
    let text = "material m texture=turned.png; terrain material=m { heightmap turned.png }";
    assert_eq!(ground(&folder, text), [100.0, 200.0, 0.0, 10.0]);
    let model = load(&folder, text);
    let texture = model.objects[0].parts[0].mesh.primitives()[0].material().texture().unwrap();
    assert_eq!((texture.width(), texture.height()), (2, 3));
}

#[test]
fn a_geotiffs_pixels_hold_unless_a_size_is_given() {
    let folder = folder_with(&["two_metre_pixels.tif"]);
    let width = |name: &str| {
        let mut options = scene::MapOptions::default();
        options.buildings_only = name.ends_with(".geojson");
        let mut loader = scene::Loader::new();
        loader.set_map_options(options);
        let bounds = loader.load(folder.path(name)).into_result().unwrap().bounds().unwrap();
        // Eaves reach a little further than the walls.
        ((bounds.max.x - bounds.min.x) / 10.0).round() * 10.0
    };
    folder.write("own.kdl", "town { source two_metre_pixels.tif }");
    folder.write("given.kdl", "town { source two_metre_pixels.tif pixel=0.5 }");
    folder.succeed(&["trace", "two_metre_pixels.tif", "-o", "own.geojson"]);
    folder.succeed(&["trace", "two_metre_pixels.tif", "-o", "given.geojson", "--pixel", "0.5"]);
    assert_eq!(["two_metre_pixels.tif", "own.kdl", "own.geojson"].map(width), [240.0; 3]);
    assert_eq!(["given.kdl", "given.geojson"].map(width), [60.0; 2]);
}

#[test]
fn only_a_missing_file_is_told_that_paths_are_relative() {
    let folder = folder_with(&["lerc.tif", "terrain_rgb.tif"]);
    folder.write("noise.png", "not a picture").write("short.r16", [0; 10]);
    std::fs::create_dir(folder.path("folder")).unwrap();
    for (text, reason) in [
        ("terrain { heightmap none.tif }", "no such file"),
        ("terrain { heightmap lerc.tif }", "gdal_translate"),
        ("terrain { heightmap terrain_rgb.tif }", "encoding"),
        ("terrain { heightmap noise.png }", "not a GeoTIFF"),
        ("terrain { heightmap short.r16 }", "columns"),
        ("material m texture=noise.png", "not a readable"),
        ("include folder", "not a plain file"),
        ("town { source folder }", "not a plain file"),
    ] {
        let outcome = scene::Loader::new().load(folder.write("a.kdl", text).path("a.kdl"));
        let error = outcome.diagnostics.iter().next().unwrap();
        let said = format!("{} {}", error.message(), error.hint().unwrap());
        assert!(said.contains(reason), "{said}");
        assert_eq!(said.contains("relative"), reason == "no such file", "{said}");
    }
}
