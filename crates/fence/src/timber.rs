//! The one solid that every piece of a fence is made of.

use glam::{DVec3, dvec2};
use meshbuilder::MeshBuilder;

/// Cross-sections with this many corners are shaded as circles.
pub const ROUND_SIDES: usize = 10;

/// The cosine of the angle between a side's two triangles, 60°, from which one normal will not do
/// for both.
const MOST_TWIST: f64 = 0.5;

/// Adds the closed solid between two convex cross-sections whose corners correspond. They may run
/// either way round, and need not be parallel.
pub fn timber<const N: usize>(builder: &mut MeshBuilder, mut start: [DVec3; N], mut end: [DVec3; N]) {
    // The sides face outward if both rings face from the start to the end.
    if (normal(&start) + normal(&end)).dot(centre(&end) - centre(&start)) < 0.0 {
        start.reverse();
        end.reverse();
    }

    if N >= ROUND_SIDES {
        smooth_sides(builder, &start, &end);
    } else {
        for corner in 0..N {
            let next = (corner + 1) % N;
            flat_side(builder, [start[corner], start[next], end[next], end[corner]]);
        }
    }

    start.reverse();
    end_face(builder, &start);
    end_face(builder, &end);
}

fn centre<const N: usize>(ring: &[DVec3; N]) -> DVec3 {
    ring.iter().sum::<DVec3>() / N as f64
}

/// The side from which a ring is seen to run counter-clockwise.
fn normal<const N: usize>(ring: &[DVec3; N]) -> DVec3 {
    (ring[1] - ring[0]).cross(ring[2] - ring[1]).normalize()
}

/// Sides whose normals point away from the axis, with the texture wrapped round them in metres.
fn smooth_sides<const N: usize>(builder: &mut MeshBuilder, start: &[DVec3; N], end: &[DVec3; N]) {
    let start_centre = centre(start);
    let side_width = start[0].distance(start[1]);
    let length = start_centre.distance(centre(end));
    for corner in 0..N {
        let next = (corner + 1) % N;
        let left_normal = (start[corner] - start_centre).normalize();
        let right_normal = (start[next] - start_centre).normalize();
        let left = side_width * corner as f64;
        let right = side_width * (corner + 1) as f64;
        let vertices = [
            (start[corner], left_normal, dvec2(left, 0.0)),
            (start[next], right_normal, dvec2(right, 0.0)),
            (end[next], right_normal, dvec2(right, length)),
            (end[corner], left_normal, dvec2(left, length)),
        ];
        builder.indexed(vertices, &[[0, 1, 2], [0, 2, 3]]);
    }
}

/// A quad, or two triangles: a side between leaning posts can be too twisted for one normal.
fn flat_side(builder: &mut MeshBuilder, [a, b, c, d]: [DVec3; 4]) {
    let first = (b - a).cross(c - a);
    let second = (c - a).cross(d - a);
    if first.dot(second) > MOST_TWIST * first.length() * second.length() {
        builder.convex_quad((first + second).normalize(), [a, b, c, d]);
    } else {
        builder.triangle(a, b, c).triangle(a, c, d);
    }
}

fn end_face<const N: usize>(builder: &mut MeshBuilder, ring: &[DVec3; N]) {
    // An array cannot be `N - 2` long, so the fan has two triangles to spare.
    let fan: [[u32; 3]; N] = std::array::from_fn(|index| [0, index as u32 + 1, index as u32 + 2]);
    builder.face(normal(ring), ring.iter().copied(), &fan[..N - 2]);
}
