//! All that `gable build` does for a wood, but for writing to the disk.

fn main() {
    divan::main();
}

#[divan::bench(args = [500, 5000, 40_000], sample_count = 10)]
fn trees(bencher: divan::Bencher, count: u32) {
    // 400 m² for each tree.
    let width = 20.0 * f64::from(count).sqrt();
    let tree = r#"tree kind="broadleaf|conifer|poplar|palm|bush" height="4..13""#;
    let text = format!("scatter count={count} width={width} gap=0.5 {{ {tree} }}");
    bencher.bench(|| {
        let mut file = vec![];
        export::write_glb(&scene::load_str(&text).unwrap(), &export::Options::default(), &mut file).unwrap();
        file
    });
}
