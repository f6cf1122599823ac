//! Boxes and polygons with holes.

use meshbuilder::glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Mesh, MeshBuilder, triangulate};

fn main() {
    divan::main();
}

#[divan::bench]
fn thousand_boxes() -> Mesh {
    let mut builder = MeshBuilder::new();
    for i in 0..1000 {
        builder.cuboid(DVec3::X * f64::from(2 * i), DVec3::X, DVec3::Y, DVec3::Z);
    }
    builder.build()
}

#[divan::bench(args = [5, 50])]
fn lined_up_holes(bencher: divan::Bencher, holes: usize) {
    let rectangle = |low: DVec2, high: DVec2| [low, dvec2(high.x, low.y), high, dvec2(low.x, high.y)];
    let mut points = rectangle(DVec2::ZERO, dvec2(2.0 * holes as f64 + 1.0, 3.0)).to_vec();
    for left in (0..holes).map(|i| 2.0 * i as f64 + 1.0) {
        points.extend(rectangle(dvec2(left, 1.0), dvec2(left + 1.0, 2.0)));
    }
    let starts: Vec<_> = (1..=holes).map(|i| 4 * i).collect();
    bencher.bench(|| triangulate(&points, &starts));
}
