//! Walls and nothing else.

use meshbuilder::{Mesh, MeshBuilder, PartKind};

use crate::error::Error;
use crate::house::House;
use crate::plan::{Options, Wall};
use crate::walls::{mesh, set_out};

/// Builds walls of thickness `ply` and `height` per storey as one closed solid.
///
/// The corners are the inner face, in either winding; a corner given twice in a row counts once.
/// Thickness goes outward and is mitred, or bevelled where the mitre would reach further than
/// 4 × `ply`. An open chain is thickened on the outside of the shape that it would enclose, and a
/// straight one to its right.
///
/// Openings may touch each other or end at a convex corner. Edges within 0.1 mm count as touching.
/// If the plan has several faults, the error is the first.
pub fn build_from_plan(walls: &[Wall], ply: f64, height: f64, options: &Options) -> Result<Mesh, Error> {
    if !walls.iter().all(Wall::is_plain) {
        let house = House { ply, height, options: options.clone(), ..House::new(walls.iter().cloned()) };
        let building = house.build().map_err(|mut errors| errors.swap_remove(0))?;
        return building.part(PartKind::Walls).cloned().ok_or(Error::TooFine);
    }
    let layout = set_out::set_out(walls, &[], ply, height, options).map_err(|mut errors| errors.swap_remove(0))?;
    let mut builder = MeshBuilder::new();
    mesh::add_walls(&mut builder, &layout, options);
    Ok(builder.build())
}
