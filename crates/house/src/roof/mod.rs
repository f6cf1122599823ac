//! Solid roofs on any outline.
//!
//! A roof is drawn as the flat [facets](crate::surface::facet) of its underside, and only that step
//! knows one shape from another. Overhang, height, thickness, checks and fallback are the same for all.
//!
//! ```text
//!   outline of the walls
//!      | grow by the overhang                                      fit
//!   eaves
//!      | draw the shape                                            shapes
//!   facets
//!      | cut back at party walls, rest on the walls, weld, check   fit
//!   Cover
//!      | thicken into a solid                                      cover
//!   mesh
//! ```
//!
//! # Adding a shape
//!
//! 1. Add it to [`RoofShape`](crate::RoofShape) in `roof_shape.rs`, with its name and pitch, and
//!    list it in `ALL`.
//! 2. Write a file in `roof/shapes` that gives its facets, and call that from the `match` in
//!    [`shapes::draw`], which says what the facets must be like.

mod attic;
pub mod cover;
pub mod description;
mod fit;
mod shapes;
