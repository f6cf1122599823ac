//! Door leaves as parts of their own.

use glam::{DVec2, DVec3};
use meshbuilder::{Hinge, Mesh, Part, PartKind, Placement, to_plan};

use crate::local::LocalBuilder;

/// How a leaf opens.
#[derive(Clone, Copy)]
pub enum Motion {
    /// About an upright axis.
    Swing,
    /// About its top edge.
    Tilt,
}

/// Where a leaf hangs, in its own terms.
#[derive(Clone, Copy)]
pub struct Axis {
    pub motion: Motion,
    /// A point of the axis.
    pub origin: DVec3,
    /// 1 if the leaf lies along x from there, and -1 if against it.
    pub side: f64,
}

/// The leaves that are kept out of a house's joinery. By default none is.
#[derive(Default)]
pub struct Leaves {
    are_apart: bool,
    doors: Vec<Part>,
    garage_doors: Vec<Part>,
}

impl Leaves {
    pub fn new(are_apart: bool) -> Self {
        Self { are_apart, ..Self::default() }
    }

    /// Has a leaf drawn: with all else of its wall, or as a new part.
    pub fn add(&mut self, leaf: &mut LocalBuilder, axis: Axis, draw: impl FnOnce(&mut LocalBuilder)) {
        if !self.are_apart {
            draw(leaf);
            return;
        }
        let origin = leaf.at(axis.origin.truncate(), axis.origin.z);
        let along = leaf.at(axis.origin.truncate() + DVec2::X * axis.side, axis.origin.z) - origin;
        let placement = Placement::new(to_plan(origin), origin.y, to_plan(along).to_angle().to_degrees());
        self.push(axis.motion, placement, leaf.apart(draw));
    }

    fn push(&mut self, motion: Motion, placement: Placement, mesh: Mesh) {
        let (word, parts) = match motion {
            Motion::Swing => ("door", &mut self.doors),
            Motion::Tilt => ("garage_door", &mut self.garage_doors),
        };
        let mut part = Part::new(PartKind::Joinery, mesh);
        part.hinge = Some(Hinge::new(format!("{word}_{}", parts.len()), placement));
        parts.push(part);
    }

    pub fn triangle_count(&self) -> usize {
        self.doors.iter().chain(&self.garage_doors).map(|part| part.mesh.triangle_count()).sum()
    }

    pub fn into_parts(self) -> impl Iterator<Item = Part> {
        self.doors.into_iter().chain(self.garage_doors)
    }
}
