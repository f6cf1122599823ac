//! What surrounds the buildings: streets, land, water, trees, entrances and shops.
//!
//! These go their own way beside the buildings and barriers, so that asking for them changes nothing
//! about those. [`super::vocabulary`] says which tags are taken, and whether a ring is a line or an area. OSM's
//! formats give them as they are assembled; from GeoJSON they are [`gather`]ed. Then they are [`place`]d.

mod gather;
mod place;

pub use gather::gather;
pub use place::place;
