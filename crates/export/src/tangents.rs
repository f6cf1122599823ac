//! Tangents, which say how a normal map lies on a face.
//!
//! A triangle's two edges are known both in space and in UVs, and solving those two equations gives the
//! directions in space in which u and v grow (Lengyel's method). A vertex adds up those of its
//! triangles. Its tangent is the direction of u, made square to its normal so that it follows a curve
//! that is shaded smooth. The fourth number is −1 where the picture is mirrored.

use glam::{DVec2, DVec3, Vec2, Vec3};
use meshbuilder::{Primitive, uv_axes};

/// The least share of the direction of u that must lie across the normal. Less could be rounding.
const LEAST_SHARE_ACROSS: f64 = 1e-6;

/// The directions in which u and v grow. Only their ratios to others count, not their lengths.
#[derive(Clone, Copy, Default)]
struct Growth {
    u: DVec3,
    v: DVec3,
}

/// A unit tangent and its handedness for each vertex.
pub fn tangents(primitive: &Primitive) -> Vec<(Vec3, f32)> {
    let mut sums = vec![Growth::default(); primitive.positions().len()];
    let (triangles, _) = primitive.indices().as_chunks::<3>();
    for triangle in triangles {
        let growth = growth_on(primitive, triangle);
        for &index in triangle {
            sums[index as usize].u += growth.u;
            sums[index as usize].v += growth.v;
        }
    }
    let normals = primitive.normals().iter().map(|&normal| Vec3::from(normal).as_dvec3());
    normals.zip(sums).map(|(normal, growth)| tangent(normal, growth)).collect()
}

fn growth_on(primitive: &Primitive, triangle: &[u32; 3]) -> Growth {
    let [a, b, c] = triangle.map(|index| Vec3::from(primitive.positions()[index as usize]).as_dvec3());
    let uvs: [DVec2; 3] = triangle.map(|index| Vec2::from(primitive.uvs()[index as usize]).as_dvec2());
    let to_b = uvs[1] - uvs[0];
    let to_c = uvs[2] - uvs[0];
    // Dividing by the determinant would solve the equations. Taking only its sign weighs the result
    // by the triangle's area, so that a sliver, whose UVs are mostly rounding, counts for little.
    let sign = to_b.perp_dot(to_c).signum();
    Growth { u: ((b - a) * to_c.y - (c - a) * to_b.y) * sign, v: ((c - a) * to_b.x - (b - a) * to_c.x) * sign }
}

fn tangent(normal: DVec3, growth: Growth) -> (Vec3, f32) {
    let normal = normal.normalize_or(DVec3::Y);
    let across = growth.u.normalize_or_zero().reject_from_normalized(normal);
    if across.length() < LEAST_SHARE_ACROSS {
        // The UVs give no direction here, yet glTF demands a unit vector.
        let (level, _) = uv_axes(normal);
        return (level.as_vec3(), 1.0);
    }
    let handedness = if normal.cross(across).dot(growth.v) < 0.0 { -1.0 } else { 1.0 };
    (across.normalize().as_vec3(), handedness)
}
