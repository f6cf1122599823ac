//! Time against length, at two metres a section.

use fence::Fence;

fn main() {
    divan::main();
}

#[divan::bench(args = [1, 10, 20, 100, 200], sample_count = 10)]
fn kilometres(bencher: divan::Bencher, length: u32) {
    let half = 500.0 * f64::from(length);
    let mut fence = Fence::along([(-half, 0.0), (half, 0.0)]);
    fence.post.tilt = 4.0;
    bencher.bench(|| fence.build(|x, _| (x / 9.0).sin()).unwrap());
}
