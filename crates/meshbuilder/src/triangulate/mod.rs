//! Cuts polygons into triangles that meet edge to edge.

mod general;
mod simple;

use glam::DVec2;

/// Why a polygon cannot be filled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PolygonError {
    /// A coordinate is NaN or infinite.
    #[error("a corner of the polygon is not finite")]
    NotFinite,
    /// A ring has fewer than three corners, or they lie on one line.
    #[error("a ring of the polygon encloses no area")]
    NoArea,
    /// The corners do not lie in one plane.
    #[error("the polygon is not planar")]
    NotPlanar,
    /// A ring crosses itself or another, or a hole is not inside the outline.
    #[error("the polygon crosses itself, or its holes overlap or leave it")]
    Tangled,
}

type Triangle = [u32; 3];

/// Triangles thinner than this many metres are avoided where there is a choice.
const SLIVER: f64 = 0.01;

/// Cuts a polygon with holes into counter-clockwise triangles, without T-junctions.
///
/// `points` holds the outline and then each hole, in either winding; `hole_starts` gives the index
/// at which each hole begins. Every edge of every ring is an edge of one triangle.
pub fn triangulate(points: &[DVec2], hole_starts: &[usize]) -> Result<Vec<[u32; 3]>, PolygonError> {
    let mut triangles = Vec::with_capacity(points.len());
    triangulate_into(points, hole_starts, &mut triangles).map(|()| triangles)
}

/// The same, replacing the contents of a buffer.
pub fn triangulate_into(
    points: &[DVec2],
    hole_starts: &[usize],
    triangles: &mut Vec<Triangle>,
) -> Result<(), PolygonError> {
    triangles.clear();
    if !hole_starts.is_empty() || !simple::triangulate(points, triangles) {
        *triangles = general::triangulate(points, hole_starts)?;
    }
    Ok(())
}

/// Twice the area of a ring; positive if it runs counter-clockwise.
#[inline]
pub fn double_area(ring: &[DVec2]) -> f64 {
    ring.windows(2).map(|edge| (edge[0] - ring[0]).perp_dot(edge[1] - ring[0])).sum()
}

/// Whether a triangle faces down, or is no more than `height` across at its thinnest.
#[inline]
fn is_thinner([a, b, c]: [DVec2; 3], height: f64) -> bool {
    let area = (b - a).perp_dot(c - a);
    let longest = a.distance_squared(b).max(b.distance_squared(c)).max(c.distance_squared(a));
    !(area > 0.0 && area * area > height * height * longest)
}
