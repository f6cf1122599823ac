//! A tree as a game's physics needs it.

use std::f64::consts::TAU;

use glam::DVec2;
use meshbuilder::{MeshBuilder, Part, PartKind, SharedMeshes};

use crate::description::Tree;
use crate::kind::Kind;

const SIDES: u32 = 6;
/// How far up the trunk is solid, in heights of the tree.
const SOLID_HEIGHT: f64 = 0.5;

static TRUNKS: SharedMeshes<Kind> = SharedMeshes::new();

impl Tree {
    /// A six-sided trunk, for the [colliders](meshbuilder::Object::colliders) of the object that [`Self::build`]
    /// gives. Trees of one kind share it. A bush has none.
    pub fn colliders(&self) -> Vec<Part> {
        if self.kind == Kind::Bush {
            return vec![];
        }
        let habit = self.kind.habit();
        let trunk = TRUNKS.get_or_try_build(self.kind, || {
            let corner = |side: u32| DVec2::from_angle(TAU * f64::from(side) / f64::from(SIDES));
            let ring: Vec<DVec2> = (0..SIDES).map(|side| corner(side) * habit.trunk_radius * habit.height).collect();
            let mut builder = MeshBuilder::new();
            builder.extrusion(&[ring], -habit.root_depth * habit.height, SOLID_HEIGHT * habit.height)?;
            Ok::<_, meshbuilder::PolygonError>(builder.build())
        });
        trunk.into_iter().map(|mesh| Part::shared(PartKind::Solids, mesh)).collect()
    }
}
