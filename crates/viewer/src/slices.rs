//! Cuts the view into ranges of depth. Each has its own depth buffer range and its own shadow map,
//! which keeps both a doorstep and a town on the horizon crisp.

use glam::dcamera::rh::{proj::opengl, view};
use glam::{DMat4, DVec3, dvec2};
use meshbuilder::Bounds;

use crate::camera::Eye;

pub const SHADOW_MAP_SIDE: u32 = 3072;
const MOST_SLICES: f64 = 4.0;
/// The ratio of a slice's far to its near end that is aimed at.
const RATIO: f64 = 4.0;

/// One range of depth. Matrices take the world with the eye as its origin.
pub struct Slice {
    pub view: DMat4,
    pub light: DMat4,
    /// The side of a shadow texel in metres.
    pub texel: f64,
    /// One metre towards the sun in the shadow map's depth.
    pub depth_per_metre: f64,
}

/// The slices that cover `bounds`, the furthest first.
pub fn slices(eye: &Eye, size: [u32; 2], bounds: Bounds, sun: DVec3) -> Vec<Slice> {
    let (position, back) = (eye.position(), eye.axes()[2]);
    let corners = bounds.corners().map(|corner| corner - position);
    let depths = corners.map(|corner| -corner.dot(back));
    let gap = position.distance(position.clamp(bounds.min, bounds.max)) / eye.ray(dvec2(1.0, 1.0), size).length();
    let near = (0.98 * depths.into_iter().fold(f64::MAX, f64::min).max(gap)).max(0.05);
    let far = (1.02 * depths.into_iter().fold(0.0, f64::max)).max(1.1 * near);

    // Nothing needs a slice for the first few metres alone.
    let start = near.max(4.0).min(far / 1.05);
    let count = (far / start).log(RATIO).ceil().clamp(1.0, MOST_SLICES);
    let cut = |index: f64| if index == 0.0 { near } else { start * (far / start).powf(index / count) };
    let towards_sun = view::look_to_mat4(DVec3::ZERO, -sun, if sun.y > 0.999 { DVec3::Z } else { DVec3::Y });
    let lit = |points: &[DVec3]| Bounds::of(points.iter().map(|&p| towards_sun.transform_point3(p))).unwrap_or(bounds);

    let slice = |index: u32| {
        // A little overlap hides the seam.
        let range = [cut(index.into()), cut((index + 1).into()) * 1.002];
        let rays = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|(x, y)| eye.ray(dvec2(x, y), size));
        let (seen, scene) = (lit(range.map(|depth| rays.map(|ray| ray * depth)).as_flattened()), lit(&corners));
        let low = seen.min.max(scene.min) - 0.1;
        let high = seen.max.min(scene.max).max(low) + 0.1;
        let depth = [-scene.max.z - 1.0, -scene.min.z + 1.0];
        Slice {
            view: eye.projection(size, range),
            light: opengl::orthographic(low.x, high.x, low.y, high.y, depth[0], depth[1]) * towards_sun,
            texel: (high - low).truncate().max_element() / f64::from(SHADOW_MAP_SIDE),
            depth_per_metre: 1.0 / (depth[1] - depth[0]),
        }
    };
    (0..count as u32).rev().map(slice).collect()
}

/// Whether any of a box, relative to the eye, may lie within a projection's view.
pub fn sees(projection: DMat4, bounds: Bounds, eye: DVec3) -> bool {
    let corners = bounds.corners().map(|corner| projection * (corner - eye).extend(1.0));
    (0..3).all(|axis| corners.iter().any(|c| c[axis] <= c.w) && corners.iter().any(|c| c[axis] >= -c.w))
}
