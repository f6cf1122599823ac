//! The one solid that every piece of a fence is made of.

use glam::{DVec2, DVec3};
use meshbuilder::MeshBuilder;

/// Adds the closed solid between two convex cross-sections whose corners correspond. They may run
/// either way round, and need not be parallel.
pub fn timber<const N: usize>(builder: &mut MeshBuilder, mut start: [DVec3; N], mut end: [DVec3; N]) {
    let centre = |ring: &[DVec3; N]| ring.iter().sum::<DVec3>() / N as f64;
    let facing = |ring: &[DVec3; N]| (ring[1] - ring[0]).cross(ring[2] - ring[1]).normalize();
    if (facing(&start) + facing(&end)).dot(centre(&end) - centre(&start)) < 0.0 {
        start.reverse();
        end.reverse();
    }

    if N >= ROUND {
        let (low, high) = (centre(&start), centre(&end));
        let (side, length) = (start[0].distance(start[1]), low.distance(high));
        for (i, j) in (0..N).map(|i| (i, (i + 1) % N)) {
            let vertex = |ring: &[DVec3; N], corner: usize, v: f64| {
                let u = side * (i + usize::from(corner == j)) as f64;
                (ring[corner], (start[corner] - low).normalize(), DVec2::new(u, v))
            };
            let corners =
                [vertex(&start, i, 0.0), vertex(&start, j, 0.0), vertex(&end, j, length), vertex(&end, i, length)];
            builder.indexed(corners, &[[0, 1, 2], [0, 2, 3]]);
        }
    } else {
        for (i, j) in (0..N).map(|i| (i, (i + 1) % N)) {
            side(builder, [start[i], start[j], end[j], end[i]]);
        }
    }

    let fan: [[u32; 3]; N] = std::array::from_fn(|i| [0, i as u32 + 1, i as u32 + 2]);
    start.reverse();
    for cap in [start, end] {
        builder.face(facing(&cap), cap.iter().copied(), &fan[..N - 2]);
    }
}

/// Cross-sections with this many corners are shaded as circles.
pub const ROUND: usize = 10;

/// A side between leaning posts can be too twisted for one normal.
fn side(builder: &mut MeshBuilder, [a, b, c, d]: [DVec3; 4]) {
    let (first, second) = ((b - a).cross(c - a), (c - a).cross(d - a));
    if first.dot(second) > 0.5 * first.length() * second.length() {
        builder.convex_quad((first + second).normalize(), [a, b, c, d]);
    } else {
        builder.triangle(a, b, c).triangle(a, c, d);
    }
}
