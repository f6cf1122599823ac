//! The villa, on a new seed each time.

mod villa;

fn main() {
    divan::main();
}

#[divan::bench(sample_count = 60, sample_size = 1)]
fn villa(bencher: divan::Bencher) {
    let mut request = villa::request();
    bencher.bench_local(|| {
        request.seed += 1;
        request.solve().unwrap()
    });
}
