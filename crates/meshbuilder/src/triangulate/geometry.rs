//! The measures of rings and triangles that every step of triangulation shares.

use glam::DVec2;

/// Three indices into a polygon's points.
pub type Triangle = [u32; 3];

/// Triangles thinner than this many metres are avoided where there is a choice, so that a face
/// survives the coarser rounding of being moved far from the origin.
pub const SLIVER: f64 = 0.01;

/// Twice the area of a ring; positive if it runs counter-clockwise.
#[inline]
pub fn double_area(ring: &[DVec2]) -> f64 {
    ring.windows(2).map(|edge| (edge[0] - ring[0]).perp_dot(edge[1] - ring[0])).sum()
}

/// Whether a triangle faces down, or is no more than `height` across at its thinnest.
#[inline]
pub fn is_thinner([a, b, c]: [DVec2; 3], height: f64) -> bool {
    // Twice the area is the longest edge times the height over it. Comparing squares saves a root.
    let double_area = (b - a).perp_dot(c - a);
    let longest_squared = a.distance_squared(b).max(b.distance_squared(c)).max(c.distance_squared(a));
    let is_thicker = double_area > 0.0 && double_area * double_area > height * height * longest_squared;
    !is_thicker
}

/// Makes each triangle face the other way.
#[inline]
pub fn turn_over(triangles: &mut [Triangle]) {
    for triangle in triangles {
        triangle.swap(1, 2);
    }
}
