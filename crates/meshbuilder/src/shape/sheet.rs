//! Triangles and quads.

use glam::{DVec2, DVec3, dvec2};

use super::error::PieceError;
use super::faces::Faces;
use super::outline::{fill, simple_ring};
use crate::triangulate::geometry::{double_area, turn_over};

/// Metres that a corner may lie off the plane of the others, which forgives corners rounded by hand.
const MOST_BEND: f64 = 0.005;
/// The same for a small quad, as a share of its size.
const MOST_BEND_SHARE: f64 = 0.01;

pub fn draw(faces: &mut Faces, corners: &[DVec3], double_sided: bool) -> Result<(), PieceError> {
    let normal = plane_of(corners)?;
    let (u, v) = normal.any_orthonormal_pair();
    let flat: Vec<DVec2> =
        corners.iter().map(|corner| corner - corners[0]).map(|at| dvec2(at.dot(u), at.dot(v))).collect();
    let order = simple_ring(&flat)?;
    let ring: Vec<DVec2> = order.iter().map(|&index| flat[index]).collect();
    let kept: Vec<DVec3> = order.iter().map(|&index| corners[index]).collect();

    // Both sides have the same triangles, so that they do not pass through each other if slightly bent.
    let mut triangles = fill(&ring)?;
    let is_counter_clockwise = double_area(&flat) > 0.0;
    for (facing, is_front) in [(u.cross(v), is_counter_clockwise), (v.cross(u), !is_counter_clockwise)] {
        if is_front || double_sided {
            faces.flat(facing, &kept, &triangles)?;
        }
        turn_over(&mut triangles);
    }
    Ok(())
}

/// A unit normal, to either side, of the largest triangle among the corners. The fourth corner of a quad
/// is nearer to that plane than any other is to the plane of the rest.
fn plane_of(corners: &[DVec3]) -> Result<DVec3, PieceError> {
    let corner = |index: usize| corners[index % corners.len()];
    let cross = |first: usize| (corner(first + 1) - corner(first)).cross(corner(first + 2) - corner(first));
    let largest = (0..corners.len()).max_by(|&a, &b| cross(a).length().total_cmp(&cross(b).length())).unwrap_or(0);
    let normal = cross(largest).try_normalize().ok_or(PieceError::NoArea)?;

    let distance = (corner(largest + 3) - corner(largest)).dot(normal).abs();
    let size = corners.iter().map(|other| other.distance(corners[0])).fold(0.0, f64::max);
    if distance > MOST_BEND.min(MOST_BEND_SHARE * size) {
        return Err(PieceError::Bent { distance });
    }
    Ok(normal)
}
