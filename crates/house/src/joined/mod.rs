//! Houses of several volumes, and those with curves, posts or details.
//!
//! Each volume is set out and roofed as if it stood alone. They only meet in these steps:
//!
//! | Step | Where |
//! | --- | --- |
//! | Put each on the house's plan, and check that it makes sense there | [`volume`], [`sense`] |
//! | Carry a roof on into its neighbour's, to a valley | [`valley`] |
//! | Take a roof back from where another volume is built over it | [`built_over`] |
//! | Find what stands outside each wall, and keep openings off that | [`obstacles`] |
//! | Find the floor that each storey has, over all volumes | [`storeys`] |
//! | Lay all solids and all air over each other, and carve that | [`layers`], [`posts`], [`cuts`] |
//! | Add the details | [`dormers`], [`balconies`], [`hand_drawn`], [`trim`] |
//!
//! [`build`] runs them in order, and [`colliders`] runs those that a game's physics needs.
//! A [`locator`] runs those that place things, to say what is at a point.

mod balconies;
mod battlements;
pub mod build;
mod built_over;
mod colliders;
mod cuts;
mod dormers;
mod floor_height;
mod hand_drawn;
mod layers;
pub mod locator;
mod obstacles;
pub mod outside;
pub mod posts;
mod sense;
pub mod storeys;
mod tight_extent;
pub mod trim;
mod valley;
pub mod volume;
