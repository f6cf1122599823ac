//! The triangles round a walker, so that a step does not look at a whole town.

use std::sync::{Arc, Mutex, PoisonError};

use glam::{DAffine3, DVec2, DVec3, Vec3};
use meshbuilder::{Bounds, Object, Part, PartKind, from_plan, to_plan};

/// Metres each way from a point that its triangles reach at least, and how many more are gathered for later steps.
const REACH: f64 = 0.5;
const SPARE: f64 = 2.5;

/// A triangle in the world.
pub struct Face {
    pub corners: [DVec3; 3],
    pub normal: DVec3,
    /// The corners of the rectangle round it on the plan.
    pub low: DVec2,
    pub high: DVec2,
    /// Whether it belongs to the ground, a bridge or water.
    pub is_terrain: bool,
    pub kind: PartKind,
}

/// The faces that were last gathered, and round which point.
#[derive(Default)]
pub struct Nearby(Mutex<Option<(DVec2, Arc<[Face]>)>>);

impl Nearby {
    /// All faces over and under a point of the plan, and some way round it. Door leaves and gates are left out.
    pub fn faces<'a>(&self, at: DVec2, boxes: impl Iterator<Item = (&'a Object, Bounds)>) -> Arc<[Face]> {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((middle, faces)) = &*known
            && (at - middle).abs().max_element() <= SPARE
        {
            return faces.clone();
        }
        let middle = from_plan(at, 0.0);
        let reach = DVec3::new(REACH + SPARE, 0.0, REACH + SPARE);
        let area = Bounds { min: middle - reach, max: middle + reach };
        let mut faces = vec![];
        for (object, _) in boxes.filter(|&(_, bounds)| overlap_on_plan(bounds, area)) {
            let is_terrain = object.part(PartKind::Ground).is_some();
            for part in object.parts.iter().filter(|part| part.hinge.is_none()) {
                gather(part, object.placement.transform(), area, is_terrain, &mut faces);
            }
        }
        let (_, faces) = known.insert((at, faces.into()));
        faces.clone()
    }
}

fn overlap_on_plan(a: Bounds, b: Bounds) -> bool {
    a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.z <= b.max.z && b.min.z <= a.max.z
}

fn gather(part: &Part, transform: DAffine3, area: Bounds, is_terrain: bool, faces: &mut Vec<Face>) {
    let area = area.transformed(transform.inverse());
    for primitive in part.mesh.primitives() {
        let positions = primitive.positions();
        for triangle in primitive.indices().as_chunks::<3>().0 {
            let [a, b, c] = triangle.map(|index| Vec3::from(positions[index as usize]).as_dvec3());
            if !overlap_on_plan(Bounds { min: a.min(b).min(c), max: a.max(b).max(c) }, area) {
                continue;
            }
            let [a, b, c] = [a, b, c].map(|corner| transform.transform_point3(corner));
            faces.extend(Face::new([a, b, c], part.kind, is_terrain));
            if primitive.material().is_double_sided() {
                faces.extend(Face::new([c, b, a], part.kind, is_terrain));
            }
        }
    }
}

impl Face {
    fn new(corners @ [a, b, c]: [DVec3; 3], kind: PartKind, is_terrain: bool) -> Option<Self> {
        let normal = (b - a).cross(c - a).try_normalize()?;
        let [a, b, c] = corners.map(to_plan);
        Some(Self { corners, normal, low: a.min(b).min(c), high: a.max(b).max(c), is_terrain, kind })
    }

    /// Whether it may come within some metres of a point of the plan.
    pub fn is_near(&self, at: DVec2, metres: f64) -> bool {
        at.distance_squared(at.clamp(self.low, self.high)) <= metres * metres
    }

    /// Its height at a point of the plan, if it is there and faces up.
    pub fn height_at(&self, at: DVec2) -> Option<f64> {
        if self.normal.y <= 0.0 || !self.is_near(at, 0.0) {
            return None;
        }
        let [a, b, c] = self.corners.map(|corner| to_plan(corner) - at);
        let weights = DVec3::new(b.perp_dot(c), c.perp_dot(a), a.perp_dot(b));
        if weights.min_element() < 0.0 || weights.element_sum() <= 0.0 {
            return None;
        }
        Some(weights.dot(self.corners.map(|corner| corner.y).into()) / weights.element_sum())
    }
}
