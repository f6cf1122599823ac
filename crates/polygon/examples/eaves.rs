//! Grows an L by the width of its eaves and finds the ridges of its roof.

use polygon::{Polygon, glam::DVec2};

fn main() -> Result<(), polygon::Error> {
    let corners = [(0.0, 0.0), (10.0, 0.0), (10.0, 5.0), (5.0, 5.0), (5.0, 11.0), (0.0, 11.0)];
    let eaves = &Polygon::new(corners.map(DVec2::from).to_vec(), [])?.offset(0.4)[0];
    let skeleton = eaves.skeleton()?;
    println!("{:.2} m² in {} faces, {:.2} m from eave to ridge", eaves.area(), skeleton.faces.len(), skeleton.depth());
    Ok(())
}
