//! Solid roofs on any outline.
//!
//! A roof is drawn as the flat [facets](facet) of its underside, and only that step knows one shape
//! from another. Facets need not fit the outline, or each other, to the millimetre: they become prisms,
//! and [carving](crate::carve) cuts those to the eaves and closes them.
//!
//! ```text
//!   outline of the walls
//!      | draw the shape, and say where its eaves are               shapes
//!   facets
//!      | rest them on the walls, at the height that is asked for   fit
//!   Cover
//!      | a prism for each facet, and one under it                  prisms, or sheet
//!   mesh
//! ```
//!
//! # Adding a shape
//!
//! 1. Add it to [`RoofShape`](crate::RoofShape) in `roof_shape.rs`, with its name and pitch, and
//!    list it in `ALL`.
//! 2. Write a file in `roof/shapes` that gives its facets, and call that from the `match` in
//!    [`shapes::draw`], which says what the facets must be like.

pub mod battlements;
pub mod cover;
pub mod description;
pub mod facet;
mod fit;
pub mod mesh;
mod overlap;
pub mod prisms;
mod shapes;
mod sheet;

pub use shapes::edge_of;
