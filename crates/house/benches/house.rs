//! Walls, validation included.

mod plans;

use house::{Options, build_from_plan};

fn main() {
    divan::main();
}

#[divan::bench]
fn bay_house(bencher: divan::Bencher) {
    let walls = plans::bay_house();
    let options = Options::default();
    bencher.bench(|| build_from_plan(divan::black_box(&walls), 0.3, 3.2, &options).unwrap());
}

#[divan::bench(args = [50, 500])]
fn wall_of_windows(bencher: divan::Bencher, windows: u32) {
    let walls = plans::wall_of_windows(windows);
    let options = Options::default().with_closed(false);
    bencher.bench(|| build_from_plan(divan::black_box(&walls), 0.3, 3.0, &options).unwrap());
}
