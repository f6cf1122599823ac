//! Tracing time against the number of pixels, on one huge outline.

use footprint::image::{GrayImage, Luma};
use footprint::{TraceOptions, trace_image};

fn main() {
    divan::main();
}

/// A spiral wall whose border grows with the picture's area.
#[divan::bench(args = [500, 1000, 2000, 4000], sample_count = 5)]
fn spiral(bencher: divan::Bencher, side: u32) {
    let half = f64::from(side) / 2.0;
    let picture = GrayImage::from_fn(side, side, |x, y| {
        let (x, y) = (f64::from(x) - half, f64::from(y) - half);
        let winding = (x.hypot(y) / 24.0 - y.atan2(x) / std::f64::consts::TAU).rem_euclid(1.0);
        Luma([if winding < 0.5 && x.hypot(y) < half - 5.0 { 0 } else { 255 }])
    });
    bencher
        .with_inputs(|| picture.clone().into())
        .bench_values(|picture| trace_image(picture, &TraceOptions::default()).unwrap());
}
