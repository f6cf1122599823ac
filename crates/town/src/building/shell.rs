//! A block at level 2: walls and roof as one solid, in one part.

use glam::DAffine3;
use house::Passage;
use meshbuilder::{Lod, MeshBuilder, Part, PartKind};

use super::block::Block;
use super::{facade, rooftop};
use crate::warning::Note;

/// A painted one has the facade's windows and doors in its own faces, and a church keeps its spire.
pub fn build(block: &Block, is_painted: bool, notes: &mut Vec<Note>) -> Part {
    let form = &block.context.design.form;
    let passages: Vec<Passage> = block.gateways.iter().map(|gateway| gateway.passage.clone()).collect();
    let shell = block.cover.shell(form.bottom, block.eaves, &form.exterior, &passages).unwrap_or_default();
    if !is_painted {
        return Part::new(PartKind::Walls, shell);
    }
    let facade = facade::describe(block, notes);
    let painted = facade.paint_on(&shell, &form.exterior, &block.outline, |point| block.ground_at(point));
    // A wall that is too low for a facade has none at any level.
    let shell = painted.unwrap_or(shell);
    let Some(spire) = rooftop::build_at(block, 0.0, Lod::Shell) else { return Part::new(PartKind::Walls, shell) };
    let mut builder = MeshBuilder::new();
    builder.append(&shell, DAffine3::IDENTITY);
    builder.append(&spire.mesh, DAffine3::IDENTITY);
    Part::new(PartKind::Walls, builder.build())
}
