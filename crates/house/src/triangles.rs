//! Triangles for the top or bottom of a solid.

use glam::DVec2;
use meshbuilder::triangulate;

/// Twice the area, in square metres, under which a triangle might have none once it is rounded to `f32`.
const NO_AREA: f64 = 1e-10;

/// Cuts a polygon with holes into triangles that have an area as they will be stored, and that have
/// each edge of its rings whole, as the sides below them do. `None` if it is too fine for that.
pub fn sound_triangles(points: &[DVec2], hole_starts: &[usize]) -> Option<Vec<[u32; 3]>> {
    let triangles = triangulate(points, hole_starts).ok()?;
    let has_area = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|corner| points[corner as usize].as_vec2().as_dvec2());
        (b - a).perp_dot(c - a) > NO_AREA
    };
    // Where rings touch, a triangle may name another corner in the same place, or an edge be split there.
    let is_whole =
        has_ring_edges(points.len(), hole_starts, &triangles) || keeps_edges(points, hole_starts, &triangles);
    if is_whole && triangles.iter().all(has_area) { Some(triangles) } else { None }
}

/// The quick test: there are as many triangles as usual, and each edge of a ring is an edge of one.
fn has_ring_edges(count: usize, hole_starts: &[usize], triangles: &[[u32; 3]]) -> bool {
    let next = |corner: usize| {
        let ring = hole_starts.partition_point(|&start| start <= corner);
        let end = hole_starts.get(ring).copied().unwrap_or(count);
        let start = if ring == 0 { 0 } else { hole_starts[ring - 1] };
        if corner + 1 == end { start } else { corner + 1 }
    };
    let edges = triangles.iter().flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]);
    let on_rings = edges.filter(|&(from, to)| next(from as usize) == to as usize).count();
    on_rings == count && triangles.len() + 2 == count + 2 * hole_starts.len()
}

/// Whether the edges of the triangles cancel, but for those of the rings.
fn keeps_edges(points: &[DVec2], hole_starts: &[usize], triangles: &[[u32; 3]]) -> bool {
    let key = |corner: usize| points[corner].to_array().map(f64::to_bits);
    let mut forward = Vec::new();
    for &[a, b, c] in triangles {
        forward.extend([(a, b), (b, c), (c, a)].map(|(from, to)| (key(from as usize), key(to as usize))));
    }
    let mut start = 0;
    for end in hole_starts.iter().copied().chain([points.len()]) {
        forward
            .extend((start..end).map(|corner| (key(if corner + 1 == end { start } else { corner + 1 }), key(corner))));
        start = end;
    }
    let mut backward: Vec<_> = forward.iter().map(|&(from, to)| (to, from)).collect();
    forward.sort_unstable();
    backward.sort_unstable();
    forward == backward
}
