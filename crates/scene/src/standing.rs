//! How shapes and props stand on the ground.

use glam::DVec2;
use meshbuilder::{Mesh, Object, Part};
use polygon::ring;
use terrain::LocalGround;

/// The outline round the points on which some parts stand.
pub fn base_of(parts: &[Part]) -> Vec<DVec2> {
    let meshes: Vec<&Mesh> = parts.iter().map(|part| &*part.mesh).collect();
    let feet = meshbuilder::feet(&meshes);
    match feet[..] {
        [tip] => vec![tip, tip],
        _ => ring::convex_hull(&feet),
    }
}

/// An object on the lowest ground within an outline of its unscaled plan, so that none of that floats.
pub fn stand(name: &str, parts: Vec<Part>, base: &[DVec2], scale: f64, ground: LocalGround) -> Object {
    let base: Vec<DVec2> = base.iter().map(|point| point * scale).collect();
    let [lowest, _] = ground.range(&base);
    let mut object = ground.place(name, lowest, parts);
    object.placement.scale = scale;
    object
}
