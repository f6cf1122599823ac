//! Renders a cube to `cube.png` in the folder for temporary files.

use viewer::meshbuilder::glam::DVec3;
use viewer::meshbuilder::{MeshBuilder, Model, Object, Part, PartKind};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut builder = MeshBuilder::new();
    builder.cuboid(DVec3::ZERO, DVec3::X, DVec3::Y, DVec3::Z);
    let part = Part::new(PartKind::Solids, builder.build());
    let model = Model::from_iter([Object::new("cube", vec![part])]);

    let picture = viewer::render(&model, &viewer::Shot::default())?;
    let path = std::env::temp_dir().join("cube.png");
    picture.save(&path)?;
    println!("wrote {}", path.display());
    Ok(())
}
