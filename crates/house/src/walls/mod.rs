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
//!
//! Walls that are curved, or meet those of a wing, take steps 1 to 3 and 7 too, but are then
//! [carved](crate::carve).

mod arc;
pub mod bay;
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
