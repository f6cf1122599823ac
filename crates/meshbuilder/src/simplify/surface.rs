//! Triangles that share their corners, and remember the mesh that they came from.

use glam::DVec3;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::bounds::Bounds;
use crate::builder::MeshBuilder;
use crate::mesh::Mesh;

/// Metres between the witnesses along an edge, unless that would make more than so many.
const WITNESS_SPACING: f64 = 2.0;
const MOST_WITNESSES_ON_AN_EDGE: f64 = 7.0;

pub struct Triangle {
    pub corners: [usize; 3],
    /// Points of the original that it has to stay near.
    pub witnesses: Vec<DVec3>,
}

pub struct Corner {
    pub at: DVec3,
    /// The triangles round it, in no order. None once it has been merged into another.
    pub fan: Vec<usize>,
    /// Its place among the surface's bodies.
    pub body: usize,
}

/// Triangles that hang together.
pub struct Body {
    pub bounds: Bounds,
    pub corner_count: usize,
    pub is_closed: bool,
    /// Cubic metres that it encloses, and that it did at first.
    pub volume: f64,
    pub first_volume: f64,
}

pub struct Surface {
    pub corners: Vec<Corner>,
    /// Those that are in no fan are gone.
    pub triangles: Vec<Triangle>,
    pub bodies: Vec<Body>,
}

impl Surface {
    /// Welds corners that are equal, or at most `step` metres above each other.
    pub fn new(mesh: &Mesh, step: f64) -> Self {
        let (points, numbers) = weld(mesh, step);
        let corners = points.into_iter().map(|at| Corner { at, fan: vec![], body: usize::MAX }).collect();
        let mut surface = Self { corners, triangles: vec![], bodies: vec![] };
        let mut witnessed = FxHashSet::default();
        for original in mesh.triangles() {
            let corners @ [a, b, c] = original.map(|at| numbers[&key(at)]);
            if a == b || b == c || c == a {
                continue;
            }
            let mut witnesses = Vec::new();
            for (from, to) in [(0, 1), (1, 2), (2, 0)].map(|(from, to)| (original[from], original[to])) {
                if witnessed.insert([key(from); 2]) {
                    witnesses.push(from);
                }
                if witnessed.insert([key(from).min(key(to)), key(from).max(key(to))]) {
                    witnesses.extend(points_between(from, to));
                }
            }
            for corner in corners {
                surface.corners[corner].fan.push(surface.triangles.len());
            }
            surface.triangles.push(Triangle { corners, witnesses });
        }
        for corner in 0..surface.corners.len() {
            if surface.corners[corner].body == usize::MAX {
                surface.add_body(corner);
            }
        }
        surface
    }

    /// Enters all that hangs together with a corner as one body.
    fn add_body(&mut self, first: usize) {
        let origin = self.corners[first].at;
        let mut bounds = Bounds { min: origin, max: origin };
        let mut corner_count = 0;
        let mut is_closed = true;
        let mut volume = 0.0;
        let mut waiting = vec![first];
        self.corners[first].body = self.bodies.len();
        while let Some(corner) = waiting.pop() {
            let at = self.corners[corner].at;
            bounds = bounds.union(Bounds { min: at, max: at });
            corner_count += 1;
            let rim = self.rim(corner);
            let starts: FxHashSet<usize> = rim.iter().map(|&[from, _]| from).collect();
            is_closed &= rim.iter().all(|[_, to]| starts.contains(to));
            for ends in rim {
                // Each triangle is met at all three of its corners.
                volume += cone_volume(origin, self.points([corner, ends[0], ends[1]])) / 3.0;
                for end in ends {
                    if self.corners[end].body == usize::MAX {
                        self.corners[end].body = self.bodies.len();
                        waiting.push(end);
                    }
                }
            }
        }
        self.bodies.push(Body { bounds, corner_count, is_closed, volume, first_volume: volume });
    }

    /// For each triangle of a corner's fan, the edge across from that corner, counter-clockwise.
    pub fn rim(&self, corner: usize) -> Vec<[usize; 2]> {
        let across = |&triangle: &usize| match self.triangles[triangle].corners {
            [a, b, c] if a == corner => [b, c],
            [a, b, c] if b == corner => [c, a],
            [a, b, _] => [a, b],
        };
        self.corners[corner].fan.iter().map(across).collect()
    }

    pub fn points(&self, corners: [usize; 3]) -> [DVec3; 3] {
        corners.map(|corner| self.corners[corner].at)
    }

    pub fn mesh(&self) -> Mesh {
        let mut builder = MeshBuilder::new();
        for (number, corner) in self.corners.iter().enumerate() {
            let fan = corner.fan.iter().map(|&triangle| self.triangles[triangle].corners);
            for corners in fan.filter(|corners| corners[0] == number) {
                let [a, b, c] = self.points(corners);
                builder.triangle(a, b, c);
            }
        }
        builder.build()
    }
}

/// Cubic metres between a point and a triangle that faces away from it.
pub fn cone_volume(apex: DVec3, [a, b, c]: [DVec3; 3]) -> f64 {
    (a - apex).dot((b - a).cross(c - a)) / 6.0
}

type Key = [u32; 3];

fn key(point: DVec3) -> Key {
    // Adding zero makes −0 the same as 0.
    (point.as_vec3() + 0.0).to_array().map(f32::to_bits)
}

/// The welded corners, each halfway up those that it stands for, and the number of each original one among them.
fn weld(mesh: &Mesh, step: f64) -> (Vec<DVec3>, FxHashMap<Key, usize>) {
    let mut seen = FxHashSet::default();
    let mut originals: Vec<DVec3> = mesh.triangles().flatten().filter(|&at| seen.insert(key(at))).collect();
    let place = |at: &DVec3| key(at.with_y(0.0));
    originals.sort_by(|a, b| place(a).cmp(&place(b)).then(a.y.total_cmp(&b.y)));

    let mut points = Vec::new();
    let mut numbers = FxHashMap::default();
    let mut rest = &originals[..];
    while let Some(lowest) = rest.first() {
        let above = rest[1..].iter().take_while(|at| place(at) == place(lowest) && at.y - lowest.y <= step).count();
        numbers.extend(rest[..=above].iter().map(|&at| (key(at), points.len())));
        points.push(lowest.midpoint(rest[above]).as_vec3().as_dvec3());
        rest = &rest[above + 1..];
    }
    (points, numbers)
}

fn points_between(from: DVec3, to: DVec3) -> impl Iterator<Item = DVec3> {
    let count = (from.distance(to) / WITNESS_SPACING).floor().clamp(1.0, MOST_WITNESSES_ON_AN_EDGE);
    (1..=count as u32).map(move |number| from.lerp(to, f64::from(number) / (count + 1.0)))
}
