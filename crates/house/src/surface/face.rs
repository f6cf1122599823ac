//! A facet whose corners are numbers, which it shares with its neighbours.

use std::borrow::Cow;

use glam::DVec2;
use meshbuilder::from_plan;
use polygon::Segment;

use super::plane::Plane;
use super::rings::{Edge, ring_edges};

/// A face narrower than about this many metres is what welding left of a sliver.
const NARROWEST: f64 = 2e-5;
/// A triangle whose doubled area on the plan is no more than this many square metres is empty.
const EMPTY: f64 = 1e-10;

pub struct Face {
    pub plane: Plane,
    /// The outline, then the holes.
    pub rings: Vec<Vec<u32>>,
    /// By place in the rings, taken one after another.
    pub triangles: Vec<[u32; 3]>,
}

impl Face {
    /// A face that is not yet cut into triangles.
    pub fn new(plane: Plane, rings: Vec<Vec<u32>>) -> Self {
        Self { plane, rings, triangles: vec![] }
    }

    /// Whether its outline runs counter-clockwise round more than a sliver.
    pub fn has_area(&self, points: &[DVec2]) -> bool {
        let mut double_area = 0.0;
        let mut perimeter = 0.0;
        for edge in ring_edges(&self.rings[0]) {
            let Segment { from, to } = edge.segment(points);
            double_area += from.perp_dot(to);
            // Measuring along the axes is near enough, and takes no square root.
            perimeter += (to - from).abs().element_sum();
        }
        // For a long strip, the one divided by the other is its width.
        double_area > NARROWEST * perimeter
    }

    /// Whether each triangle, once rounded to `f32` as a mesh stores it, has an area and faces the
    /// way of the plane.
    pub fn is_sound(&self, points: &[DVec2], heights: &[f64]) -> bool {
        let numbers: Cow<[u32]> = match self.rings.as_slice() {
            [outline] => Cow::Borrowed(outline),
            rings => Cow::Owned(rings.concat()),
        };
        let stored_corner = |place: u32| {
            let number = numbers[place as usize] as usize;
            from_plan(points[number], heights[number]).as_vec3().as_dvec3()
        };
        let normal = self.plane.normal();
        self.triangles.iter().all(|triangle| {
            let [a, b, c] = triangle.map(stored_corner);
            let cross = (b - a).cross(c - a);
            cross.y > EMPTY && cross.dot(normal) > 0.0
        })
    }
}

/// Every edge of some faces.
pub fn edges_of(faces: &[Face]) -> impl Iterator<Item = Edge> {
    faces.iter().flat_map(|face| &face.rings).flat_map(|ring| ring_edges(ring))
}
