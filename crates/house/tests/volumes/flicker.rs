//! Finds faces that lie in one plane on top of each other, where they can be seen.

use house::Building;
use house::meshbuilder::uv_axes;
use house::polygon::glam::{DVec2, DVec3, dvec2};
use house::polygon::ring;

/// Metres within which two planes are one, and square metres of overlap that would show.
const SAME_PLANE: f64 = 3e-4;
const SHOWS: f64 = 2e-4;
/// Carving takes heights within 2 mm for one, so two parts can overlap in a line this many metres wide.
const HAIRLINE: f64 = 0.003;

struct Face {
    corners: [DVec3; 3],
    normal: DVec3,
    offset: f64,
}

/// A point at which two faces flicker.
pub fn find(building: &Building) -> Option<DVec3> {
    let mut faces = Vec::new();
    for corners in building.parts.iter().flat_map(|part| part.mesh.triangles()) {
        let cross = (corners[1] - corners[0]).cross(corners[2] - corners[0]);
        if cross.length() > 2.0 * SHOWS {
            faces.push(Face { corners, normal: cross.normalize(), offset: cross.normalize().dot(corners[0]) });
        }
    }
    faces.sort_by(|a, b| a.offset.total_cmp(&b.offset));
    for (index, face) in faces.iter().enumerate() {
        let near = faces[index + 1..].iter().take_while(|other| other.offset - face.offset < SAME_PLANE);
        for other in near.filter(|other| other.normal.dot(face.normal) > 0.99999) {
            if let Some(point) = overlap(face, other)
                && !is_in_solid(building, point + face.normal * 3.0 * SAME_PLANE)
            {
                return Some(point);
            }
        }
    }
    None
}

fn overlap(face: &Face, other: &Face) -> Option<DVec3> {
    let (u, v) = uv_axes(face.normal);
    let [own, others] = [face, other].map(|face| face.corners.map(|corner| dvec2(corner.dot(u), corner.dot(v))));
    let mut shared = own.to_vec();
    for edge in ring::edges(&others) {
        shared = ring::clip(&shared, |point| edge.side(point)).unwrap_or(shared);
        if shared.iter().any(|&point| edge.side(point) < -1e-9) {
            return None;
        }
    }
    let middle = shared.iter().sum::<DVec2>() / shared.len() as f64;
    let (low, high) = ring::bounds(&shared);
    if ring::signed_area(&shared) > SHOWS.max(HAIRLINE * low.distance(high)) {
        Some(u * middle.x + v * middle.y + face.normal * face.offset)
    } else {
        None
    }
}

/// By the solid angle that all faces span, which is a whole sphere for each solid round the point.
fn is_in_solid(building: &Building, point: DVec3) -> bool {
    let angle = |corners: [DVec3; 3]| {
        let [a, b, c] = corners.map(|corner| (corner - point).normalize());
        2.0 * a.dot(b.cross(c)).atan2(1.0 + a.dot(b) + b.dot(c) + c.dot(a))
    };
    building.parts.iter().flat_map(|part| part.mesh.triangles()).map(angle).sum::<f64>() > std::f64::consts::TAU
}
