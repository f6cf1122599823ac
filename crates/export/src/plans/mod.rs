//! Floor plans, as an architect's drawing and as GeoJSON.
//!
//! A drawing is a [`sheet`] of plans. Each shows one [`storey`], in the usual [`symbols`], with
//! its [`doors`] and a [`label`] in each room.

mod doors;
pub mod geojson;
mod label;
pub mod sheet;
mod storey;
mod symbols;
