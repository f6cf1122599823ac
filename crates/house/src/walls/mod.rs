//! Thick walls with openings: laid out and checked on the plan, then meshed wall by wall.

mod holes;
mod layout;
mod mesh;
mod outline;
mod sweep;

use meshbuilder::{Mesh, MeshBuilder};

pub(crate) use holes::Hole;
pub(crate) use layout::{Layout, Run};

use crate::{Error, Options, Wall};

/// Builds walls of thickness `ply` and `height` per storey as one closed, flat-shaded solid.
///
/// The corners are the inner face, in either winding; a corner given twice in a row counts once.
/// Thickness goes outward and is mitred, or bevelled where the mitre would reach further than
/// 4 × `ply`. An open chain is thickened on the outside of the shape that it would enclose, and a
/// straight one to its right.
///
/// Openings may touch each other or end at a convex corner. Edges within 0.1 mm count as touching.
/// If the plan has several faults, the error is the first.
pub fn build_from_plan(walls: &[Wall], ply: f64, height: f64, options: &Options) -> Result<Mesh, Error> {
    let layout = Layout::new(walls, &[], ply, height, options).map_err(|mut errors| errors.swap_remove(0))?;
    let mut builder = MeshBuilder::new();
    layout.mesh(options, &mut builder);
    Ok(builder.build())
}
