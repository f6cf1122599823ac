//! Rounds a mesh to a grid, and leaves it sound.
//!
//! Equal corners round alike, so the mesh stays closed, but a thin triangle may suffer in three ways:
//!
//! - Two corners meet. Its other two edges then cancel, and it is dropped.
//! - Its corners fall in line. Dropping it leaves its middle corner on a neighbour's edge: a T-junction. So
//!   each edge between such corners on that line is split at all those between. Counted in steps of the grid,
//!   lines are exact.
//! - It turns over. It is given the normal that it now has.

use glam::{DVec3, Vec3};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::grid::Grid;
use crate::reworked::{Surface, Vertex};

/// The cosine between a triangle and its normals below which it counts as turned over. It leaves room for
/// the rounding of normals.
const LEAST_FACING: f64 = 0.05;
/// Steps from the origin within which products cannot overflow.
const REACH: f64 = (1_u64 << 60) as f64;

/// In steps of the grid.
type Point = [i128; 3];

/// The surfaces of one mesh. Some may be left with no triangles.
pub fn snap(surfaces: &mut [Surface], grid: Grid) {
    let mut seams = Seams { step: grid.step(), corners: FxHashSet::default(), lines: FxHashMap::default() };
    for surface in &mut *surfaces {
        for vertex in &mut surface.vertices {
            vertex.position = vertex.position.map(|value| grid.round(value));
        }
        let mut triangles = std::mem::take(&mut surface.triangles);
        triangles.retain(|&triangle| seams.keeps(surface.corners(triangle)));
        surface.triangles = triangles;
    }
    for points in seams.lines.values_mut() {
        points.sort_unstable();
        points.dedup();
    }
    for surface in surfaces {
        for triangle in std::mem::take(&mut surface.triangles) {
            seams.add_split(triangle, surface);
        }
    }
}

/// What the triangles that fell in line have left behind.
struct Seams {
    step: f64,
    corners: FxHashSet<Point>,
    /// The corners on each line, in order along it.
    lines: FxHashMap<Line, Vec<Point>>,
}

impl Seams {
    fn point(&self, position: DVec3) -> Point {
        position.to_array().map(|value| i128::from((value / self.step).clamp(-REACH, REACH) as i64))
    }

    /// Whether a triangle has an area. If it has become a line, that is noted.
    fn keeps(&mut self, corners: [DVec3; 3]) -> bool {
        let [a, b, c] = corners.map(|corner| self.point(corner));
        if cross(minus(b, a), minus(c, a)) != [0; 3] {
            return true;
        }
        if a != b && b != c && c != a {
            self.corners.extend([a, b, c]);
            self.lines.entry(Line::through(a, b)).or_default().extend([a, b, c]);
        }
        false
    }

    /// A noted corner that lies within the edge between two others.
    fn between(&self, from: DVec3, to: DVec3) -> Option<DVec3> {
        let [from, to] = [from, to].map(|end| self.point(end));
        if from == to || !self.corners.contains(&from) || !self.corners.contains(&to) {
            return None;
        }
        let points = self.lines.get(&Line::through(from, to))?;
        let first = points.binary_search(&from.min(to)).ok()?;
        let last = points.binary_search(&from.max(to)).ok()?;
        let inner = points[first + 1..last].first()?;
        Some(DVec3::from(inner.map(|steps| steps as f64 * self.step)))
    }

    fn add_split(&self, triangle: [u32; 3], surface: &mut Surface) {
        let mut waiting = vec![];
        let mut next = Some(triangle);
        while let Some([a, b, c]) = next {
            let split = [[a, b, c], [b, c, a], [c, a, b]].into_iter().find_map(|turned| {
                let [from, to, _] = surface.corners(turned);
                Some((turned, self.between(from, to)?))
            });
            if let Some(([from, to, apex], position)) = split {
                let middle =
                    vertex_between(surface.vertices[from as usize], surface.vertices[to as usize], position.as_vec3());
                let middle = surface.add(middle);
                waiting.extend([[middle, to, apex], [from, middle, apex]]);
            } else {
                add_facing([a, b, c], surface);
            }
            next = waiting.pop();
        }
    }
}

fn vertex_between(from: Vertex, to: Vertex, position: Vec3) -> Vertex {
    let share = from.position.distance(position) / from.position.distance(to.position);
    Vertex {
        position,
        normal: from.normal.lerp(to.normal, share).normalize_or(from.normal),
        uv: from.uv.lerp(to.uv, share),
        tint: from.tint.lerp(to.tint, share),
        ..from
    }
}

/// Adds a triangle, with corners of its own if its normals are no longer on its front.
fn add_facing(mut triangle: [u32; 3], surface: &mut Surface) {
    let [a, b, c] = surface.corners(triangle);
    let front = (b - a).cross(c - a).normalize_or(DVec3::Y);
    let normals: Vec3 = triangle.iter().map(|&index| surface.vertices[index as usize].normal).sum();
    if front.dot(normals.as_dvec3()) / 3.0 < LEAST_FACING {
        triangle =
            triangle.map(|index| surface.add(Vertex { normal: front.as_vec3(), ..surface.vertices[index as usize] }));
    }
    surface.triangles.push(triangle);
}

/// Plücker coordinates in lowest terms, which are the same for any two points of one line.
#[derive(PartialEq, Eq, Hash)]
struct Line {
    direction: Point,
    moment: Point,
}

impl Line {
    fn through(a: Point, b: Point) -> Self {
        let along = minus(a.max(b), a.min(b));
        let divisor = along.into_iter().fold(0, greatest_common_divisor);
        let direction = along.map(|steps| steps / divisor);
        Self { direction, moment: cross(a, direction) }
    }
}

fn greatest_common_divisor(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { greatest_common_divisor(b, a % b) }
}

fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

fn cross(a: Point, b: Point) -> Point {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}
