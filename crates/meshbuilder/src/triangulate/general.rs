//! Any polygon with holes: earcutr's triangles, checked, and mended where they need it.
//!
//! earcutr passes over corners that line up, and answers overlapping holes with a wrong area instead
//! of an error. Mending deals with both, but costs more than the cutting itself. So the triangles
//! are first counted and measured, and only a result that fails those cheap checks is mended.

use glam::DVec2;

use super::flip::flip_slivers;
use super::geometry::{Triangle, double_area};
use super::mend::mend;
use super::triangulation::{Ring, Triangulation};
use crate::error::PolygonError;

/// The least thickness of a triangle, as a share of the largest coordinate. That is about four steps
/// of an `f32`: anything thinner may fold or vanish when its corners are rounded.
const MIN_RELATIVE_THICKNESS: f64 = 5e-7;

/// The share by which the triangles' area may differ from the rings' and still be put down to rounding.
const AREA_TOLERANCE: f64 = 1e-11;

pub fn triangulate(points: &[DVec2], hole_starts: &[usize]) -> Result<Vec<Triangle>, PolygonError> {
    let min_thickness = MIN_RELATIVE_THICKNESS * largest_coordinate(points)?;
    let (rings, enclosed) = measure_rings(points, hole_starts)?;
    let mut triangulation = Triangulation { points, triangles: earcut(points, hole_starts)? };
    let covered = triangulation.face_up();

    // Using every corner takes exactly this many triangles, so one fewer means a corner passed over.
    let uses_every_corner = triangulation.triangles.len() == points.len() + 2 * hole_starts.len() - 2;
    let has_right_area = (covered - enclosed).abs() < AREA_TOLERANCE * covered;
    let is_too_thin = |&triangle: &Triangle| triangulation.is_thinner(triangle, min_thickness);
    if !uses_every_corner || !has_right_area || triangulation.triangles.iter().any(is_too_thin) {
        mend(&mut triangulation, &rings, min_thickness)?;
    }
    flip_slivers(&mut triangulation);
    Ok(triangulation.triangles)
}

fn largest_coordinate(points: &[DVec2]) -> Result<f64, PolygonError> {
    let mut largest = 0.0;
    for point in points {
        if !point.is_finite() {
            return Err(PolygonError::NotFinite);
        }
        largest = point.abs().max_element().max(largest);
    }
    Ok(largest)
}

/// The outline and the holes, and twice the area between them.
fn measure_rings(points: &[DVec2], hole_starts: &[usize]) -> Result<(Vec<Ring>, f64), PolygonError> {
    let mut rings = Vec::with_capacity(hole_starts.len() + 1);
    let mut enclosed = 0.0;
    let mut start = 0;
    for &end in hole_starts.iter().chain([&points.len()]) {
        let corners = points.get(start..end).ok_or(PolygonError::NoArea)?;
        let area = double_area(corners);
        if area == 0.0 {
            return Err(PolygonError::NoArea);
        }
        let is_outline = start == 0;
        let is_clockwise = area < 0.0;
        rings.push(Ring { start: start as u32, end: end as u32, is_reversed: is_clockwise == is_outline });
        enclosed += if is_outline { area.abs() } else { -area.abs() };
        start = end;
    }
    Ok((rings, enclosed))
}

fn earcut(points: &[DVec2], hole_starts: &[usize]) -> Result<Vec<Triangle>, PolygonError> {
    // Measuring from the first corner keeps the numbers small, wherever the polygon lies.
    let coordinates: Vec<f64> = points.iter().flat_map(|point| (point - points[0]).to_array()).collect();
    let indices = earcutr::earcut(&coordinates, hole_starts, 2).map_err(|_| PolygonError::Tangled)?;
    let (triangles, _) = indices.as_chunks();
    Ok(triangles.iter().map(|triangle| triangle.map(|index| index as u32)).collect())
}
