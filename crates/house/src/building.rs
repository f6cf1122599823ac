//! A house once it is built.

use meshbuilder::{Ceiling, Mesh, MeshBuilder, Part, PartKind, Storeys};

use crate::hand_plan::HandPlan;
use crate::interior::description::Interior;
use crate::joinery::leaves::Leaves;
use crate::walls::layout::Layout;
use crate::warning::Warning;

/// A built house. Its ground floor is at height 0 in every mesh.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Building {
    /// Those of walls, roof, floors, partitions, joinery, stairs and trim that it has. Each is closed.
    pub parts: Vec<Part>,
    /// The height at which to put it on its ground.
    pub elevation: f64,
    /// Where it differs from its description.
    pub warnings: Vec<Warning>,
    /// That of the house itself, then that of each wing.
    pub(crate) layouts: Vec<Layout>,
    pub(crate) interior: Option<Interior>,
    pub(crate) hand_plan: HandPlan,
}

impl Building {
    /// The mesh of a part.
    pub fn part(&self, kind: PartKind) -> Option<&Mesh> {
        self.parts.iter().find(|part| part.kind == kind).map(|part| &*part.mesh)
    }

    /// Those of the house itself and of each wing, for [`Object::storeys`](meshbuilder::Object::storeys).
    pub fn storeys_by_volume(&self) -> Vec<Storeys> {
        let of_volume = |layout: &Layout| {
            // A wing starts on one of the house's floors.
            let first = (layout.base / self.layouts[0].storey_height).round() as u32;
            Storeys::new(first, layout.storeys, layout.base, layout.storey_height)
        };
        self.layouts.iter().map(of_volume).collect()
    }
}

/// The mesh of each part, while it is being built.
#[derive(Default)]
pub(crate) struct PartBuilders {
    pub walls: MeshBuilder,
    pub roof: MeshBuilder,
    pub floors: MeshBuilder,
    pub partitions: MeshBuilder,
    pub joinery: MeshBuilder,
    pub leaves: Leaves,
    pub stairs: MeshBuilder,
    pub trim: MeshBuilder,
    pub lower_ceilings: Vec<Ceiling>,
    /// Where trim belongs to a roof, and is hidden with it.
    pub roof_trim: Vec<Ceiling>,
}

impl PartBuilders {
    pub fn new(is_hinged: bool) -> Self {
        Self { leaves: Leaves::new(is_hinged), ..Self::default() }
    }

    pub fn triangle_count(&self) -> usize {
        let all = [&self.walls, &self.roof, &self.floors, &self.partitions, &self.joinery, &self.stairs, &self.trim];
        let primitives = all.into_iter().flat_map(MeshBuilder::primitives);
        self.leaves.triangle_count() + primitives.map(|primitive| primitive.indices().len() / 3).sum::<usize>()
    }

    /// The parts that are not empty. `ceiling` is the height of the top storey's ceiling, if it has one.
    pub fn build(self, ceiling: Option<f64>) -> Vec<Part> {
        let mut floors = Part::new(PartKind::Floors, self.floors.build());
        floors.ceiling = ceiling;
        floors.lower_ceilings = self.lower_ceilings;
        let mut trim = Part::new(PartKind::Trim, self.trim.build());
        trim.lower_ceilings = self.roof_trim;
        let mut parts = vec![
            Part::new(PartKind::Walls, self.walls.build()),
            Part::new(PartKind::Roof, self.roof.build()),
            floors,
            Part::new(PartKind::Partitions, self.partitions.build()),
            Part::new(PartKind::Joinery, self.joinery.build()),
            Part::new(PartKind::Stairs, self.stairs.build()),
            trim,
        ];
        parts.extend(self.leaves.into_parts());
        parts.retain(|part| !part.mesh.is_empty());
        parts
    }
}
