//! Prints what a model comes to as a prop: `cargo run --example describe_model lamp.glb`.

fn main() -> Result<(), prop::Error> {
    let Some(path) = std::env::args().nth(1) else {
        println!("name a .glb or .gltf file");
        return Ok(());
    };
    let prop = prop::Prop::open(path)?;
    for primitive in prop.mesh.primitives() {
        println!("{}: {} triangles", primitive.material().name(), primitive.triangles().count());
    }
    for warning in &prop.warnings {
        println!("warning: {warning}");
    }
    Ok(())
}
