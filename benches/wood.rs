//! All that `gable build` does for a wood, but for writing to the disk; and edits to a hamlet.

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

/// A reload of the gallery's hamlet with an inn, after the inn's width or the street's has changed.
#[divan::bench(args = ["house", "road"], sample_count = 20)]
fn edit(bencher: divan::Bencher, edited: &str) {
    let inn = "house x=-70 y=-50 width=12.5 length=8 storeys=2 { front-door; windows; joinery; trim; roof }";
    let first = format!("{}{inn}", include_str!("../scenes/hamlet.kdl"));
    let second = first.replace(if edited == "house" { "width=12.5" } else { "width=5.5" }, "width=7");
    let mut texts = [&first, &second].into_iter().cycle().skip(1);
    let mut loader = scene::Loader::new();
    loader.load_str(&first);
    bencher.bench_local(|| loader.load_str(texts.next().unwrap()).model.unwrap());
}
