//! Sampling and meshing hills.

use terrain::meshbuilder::{Material, Mesh};
use terrain::{Layer, Terrain};

fn main() {
    divan::main();
}

#[divan::bench(args = [64, 512], sample_count = 10)]
fn hills(cells: u32) -> Mesh {
    let terrain = Terrain::new(cells.into(), cells.into()).with_cell(1.0).with_layer(Layer::hills(3.0, 45.0, 1));
    terrain.build().unwrap().mesh(&Material::default())
}
