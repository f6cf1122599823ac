//! Damaged files give an error or sound ground, and never a panic. `FUZZ_SECONDS` runs fresh cases for so long.

use terrain::{Elevation, Encoding, Layer, ReadOptions, Terrain};

use crate::fuzzer::fuzz;
use crate::support::{bytes, gzipped, names};

/// Cases for each reader in an ordinary run.
const USUAL_CASES: u64 = 1500;

#[test]
fn geotiff() {
    let mut in_colours = ReadOptions::default();
    in_colours.encoding = Some(Encoding::TerrainRgb);
    fuzz("geotiff", USUAL_CASES, &files_ending_in(".tif"), |file| {
        check(file, &ReadOptions::default());
        check(file, &in_colours);
    });
}

#[test]
fn asc() {
    // The two files of a grid are mutated as one.
    let with_prj = |name| [bytes(&format!("{name}.prj")), bytes(&format!("{name}.asc"))].join(&b'|');
    let mut samples = files_ending_in(".asc");
    samples.extend(["degrees", "web_mercator", "feet"].map(with_prj));
    samples.push(b"ncols 2 nrows 2 xllcenter 1 yllcenter 2 dx 3 dy 4 nodata_value 5 5 6,5 * 8".into());
    fuzz("asc", USUAL_CASES, &samples, |file| {
        let mut parts = file.rsplit(|&byte| byte == b'|');
        let grid = parts.next().unwrap();
        let mut options = ReadOptions::default();
        options.projection = parts.next().map(|text| String::from_utf8_lossy(text).into());
        check(grid, &options);
    });
}

#[test]
fn hgt() {
    fuzz_headerless("hgt", "N50E011.hgt");
}

#[test]
fn r16() {
    fuzz_headerless("r16", "land.r16");
}

/// The name is mutated with the file, which it stands before.
fn fuzz_headerless(reader: &str, name: &str) {
    let square = |side: i16| (0..side * side).flat_map(|index| (index * 7).to_be_bytes()).collect::<Vec<u8>>();
    let samples = [square(2), square(12), gzipped(&square(12))].map(|file| [name.as_bytes(), &file].concat());
    fuzz(reader, USUAL_CASES, &samples, |both| {
        let (name, file) = both.split_at(name.len().min(both.len()));
        let mut options = ReadOptions::named(String::from_utf8_lossy(name));
        check(file, &options);
        options.columns = file.last().map(|&byte| usize::from(byte % 20));
        check(file, &options);
    });
}

fn files_ending_in(extension: &str) -> Vec<Vec<u8>> {
    names().iter().filter(|name| name.ends_with(extension)).map(|name| bytes(name)).collect()
}

fn check(file: &[u8], options: &ReadOptions) {
    let Ok(elevation) = Elevation::read(file, options) else {
        return;
    };
    let (columns, rows) = elevation.dimensions();
    assert_eq!(elevation.samples().len(), columns * rows);
    assert!(elevation.samples().iter().all(|sample| sample.is_finite()));
    let size = elevation.size().unwrap_or([100.0; 2].into());
    let terrain = Terrain::new(size.x, size.y).with_layer(Layer::elevation(elevation, None, None, None));
    assert!(terrain.triangle_count() <= Terrain::MAX_TRIANGLES);
    let field = terrain.with_cell(size.max_element() / 4.0 + 0.01).build().unwrap();
    assert!(field.height(size / 7.0).is_finite());
}
