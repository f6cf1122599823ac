//! Walls, validation included.

use house::{Opening, Options, Wall, build_from_plan};

fn main() {
    divan::main();
}

#[divan::bench]
fn bay_house(bencher: divan::Bencher) {
    let corners = [(-3., -2.), (-1., -4.), (1., -4.), (3., -2.), (5., -2.), (5., 1.), (2., 1.), (2., 3.), (-3., 3.)];
    let mut walls = corners.map(|(x, y)| Wall::new(x, y));
    for (wall, left, width) in [(0, 0.814, 1.2), (1, 0.4, 1.2), (2, 0.814, 1.2), (7, 1.5, 2.0), (8, 1.5, 2.0)] {
        walls[wall].openings.push(Opening::window(left, 0.4, width, 2.4));
    }
    walls[5].openings.push(Opening::door(1.0, 1.0, 1.8));
    let options = Options::default();
    bencher.bench(|| build_from_plan(divan::black_box(&walls), 0.3, 3.2, &options).unwrap());
}

#[divan::bench(args = [50, 500])]
fn wall_of_windows(bencher: divan::Bencher, windows: u32) {
    let mut walls = [Wall::new(0.0, 0.0), Wall::new(2.0 * f64::from(windows) + 1.0, 0.0)];
    walls[0].openings.extend((0..windows).map(|i| Opening::window(2.0 * f64::from(i) + 1.0, 0.5, 1.0, 1.5)));
    let options = Options::default().with_closed(false);
    bencher.bench(|| build_from_plan(divan::black_box(&walls), 0.3, 3.0, &options).unwrap());
}
