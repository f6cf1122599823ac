//! Loads a scene from a string and walks its buffers, as a game would to hand them to its engine.

fn main() -> Result<(), scene::Diagnostics> {
    let model = scene::load_str(r#"house "hut" { wall 0 0 { door left=1 }; wall 5 0; wall 5 4; wall 0 4 }"#)?;
    for object in &model.objects {
        for primitive in object.parts.iter().flat_map(|part| part.mesh.primitives()) {
            let vertices = primitive.positions().len();
            let indices = primitive.indices().len();
            println!("{}, {}: {vertices} vertices, {indices} indices", object.name, primitive.material().name());
        }
    }
    Ok(())
}
