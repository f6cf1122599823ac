//! Damaged pictures give an error or valid outlines, and never a panic. `FUZZ_SECONDS` runs fresh cases for so long.

use std::io::Cursor;

use footprint::image::{DynamicImage, ImageFormat};
use footprint::polygon::Polygon;
use footprint::{Picture, TraceOptions, trace};

use crate::fuzzer::fuzz;
use crate::reading::{bytes, ell, tiffs};

/// Cases for each reader in an ordinary run.
const USUAL_CASES: u64 = 600;

/// Pixels past which a picture is passed over. It is only slow, as any picture of its size would be.
const MOST_PIXELS: u64 = 1_000_000;

#[test]
fn tiff() {
    let samples: Vec<_> = tiffs().iter().map(|name| bytes(name)).collect();
    fuzz("tiff", USUAL_CASES, &samples, check);
}

#[test]
fn other_pictures() {
    let mut samples = vec![bytes("turned_photo.jpg")];
    for format in [ImageFormat::Png, ImageFormat::Gif, ImageFormat::Jpeg, ImageFormat::Bmp] {
        let mut file = Cursor::new(vec![]);
        DynamicImage::from(ell()).into_rgb8().write_to(&mut file, format).unwrap();
        samples.push(file.into_inner());
    }
    fuzz("pictures", USUAL_CASES, &samples, check);
}

fn check(file: &[u8]) {
    let pixels = Picture::stored_dimensions(file).map_or(0, |(width, height)| u64::from(width) * u64::from(height));
    if (MOST_PIXELS..=TraceOptions::MAX_PIXELS).contains(&pixels) {
        return;
    }
    let mut options = TraceOptions::default();
    options.pixel_from_file = true;
    let Ok(traced) = trace(file, &options) else {
        return;
    };
    assert!(traced.size.is_finite());
    for outline in traced.outlines {
        Polygon::new(outline.outline().to_vec(), outline.holes().to_vec()).unwrap();
    }
}
