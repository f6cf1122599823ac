//! Sides for a rectangular sheet of ground, so that it does not hang in the air.

use glam::{DVec2, DVec3};
use meshbuilder::{Color, Material, Mesh, MeshBuilder, from_plan, to_plan};

/// Metres of earth drawn under a terrain's lowest point.
pub const SOIL_DEPTH: f64 = 0.6;
/// Metres within a side at which a point still counts as on it.
const ON_RIM: f64 = 0.005;
const SOIL_COLOR: Color = Color::hex(0x7a6650);

/// A wall of earth down from the rim of the ground. Where a road or a pond has taken a piece of the rim, the wall
/// goes straight on under it.
pub fn soil(ground: &Mesh) -> Mesh {
    let mut builder = MeshBuilder::new();
    builder.material(&Material::new("soil", SOIL_COLOR));
    let Some(bounds) = ground.bounds() else { return builder.build() };
    let bottom = bounds.min.y - SOIL_DEPTH;
    let positions = ground.primitives().iter().flat_map(|primitive| primitive.positions());
    let points = positions.map(|position| DVec3::from(position.map(f64::from)));
    // A map's ground is not quite a rectangle, so the sides run between the points furthest out along the diagonals.
    let furthest = |way: DVec2| points.clone().map(to_plan).max_by(|a, b| a.dot(way).total_cmp(&b.dot(way)));
    let corners =
        [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|way| furthest(way.into()).unwrap_or_default());
    for side in 0..corners.len() {
        let start = corners[side];
        let Some(heading) = (corners[(side + 1) % corners.len()] - start).try_normalize() else { continue };
        let along = from_plan(heading, 0.0);
        let mut rim: Vec<DVec3> = points.clone().filter(|&at| heading.perp_dot(to_plan(at) - start) < ON_RIM).collect();
        rim.sort_by(|a, b| a.dot(along).total_cmp(&b.dot(along)).then(a.y.total_cmp(&b.y)));
        rim.dedup_by_key(|at| at.dot(along));
        for &[from, to] in rim.array_windows() {
            builder.quad_corners([to, from, from.with_y(bottom), to.with_y(bottom)]);
        }
    }
    builder.build()
}
