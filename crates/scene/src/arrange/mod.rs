//! Flattens objects, groups, rows and scatters into a list of items.
//!
//! The `walk` goes through the nodes, and the town crate finds the places of copies. What comes out
//! goes into an `ItemList`, which keeps names unique and the scene within its limits.

mod fixture;
mod item_list;
mod walk;

pub use walk::arrange;
