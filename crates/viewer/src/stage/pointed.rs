//! The point of a stage that the pointer is over.

use glam::DVec3;
use meshbuilder::{Object, PartKind};

use super::{Hit, PLAIN_DROP, Stage};

/// Metres before a hit from which its ray is cast again, to see which part it met.
const RUN_UP: f64 = 1e-4;

/// A point under the pointer.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pointed {
    /// Where it is in the world.
    pub point: DVec3,
    /// The index of the model's object that it is on, and the part of that. `None` on the plain round the model.
    pub on: Option<(usize, PartKind)>,
}

impl Stage {
    /// Where a ray ends, given what it hits. `None` in the sky.
    pub fn pointed(&self, origin: DVec3, direction: DVec3, hit: Option<Hit>) -> Option<Pointed> {
        let Some(hit) = hit else {
            let distance = (self.plain + PLAIN_DROP - origin.y) / direction.y;
            let is_ahead = distance > 0.0 && distance.is_finite();
            return if is_ahead { Some(Pointed { point: origin + direction * distance, on: None }) } else { None };
        };
        let point = origin + direction * hit.distance;
        let part = part_met(&self.model.objects[hit.object], point - direction * RUN_UP, direction)?;
        Some(Pointed { point, on: Some((hit.object, part)) })
    }
}

fn part_met(object: &Object, origin: DVec3, direction: DVec3) -> Option<PartKind> {
    if let [only] = object.parts.as_slice() {
        return Some(only.kind);
    }
    let to_object = object.placement.transform().inverse();
    let origin = to_object.transform_point3(origin);
    let direction = to_object.transform_vector3(direction);
    let hits = object.parts.iter().filter_map(|part| Some((part.kind, part.mesh.raycast(origin, direction)?)));
    hits.min_by(|(_, a), (_, b)| a.total_cmp(b)).map(|(kind, _)| kind)
}

#[cfg(test)]
mod tests {
    use glam::{DVec2, dvec3};
    use meshbuilder::{MeshBuilder, Model, Part, Placement};

    use super::super::{Roofs, Stager};
    use super::*;

    fn slab(kind: PartKind, height: f64) -> Part {
        let mut builder = MeshBuilder::new();
        builder.cuboid(DVec3::Y * height, DVec3::X, DVec3::Y * 0.25, DVec3::Z);
        Part::new(kind, builder.build())
    }

    #[test]
    fn a_ray_ends_on_the_part_that_is_shown_or_else_on_the_plain() {
        let hut = Object::new("hut", vec![slab(PartKind::Floors, 0.0), slab(PartKind::Roof, 2.0)]);
        let stage =
            Stager::default().stage(&Model::from_iter([hut.with_placement(Placement::new(DVec2::X * 9.0, 1.0, 0.0))]));
        let look = |x: f64, direction: DVec3, roofs: Roofs| {
            let origin = dvec3(x, 10.0, 0.5);
            let pointed = stage.pointed(origin, direction, stage.raycast(origin, direction, roofs))?;
            Some(((pointed.point.y * 100.0).round(), pointed.on))
        };
        assert_eq!(look(9.5, DVec3::NEG_Y, Roofs::Shown), Some((325.0, Some((0, PartKind::Roof)))));
        assert_eq!(look(9.5, DVec3::NEG_Y, Roofs::Hidden), Some((125.0, Some((0, PartKind::Floors)))));
        assert_eq!(look(3.0, DVec3::NEG_Y, Roofs::Shown), Some((0.0, None)));
        assert_eq!(look(3.0, DVec3::Y, Roofs::Shown), None);
    }
}
