//! Offsets and skeletons of a cog with so many corners.

use polygon::{Polygon, glam::DVec2};

fn main() {
    divan::main();
}

fn cog(corners: u32) -> Polygon {
    let corner = |i: u32| {
        DVec2::from_angle(f64::from(i) / f64::from(corners) * std::f64::consts::TAU)
            * f64::from(corners + i % 4 / 2 * 2)
    };
    Polygon::new((0..corners).map(corner).collect(), []).unwrap()
}

#[divan::bench(args = [8, 64])]
fn offset(bencher: divan::Bencher, corners: u32) {
    let cog = cog(corners);
    bencher.bench(|| cog.offset(0.4));
}

#[divan::bench(args = [8, 64])]
fn skeleton(bencher: divan::Bencher, corners: u32) {
    let cog = cog(corners);
    bencher.bench(|| cog.skeleton().unwrap());
}
