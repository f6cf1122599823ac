//! Thick walls with openings: set out and checked on the plan, then meshed wall by wall.
//!
//! No solid is ever cut from another. Each wall is a flat drawing, with x along it and y up, in
//! which an opening is a hole. That drawing is triangulated for the inner face and for the outer,
//! and a *reveal* joins the two along each edge of a hole. *Caps* close the top and the bottom.
//! Neighbouring walls end on the very same corners, so together they are one closed solid.
//!
//! ```text
//!   from above                                  from outside
//!
//!   |  |          room           |  |        y  +-----------------------+
//!   |  +-------+.....+-----------+  |        ^  |       +-----+ high    |
//!   | /  inner |     |            \ |        |  |       |     |         |
//!   +----------+.....+--------------+        |  |   low +-----+         |
//!        outer  reveals       mitre          |  +-----------------------+
//!                                            +----> x
//! ```
//!
//! # From a window to its triangles
//!
//! 1. It starts as an [`Opening`](crate::Opening) in a [`Wall`], or comes from a
//!    pattern in [`windows`](crate::windows).
//! 2. [`set_out`] makes the [`Layout`](layout::Layout). In it [`ring`] turns each wall into a
//!    [`Run`](run::Run) with the room on its left, [`mitre`] gives that its outer face, and
//!    [`collision`] checks that no two meet.
//! 3. [`openings`] checks that the window fits, and fixes it as a [`Hole`](hole::Hole) in its run.
//! 4. [`faces`] lists the edges of the wall and its holes. Where those touch, [`fuse`] merges them.
//! 5. [`sweep`] fills the space between the edges with triangles.
//! 6. [`mesher`] stands the triangles on the plan, and adds reveals and caps. [`mesh`] runs steps 4
//!    to 6 for every wall.
//! 7. [`joinery`](crate::joinery) puts frame, glass and sill in the same `Hole`.

mod collision;
mod faces;
mod fuse;
pub mod hole;
pub mod layout;
pub mod mesh;
mod mesher;
mod mitre;
pub mod obstacle;
pub mod openings;
mod ring;
pub mod run;
pub mod set_out;
mod sweep;

use meshbuilder::{Mesh, MeshBuilder};

use crate::error::Error;
use crate::plan::{Options, Wall};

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
    let layout = set_out::set_out(walls, &[], ply, height, options).map_err(|mut errors| errors.swap_remove(0))?;
    let mut builder = MeshBuilder::new();
    mesh::add_walls(&mut builder, &layout, options);
    Ok(builder.build())
}
