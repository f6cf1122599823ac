//! Builds the walls of a cottage and measures them.

use house::{Opening, Options, Wall, build_from_plan};

fn main() -> Result<(), house::Error> {
    let walls = [
        Wall::new(0.0, 0.0).with_opening(Opening::door(1.0, 1.0, 2.1)),
        Wall::new(7.0, 0.0).with_opening(Opening::window(1.5, 0.6, 1.2, 1.3)),
        Wall::new(7.0, 5.0),
        Wall::new(0.0, 5.0),
    ];
    let mesh = build_from_plan(&walls, 0.3, 2.8, &Options::default())?;
    println!("{} triangles, {:.2} m³, {}", mesh.triangle_count(), mesh.volume(), mesh.faults());
    Ok(())
}
