//! Offsets and skeletons of a cog with so many corners.

use polygon::{Polygon, glam::DVec2};

fn main() {
    divan::main();
}

fn cog(corners: u32) -> Polygon {
    let corner = |index: u32| {
        let angle = f64::from(index) / f64::from(corners) * std::f64::consts::TAU;
        let is_on_tooth = index % 4 >= 2;
        let radius = if is_on_tooth { corners + 2 } else { corners };
        DVec2::from_angle(angle) * f64::from(radius)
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
