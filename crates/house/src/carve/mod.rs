//! Solids that are carved out of each other, and are closed however they meet.
//!
//! Nearly all of a building is *prisms*: a polygon of the plan, filled from one plane up to another.
//! A wall is a block, and the room is a prism of air inside it. A roof is a prism for each slope. Prisms
//! are laid over each other in order, like coats of paint: at each point, the last one counts.
//!
//! No 3D boolean is needed for that. The plan is cut into *cells* along every outline, and wherever
//! two planes cross. Over each cell, all that is left is a *column*: a few layers, one above the other.
//!
//! ```text
//!   prisms, from the side                      columns
//!
//!          ,-^-.                                    ,|^|.
//!       ,-'     '-.                              ,-'#|#|#'-.
//!      |  house    |___                         |#|  air   |#|___
//!      |         | | wing |                     |#|        |#|###|#|
//!      |         | |      |                     |#|        | |   |#|
//!      +---------+-+------+                     +-+--------+-+---+-+
//! ```
//!
//! Each solid layer of a column is closed by itself: it has a top, a bottom, and a side on each edge
//! of its cell. Where two cells meet, the sides that they both have cancel, and what remains are the
//! upright faces. Nothing in that depends on a number being exact, so rounding can at worst put a
//! millimetre of solid in the wrong place. It cannot open a mesh.
//!
//! | Step | Where |
//! | --- | --- |
//! | Describe regions and prisms | [`prism`] |
//! | Cut the plan into convex cells | [`cells`], [`cutter`] |
//! | Find each cell's layers | [`columns`] |
//! | For one part, find its faces and drop the edges that do not show | [`boundary`] |
//! | Make triangles that share their corners | [`patches`], [`levels`], [`mesh`] |

mod boundary;
mod cells;
pub mod columns;
mod cutter;
mod grouped;
mod levels;
mod mesh;
mod patches;
pub mod prism;
