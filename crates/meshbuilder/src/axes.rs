//! How the plan, the world and a face's texture lie to each other.

use glam::{DVec2, DVec3};

/// A face whose squared sine of slope is no more than this counts as level. Below a millionth of a
/// radian, the direction of the slope may be only rounding, and must not turn the texture.
const LEVEL_SINE_SQUARED: f64 = 1e-12;

/// The world point at `height` above a point of the plan, whose x is east and y north.
#[inline]
pub fn from_plan(point: DVec2, height: f64) -> DVec3 {
    DVec3::new(point.x, height, -point.y)
}

/// The point of the plan under a world point.
#[inline]
pub fn to_plan(point: DVec3) -> DVec2 {
    DVec2::new(point.x, -point.z)
}

/// The directions in which [`MeshBuilder`](crate::MeshBuilder) lays u and v on a face with this unit normal.
#[inline]
pub fn uv_axes(normal: DVec3) -> (DVec3, DVec3) {
    let horizontal = DVec3::new(normal.z, 0.0, -normal.x);
    // On an upright face, the commonest kind, this is already of unit length.
    if normal.y == 0.0 {
        return (horizontal, DVec3::Y);
    }
    let u = if horizontal.length_squared() > LEVEL_SINE_SQUARED { horizontal.normalize() } else { DVec3::X };
    (u, normal.cross(u))
}
