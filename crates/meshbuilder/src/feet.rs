//! Where a thing touches the ground.

use glam::DVec2;

use crate::axes::to_plan;
use crate::mesh::Mesh;
use crate::primitive::widen;

/// The share of a thing's height that counts as its underside. It takes in a wheel whose lowest corners
/// just miss the ground.
const UNDERSIDE_SHARE: f64 = 0.02;

/// The points of the plan on which some meshes stand together: their vertices at or below height zero,
/// or their lowest if all are higher. Put on the lowest ground between those, they float nowhere.
///
/// ```
/// use meshbuilder::{MeshBuilder, feet, glam::DVec3};
///
/// let mut signpost = MeshBuilder::new();
/// signpost.cuboid(DVec3::ZERO, DVec3::X * 0.1, DVec3::Y * 2.0, DVec3::Z * 0.1);
/// signpost.cuboid(DVec3::Y * 1.7, DVec3::X, DVec3::Y * 0.2, DVec3::Z * 0.05);
///
/// assert!(feet(&[&signpost.build()]).iter().all(|foot| foot.x < 0.2));
/// ```
pub fn feet(meshes: &[&Mesh]) -> Vec<DVec2> {
    let Some(bounds) = meshes.iter().filter_map(|mesh| mesh.bounds()).reduce(|all, next| all.union(next)) else {
        return vec![];
    };
    let highest_foot = bounds.min.y.max(0.0) + UNDERSIDE_SHARE * bounds.size().y;
    let positions = meshes.iter().flat_map(|mesh| mesh.primitives()).flat_map(|primitive| primitive.positions());
    positions.map(|&position| widen(position)).filter(|position| position.y <= highest_foot).map(to_plan).collect()
}
