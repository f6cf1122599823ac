//! The endless plain that a model stands on. The sky's shader paints it out to the horizon, and only
//! the patch that shadows can fall on is drawn as a surface.

use glam::DVec3;
use meshbuilder::{Bounds, Color};

use crate::stage::{Batch, DrawStyle, Vertices};

pub const PLAIN_COLOR: Color = Color::hex(0x93a17a);
/// The sine of the lowest sun that is reckoned with, at which a shadow is ten times its caster's height.
const LOWEST_SUN: f64 = 0.1;

/// A model's bounds, grown to hold its shadow on a plain at `height`.
pub fn with_shadow(bounds: Bounds, sun: DVec3, height: f64) -> Bounds {
    let shadow_of = |corner: DVec3| (corner - sun * (corner.y - height) / sun.y.max(LOWEST_SUN)).with_y(height);
    match Bounds::of(bounds.corners().map(shadow_of)) {
        Some(shadow) => shadow.union(bounds),
        None => bounds,
    }
}

/// The patch of a plain at `height` that lies under some bounds, relative to the eye.
pub fn patch(Bounds { min, max }: Bounds, height: f64, eye: DVec3) -> Batch {
    let corner = |x: f64, z: f64| (DVec3::new(x, height, z) - eye).as_vec3().to_array();
    let [red, green, blue] = PLAIN_COLOR.to_linear();
    let roughness = 1.0;
    let vertices = Vertices {
        positions: vec![corner(min.x, min.z), corner(min.x, max.z), corner(max.x, max.z), corner(max.x, min.z)],
        normals: vec![[0.0, 1.0, 0.0]; 4],
        surfaces: vec![[0.0, 0.0, roughness]; 4],
        colors: vec![[red, green, blue, 1.0]; 4],
        indices: vec![0, 1, 2, 0, 2, 3],
    };
    Batch { style: DrawStyle::default(), vertices }
}
