//! A block at level 2: walls and roof as one solid, in one part.

use glam::DAffine3;
use house::Passage;
use meshbuilder::{MeshBuilder, Part, PartKind};

use super::block::Block;
use super::kind::Kind;
use super::{facade, rooftop};
use crate::warning::Note;

/// A painted one has the facade's own panels, so that a whole town's windows still share one picture.
pub fn build(block: &Block, is_painted: bool, notes: &mut Vec<Note>) -> Part {
    let form = &block.context.design.form;
    let passages: Vec<Passage> = block.gateways.iter().map(|gateway| gateway.passage.clone()).collect();
    let shell = block.cover.shell(form.bottom, block.eaves, &form.exterior, &passages).unwrap_or_default();
    if !is_painted {
        return Part::new(PartKind::Walls, shell);
    }
    let mut builder = MeshBuilder::new();
    builder.append(&shell, DAffine3::IDENTITY);
    // No triangles are spared for the windows of attics.
    builder.append(&facade::build(block, 0, notes), DAffine3::IDENTITY);
    if form.site.kind == Kind::Church
        && let Some(spire) = rooftop::build(block, 0.0)
    {
        builder.append(&spire.mesh, DAffine3::IDENTITY);
    }
    Part::new(PartKind::Walls, builder.build())
}
