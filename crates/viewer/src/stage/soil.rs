//! Sides for a rectangular sheet of ground, so that it does not hang in the air.

use glam::DVec3;
use meshbuilder::{Bounds, Color, Material, Mesh, MeshBuilder};

/// Metres of earth drawn under a terrain's lowest point.
pub const SOIL_DEPTH: f64 = 0.6;
const SOIL_COLOR: Color = Color::hex(0x7a6650);

/// A wall of earth down from each edge on the rim of the ground.
pub fn soil(ground: &Mesh) -> Mesh {
    let mut builder = MeshBuilder::new();
    builder.material(&Material::new("soil", SOIL_COLOR));
    let Some(bounds) = ground.bounds() else { return builder.build() };
    let bottom = bounds.min.y - SOIL_DEPTH;
    for [a, b, c] in ground.triangles() {
        for (from, to) in [(a, b), (b, c), (c, a)] {
            if is_on_rim(from, to, bounds) {
                builder.quad_corners([to, from, from.with_y(bottom), to.with_y(bottom)]);
            }
        }
    }
    builder.build()
}

/// Whether an edge runs along one of the four sides of the bounds.
fn is_on_rim(from: DVec3, to: DVec3, Bounds { min, max }: Bounds) -> bool {
    let is_west_or_east = from.x == to.x && (from.x == min.x || from.x == max.x);
    let is_north_or_south = from.z == to.z && (from.z == min.z || from.z == max.z);
    is_west_or_east || is_north_or_south
}
