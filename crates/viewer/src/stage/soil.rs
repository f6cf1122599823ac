//! Sides for a rectangular sheet of ground, so that it does not hang in the air.

use glam::DVec3;
use meshbuilder::{Bounds, Color, Material, Mesh, MeshBuilder};

/// Metres of earth drawn under a terrain's lowest point.
pub const SOIL_DEPTH: f64 = 0.6;
const SOIL_COLOR: Color = Color::hex(0x7a6650);

/// A wall of earth down from the rim of the ground. Where a road or a pond has taken a piece of the rim, the wall
/// goes straight on under it.
pub fn soil(ground: &Mesh) -> Mesh {
    let mut builder = MeshBuilder::new();
    builder.material(&Material::new("soil", SOIL_COLOR));
    let Some(Bounds { min, max }) = ground.bounds() else { return builder.build() };
    let bottom = min.y - SOIL_DEPTH;
    let positions = ground.primitives().iter().flat_map(|primitive| primitive.positions());
    let corners = positions.map(|position| DVec3::from(position.map(f64::from)));
    for (outward, corner) in [(DVec3::X, max), (DVec3::Z, max), (DVec3::NEG_X, min), (DVec3::NEG_Z, min)] {
        let along = DVec3::Y.cross(outward);
        let mut rim: Vec<DVec3> = corners.clone().filter(|at| at.dot(outward) == corner.dot(outward)).collect();
        rim.sort_by(|a, b| a.dot(along).total_cmp(&b.dot(along)).then(a.y.total_cmp(&b.y)));
        rim.dedup_by_key(|at| at.dot(along));
        for &[from, to] in rim.array_windows() {
            builder.quad_corners([to, from, from.with_y(bottom), to.with_y(bottom)]);
        }
    }
    builder.build()
}
