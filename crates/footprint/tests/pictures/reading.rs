//! The kinds of picture file, the right way up and at their own size.

use std::path::Path;

use footprint::image::{GrayImage, Luma, imageops};
use footprint::polygon::glam::{DVec2, dvec2};
use footprint::polygon::ring;
use footprint::{Picture, PixelNote, TraceOptions, Traced, trace};

const FOLDER: &str = "tests/pictures/files";

pub fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(Path::new(FOLDER).join(name)).unwrap()
}

/// The names of all TIFF files, in order.
pub fn tiffs() -> Vec<String> {
    let names = std::fs::read_dir(FOLDER).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut names: Vec<_> = names.filter(|name| name.ends_with(".tif")).collect();
    names.sort();
    names
}

/// What `make.sh` draws.
pub fn ell() -> GrayImage {
    GrayImage::from_fn(37, 21, |x, y| {
        let is_inside = (3..30).contains(&x) && (2..18).contains(&y) && (x < 12 || y < 8);
        Luma([if is_inside { 255 } else { 0 }])
    })
}

fn traced(name: &str, pixel: Option<f64>) -> Traced {
    let mut options = TraceOptions::default();
    options.set_pixel(pixel);
    trace(&bytes(name), &options).unwrap()
}

fn span(traced: &Traced) -> DVec2 {
    let corners: Vec<_> = traced.outlines.iter().flat_map(|outline| outline.outline().to_vec()).collect();
    let (low, high) = ring::bounds(&corners);
    high - low
}

/// A TIFF of one strip and one bit a pixel, with further tags.
fn bilevel(width: u16, height: u16, strip: &[u8], further: &[(u16, u16)]) -> Vec<u8> {
    let mut tags = vec![(256, width), (257, height), (262, 1), (273, 8), (279, strip.len() as u16)];
    tags.extend(further);
    let mut file = [b"II*\0".as_slice(), &(8 + strip.len() as u32).to_le_bytes(), strip].concat();
    file.extend((tags.len() as u16).to_le_bytes());
    for (tag, value) in tags {
        file.extend([tag, 3, 1, 0, value, 0].map(u16::to_le_bytes).concat());
    }
    file.extend([0; 4]);
    file
}

#[test]
fn every_kind_of_tiff_gives_the_same_picture() {
    let names: Vec<_> = tiffs().into_iter().filter(|name| name.starts_with("same_")).collect();
    assert!(names.len() >= 16);
    for name in names {
        let picture = Picture::read(&bytes(&name)).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert_eq!((picture.pixel, picture.note), (Some(dvec2(2.0, 2.0)), None), "{name}");
        for (found, right) in picture.image.into_rgba8().pixels().zip(ell().pixels()) {
            let [red, green, blue, alpha] = found.0;
            assert!([red, green, blue].iter().all(|value| value.abs_diff(right[0]) <= 2) && alpha == 255, "{name}");
        }
        assert!(span(&traced(&name, None)).abs_diff_eq(dvec2(54.0, 32.0), 0.1), "{name}");
    }
}

#[test]
fn a_tile_of_lzw_may_end_in_a_long_run() {
    assert_eq!(Picture::read(&bytes("flat_lzw_tiles.tif")).unwrap().image.into_luma8().as_raw(), &[7; 18 * 16]);
}

/// GDAL does not write this kind, so its codes are spelt out, from ITU-T T.4.
#[test]
fn a_fax_may_refer_to_the_row_above_and_fill_its_bytes_backwards() {
    // An end of line, a plain row of 2 white, 3 black and 3 white; an end of line, and a row like it.
    let bits = "000000000001 1 0111 10 1000  000000000001 0 1 1 1  0".replace(' ', "");
    let reversed = |byte: &[u8]| u8::from_str_radix(str::from_utf8(byte).unwrap(), 2).unwrap().reverse_bits();
    let strip: Vec<u8> = bits.as_bytes().chunks(8).map(reversed).collect();
    let picture = Picture::read(&bilevel(8, 2, &strip, &[(259, 3), (266, 2), (292, 1)])).unwrap();
    assert_eq!(picture.image.as_bytes(), [0, 0, 255, 255, 255, 0, 0, 0].repeat(2));
}

#[test]
fn pictures_are_turned_the_right_way_up() {
    let photo = traced("turned_photo.jpg", None);
    assert!(span(&photo).abs_diff_eq(dvec2(60.0, 30.0), 0.1), "{}", span(&photo));
    let turned = Picture::read(&bilevel(3, 2, &[0x80, 0], &[(274, 6)])).unwrap();
    assert_eq!((turned.image.width(), turned.image.as_bytes()), (2, &[0, 255, 0, 0, 0, 0][..]));
    assert_eq!(Picture::read(&bytes("south_up.tif")).unwrap().image, imageops::flip_vertical(&ell()).into());
}

#[test]
fn a_geotiff_has_its_own_pixels_unless_a_size_is_given() {
    assert_eq!(span(&traced("two_metre_pixels.tif", None)), dvec2(240.0, 120.0));
    assert_eq!(span(&traced("two_metre_pixels.tif", Some(0.5))), dvec2(60.0, 30.0));
    let mut options = TraceOptions::default();
    options.pixel = 1.0;
    assert_eq!(span(&trace(&bytes("two_metre_pixels.tif"), &options).unwrap()), dvec2(120.0, 60.0));

    // At 50° a degree measures 71,696 × 111,229 m, and at 60° 55,800 × 111,412 m.
    for (name, pixel) in [
        ("degrees.tif", dvec2(0.71696, 1.11229)),
        ("web_mercator.tif", dvec2(1.00252, 1.00083)),
        ("feet.tif", dvec2(0.6096, 0.6096)),
    ] {
        let found = span(&traced(name, None));
        assert!(found.abs_diff_eq(pixel * dvec2(27.0, 16.0), 0.003), "{name}: {found}");
    }
    let huge = traced("huge_pixels.tif", None);
    assert!(matches!(huge.pixel_note, Some(PixelNote::OutOfRange { width: 2000.0, height: 2000.0, .. })));
    assert_eq!(span(&huge), dvec2(13.5, 8.0));
}

#[test]
fn a_tiff_that_is_not_read_says_why() {
    let reason = |file: &[u8]| Picture::read(file).unwrap_err().to_string();
    assert!(reason(&bytes("lzma.tif")).contains("LZMA compression, which gable does not read; convert it with `gdal_"));
    for name in ["same_bits.tif", "same_fax_3.tif", "same_palette.tif"] {
        let file = bytes(name);
        assert!(reason(&file[..file.len() - 20]).contains("cut short"), "{name}");
    }
    assert!(reason(&bilevel(60_000, 60_000, &[0], &[])).contains("too large"));
}
