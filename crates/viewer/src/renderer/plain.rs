//! The endless plain that a model stands on. The sky's shader paints it out to the horizon, and only
//! the patch that shadows can fall on is drawn as a surface.

use glam::DVec3;
use meshbuilder::{Bounds, Color, Object};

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

/// The patch of a plain at `height` that lies under some bounds, relative to the eye. If the model has its own
/// piece of the plain, with holes for roads and water, the patch is that and a frame round it.
pub fn patch(Bounds { min, max }: Bounds, height: f64, own: Option<&Object>, eye: DVec3) -> Batch {
    let ring = |min: DVec3, max: DVec3| [min, min.with_z(max.z), max, min.with_x(max.x)];
    let mut corners = ring(min, max).to_vec();
    let mut indices = vec![0, 1, 2, 0, 2, 3];
    if let Some(own) = own
        && let Some(inner) = own.bounds()
    {
        corners = [ring(min.min(inner.min), max.max(inner.max)), ring(inner.min, inner.max)].concat();
        let side = |from: u32| [from, (from + 1) % 4, (from + 1) % 4 + 4, from, (from + 1) % 4 + 4, from + 4];
        indices = (0..4).flat_map(side).collect();
        for primitive in own.parts.iter().flat_map(|part| part.mesh.primitives()) {
            indices.extend(primitive.indices().iter().map(|index| corners.len() as u32 + index));
            let in_world = |&position: &[f32; 3]| own.placement.translation() + DVec3::from(position.map(f64::from));
            corners.extend(primitive.positions().iter().map(in_world));
        }
    }
    let [red, green, blue] = PLAIN_COLOR.to_linear();
    let roughness = 1.0;
    let vertices = Vertices {
        positions: corners.iter().map(|corner| (corner.with_y(height) - eye).as_vec3().to_array()).collect(),
        normals: vec![[0.0, 1.0, 0.0]; corners.len()],
        surfaces: vec![[0.0, 0.0, roughness]; corners.len()],
        colors: vec![[red, green, blue, 1.0]; corners.len()],
        indices,
    };
    Batch { style: DrawStyle::default(), vertices, bounds: None }
}
