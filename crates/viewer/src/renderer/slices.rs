//! Cuts the view into ranges of depth. Each has its own depth buffer range and its own shadow map,
//! which keeps both a doorstep and a town on the horizon crisp.
//!
//! A pixel covers more ground the further off it is, so each slice ends at the same multiple of where
//! it starts. The sun then looks at each through a box that just holds it: cascaded shadow maps.
//!
//! ```text
//!                                . - |
//!                    . - | - '       |
//!           . | - '      |           |
//!    eye <  0 |    1     |     2     |      drawn in the order 2, 1, 0
//!           ' | - .      |           |
//!                    ' - | - .       |
//!                                ' - |
//! ```

use std::ops::Range;

use glam::dcamera::rh::{proj::opengl, view};
use glam::{DMat4, DVec2, DVec3, dvec2};
use meshbuilder::Bounds;

use crate::camera::Eye;

/// Texels along a side of the shadow map.
pub const SHADOW_MAP_SIDE: u32 = 3072;
/// The most slices, as each draws the model twice more.
const MAX_SLICES: f64 = 4.0;
/// The ratio of a slice's far to its near end that is aimed at.
const RATIO: f64 = 4.0;
/// Metres from which the ratio is counted. Nothing needs a slice for the first few metres alone.
const FOREGROUND: f64 = 4.0;
/// The least ratio from there to the far end, so that there is some depth to share out.
const LEAST_SHARED_RATIO: f64 = 1.05;
/// Times its true depth that a slice ends at: a little overlap hides the seam. Water is blended twice
/// there, so it must be far less than a pixel.
const OVERLAP: f64 = 1.0003;

/// Metres from the eye at which drawing starts at the nearest. Nearer still would waste the depth buffer.
const NEAREST: f64 = 0.05;
/// Factors on the model's nearest and furthest depth, so that neither is clipped.
const NEAR_MARGIN: f64 = 0.98;
const FAR_MARGIN: f64 = 1.02;
/// The least ratio of the far end to the near one, for a model that is flat or behind the eye.
const LEAST_RATIO: f64 = 1.1;

/// Metres added round the sun's box, across its light and along it, so that no side of it is tight.
const SHADOW_MARGIN: f64 = 0.1;
const SHADOW_DEPTH_MARGIN: f64 = 1.0;
/// The sine of a sun so high that "up" is no guide to how its view is turned.
const OVERHEAD: f64 = 0.999;

const PICTURE_CORNERS: [DVec2; 4] = [dvec2(-1.0, -1.0), dvec2(1.0, -1.0), dvec2(1.0, 1.0), dvec2(-1.0, 1.0)];

/// One range of depth. Matrices take the world with the eye as its origin.
pub struct Slice {
    /// To the picture.
    pub view: DMat4,
    /// To the shadow map.
    pub light: DMat4,
    /// The side of a shadow texel in metres.
    pub texel: f64,
    /// One metre towards the sun in the shadow map's depth.
    pub depth_per_metre: f64,
}

/// The slices that cover `bounds`, the furthest first.
pub fn slices(eye: &Eye, size: [u32; 2], bounds: Bounds, sun: DVec3) -> Vec<Slice> {
    let Range { start: near, end: far } = depth_range(eye, size, bounds);
    let start = near.max(FOREGROUND).min(far / LEAST_SHARED_RATIO);
    let count = (far / start).log(RATIO).ceil().clamp(1.0, MAX_SLICES);
    let boundary = |index: u32| if index == 0 { near } else { start * (far / start).powf(f64::from(index) / count) };

    let sun_view = SunView::new(sun, bounds, eye.position());
    let mut slices = vec![];
    for index in (0..count as u32).rev() {
        let depths = boundary(index)..boundary(index + 1) * OVERLAP;
        slices.push(Slice::new(eye, size, depths, &sun_view));
    }
    slices
}

/// The metres ahead of the eye between which some of `bounds` may show.
pub fn depth_range(eye: &Eye, size: [u32; 2], bounds: Bounds) -> Range<f64> {
    let position = eye.position();
    let back = eye.axes().back;
    let depths = bounds.corners().map(|corner| -(corner - position).dot(back));
    let nearest_corner = depths.into_iter().fold(f64::MAX, f64::min);
    let furthest_corner = depths.into_iter().fold(0.0, f64::max);

    // A corner may be beside or behind the eye while all that shows is far off. Nothing is nearer
    // than the box itself, and that distance is the least depth in a corner of the picture.
    let distance = position.distance(position.clamp(bounds.min, bounds.max));
    let nearest_in_view = distance / eye.ray(DVec2::ONE, size).length();

    let near = (NEAR_MARGIN * nearest_corner.max(nearest_in_view)).max(NEAREST);
    let far = (FAR_MARGIN * furthest_corner).max(LEAST_RATIO * near);
    near..far
}

impl Slice {
    fn new(eye: &Eye, size: [u32; 2], depths: Range<f64>, sun_view: &SunView) -> Self {
        let rays = PICTURE_CORNERS.map(|corner| eye.ray(corner, size));
        let corners = [depths.start, depths.end].map(|depth| rays.map(|ray| ray * depth));
        let scene = sun_view.scene;
        let seen = turned_bounds(sun_view.rotation, corners.as_flattened()).unwrap_or(scene);

        // Across the light, the map need only cover what is both in the slice and in the scene.
        let low = seen.min.max(scene.min) - SHADOW_MARGIN;
        let high = seen.max.min(scene.max).max(low) + SHADOW_MARGIN;
        // Along it, anything in the scene may cast a shadow into the slice.
        let near = -scene.max.z - SHADOW_DEPTH_MARGIN;
        let far = -scene.min.z + SHADOW_DEPTH_MARGIN;
        Self {
            view: eye.projection(size, depths),
            light: opengl::orthographic(low.x, high.x, low.y, high.y, near, far) * sun_view.rotation,
            texel: (high - low).truncate().max_element() / f64::from(SHADOW_MAP_SIDE),
            depth_per_metre: 1.0 / (far - near),
        }
    }
}

/// The world as the sun sees it: x and y across its light, and z towards it.
struct SunView {
    /// From the world, with the eye as its origin.
    rotation: DMat4,
    /// All that is drawn, after that rotation.
    scene: Bounds,
}

impl SunView {
    fn new(sun: DVec3, bounds: Bounds, eye: DVec3) -> Self {
        let up = if sun.y > OVERHEAD { DVec3::Z } else { DVec3::Y };
        let rotation = view::look_to_mat4(DVec3::ZERO, -sun, up);
        let corners = bounds.corners().map(|corner| corner - eye);
        Self { rotation, scene: turned_bounds(rotation, &corners).unwrap_or(bounds) }
    }
}

fn turned_bounds(rotation: DMat4, points: &[DVec3]) -> Option<Bounds> {
    Bounds::of(points.iter().map(|&point| rotation.transform_point3(point)))
}

/// Whether any of a box may lie within a projection's view, which has the `eye` as its origin.
pub fn may_see(projection: DMat4, bounds: Bounds, eye: DVec3) -> bool {
    let corners = bounds.corners().map(|corner| projection * (corner - eye).extend(1.0));
    // The view reaches from −w to w on each axis. A box is out if all its corners are past one side.
    (0..3).all(|axis| {
        corners.iter().any(|corner| corner[axis] <= corner.w) && corners.iter().any(|corner| corner[axis] >= -corner.w)
    })
}
