//! Windows and doors as pictures on the walls of a solid.
//!
//! All pictures are rows of one *sheet*, which is one bay wide and has holes where the wall is to show.
//! A *panel* hangs just before a wall and repeats the sheet sideways. A window that is drawn in several
//! rows, one above the other, thus covers that many storeys of a whole wall with four triangles. The wall
//! keeps its own material, and a town's windows and doors all share one.
//!
//! ```text
//!    sheet            wall
//!   | [] |       +----------------------+
//!   | [] |  -->  |  [] [] [] [] [] []   |   one panel
//!   | [] |       |  [] [] [] [] [] []   |
//!   | /\ |       |  [] []   /\  [] []   |   and three round the door
//!   | || |       +----------||----------+
//! ```
//!
//! For the distance, panels are *inlaid* instead: the wall's own faces show a copy of the sheet that has wall
//! in place of holes.
//!
//! | Step | Where |
//! | --- | --- |
//! | What can be painted, and how large | [`motif`] |
//! | Draw it | [`canvas`], [`drawings`] |
//! | Put the drawings on a sheet | [`sheet`] |
//! | Divide walls into bays and storeys | [`facade`], [`grid`] |
//! | Hang the panels, or inlay them | [`panel`], [`inlay`] |

mod canvas;
mod drawings;
pub mod facade;
mod grid;
mod inlay;
pub mod motif;
mod panel;
mod sheet;
