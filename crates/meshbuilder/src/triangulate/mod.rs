//! Cuts polygons into triangles that meet edge to edge.
//!
//! Covering the polygon is not enough. A solid is closed only if every corner of a face is also a
//! corner of the triangles beside it, and stays closed only if no triangle is so thin that rounding
//! to `f32` folds it over. There are two ways to such triangles:
//!
//! - [`ear_clipping`] is quick, and serves small rings without holes, which most faces are.
//! - [`general`] takes everything else. It lets earcutr cut the polygon, then [`mend`]s the
//!   T-junctions that earcutr leaves, and [`flip`]s slivers away.

mod ear_clipping;
mod flip;
mod general;
pub mod geometry;
mod mend;
mod triangulation;

use glam::DVec2;

use self::geometry::Triangle;
use crate::error::PolygonError;

/// Cuts a polygon with holes into counter-clockwise triangles, without T-junctions.
///
/// `points` holds the outline and then each hole, in either winding; `hole_starts` gives the index
/// at which each hole begins. Every edge of every ring is an edge of one triangle.
pub fn triangulate(points: &[DVec2], hole_starts: &[usize]) -> Result<Vec<[u32; 3]>, PolygonError> {
    let mut triangles = Vec::with_capacity(points.len());
    triangulate_into(points, hole_starts, &mut triangles)?;
    Ok(triangles)
}

/// Like [`triangulate`], but replaces the contents of a buffer.
pub fn triangulate_into(
    points: &[DVec2],
    hole_starts: &[usize],
    triangles: &mut Vec<Triangle>,
) -> Result<(), PolygonError> {
    triangles.clear();
    if hole_starts.is_empty() && ear_clipping::try_triangulate(points, triangles) {
        return Ok(());
    }
    *triangles = general::triangulate(points, hole_starts)?;
    Ok(())
}
