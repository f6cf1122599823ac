//! OpenStreetMap's own formats.
//!
//! OSM has no polygons. A node is a point, a way lists nodes by their ids, and a relation lists ways
//! by theirs. Each reader only gathers those into an [`extract`], in whatever order they come, and
//! then has them [`assemble`]d into features.

mod assemble;
mod assembly;
mod extract;
mod gaps;
mod multipolygon;
pub mod overpass;
pub mod pbf;
mod surroundings;
mod wholes;
pub mod xml;
