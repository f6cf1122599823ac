//! Splits a large batch, such as a town's ground, into pieces that are each in one place.

use glam::Vec3;
use meshbuilder::Bounds;

use super::batch::{Batch, Vertices};

/// The most triangles in a piece.
const PIECE_TRIANGLES: usize = 16_000;

/// The pieces, each with its bounds.
pub fn split(mut batch: Batch) -> Vec<Batch> {
    if batch.vertices.indices.len() <= 3 * PIECE_TRIANGLES {
        batch.bounds = bounds_of(&batch.vertices);
        return vec![batch];
    }
    let mut indices = std::mem::take(&mut batch.vertices.indices);
    let mut pieces = vec![];
    let mut waiting = vec![indices.as_chunks_mut::<3>().0];
    while let Some(triangles) = waiting.pop() {
        if triangles.len() <= PIECE_TRIANGLES {
            let vertices = used_by(triangles.as_flattened(), &batch.vertices);
            pieces.push(Batch { style: batch.style.clone(), bounds: bounds_of(&vertices), vertices });
            continue;
        }
        // Halve them across their longest side.
        let corner = |triangle: &[u32; 3]| Vec3::from(batch.vertices.positions[triangle[0] as usize]);
        let bounds = Bounds::of(triangles.iter().map(|triangle| corner(triangle).as_dvec3()));
        let axis = bounds.map_or(0, |bounds| bounds.size().max_position());
        let half = triangles.len() / 2;
        triangles.select_nth_unstable_by(half, |a, b| corner(a)[axis].total_cmp(&corner(b)[axis]));
        let (low, high) = triangles.split_at_mut(half);
        waiting.extend([low, high]);
    }
    pieces
}

fn bounds_of(vertices: &Vertices) -> Option<Bounds> {
    Bounds::of(vertices.positions.iter().map(|&position| Vec3::from(position).as_dvec3()))
}

/// Those of the vertices that some indices name.
fn used_by(indices: &[u32], all: &Vertices) -> Vertices {
    let mut used = Vertices::default();
    let mut new_indices = vec![None; all.positions.len()];
    for index in indices.iter().map(|&index| index as usize) {
        if new_indices[index].is_none() {
            new_indices[index] = Some(used.positions.len() as u32);
            used.positions.push(all.positions[index]);
            used.normals.push(all.normals[index]);
            used.surfaces.push(all.surfaces[index]);
            used.colors.push(all.colors[index]);
        }
        used.indices.extend(new_indices[index]);
    }
    used
}
