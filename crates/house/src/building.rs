//! A house once it is built.

use meshbuilder::{Mesh, Part, PartKind};

use crate::error::Warning;
use crate::interior::description::Interior;
use crate::walls::layout::Layout;

/// A built house. Its ground floor is at height 0 in every mesh.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Building {
    /// Those of walls, roof, floors, partitions, joinery and stairs that it has. Each is closed.
    pub parts: Vec<Part>,
    /// The height at which to put it on its ground.
    pub elevation: f64,
    /// Where it differs from its description.
    pub warnings: Vec<Warning>,
    pub(crate) layout: Layout,
    pub(crate) interior: Option<Interior>,
}

impl Building {
    /// The mesh of a part.
    pub fn part(&self, kind: PartKind) -> Option<&Mesh> {
        self.parts.iter().find(|part| part.kind == kind).map(|part| &*part.mesh)
    }
}
