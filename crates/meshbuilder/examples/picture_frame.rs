//! Extrudes a rectangle with a hole and measures the result.

use meshbuilder::glam::{DVec3, dvec3};
use meshbuilder::{Color, Material, MeshBuilder, PolygonError};

fn main() -> Result<(), PolygonError> {
    let square = |half: f64| [(-1., -1.), (1., -1.), (1., 1.), (-1., 1.)].map(|(x, y)| dvec3(x, y, 0.0) * half);
    let mut builder = MeshBuilder::new();
    builder.material(&Material::new("oak", Color::hex(0x9a7248)));
    builder.prism(&square(0.5), &[&square(0.4)], DVec3::Z * 0.05)?;
    let mesh = builder.build();
    println!("{} triangles, {:.4} m³, {}", mesh.triangle_count(), mesh.volume(), mesh.faults());
    Ok(())
}
