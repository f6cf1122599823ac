//! Measurements of a mesh: its extent, area and volume, and where a ray meets it.

use glam::DVec3;

use crate::bounds::Bounds;
use crate::mesh::Mesh;
use crate::primitive::widen;

/// A ray misses a triangle if the sine of its angle to the plane is no more than this. It then runs
/// along the plane, and its distance would be one rounding error divided by another.
const GRAZING_SINE: f64 = 1e-9;

impl Mesh {
    /// The box round every vertex; `None` for an empty mesh. Only the first call reads them.
    pub fn bounds(&self) -> Option<Bounds> {
        let positions = self.primitives.iter().flat_map(|primitive| &primitive.positions);
        *self.bounds.0.get_or_init(|| Bounds::of(positions.copied().map(widen)))
    }

    /// The surface area in m².
    pub fn area(&self) -> f64 {
        self.triangles().map(|[a, b, c]| (b - a).cross(c - a).length()).sum::<f64>() / 2.0
    }

    /// The enclosed volume in m³, if the mesh is closed. Solids that overlap count twice.
    pub fn volume(&self) -> f64 {
        // Each triangle spans a tetrahedron with one apex, of negative volume if it faces the apex,
        // so that all that lies outside the mesh cancels. An apex on the mesh keeps the terms small.
        let Some([apex, ..]) = self.triangles().next() else { return 0.0 };
        self.triangles().map(|[a, b, c]| (a - apex).dot((b - a).cross(c - a))).sum::<f64>() / 6.0
    }

    /// How many lengths of `direction` a ray travels to the first triangle that it meets from
    /// either side. Tries every triangle.
    pub fn raycast(&self, origin: DVec3, direction: DVec3) -> Option<f64> {
        self.raycast_where(origin, direction, |_| true)
    }

    /// As [`Self::raycast`], but the ray passes through triangles whose corners `stops` turns down.
    pub fn raycast_where(&self, origin: DVec3, direction: DVec3, stops: impl Fn(&[DVec3; 3]) -> bool) -> Option<f64> {
        let hit = |[a, b, c]: [DVec3; 3]| distance_to_triangle(direction, [a - origin, b - origin, c - origin]);
        self.triangles().filter(stops).filter_map(hit).reduce(f64::min)
    }
}

/// How many lengths of `direction` a ray from (0, 0, 0) travels to a triangle, if it meets it.
///
/// The ray's line goes through the triangle if it passes all three edges on the same side. Each edge
/// is judged from its own two ends alone, so neighbours agree about it, and no ray slips between them.
#[inline]
fn distance_to_triangle(direction: DVec3, [a, b, c]: [DVec3; 3]) -> Option<f64> {
    let sides = DVec3::new(direction.dot(a.cross(b)), direction.dot(b.cross(c)), direction.dot(c.cross(a)));
    if sides.min_element() < 0.0 && sides.max_element() > 0.0 {
        return None;
    }
    let normal = (b - a).cross(c - a);
    let approach = direction.dot(normal);
    let distance = a.dot(normal) / approach;
    let crosses_plane = approach.abs() > GRAZING_SINE * normal.length() * direction.length();
    if crosses_plane && distance >= 0.0 { Some(distance) } else { None }
}
