//! Saves a cube in each format, in the folder for temporary files.

use export::meshbuilder::glam::DVec3;
use export::meshbuilder::{MeshBuilder, Model, Object, Part, PartKind};

fn main() -> Result<(), export::Error> {
    let mut builder = MeshBuilder::new();
    builder.cuboid(DVec3::ZERO, DVec3::X, DVec3::Y, DVec3::Z);
    let model = Model::from_iter([Object::new("cube", vec![Part::new(PartKind::Solids, builder.build())])]);
    for name in ["cube.glb", "cube.obj", "cube.stl"] {
        let path = std::env::temp_dir().join(name);
        export::save(&model, &path, &export::Options::default())?;
        println!("wrote {}", path.display());
    }
    Ok(())
}
