//! Floor plans, as an architect's drawing and as GeoJSON.
//!
//! A drawing is a [`sheet`] of plans. Each shows one [`storey`], in the usual [`symbols`].

pub mod geojson;
pub mod sheet;
mod storey;
mod symbols;
