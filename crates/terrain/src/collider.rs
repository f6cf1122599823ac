//! The ground as a game's physics needs it.

use std::collections::HashMap;
use std::sync::Arc;

use glam::DVec2;
use meshbuilder::{Material, MeshBuilder, Object, Part, PartKind};

use crate::field::HeightField;

/// Metres by which a collider may miss a point of its terrain: well under a step.
const STRAY: f64 = 0.1;
/// How many times as far apart its points may be. These are tried in turn.
const COARSENESS: [f64; 7] = [16.0, 8.0, 5.0, 4.0, 3.0, 2.2, 1.5];

impl HeightField {
    /// A mesh on the coarsest grid that is within 0.1 m of each of its points.
    pub fn collider(&self) -> Part {
        let mesh_of = |field: &Self| Part::new(PartKind::Ground, field.mesh(&Material::default()));
        for coarseness in COARSENESS {
            let cells = (self.cells() / coarseness).ceil().max(DVec2::ONE);
            let coarse = Self::sample(self.size(), cells, |point| self.height(point));
            if self.nodes().all(|node| (coarse.height(self.to_plan(node)) - self.node_height(node)).abs() <= STRAY) {
                return mesh_of(&coarse);
            }
        }
        mesh_of(self)
    }
}

/// Gives the objects that are shown the ground and bridges of those at full detail. What is too small to be shown
/// becomes an object of colliders alone.
pub fn add_colliders(shown: &mut Vec<Arc<Object>>, full: &[Arc<Object>]) {
    let places: HashMap<String, usize> = shown.iter().map(|object| object.name.clone()).zip(0..).collect();
    for whole in full {
        let place = places.get(&whole.name).copied().unwrap_or(shown.len());
        if place == shown.len() {
            shown.push(Arc::new(Object::new(&whole.name, vec![]).with_placement(whole.placement)));
        }
        let object = Arc::make_mut(&mut shown[place]);
        let to_object = object.placement.transform().inverse() * whole.placement.transform();
        for part in whole.parts.iter().filter(|part| part.kind != PartKind::Water) {
            let mut collider = part.clone();
            if object.placement != whole.placement {
                let mut builder = MeshBuilder::new();
                builder.append(&part.mesh, to_object);
                collider.mesh = Arc::new(builder.build());
            }
            object.colliders.push(collider);
        }
    }
}
