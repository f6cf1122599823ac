//! The order of triangles that compresses best.
//!
//! A vertex is stored as its difference from the one before, in the order of first use, and a coordinate that
//! stays the same is nearly free. Flat faces share no vertices, so each may start at any corner. The right
//! one lets a row of walls be stored as down, along, up, and on from the same place.

use meshopt_rs::vertex::cache::optimize_vertex_cache_strip;

use crate::reworked::Vertex;

/// What it costs to change x, y and z. Heights differ less than places do.
const CHANGE_COSTS: [u32; 3] = [3, 2, 3];

pub fn reorder(indices: &mut [u32], vertices: &[Vertex]) {
    let unordered = indices.to_vec();
    optimize_vertex_cache_strip(indices, &unordered, vertices.len());

    let (triangles, _) = indices.as_chunks_mut::<3>();
    let mut is_used = vec![false; vertices.len()];
    let mut last = 0;
    for index in 0..triangles.len() {
        if triangles[index].iter().all(|&corner| !is_used[corner as usize]) {
            start_face(&mut triangles[index..], last, vertices);
        }
        for corner in triangles[index] {
            if !std::mem::replace(&mut is_used[corner as usize], true) {
                last = corner;
            }
        }
    }
}

/// Turns the first triangle, or swaps it with a second that shares an edge, to follow a vertex most cheaply.
fn start_face(triangles: &mut [[u32; 3]], last: u32, vertices: &[Vertex]) {
    let is_quad = triangles
        .get(1)
        .is_some_and(|second| second.iter().filter(|corner| triangles[0].contains(corner)).count() == 2);
    let count = if is_quad { 2 } else { 1 };
    let mut best = (u32::MAX, 0, triangles[0]);
    for first in 0..count {
        let [a, b, c] = triangles[first];
        let fourth = triangles[count - 1 - first].into_iter().find(|corner| ![a, b, c].contains(corner));
        for turned in [[a, b, c], [b, c, a], [c, a, b]] {
            let path = [last, turned[0], turned[1], turned[2], fourth.unwrap_or(turned[2])];
            let cost =
                path.windows(2).map(|step| change_cost(&vertices[step[0] as usize], &vertices[step[1] as usize])).sum();
            best = best.min((cost, first, turned));
        }
    }
    let (_, first, turned) = best;
    triangles.swap(0, first);
    triangles[0] = turned;
}

fn change_cost(from: &Vertex, to: &Vertex) -> u32 {
    (0..3).filter(|&axis| from.position[axis] != to.position[axis]).map(|axis| CHANGE_COSTS[axis]).sum()
}
