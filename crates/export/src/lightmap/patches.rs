//! Groups of triangles that join, and face much the same way.

use glam::DVec3;
use rustc_hash::FxHashMap;

/// The cosine of 18°, which is the most that a face may lean from its patch's first. It loses 5% of its texels.
const LEAST_LIKENESS: f64 = 0.95;
/// The most faces in a patch, which bounds the work of finding overlaps in it.
const MOST_FACES: usize = 4096;

/// A triangle of a mesh.
pub struct Face {
    pub surface: usize,
    pub indices: [u32; 3],
    pub corners: [DVec3; 3],
}

impl Face {
    /// Points out of its front, and is twice its area long.
    pub fn front(&self) -> DVec3 {
        let [a, b, c] = self.corners;
        (b - a).cross(c - a)
    }
}

pub struct Patch<'a> {
    /// That of its first face.
    pub normal: DVec3,
    pub faces: Vec<&'a Face>,
}

/// Each grows across edges, ring by ring, from the largest face that is left.
pub fn patches(faces: &[Face]) -> Vec<Patch<'_>> {
    let edges = welded_edges(faces);
    let mut face_along = FxHashMap::default();
    for (face, edges) in edges.iter().enumerate() {
        face_along.extend(edges.map(|edge| (edge, face as u32)));
    }
    let areas: Vec<f64> = faces.iter().map(|face| face.front().length()).collect();
    let mut seeds: Vec<usize> = (0..faces.len()).collect();
    seeds.sort_by(|&a, &b| areas[b].total_cmp(&areas[a]));

    let mut is_taken = vec![false; faces.len()];
    let mut patches = vec![];
    for seed in seeds {
        if is_taken[seed] {
            continue;
        }
        is_taken[seed] = true;
        let normal = faces[seed].front().normalize_or(DVec3::Y);
        let mut members = vec![seed];
        let mut next = 0;
        while next < members.len() && members.len() < MOST_FACES {
            for [from, to] in edges[members[next]] {
                let Some(neighbour) = face_along.get(&[to, from]).map(|&face| face as usize) else { continue };
                if !is_taken[neighbour] && faces[neighbour].front().dot(normal) >= LEAST_LIKENESS * areas[neighbour] {
                    is_taken[neighbour] = true;
                    members.push(neighbour);
                }
            }
            next += 1;
        }
        patches.push(Patch { normal, faces: members.iter().map(|&member| &faces[member]).collect() });
    }
    patches
}

/// The edges of each face, between numbers that equal positions share.
fn welded_edges(faces: &[Face]) -> Vec<[[u32; 2]; 3]> {
    let mut numbers = FxHashMap::default();
    let mut edges = Vec::with_capacity(faces.len());
    for face in faces {
        let [a, b, c] = face.corners.map(|corner| {
            let next = numbers.len() as u32;
            // Adding zero turns -0 into +0.
            *numbers.entry((corner.as_vec3() + 0.0).to_array().map(f32::to_bits)).or_insert(next)
        });
        edges.push([[a, b], [b, c], [c, a]]);
    }
    edges
}
