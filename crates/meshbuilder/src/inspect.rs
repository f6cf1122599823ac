//! Measurements of a mesh.

use std::cmp::Ordering;
use std::fmt;

use glam::{DAffine3, DVec3, Vec3};
use rustc_hash::FxHashMap;

use crate::Mesh;

/// An axis-aligned box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The lowest x, y and z.
    pub min: DVec3,
    /// The highest x, y and z.
    pub max: DVec3,
}

impl Bounds {
    /// The box round some points; `None` if there are none.
    pub fn of(points: impl IntoIterator<Item = DVec3>) -> Option<Self> {
        points.into_iter().map(|point| Self { min: point, max: point }).reduce(Self::union)
    }

    /// The box round both.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    /// The middle.
    pub fn center(self) -> DVec3 {
        self.min.midpoint(self.max)
    }

    /// The extent along each axis.
    pub fn size(self) -> DVec3 {
        self.max - self.min
    }

    /// All eight corners.
    pub fn corners(self) -> [DVec3; 8] {
        let pick = |i: usize| glam::BVec3::new(i & 1 != 0, i & 2 != 0, i & 4 != 0);
        std::array::from_fn(|i| DVec3::select(pick(i), self.max, self.min))
    }

    /// The box round this one after a transform.
    #[must_use]
    pub fn transformed(self, transform: DAffine3) -> Self {
        Self::of(self.corners().map(|corner| transform.transform_point3(corner))).unwrap_or(self)
    }
}

/// What keeps a mesh from being sound. All zero for a sound one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Faults {
    /// Edges that are not met as often by their reverse, with vertices welded by exact position.
    /// A T-junction leaves three.
    pub open_edges: usize,
    /// Triangles without area.
    pub empty_triangles: usize,
    /// Triangles whose normals are not of unit length, or lie on their back.
    pub wrong_normals: usize,
    /// Triangles with a corner that is NaN or infinite.
    pub non_finite: usize,
    /// Whether the enclosed volume is negative.
    pub inside_out: bool,
}

impl Faults {
    /// Whether the mesh is a closed solid that faces outward.
    pub fn is_sound(self) -> bool {
        self == Self::default()
    }

    /// The faults that remain if the mesh is meant to be an open sheet.
    #[must_use]
    pub fn as_sheet(self) -> Self {
        Self { open_edges: 0, inside_out: false, ..self }
    }
}

impl fmt::Display for Faults {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts = [
            (self.open_edges, "open edges"),
            (self.empty_triangles, "triangles without area"),
            (self.wrong_normals, "triangles with wrong normals"),
            (self.non_finite, "triangles that are not finite"),
        ];
        let found = counts.iter().filter(|(count, _)| *count > 0);
        let mut words: Vec<_> = found.map(|(count, what)| format!("{count} {what}")).collect();
        words.extend(self.inside_out.then(|| "inside out".into()));
        f.write_str(&if words.is_empty() { "sound".into() } else { words.join(", ") })
    }
}

impl Mesh {
    /// The box round every vertex; `None` for an empty mesh.
    pub fn bounds(&self) -> Option<Bounds> {
        let positions = self.primitives.iter().flat_map(|primitive| &primitive.positions);
        Bounds::of(positions.map(|&position| Vec3::from(position).as_dvec3()))
    }

    /// The surface area in m².
    pub fn area(&self) -> f64 {
        self.triangles().map(|[a, b, c]| (b - a).cross(c - a).length()).sum::<f64>() / 2.0
    }

    /// The enclosed volume in m³, if the mesh is closed. Solids that overlap count twice.
    pub fn volume(&self) -> f64 {
        let Some([origin, ..]) = self.triangles().next() else { return 0.0 };
        self.triangles().map(|[a, b, c]| (a - origin).dot((b - a).cross(c - a))).sum::<f64>() / 6.0
    }

    /// Checks the mesh as stored, in `f32`.
    pub fn faults(&self) -> Faults {
        let mut faults = Faults { inside_out: self.volume() < -1e-9, ..Faults::default() };
        let mut welded = FxHashMap::default();
        let mut balance = FxHashMap::<(usize, usize), i32>::default();
        for primitive in &self.primitives {
            let mut weld = |position: &[f32; 3]| {
                let next = welded.len();
                // Adding zero turns -0 into +0.
                *welded.entry(position.map(|x| (x + 0.0).to_bits())).or_insert(next)
            };
            let ids: Vec<usize> = primitive.positions.iter().map(&mut weld).collect();
            for (triangle, [a, b, c]) in primitive.indices.as_chunks::<3>().0.iter().zip(primitive.triangles()) {
                let cross = (b - a).cross(c - a);
                let normals = triangle.map(|i| Vec3::from(primitive.normals[i as usize]).as_dvec3());
                let unit = normals.iter().all(|normal| (normal.length() - 1.0).abs() < 1e-3);
                let backward = cross.length() > 1e-6 && normals.iter().sum::<DVec3>().dot(cross) <= 0.0;
                faults.non_finite += usize::from(!cross.is_finite());
                faults.empty_triangles += usize::from(cross.length() < 1e-12);
                faults.wrong_normals += usize::from(!unit || backward);
                let [p, q, r] = triangle.map(|i| ids[i as usize]);
                for (from, to) in [(p, q), (q, r), (r, p)] {
                    match from.cmp(&to) {
                        Ordering::Less => *balance.entry((from, to)).or_default() += 1,
                        Ordering::Greater => *balance.entry((to, from)).or_default() -= 1,
                        Ordering::Equal => {}
                    }
                }
            }
        }
        faults.open_edges = balance.values().filter(|&&count| count != 0).count();
        faults
    }

    /// How many lengths of `direction` a ray travels to the first triangle that it meets from
    /// either side. Tries every triangle.
    pub fn raycast(&self, origin: DVec3, direction: DVec3) -> Option<f64> {
        let hit = |[a, b, c]: [DVec3; 3]| {
            let (a, b, c) = (a - origin, b - origin, c - origin);
            // Each edge is judged from its own two ends, so no ray slips between neighbours.
            let sides = DVec3::new(direction.dot(a.cross(b)), direction.dot(b.cross(c)), direction.dot(c.cross(a)));
            if sides.min_element() < 0.0 && sides.max_element() > 0.0 {
                return None;
            }
            let normal = (b - a).cross(c - a);
            let facing = direction.dot(normal);
            let distance = a.dot(normal) / facing;
            (facing.abs() > 1e-9 * normal.length() * direction.length() && distance >= 0.0).then_some(distance)
        };
        self.triangles().filter_map(hit).reduce(f64::min)
    }
}
