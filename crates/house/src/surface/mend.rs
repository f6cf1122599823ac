//! Repairs faces after their corners were welded, so that neighbours meet edge to edge.
//!
//! Where the corner of one face lies in the middle of another's edge (a T-junction), the two name
//! different edges, and a crack would show. The long edge gets that corner too. If the corner was
//! the face's own, its outline now passes through it twice (a pinch), and it becomes two faces.
//!
//! ```text
//!      T-junction                   pinch
//!   +-------+-------+         +.             .+
//!   |       |       |         |  ' .     . '  |
//!   +-------*-------+         |      ' '      |
//!   |               |         +-------*-------+
//!   +---------------+
//! ```

use std::ops::Range;

use glam::DVec2;
use rustc_hash::FxHashMap;

use super::face::Face;
use super::rings::{Edge, drop_spikes, ring_edges};

/// A corner lies on an edge if it is within this share of the welding distance. Being under 1, it
/// leaves out a corner that is just one welding distance from the edge's end.
const ON_EDGE: f64 = 0.99;

#[derive(Clone, Copy)]
struct Corner {
    point: DVec2,
    number: u32,
}

/// Removes the spikes, holes and whole faces that welding has flattened.
pub fn drop_flattened(faces: &mut Vec<Face>, points: &[DVec2]) {
    faces.retain_mut(|face| {
        for ring in &mut face.rings {
            drop_spikes(ring);
        }
        let has_area = face.has_area(points);
        face.rings.retain(|ring| ring.len() >= 3);
        has_area
    });
}

/// The corners that lie in the middle of each edge that has any, in order from its start.
pub type Junctions = FxHashMap<Edge, Vec<u32>>;

/// Finds where some edges start on others, to within the welding distance.
pub fn find_junctions(edges: &[Edge], points: &[DVec2], weld: f64) -> Junctions {
    let start_of = |edge: &Edge| Corner { point: points[edge.from as usize], number: edge.from };
    let mut corners: Vec<Corner> = edges.iter().map(start_of).collect();
    corners.sort_unstable_by(|a, b| a.point.x.total_cmp(&b.point.x));

    let mut junctions = Junctions::default();
    for &edge in edges {
        let found = corners_on(edge, &corners, points, weld);
        if !found.is_empty() {
            junctions.insert(edge, found);
        }
    }
    junctions
}

/// Those of some corners, sorted by x, that lie between the ends of an edge.
fn corners_on(edge: Edge, corners: &[Corner], points: &[DVec2], weld: f64) -> Vec<u32> {
    let line = edge.segment(points);
    let low = line.from.min(line.to) - weld;
    let high = line.from.max(line.to) + weld;
    let first = corners.partition_point(|corner| corner.point.x < low.x);

    let mut found = vec![];
    for &Corner { point, number } in corners[first..].iter().take_while(|corner| corner.point.x <= high.x) {
        let is_in_box = point.y >= low.y && point.y <= high.y;
        if is_in_box && number != edge.from && number != edge.to && line.distance(point) < ON_EDGE * weld {
            found.push(number);
        }
    }
    let along = |number: u32| points[number as usize].distance(line.from);
    found.sort_by(|&a, &b| along(a).total_cmp(&along(b)));
    found
}

/// Puts the corners of the junctions into the edges that they lie on.
pub fn insert_junctions(faces: &mut [Face], junctions: &Junctions) {
    for ring in faces.iter_mut().flat_map(|face| &mut face.rings) {
        let mut mended = Vec::with_capacity(ring.len());
        for edge in ring_edges(ring) {
            mended.push(edge.from);
            if let Some(corners) = junctions.get(&edge) {
                mended.extend_from_slice(corners);
            }
        }
        *ring = mended;
    }
}

/// Makes two faces of one whose outline passes through a corner twice. Faces with holes are left alone.
pub fn split_pinches(faces: &mut Vec<Face>) {
    let mut index = 0;
    while let Some(face) = faces.get_mut(index) {
        if let [outline] = face.rings.as_mut_slice()
            && let Some(lobe) = first_lobe(outline)
        {
            let lobe = Face::new(face.plane, vec![outline.drain(lobe).collect()]);
            // The index stays, as what is left of this face may be pinched again.
            faces.push(lobe);
        } else {
            index += 1;
        }
    }
}

/// The places in a ring from a corner up to its first repeat.
fn first_lobe(ring: &[u32]) -> Option<Range<usize>> {
    for (end, corner) in ring.iter().enumerate() {
        if let Some(start) = ring[..end].iter().position(|earlier| earlier == corner) {
            return Some(start..end);
        }
    }
    None
}
