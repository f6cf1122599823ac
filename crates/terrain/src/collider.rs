//! The ground as a game's physics needs it.

use std::collections::HashMap;
use std::sync::Arc;

use glam::{DAffine3, DVec2};
use meshbuilder::{Material, MeshBuilder, Object, Part, PartKind};

use crate::field::HeightField;

/// Metres by which a collider may miss a point of its terrain: well under a step.
const STRAY: f64 = 0.1;
/// How many times as far apart its points may be. These are tried in turn.
const COARSENESS: [f64; 6] = [16.0, 8.0, 5.0, 4.0, 3.0, 2.2];
/// Metres by which a simplified sheet may stray. That is measured square to it, so on a bank it is about [`STRAY`].
const SHEET_STRAY: f64 = 0.08;
/// The same for a bridge, whose parapets must stay.
const BRIDGE_STRAY: f64 = 0.03;

impl HeightField {
    /// A mesh on the coarsest grid that is within 0.1 m of each of its points. Ground that is too rough for a grid
    /// with a quarter of the triangles keeps the points that matter.
    pub fn collider(&self) -> Part {
        for coarseness in COARSENESS {
            let cells = (self.cells() / coarseness).ceil().max(DVec2::ONE);
            let coarse = Self::sample(self.size(), cells, |point| self.height(point));
            if self.nodes().all(|node| (coarse.height(self.to_plan(node)) - self.node_height(node)).abs() <= STRAY) {
                return Part::new(PartKind::Ground, coarse.mesh(&Material::default()));
            }
        }
        Part::new(PartKind::Ground, self.mesh(&Material::default()).simplified_ground(SHEET_STRAY))
    }
}

/// For each sheet, one collider in place of the ground of all its objects, so that nothing cracks between them. It
/// belongs to the first of them, and a bridge's to its own road. The objects have no other parts.
pub fn of_sheets(objects: &[Arc<Object>]) -> Vec<Object> {
    let mut colliders = Vec::new();
    for sheet in objects.chunk_by(|a, b| a.placement == b.placement) {
        let mut ground = MeshBuilder::new();
        for mesh in sheet.iter().filter_map(|object| object.part(PartKind::Ground)) {
            ground.append(mesh, DAffine3::IDENTITY);
        }
        let mut ground = Some(ground.build());
        for object in sheet {
            let mut own = Object::new(&object.name, vec![]).with_placement(object.placement);
            if let Some(ground) = ground.take_if(|_| object.part(PartKind::Ground).is_some()) {
                own.colliders.push(Part::new(PartKind::Ground, ground.simplified_ground(SHEET_STRAY)));
            }
            if let Some(bridges) = object.part(PartKind::Solids) {
                own.colliders.push(Part::new(PartKind::Solids, bridges.simplified(BRIDGE_STRAY)));
            }
            if !own.colliders.is_empty() {
                colliders.push(own);
            }
        }
    }
    colliders
}

/// Gives the objects that are shown the colliders of those with their names. What is too small to be shown stays an
/// object of colliders alone.
pub fn hand_over(colliders: Vec<Object>, shown: &mut Vec<Arc<Object>>) {
    let places: HashMap<String, usize> = shown.iter().map(|object| object.name.clone()).zip(0..).collect();
    for owner in colliders {
        let Some(&place) = places.get(&owner.name) else {
            shown.push(Arc::new(owner));
            continue;
        };
        let object = Arc::make_mut(&mut shown[place]);
        let to_object = object.placement.transform().inverse() * owner.placement.transform();
        for mut collider in owner.colliders {
            if object.placement != owner.placement {
                collider.mesh = Arc::new(collider.mesh.transformed(to_object));
            }
            object.colliders.push(collider);
        }
    }
}
