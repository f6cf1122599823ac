//! Tracing time against the number of pixels, on one huge outline.

use footprint::image::{GrayImage, Luma};
use footprint::{TraceOptions, trace_image};

/// Pixels from one winding of the spiral to the next.
const PITCH: f64 = 24.0;
/// Pixels of background round it.
const MARGIN: f64 = 5.0;

fn main() {
    divan::main();
}

/// A spiral wall whose border grows with the picture's area.
#[divan::bench(args = [500, 1000, 2000, 4000], sample_count = 5)]
fn spiral(bencher: divan::Bencher, side: u32) {
    let half = f64::from(side) / 2.0;
    let picture = GrayImage::from_fn(side, side, |x, y| {
        let across = f64::from(x) - half;
        let down = f64::from(y) - half;
        let radius = across.hypot(down);
        let winding = (radius / PITCH - down.atan2(across) / std::f64::consts::TAU).rem_euclid(1.0);
        let is_wall = winding < 0.5 && radius < half - MARGIN;
        if is_wall { Luma([0]) } else { Luma([255]) }
    });
    bencher
        .with_inputs(|| picture.clone().into())
        .bench_values(|picture| trace_image(picture, &TraceOptions::default()).unwrap());
}
