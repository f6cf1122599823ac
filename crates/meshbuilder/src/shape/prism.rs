//! Prisms, of which a box is one.

use glam::{DVec2, DVec3, dvec2};

use super::error::PieceError;
use super::faces::Faces;
use super::outline::{fill, simple_ring};
use crate::triangulate::geometry::turn_over;

/// The outline of a box.
pub fn rectangle(width: f64, length: f64) -> [DVec2; 4] {
    [dvec2(-width, -length), dvec2(width, -length), dvec2(width, length), dvec2(-width, length)].map(|at| at / 2.0)
}

pub fn corners(outline: &[DVec2], height: f64) -> Vec<DVec3> {
    outline.iter().flat_map(|point| [point.extend(0.0), point.extend(height)]).collect()
}

pub fn draw(faces: &mut Faces, outline: &[DVec2], height: f64) -> Result<(), PieceError> {
    let ring: Vec<DVec2> = simple_ring(outline)?.into_iter().map(|index| outline[index]).collect();
    let bottom: Vec<DVec3> = ring.iter().map(|point| point.extend(0.0)).collect();
    let top: Vec<DVec3> = ring.iter().map(|point| point.extend(height)).collect();

    let mut triangles = fill(&ring)?;
    faces.flat(DVec3::Z, &top, &triangles)?;
    turn_over(&mut triangles);
    faces.flat(DVec3::NEG_Z, &bottom, &triangles)?;
    for from in 0..ring.len() {
        let to = (from + 1) % ring.len();
        faces.quad([bottom[from], bottom[to], top[to], top[from]])?;
    }
    Ok(())
}
