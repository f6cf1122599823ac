//! Builds rolling hills and asks for the ground under a house.

use terrain::meshbuilder::{Material, glam::dvec2};
use terrain::{Layer, Terrain};

fn main() -> Result<(), terrain::Error> {
    let field = Terrain::new(80.0, 80.0).with_layer(Layer::hills(3.0, 45.0, 1)).build()?;
    let [low, high] = field.range(&[dvec2(0.0, 0.0), dvec2(9.0, 0.0), dvec2(9.0, 6.0), dvec2(0.0, 6.0)]);
    println!("{} triangles", field.mesh(&Material::default()).triangle_count());
    println!("the plot lies from {low:.2} to {high:.2} m");
    Ok(())
}
